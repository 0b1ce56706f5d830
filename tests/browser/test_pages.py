"""The dashboard in a real browser."""

import io
import re
import zipfile

import pandas as pd
import pytest
from playwright.sync_api import expect

import smoking_model
from benchmarks import first_visit
from benchmarks.browser import settle
from tests.browser.actions import downloaded, figures, slide, upload


@pytest.mark.parametrize("address", ["area", "productivity", "uncertainty"])
def test_moving_a_slider_changes_the_page_and_its_download(visit, address):
    page = visit(address)
    before, first = page.get_by_test_id("stMain").inner_text(), downloaded(page, "Zip of CSVs")
    slide(page)
    assert page.get_by_test_id("stMain").inner_text() != before
    assert len(pd.read_csv(io.BytesIO(downloaded(page, re.compile(r"CSV$"))))) > 0
    old, new = (zipfile.ZipFile(io.BytesIO(data)) for data in (first, downloaded(page, "Zip of CSVs")))
    assert old.read("summary.csv") != new.read("summary.csv")
    assert page.url in new.read("about.csv").decode()


def test_a_csv_taken_straight_after_a_change_matches_the_model_and_the_results_stay(visit):
    page = visit("area")
    slide(page, "End", "Discount rate")
    shown = figures(page)
    table = pd.read_csv(io.BytesIO(downloaded(page, re.compile(r"CSV$"))))
    expected = smoking_model.run("area", discount_rate=0.1)["payers"]
    assert table["cost_gbp"].tolist() == pytest.approx(expected["cost_gbp"].tolist())
    assert figures(page) == shown


def test_a_table_can_be_taken_as_it_is_shown_under_a_name_that_says_what_it_is(visit):
    page = visit("area?area=Leeds&tab=how-it-compares")
    with page.expect_download() as download:
        page.get_by_role("button", name="As shown").click()
    table = pd.read_csv(download.value.path())
    assert download.value.suggested_filename.startswith("area-leeds-")
    assert table.loc[0, ["Place", "Adults who smoke", "95% limits"]].tolist() == ["Leeds", "11.5%", "10.3% to 12.7%"]


def test_the_checks_can_be_searched_and_downloaded(visit):
    page = visit("sources")
    page.get_by_role("textbox", name="Search").fill("Scotland deaths")
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", name="Each published figure beside ours")).to_be_visible()
    settle(page)
    table = pd.read_csv(io.BytesIO(downloaded(page, re.compile(r"CSV$"))))
    assert 0 < len(table) < 20 and "Scotland" in set(table["group"])


def test_a_bad_upload_is_explained_and_the_earlier_one_stays(visit):
    page = visit("uncertainty")
    page.get_by_role("tab", name="Your own draws").click()
    upload(page, "Draw;Strategy;Cost;Effect\n1;[a](b);£1,5;2\n1;<b>x</b>;3;1\n2;[a](b);1,5;2\n2;<b>x</b>;3;1\n")
    expect(page.locator(".st-key-answer")).to_contain_text("“[a](b)”")
    expect(page.get_by_role("cell", name="<b>x</b>").first).to_be_visible()
    upload(page, "draw,strategy,cost,effect\n1,a,lots,2\n1,b,3,1\n")
    expect(page.get_by_text("Row 2, column 'cost'")).to_be_visible()
    expect(page.locator(".st-key-answer")).to_contain_text("“[a](b)”")
    assert "[a](b)" not in visit("uncertainty").get_by_test_id("stMain").inner_text()


@pytest.mark.parametrize("path", ["employer", "?area=Greater Manchester", "outlook?area=Kent&price_rise=0.1"])
def test_a_briefing_gives_the_pages_answer_and_links_back(visit, path):
    page = visit(path)
    text, answer, shown = (
        downloaded(page, "Briefing").decode(),
        page.locator(".st-key-answer").inner_text(),
        figures(page),
    )
    page.goto("about:blank")
    page.set_content(text)
    assert answer in page.locator(".answer").inner_text()
    link = page.locator("a[href^='http://127.0.0.1']").first.get_attribute("href")
    assert figures(visit(link.split("/", 3)[3])) == shown


def test_typed_studies_outlast_a_change_of_tab(visit):
    page = visit("absenteeism")
    page.get_by_role("tab", name="Your studies").click()
    page.get_by_text("Type or edit studies in a table").click()
    settle(page)
    page.get_by_test_id("stDataFrame").dblclick(position={"x": 120, "y": 52})
    page.locator("#portal textarea, #portal input").fill("My trial")
    page.keyboard.press("Enter")
    for tab in ("UK cost", "Your studies"):
        settle(page)
        page.get_by_role("tab", name=tab).click()
    page.get_by_role("button", name="Pool this table").click()
    expect(page.locator(".grid td", has_text="My trial")).to_be_visible()


def test_an_uploaded_workforce_counts_both_sexes(visit):
    page = visit("employer")
    page.get_by_role("tab", name="Your workforce").click()
    upload(page, "sex,age,employees,smokers\nmale,40,500,100\nfemale,40,500,80\n")
    expect(page.locator(".st-key-answer")).to_contain_text("For 180 staff who smoke")


def test_a_first_visit_fetches_under_three_megabytes_with_our_font_among_them(browser, site, visit):
    assert first_visit.visit(browser, site)[1] < 3
    assert visit("area").evaluate("[...document.fonts].find(font => font.family == 'SourceSerif').status") == "loaded"
