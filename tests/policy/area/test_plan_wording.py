"""Every number and verdict in the plans' sentences and tables. Each plan here is simple enough to work by hand."""

import numpy as np
import pytest
from scipy import stats

from smoking_model.policy.area import MODEL, Inputs
from smoking_model.policy.area.plans import wording
from smoking_model.policy.area.plans.presets import presets
from smoking_model.studies.absenteeism import extra_days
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


def test_the_ranges_of_a_plans_savings_against_plain_draws():
    _, tables = run(smoking_breaks=True, draws=50_000)
    plan, spread, rng, count = tables["plans"].iloc[0], tables["uncertainty"].iloc[0], np.random.default_rng(2), 200_000
    quitters = 1000 * (rng.beta(60, 140, count) - rng.beta(20, 180, count)) * (1 - rng.beta(20.5, 20.5, count))
    days, breaks = extra_days(), 254 * 0.5 / 7.5
    lost = rng.normal(days.estimate, (days.upper - days.lower) / 3.92, count) + breaks
    scales = {"nhs_saving": rng.gamma(96, 1 / 96, count), "employer_saving": lost / (days.estimate + breaks)}
    for name, scale in scales.items():
        expected = np.percentile(plan[f"{name}_gbp"] * quitters / 100 * scale, [2.5, 97.5])
        assert spread[[f"{name}_lower_gbp", f"{name}_upper_gbp"]].tolist() == pytest.approx(expected, rel=0.02)
    both = plan["nhs_saving_gbp"] + plan["employer_saving_gbp"]
    assert tables.row("combined_return", "Leeds; plan_a").value == pytest.approx(both / 500_000)


def test_no_draw_has_more_quitters_than_smokers_and_plans_from_scratch_vary_apart():
    inputs, tables = run(**own("plan_b", 500), plan_a_reach=1, plan_a_years=10, plan_a_quit_rate=0.9, relapse=0.01)
    assert tables["uncertainty"].at[0, "lasting_quitters_upper"] == pytest.approx(SMOKERS)
    assert np.isnan(tables["plans"].at[0, "unspent_gbp"])
    drawn = MODEL.simulation.run(inputs, 500, 1).parameters
    assert abs(np.corrcoef(drawn["plan_a_cost"], drawn["plan_b_cost"])[0, 1]) < 0.2
    high = MODEL.simulation.run(run(plan_a="counselling", plan_a_quit_rate=0.9)[0], 500, 1).parameters
    assert high["plan_a_quit_rate"].max() == 1


def test_a_hospital_presets_quit_rate_varies_as_its_trial_allows_and_is_called_assumed_once_changed():
    def bar(**changes):
        inputs = Inputs(area="Leeds", plan_a="inpatients", plan_b="off", **changes)
        tables = MODEL.run(inputs)
        return tables["tornado"].set_index("input").loc["quit_rate"].iloc[0], tables["plans"].at[0, "description"]

    (usual, name), (changed, _) = bar(), bar(plan_a_cost=1)
    people = presets()["inpatients"].people
    limits = stats.beta(0.27 * people, 0.73 * people).ppf([0.025, 0.975])
    assert [usual["low_input"], usual["high_input"]] == pytest.approx(limits) and name == "Hospital inpatients"
    assert (usual["range_basis"], changed["range_basis"]) == ("95% limits", "assumed")


def test_scaling_a_quitters_gain_scales_the_result():
    _, tables = run(2000)
    plan, bars = tables["plans"].iloc[0], tables["tornado"].query("outcome == 'net_benefit'").set_index("input")
    for name, worth in (("nhs_scale", plan["nhs_saving_gbp"]), ("qaly_scale", 30_000 * plan["qalys"])):
        bar = bars.loc[name]
        assert bar["high_result"] - bar["base_result"] == pytest.approx(worth * (bar["high_input"] - 1))


def test_a_plan_with_no_effect_or_for_few_patients_falls_short_of_a_target():
    harmful = run(plan_a_quit_rate=0.05)[1]["target"].iloc[0]
    assert (harmful["status"], harmful["lowest_prevalence"]) == ("out of reach", 0.115)
    met = run(target_prevalence=0.115)[1]["target"].iloc[0]
    assert met[["status", "budget_gbp"]].tolist() == ["met with no programme", 0]
    falling = run(target_prevalence=0.09, yearly_fall=0.02)[1]["target"].iloc[0]
    assert falling["lasting_quitters"] == pytest.approx(0.1 * falling["participants"])
