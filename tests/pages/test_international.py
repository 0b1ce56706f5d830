import numpy as np
import pytest

import smoking_model
from smoking_model.core import words
from smoking_model.core.data import load
from smoking_model.uk import prices
from tests.support import open_page, said

PAY = load("official/prices").set_index("year")["average_weekly_earnings_gbp"]
GROWTH = PAY[prices.latest_year()] / PAY[2010]


def shown(value, low, high):
    value, low, high = (words.rounded(number, "GBP") for number in (value, low, high))
    return value, f"{low} to {high}"


def ranges(figures):
    return {label: (value, note.partition(";")[0].removeprefix("From ")) for label, (value, note) in figures.items()}


@pytest.mark.parametrize(
    ("query", "method", "growth", "rate"),
    [
        ({}, "corrected", GROWTH, 1.55),
        ({"start": "study"}, "published", 1, 1.55),
        ({"prices": "latest", "dollars_per_pound": "2.5"}, "published", GROWTH, 2.5),
    ],
)
def test_every_number_in_the_answer(query, method, growth, rate):
    deaths = smoking_model.run("productivity", method=method, draws=0).row("productivity_loss", "UK").value
    absence = smoking_model.run("absenteeism").row("absence_cost", "UK")
    total = growth * (deaths + np.array([absence.value, absence.lower, absence.upper]) * PAY[2010] / PAY[2011])
    others = load("international/studies").eval("cost_per_capita_usd * earnings_index_to_2010") / rate * growth
    expected = {
        "UK in 2010, a head": shown(*total / 62_231_336),
        "Middle study, a head": shown(others.median(), others.min(), others.max()),
    }
    if query:
        rank = 1 + (others > total[0] / 62_231_336).sum()
        expected |= {"UK in 2010, in all": shown(*total), "UK's place": (f"{rank}th of 18", "Costliest first")}
    else:
        today = smoking_model.run("overview").row("lost_work", "United Kingdom; today")
        people = load("official/population_uk").query("year == year.max() and sex != 'all'")["population_persons"].sum()
        ends = np.array([today.value, today.lower, today.upper])
        expected |= {"UK today, in all": shown(*ends), "UK today, a head": shown(*ends / people)}
    text, figures = said(open_page("international", **query))
    assert ranges(figures) == expected
    each = [expected[label][0] for label in figures if label.endswith("a head")]
    assert [word.rstrip(".") for word in text.split() if "£" in word] == each and "$" not in text
    assert "Of 17 studies of other places, from 1991 to 2010" in text


def test_a_link_that_describes_a_place_opens_on_its_prediction():
    app = open_page("international", gdp_per_head="36356", smoking_prevalence="0.11")
    dollars = 125.89 * (11 / 20) ** 2.133
    assert any(f"predict £{dollars / 1.55:.0f} a head" in text.value for text in app.markdown)
    assert any("range of smoking (15% to 43%)" in note.value for note in app.caption)
