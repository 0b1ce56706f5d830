"""What is particular to the page on intensive support."""

from functools import partial

import numpy as np
import pytest

from smoking_model.core import words
from smoking_model.studies.programme_intensity import MODEL, uncertainty
from smoking_model.studies.programme_intensity.inputs import Inputs
from tests.support import open_page, said

ADDRESS, TABS = "programme-intensity", "tabs/programme-intensity"
EXTRA_COST = 117_011 - 27_927

visit = partial(open_page, "programme-intensity")
euros = partial(words.rounded, currency="EUR")


def at_the_treasurys_rate():
    """The ten extra quitters' saving and QALYs, from each group's published and rebuilt gains."""
    before, after = (MODEL.run(Inputs(discount_rate=rate))["groups"] for rate in (0.03, 0.035))
    return [
        (
            before["extra_quitters"]
            * before[f"published_{name}"]
            * after[f"rebuilt_{name}"]
            / before[f"rebuilt_{name}"]
        ).sum()
        for name in ("cost_avoided_eur", "qalys_gained")
    ]


@pytest.mark.parametrize(
    ("query", "quitters", "gains"),
    [({}, 10, None), ({"start": "study"}, 10, (67_466, 5.70)), ({"follow_up": "short_term"}, 13, (82_256, 7.43))],
)
def test_every_number_in_the_answer(query, quitters, gains):
    saving, qalys = np.divide(gains or at_the_treasurys_rate(), quitters)
    brief, intensive = uncertainty.quit_rates(Inputs(), query.get("follow_up", "long_term"), 10_000, 1).values()
    drawn = 146 * intensive - 148 * brief
    low, high = np.quantile(drawn, [0.025, 0.975])
    ratio, worst = (euros((EXTRA_COST - saving * number) / (qalys * number)) for number in (quitters, low))
    chance = (drawn * (saving + 50_000 * qalys) > EXTRA_COST).mean()
    app = visit(**query)
    text, figures = said(app)
    assert text.startswith("Yes. In a Swedish trial") and f"costs {ratio} for each" in text
    assert "less than Sweden's €50,000" in text and f"in {chance:.0%} of simulations" in text
    assert figures == {
        "Cost per QALY": (ratio, f"From a saving to {worst}"),
        "Extra quitters": (str(quitters), f"{words.span(low, high, words.rounded)}; of 146 people"),
        "QALYs gained": (f"{quitters * qalys:.1f}", words.span(low * qalys, high * qalys, words.rounded)),
        "Illness costs avoided": (euros(quitters * saving), words.span(low * saving, high * saving, euros)),
    }
    assert any(note.value.startswith("The money is Swedish") for note in app.caption)


@pytest.mark.parametrize("start", ["today", "study"])
def test_the_discount_slider_moves_the_headline(start):
    app = visit(start=start)
    app.slider(key=f"{ADDRESS}/discount_rate").set_value(5.0).run()
    assert "costs €14,000 for each" in said(app)[0]
    app.slider(key=f"{ADDRESS}/discount_rate").set_value(3.0).run()
    assert "costs €3,800 for each" in said(app)[0]


def test_a_released_link_that_sets_the_rate_keeps_the_published_gains_and_says_so():
    app = visit(discount_rate="0.05")
    assert "costs €3,800 for each" in said(app)[0]
    assert any("published gains are fixed, at a 3% discount rate" in note.value for note in app.caption)


def test_the_rebuilt_cost_per_qaly_is_never_a_headline():
    text, figures = said(visit(gains="rebuilt"))
    assert figures["Illness costs avoided"][0] == "€57,000"
    assert "5,500" not in text + str(figures)


def test_the_follow_up_swaps_the_quit_rate_sliders():
    app = visit(follow_up="short_term")
    assert [slider.key for slider in app.slider if "long_term" in slider.key] == []
    app.slider(key=f"{ADDRESS}/quit_rate_high_short_term").set_value(5.0).run()
    text, figures = said(app)
    assert text.startswith("No. In your version") and "Cost per QALY" not in figures


def test_an_impossible_risk_is_refused_by_name():
    app = visit(death_risk_multiplier="1.5")
    assert "Multiple of death risks when ill" in app.error[0].value
    assert not app.metric


def test_the_age_at_quitting_is_part_of_the_scenario():
    app = visit({TABS: "One quitter"}, quit_age="30")
    assert any("quitting at 30" in text.value and "110,000 kronor" in text.value for text in app.markdown)


@pytest.mark.parametrize("tab", ["What matters most", "Scenarios", "Men and women", "One quitter"])
def test_each_tab_copes_when_nothing_differs(tab):
    zeros = ("quit_rate_high_long_term", "quit_rate_low_long_term", "cost_per_participant_high",
             "cost_per_participant_low", "disease_risk_multiplier", "threshold")  # fmt: skip
    app = visit({TABS: tab}, death_risk_multiplier="1.3", **dict.fromkeys(zeros, "0"))
    assert app.main.markdown[0].value.startswith("It is a tie.")
    assert not app.error
