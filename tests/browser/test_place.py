"""Choosing a place, by typing and on the map."""

import re

from playwright.sync_api import expect

from benchmarks.browser import settle
from smoking_model.uk import places
from tests.browser.actions import figures, go, pick


def answer(page):
    return page.locator(".st-key-answer")


def test_the_picker_finds_any_kind_of_place_as_you_type_and_the_place_follows(visit):
    page = visit()
    box, options = page.get_by_role("combobox", name="Place"), page.get_by_role("option")
    box.fill("west yorks")
    assert options.all_inner_texts() == [
        "West Yorkshire combined authority\ncombined authority, May 2025",
        "West Yorkshire ICB\nintegrated care board, April 2026",
    ]
    options.last.click()
    expect(answer(page)).to_contain_text("West Yorkshire ICB")
    expect(page).to_have_url(re.compile(f"area={places.find('West Yorkshire ICB').code}$"))
    for typed, name in (
        ("glasgow", "Glasgow City"),
        ("Greater Manchester", "Greater Manchester"),
        ("Leeds;bradf", "Leeds and Bradford"),
    ):
        pick(page, typed)
        expect(box).to_have_value(name)
    go(page, "Your place", "Your area")
    expect(answer(page)).to_contain_text("Leeds and Bradford")


def test_a_name_that_is_not_known_leaves_the_result_and_the_inputs_as_they_were(visit):
    page = visit("area?area=Leeds&budget=750000")
    before, link = figures(page), page.url
    page.get_by_role("combobox", name="Place").fill("LS1 4AP")
    expect(page.locator(".picker")).to_contain_text("Postcodes cannot be looked up")
    for typed, said in (
        ("LS1 4AP", "Postcodes cannot"),
        ("<b>zz</b>", "'<b>zz</b>'"),
        ("Manchster", "This is still Leeds"),
    ):
        pick(page, typed)
        expect(page.get_by_test_id("stAlert").first).to_contain_text(said)
        assert (figures(page), page.url) == (before, link)
    page.get_by_role("button", name="Manchester (local authority)").click()
    expect(page).to_have_url(re.compile("area=E08000003&budget=750000"))


def test_inputs_outlast_a_place_that_lacks_a_figure(visit):
    page = visit("area?plan_a_cost=300")
    pick(page, "City of London")
    page.get_by_role("spinbutton", name="Adults who smoke").fill("9")
    page.keyboard.press("Enter")
    expect(page.get_by_test_id("stSlider").filter(has_text="Plan A: cost")).to_contain_text("£300")


def test_a_click_on_the_map_chooses_a_place_even_the_same_one_again(visit):
    page = visit()
    codes = page.locator(".js-plotly-plot").first.evaluate("plot => plot.data.at(-1).customdata")
    for name in ("Blackpool", "Leeds", "Blackpool", None, "Blackpool"):
        if name is None:
            pick(page, "York")
            expect(answer(page)).to_contain_text("York")
            settle(page)
            continue
        spot = (
            page.locator(".js-plotly-plot")
            .first.locator(".scatterlayer .point")
            .nth(codes.index(places.find(name).code))
        )
        spot.scroll_into_view_if_needed()
        box = spot.bounding_box()
        page.mouse.move(box["x"] + 7, box["y"] + 3)
        page.wait_for_timeout(150)
        page.mouse.click(box["x"] + 7, box["y"] + 3)
        expect(answer(page)).to_contain_text(name)
        settle(page)


def test_copy_link_holds_what_was_typed_just_before(visit):
    page = visit("area?area=Leeds&tab=your-own-figures")
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.get_by_role("spinbutton", name="Adults who smoke").fill("9")
    page.get_by_role("button", name="Copy link").click()
    expect(page.locator(".copy-link")).to_have_text("Copied")
    assert page.evaluate("navigator.clipboard.readText()").endswith(
        "/area?area=Leeds&prevalence=0.09&tab=your-own-figures"
    )
