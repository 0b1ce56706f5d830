"""The answer and key figures, against the step-by-step cohort."""

import numpy as np
import pytest

from benchmarks.employer_reference import follow
from smoking_model.studies.employer import MODEL, Inputs, run, wording
from smoking_model.studies.employer.inputs import STRATEGIES
from smoking_model.studies.employer.results import cohorts_of, draw_parameters
from smoking_model.uk import prices
from smoking_model.writing.briefing import render
from tests.support import reads_as

LEAVERS = {"sex": "mixed", "leaving_rate": 0.15, "workforce": 2000, "prevalence": 0.11}
OWN = {"start": "today", "workforce": 800, "average_pay": 60_000, "prevalence": 0.25, "discount_rate": 0.06}


def brief_advice(inputs, **changes):
    """Its cost, saving and extra quitters. Nobody who quits can be counted twice if nobody relapses."""
    values, uplift = dict(inputs) | changes, prices.uplift("earnings", 2011)
    if inputs.average_pay:
        values |= {
            f"hourly_pay_{sex}": inputs.average_pay / uplift / 260 / hours
            for sex, hours in (("male", 7.76), ("female", 7.46))
        }

    def outcome(strategy):
        found = 0
        for cohort in cohorts_of(inputs, None):
            total, spent, _ = follow(values, cohort, strategy)
            # With an attempt priced at its chance of success, undiscounted spending counts the quits.
            counting = {"relapse": 0, "discount_rate": 0, "cost_brief_advice": values[f"quit_rate_{strategy}"]}
            counting["quit_rate_brief_advice"] = values[f"quit_rate_{strategy}"]
            if strategy == "none":
                counting["quit_attempt_programme"] = values["quit_attempt_none"]
            found = found + np.array([total, spent, follow(values | counting, cohort, "brief_advice")[1]])
        return found

    total, cost, quit = outcome("brief_advice") - outcome("none")
    money = uplift if inputs.prices == "latest" else 1
    return money * cost, money * (cost - total), quit


@pytest.mark.parametrize("scenario", [{}, {"start": "today"}, LEAVERS, OWN], ids=["study", "today", "leavers", "own"])
def test_every_figure_in_the_answer_and_the_briefing(scenario):
    inputs = Inputs(draws=1000, **scenario)
    tables = run(inputs)
    answer, briefing = MODEL.answer(inputs, tables), MODEL.briefing(inputs, tables)
    cost, saving, quit = brief_advice(inputs)
    so_far = ((years, brief_advice(inputs, horizon=years)) for years in np.arange(0.5, 30, 0.5))
    payback = next(years for years, (spent, saved, _) in so_far if saved > spent)
    assert reads_as(answer.text, [inputs.workforce * inputs.prevalence, cost, saving, payback])

    costs, savings, quits = brief_advice(inputs, **draw_parameters(inputs, 1000, inputs.seed))
    ranged = ((saving / cost, savings / costs), (saving - cost, savings - costs), (quit, quits))
    for figure, (value, draws) in zip(answer.figures, ranged, strict=False):
        shown, expected = f"{figure.value} {figure.note}", [value, *np.percentile(draws, [2.5, 97.5])]
        assert reads_as(shown, expected), (shown, expected)
    chance, shown = (savings > costs).mean(), answer.figures[3].value
    assert shown == "Over 99%" if chance > 0.99 else reads_as(shown, [100 * chance])
    assert answer.text.startswith("Yes" if np.percentile(savings - costs, 2.5) > 0 else "Probably.")
    if inputs.method == "published":
        cost, saving, _ = brief_advice(inputs, method="corrected")
        assert reads_as(answer.limit, [saving - cost])
    assert (briefing.answer, briefing.headlines, briefing.caveat) == answer


def test_the_two_returns_differ_by_one_and_their_units_say_which_is_which():
    tables = run(Inputs(draws=0))
    net, back = (tables.row(name, "male; brief_advice") for name in ("roi", "back_per_pound"))
    assert (net.value, back.value) == pytest.approx((5.29, 6.29), abs=0.005)
    assert "0 breaks even" in net.unit and "1 breaks even" in back.unit
    assert [wording.per_pound(value) for value in (0.996, 1.04, 1.61)] == ["£1.00", "£1.04", "£1.60"]


def test_a_free_programme_has_no_return_and_says_so():
    inputs = Inputs(cost_brief_advice=0, draws=100)
    assert wording.headlines(inputs, run(inputs))[0][1:] == ("Not defined", "The programme is free")


def test_a_programme_no_better_than_none_loses_its_cost_and_does_not_pay_back():
    inputs = Inputs(quit_attempt_programme=0.14, draws=0, **{f"quit_rate_{name}": 0.069 for name in STRATEGIES})
    tables = run(inputs)
    assert tables["strategies"]["back_per_pound_gbp"][1:].tolist() == pytest.approx([0, 0, 0], abs=1e-9)
    assert set(wording.comparison(tables)["Payback"]) == {"Not in this time"}
    assert wording.sentence(inputs, tables).startswith("No.")


def test_today_can_be_briefed_with_its_pay_left_empty():
    inputs = Inputs(start="today", average_pay="", draws=0)
    report = MODEL.report(inputs, run(inputs), "", {})
    assert b"Average pay: left empty" in render(MODEL.briefing(inputs, report.tables), report)


def test_the_explorer_is_told_whose_decision_it_is():
    assert MODEL.simulation.about(Inputs()).endswith("men only")
    assert MODEL.simulation.about(Inputs(start="today")).endswith("a mixed workforce")
