"""What a reader with five minutes sees first, on every page."""

import re

import pytest

from smoking_model.ui.links import pages
from tests.browser.actions import slide

WIDTH, HEIGHT = 1366, 768
SHOWN = 60  # pixels of the chart
WORDS_ABOVE = """(top) => {
    const texts = document.createTreeWalker(document.querySelector('[data-testid=stMain]'), NodeFilter.SHOW_TEXT);
    const found = [];
    while (texts.nextNode()) {
        const holder = texts.currentNode.parentElement, box = holder.getBoundingClientRect();
        const seen = holder.checkVisibility({opacityProperty: true, visibilityProperty: true}) && box.height > 1;
        if (seen && box.bottom <= top + 1 && !holder.closest('[data-testid=stIconMaterial], .st-key-menu'))
            found.push(texts.currentNode.data);
    }
    return found.join(' ').split(/\\s+/).filter((word) => /[\\p{L}\\d]/u.test(word));
}"""
# A year names a time, and "£1" a unit. Neither is a figure to remember.
FIGURE = re.compile(r"(?<![\w£.,-])(?!(?:19|20)\d\d\b|£1(?![\w,]|\.\d))(?:[£€]|[AUS]+\$)?\d[\d,.]*")
OURS_ALONE = re.compile(r"(?i)\bthe thesis|\bthe folds\b|do not quote")
PAGES = [page.address for page in pages()]
PATHS = PAGES + [f"area?area={name}" for name in ("England", "Leeds East", "Clwyd East", "Hartlepool")]


@pytest.mark.parametrize("path", PATHS)
def test_a_short_answer_and_a_chart_are_on_the_first_screen_and_follow_a_slider(visit, path):
    page = visit(path, WIDTH, height=HEIGHT)
    answer = page.locator(".st-key-answer").inner_text()
    assert len(answer.split()) <= 45 and len(FIGURE.findall(answer)) <= 4, answer
    top = page.locator(".stPlotlyChart").first.bounding_box()["y"]
    assert top <= HEIGHT - SHOWN
    above = page.evaluate(WORDS_ABOVE, top)
    assert len(answer.split()) < len(above) <= 130, " ".join(above)
    assert not OURS_ALONE.search(page.get_by_test_id("stMain").inner_text())
    for name in ("Copy link", "Download"):
        assert page.get_by_role("button", name=name).first.bounding_box()["y"] < 200
    if path in PAGES and path != "sources":
        before = page.get_by_test_id("stMain").inner_text()
        slide(page)
        assert page.get_by_test_id("stMain").inner_text() != before
        assert (
            page.locator("[data-testid=stException], [data-testid=stMainMenu], [data-testid=stAppDeployButton]").count()
            == 0
        )
