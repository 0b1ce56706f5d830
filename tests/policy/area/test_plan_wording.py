"""Every number and verdict in the plans' sentences and tables. Each plan here is simple enough to work by hand."""

import pytest

from smoking_model.policy.area import MODEL, Inputs
from smoking_model.policy.area.plans import wording
from tests.support import numbers, rates_file

SMOKERS = 0.115 * 655_280  # in Leeds


def own(key, cost, quit_rate=0.3):
    return {key: "own", f"{key}_cost": cost, f"{key}_quit_rate": quit_rate, f"{key}_quit_rate_without": 0.1}


def run(cost=500, **changes):
    inputs = Inputs.parse(
        {"area": "Leeds", "draws": 200, "relapse": 0.5, "plan_b": "off"} | own("plan_a", cost) | changes
    )
    return inputs, MODEL.run(inputs)


def three_figures(*values):
    return [float(f"{value:.3g}") for value in values]


def test_counts_are_whole_people_unless_that_would_hide_them():
    counts = (0, 0.26, -0.26, 0.7, 1.2, 99.4, 1234.5)
    assert [wording.people(count) for count in counts] == ["0", "0.3", "−0.3", "1", "1", "99", "1,230"]


def test_the_table_of_plans():
    _, tables = run(1000, plan_a_years=2)
    plan, spread = tables["plans"].iloc[0], tables["uncertainty"].iloc[0]
    shown = dict(wording.comparison(tables).to_numpy())
    assert (shown["Spending"], shown["Fall in the smoking rate"]) == ("£500,000 over 2 years", "0.0076 points")
    assert numbers(shown["Extra quitters at twelve months"]) == [100]
    for row, name in (("NHS saving", "nhs_saving"), ("Employers' saving", "employer_saving")):
        ends = (spread[f"{name}_{end}_gbp"] for end in ("lower", "upper"))
        assert numbers(shown[row]) == three_figures(plan[f"{name}_gbp"], *ends) and shown[row].count("£") == 3
    assert "£" not in shown["Lasting quitters"]
    each = (250_000 + 250_000 / 1.035 - plan["nhs_saving_gbp"]) / plan["qalys"]
    assert numbers(shown["Cost for each QALY, after NHS savings"]) == three_figures(each)
    assert shown["Payback, from NHS savings alone"] == "Never"


@pytest.mark.parametrize(
    ("changes", "says"),
    [({"cost": 50}, "Saves money"), ({"relapse": 1}, "No health gain"), ({"cost": 1000, "budget": 2000}, "£")],
)
def test_a_qaly_has_a_price_only_where_there_is_a_gain_and_a_net_cost(changes, says):
    shown = dict(wording.comparison(run(**changes)[1]).to_numpy())
    assert shown["Cost for each QALY, after NHS savings"].startswith(says) and shown["Spending"].endswith("1 year")


def test_the_table_of_returns_and_the_summary():
    _, tables = run(100)
    nhs, shown = tables["plans"].at[0, "nhs_saving_gbp"], wording.returns(tables).iloc[0]
    assert numbers(shown["Lifetime"]) == [round(nhs / 500_000, 2)]
    assert shown["Payback"] == f"Year {tables['plans'].at[0, 'nhs_payback_years']:.0f}"
    values = {row.quantity: row.value for row in tables["summary"].itertuples() if row.group == "Leeds; plan_a"}
    assert values["nhs_return"] == pytest.approx(nhs / 500_000, rel=1e-12)
    assert values["lowest_prevalence"] == pytest.approx(0.115 * 0.9**5)
    assert tables.row("adults", "Leeds").value == 655_280


@pytest.mark.parametrize(
    ("changes", "says"),
    [
        ({"plan_a_quit_rate": 0.05}, "would leave more people smoking"),
        ({"plan_a_quit_rate": 0.05, "budget": 1000}, "would leave more people smoking"),
        ({"plan_a_quit_rate": 0.1}, "would bring no extra quitters"),
        ({"budget": 1000}, "would bring about 0.2 lasting quitters"),
        ({"cost": 2000}, "do not cover the cost"),
        (own("plan_b", 400), "Plan B gives most on these figures. "),
        (own("plan_b", 500), "The best plans do equally well."),
        ({"plan_b": "copd", "cost": 1}, "Plan A gives most on these figures. "),
        ({"plan_b": "copd", "plan_c": "surgery", "cost": 1}, "different trials cannot be ranked fairly"),
    ],
)
def test_the_verdict(changes, says):
    assert says in wording.answer(*run(**changes))


def test_a_caution_comes_only_when_a_plan_asks_for_over_a_fifth_of_smokers():
    assert wording.cautions(run(plan_a_reach=0.19)[1]) == []
    assert numbers(*wording.cautions(run(plan_a_reach=0.254)[1])) == [25]


def test_the_target_by_the_cheaper_of_two_plans_or_by_none():
    inputs, tables = run(**own("plan_b", 100), target_prevalence=0.11, target_years=1)
    said, quitters = wording.target_answer(inputs, tables), 0.005 * 655_280
    expected = [*three_figures(quitters, quitters / 0.1 * 100), round(100 * quitters / 0.1 / SMOKERS, 1)]
    assert numbers(said) == [11, 1, *expected]
    assert "does not fall by itself. Plan B" in said and "most cheaply" in said and "patients" not in said
    assert numbers(" ".join(wording.target_table(tables).iloc[1, 2:])) == [expected[0], expected[2], expected[1], 10.4]
    alone = wording.target_answer(*run(target_prevalence=0.1, yearly_fall=0.01))
    assert "gets there, for" in alone and "would happen anyway" in alone
    assert numbers(wording.target_answer(*run(target_prevalence=0.1, yearly_fall=0.1))) == [5, 6.8, 10]
    _, beyond = impossible = run(target_prevalence=0.01)
    assert wording.target_answer(*impossible).endswith("no lower than 6.8%.")
    assert wording.target_table(beyond).loc[0, "Budget in all"] == "–"


def test_a_file_sets_the_smokers_in_the_explorer_too():
    inputs, _ = run(plan_a_reach=0.1)
    base = MODEL.simulation.base_case
    assert base(inputs, rates_file(Leeds=0.23)).effect == pytest.approx(base(inputs.but(prevalence=0.23)).effect)


def test_a_tornado_keeps_a_quit_rate_within_one_and_says_which_ranges_are_assumed():
    _, tables = run(plan_a="counselling", plan_a_quit_rate=0.9)
    bars = tables["tornado"].query("outcome == 'net_saving'").set_index("input")
    assert bars.at["quit_rate", "high_input"] == 1 and bars.at["cost", "high_input"] > 500
    assert bars.loc[["cost", "relapse"], "range_basis"].tolist() == ["assumed", "95% limits"]
