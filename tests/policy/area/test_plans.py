"""Planning a programme, and working backwards."""

import math
import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from smoking_model import uk
from smoking_model.policy.area import MODEL, Inputs, national
from smoking_model.policy.area.inputs import AGE_GROUPS
from smoking_model.policy.area.plans import wording as plan_wording
from smoking_model.policy.area.plans.presets import presets
from smoking_model.policy.area.population import population_of
from smoking_model.studies.absenteeism import extra_days
from smoking_model.studies.secondary_care import quitter_gain
from smoking_model.uk import places, prices
from smoking_model.uk.places import pay
from tests.support import numbers

OWN = {"plan_a": "own", "plan_a_cost": 100, "plan_a_quit_rate": 0.3, "plan_a_quit_rate_without": 0.1, "plan_b": "off"}


def scenario(**changes):
    return Inputs.parse({"area": "Leeds", "draws": 200, **changes})


def plan(table="plans", **changes):
    return MODEL.run(scenario(**changes))[table].iloc[0]


def test_a_budget_buys_participants_and_the_gap_in_quit_rates_gives_quitters():
    result = plan(**OWN, budget=100_000, relapse=0.25)
    assert result[["participants", "extra_quitters", "lasting_quitters"]].tolist() == pytest.approx([1000, 200, 150])
    assert result["cost_per_quitter_gbp"] == pytest.approx(100_000 / 150)
    assert result["final_prevalence"] == pytest.approx(0.115 - 150 / 655_280)


def test_a_preset_is_its_trial_in_todays_money_and_each_figure_can_be_replaced():
    miller = plan(plan_a="inpatients")
    assert miller["participant_cost_gbp"] == round(138 * prices.uplift("cpi", 2011))
    assert miller[["with_quit_rate", "without_quit_rate", "ages"]].tolist() == [0.27, 0.20, "35_plus"]
    changed = plan(plan_a="inpatients", plan_a_cost="0", plan_a_ages="all")
    assert changed[["participant_cost_gbp", "with_quit_rate", "ages"]].tolist() == [0, 0.27, "all"]
    assert changed["description"] == "Hospital inpatients, adjusted"


def test_six_month_rates_are_carried_to_twelve():
    assert presets()["counselling"].quit_rate == round(0.117 * (1 - 0.073), 3)


def test_each_quitter_is_valued_once_by_the_one_cohort():
    """A plain loop over the programme's years, the quitters' sexes and ages, and the years that follow."""
    inputs = scenario(**OWN, plan_a_years=2, plan_a_ages="35_64", budget=200_000, relapse=0.5, discount_rate=0.05)
    smokers = population_of(inputs, {}).smokers
    qalys = nhs = employers = 0
    local_pay = pay.ratio(places.find("Leeds"))
    for at, sex in enumerate(("male", "female")):
        gains = quitter_gain(sex, range(35, 65))
        for row, age in enumerate(range(35, 65)):
            quitters = 1000 * 0.2 * 0.5 * smokers[at, age] / smokers[:, 35:65].sum()
            for start in (0, 1):
                for cycle in range(101 - age):
                    weight, now = quitters / 1.05 ** (start + cycle + 1), age + cycle
                    qalys += weight * gains.qalys[row, cycle]
                    nhs += weight * gains.nhs_saving[row, cycle] * prices.uplift("cpi", 2011)
                    day = national.employment()[now] * uk.pay()[now] / 260 if now < 65 else 0
                    employers += weight * gains.smoker_years[row, cycle] * extra_days().estimate * day * local_pay
    spending, result = 100_000 + 100_000 / 1.05, MODEL.run(inputs)["plans"].iloc[0]
    columns = ["qalys", "nhs_saving_gbp", "employer_saving_gbp", "spending_gbp", "net_saving_gbp", "net_benefit_gbp"]
    expected = [qalys, nhs, employers, spending, nhs + employers - spending, 30_000 * qalys + nhs - spending]
    assert result[columns].tolist() == pytest.approx(expected)


def test_the_places_own_costs_never_enter_a_plans_gains(monkeypatch):
    before = plan()
    for name in ("nhs_cost_per_smoker", "earnings_ahead"):
        monkeypatch.setattr(national, name, lambda rate: 1e9)
    assert plan().equals(before)


def test_breaks_add_to_employers_savings_and_nothing_else():
    without, with_breaks = plan(), plan(smoking_breaks=True)
    ratio = (extra_days().estimate + 254 * 0.5 / 7.5) / extra_days().estimate
    assert with_breaks["employer_saving_gbp"] == pytest.approx(without["employer_saving_gbp"] * ratio)
    assert with_breaks["net_benefit_gbp"] == without["net_benefit_gbp"]
    assert plan(plan_a_ages="65_plus")["employer_saving_gbp"] == 0


@pytest.mark.parametrize("nothing", [{"plan_a_quit_rate": 0.1}, {"relapse": 1}])
def test_a_plan_with_no_effect_returns_nothing_but_its_cost(nothing):
    inputs = scenario(**OWN | nothing)
    tables = MODEL.run(inputs)
    result = tables["plans"].iloc[0]
    assert not result[["lasting_quitters", "qalys", "nhs_saving_gbp", "employer_saving_gbp"]].any()
    assert result["net_saving_gbp"] == result["net_benefit_gbp"] == -500_000
    assert result.filter(regex="payback|cost_per").isna().all()
    assert not tables["returns"].filter(like="return_").any(axis=None)
    assert plan_wording.answer(inputs, tables).startswith("No plan is better than doing nothing")


def test_a_free_plan_reaches_everyone_and_has_no_return_per_pound():
    tables = MODEL.run(scenario(**OWN | {"plan_a_cost": 0}))
    assert tables["plans"]["participants"][0] == pytest.approx(tables.row("smokers", "Leeds").value)
    assert set(plan_wording.returns(tables)["Lifetime"]) == {"Nothing spent"}


def test_money_beyond_the_last_smoker_is_left_unspent():
    tables = MODEL.run(scenario(**OWN, adults=1000, prevalence=0.1))
    assert tables["plans"].loc[0, ["outlay_gbp", "unspent_gbp"]].tolist() == pytest.approx([10_000, 490_000])
    assert "£490,000 left unspent" in plan_wording.cautions(tables)[0]


def test_payback_is_the_first_year_in_which_the_return_passes_one():
    tables = MODEL.run(scenario(**OWN))
    by_year, nhs = tables["cumulative_return"].set_index("years")["nhs_return_gbp"], tables["returns"].iloc[0]
    assert by_year[nhs["payback_years"] - 1] < 1 < by_year[nhs["payback_years"]]
    assert nhs.filter(like="return_").tolist() == [by_year[2], by_year[5], by_year[10], by_year.iloc[-1]]


def test_the_explorer_gets_doing_nothing_and_draws_centred_on_the_page():
    inputs = scenario(plan_a="copd", plan_c="surgery")
    psa, base = MODEL.simulation.run(inputs, 40_000, 1), MODEL.simulation.base_case(inputs)
    assert psa.strategies == base.strategies == ("none", "plan_a", "plan_b", "plan_c")
    assert psa.effect.mean(axis=0) == pytest.approx(base.effect[0], rel=0.01)
    assert psa.cost.mean(axis=0) == pytest.approx(base.cost[0], abs=10_000)


def test_the_page_and_the_explorer_agree_on_the_chance_of_being_cost_effective():
    inputs = scenario(threshold=2000, draws=1000, seed=7)
    chance = (MODEL.simulation.run(inputs, 1000, 7).net_benefit(2000)[:, 1:] > 0).mean(axis=0)
    assert MODEL.run(inputs)["uncertainty"]["cost_effective_probability"].tolist() == chance.tolist()
    assert 0.05 < chance[0] < 0.95


def test_a_workplace_presets_range_is_that_of_its_pooled_risk_ratio():
    spread = plan("uncertainty", plan_a="counselling", draws=100_000)
    assert spread[["lasting_quitters_lower", "lasting_quitters_upper"]].tolist() == pytest.approx([11, 400], rel=0.06)
    drawn = MODEL.simulation.run(scenario(plan_a="counselling"), 100_000, 1).parameters
    ratio = drawn["plan_a_quit_rate"] / drawn["plan_a_quit_rate_without"]
    assert np.percentile(ratio, [2.5, 50, 97.5]) == pytest.approx([1.05, 1.70, 2.75], rel=0.015)


def test_a_plan_for_patients_cannot_reach_a_target_by_treating_most_smokers():
    inputs = scenario(plan_a="copd", plan_b="off", target_prevalence=0.1, budget=5e6)
    tables = MODEL.run(inputs)
    assert tables["target"]["status"].tolist() == ["out of reach"]
    assert "at most 5% of smokers a year" in plan_wording.target_answer(inputs, tables)
    assert "more smokers than it could meet" in plan_wording.cautions(tables)[0]
    near = plan("target", plan_a="copd", target_prevalence=0.114)
    assert near["status"] == "reachable" and near["participants"] / 5 < 0.05 * 0.115 * 655_280


def test_every_number_in_the_plans_answer():
    inputs = scenario(**OWN, budget=100_000, relapse=0.25)
    tables, said = MODEL.run(inputs), plan_wording.answer(inputs, MODEL.run(inputs))
    nhs, employers = (float(f"{tables['plans'].at[0, name]:.3g}") for name in ("nhs_saving_gbp", "employer_saving_gbp"))
    assert numbers(said) == [100_000, 150, nhs, employers, 30_000, 99] and "more than cover" in said
    assert math.isnan(tables["plans"].at[0, "cost_per_qaly_gbp"])  # it saves money
    dear = plan(**OWN | {"plan_a_cost": 2000})
    assert dear["cost_per_qaly_gbp"] == pytest.approx((500_000 - dear["nhs_saving_gbp"]) / dear["qalys"])


def test_plans_on_the_same_trial_are_right_or_wrong_together():
    psa = MODEL.simulation.run(scenario(plan_a="copd", plan_b="copd", plan_b_budget=1_000_000), 100, 1)
    assert psa.effect[:, 2] == pytest.approx(2 * psa.effect[:, 1])


def test_a_tornado_bar_is_the_plan_rerun_at_that_value():
    bars = MODEL.run(scenario())["tornado"].query("plan == 'plan_a' and outcome == 'net_saving'").set_index("input")
    for name, field in (("cost", "plan_a_cost"), ("relapse", "relapse"), ("discount_rate", "discount_rate")):
        rerun = plan(**{field: bars.at[name, "high_input"]})
        assert bars.at[name, "high_result"] == pytest.approx(rerun["net_saving_gbp"])


def test_the_reach_and_budget_worked_backwards_arrive_at_the_target():
    shared = {**OWN, "target_prevalence": 0.09, "plan_a_ages": "18_64", "plan_a_years": 5}
    need = plan("target", **shared)
    forwards = plan(**shared, plan_a_reach=need["reach_share"])
    assert need["status"] == "reachable"
    assert forwards["final_prevalence"] == pytest.approx(0.09)
    assert forwards["outlay_gbp"] == pytest.approx(need["budget_gbp"])
    assert forwards["lasting_quitters"] == pytest.approx(need["lasting_quitters"]) == 0.025 * 655_280


def test_a_background_fall_against_a_plain_loop():
    need = plan("target", **OWN, target_prevalence=0.06, yearly_fall=0.04, relapse=0)
    smokers, participants = 0.115 * 655_280, 0
    for _ in range(5):
        participants += need["reach_share"] * smokers
        smokers *= (1 - need["reach_share"] * 0.2) * 0.96
    assert (smokers / 655_280, participants * 100) == pytest.approx((0.06, need["budget_gbp"]))


@pytest.mark.parametrize(
    ("changes", "says"),
    [
        ({"plan_a_ages": "65_plus"}, "No reach could get there"),
        ({"plan_a_quit_rate": 0.05}, "no lower than 11.5%"),
        ({"target_prevalence": 0.2}, "No programme is needed"),
        ({"target_prevalence": 0.1}, "gets there"),
    ],
)
def test_the_target_in_words(changes, says):
    inputs = scenario(**OWN | changes)
    assert says in plan_wording.target_answer(inputs, MODEL.run(inputs))


SHARES = st.sampled_from([0, 1]) | st.floats(0.001, 0.999)


@settings(max_examples=30, deadline=None, derandomize=True)
@given(
    st.fixed_dictionaries(
        {
            "area": st.sampled_from(["UK", "Wales", "Kent", "Orkney Islands"]),
            "plan_a": st.sampled_from(list(presets())),
            "plan_c": st.sampled_from(["off", "own"]),
            "budget": st.sampled_from([0, 1, 5e5, 1e11]),
            "plan_a_reach": st.none() | SHARES,
            "plan_a_cost": st.sampled_from([None, 0, 2000]),
            "plan_a_quit_rate": SHARES,
            "plan_a_quit_rate_without": SHARES,
            "plan_a_years": st.integers(1, 10),
            "plan_a_ages": st.sampled_from(list(AGE_GROUPS)),
            "plan_a_sex": st.sampled_from(["all", "female"]),
            "relapse": SHARES,
            "target_prevalence": st.sampled_from([0, 0.05, 0.1]),
        }
    )
)
def test_any_plan_keeps_within_its_smokers_and_budget_and_can_be_put_in_words(changes):
    inputs = scenario(**changes)
    tables = MODEL.run(inputs)
    result = tables["plans"].iloc[0]
    assert result["lasting_quitters"] <= result["eligible_smokers"] * (1 + 1e-9)
    assert inputs.plan_a_reach is not None or result["outlay_gbp"] <= inputs.budget * (1 + 1e-9)
    assert result["lasting_quitters"] * (inputs.plan_a_quit_rate - inputs.plan_a_quit_rate_without) >= 0
    assert not any(map(math.isinf, tables["summary"]["value"]))
    worded = [plan_wording.comparison(tables), plan_wording.returns(tables), plan_wording.target_table(tables)]
    text = " ".join(
        [
            plan_wording.answer(inputs, tables),
            plan_wording.target_answer(inputs, tables),
            *np.concatenate([table.to_numpy().ravel() for table in worded]),
        ]
    )
    assert not re.search(r"\b(nan|inf)\b|not defined", text)


def test_untouched_placeholders_never_win_and_are_called_so():
    inputs = Inputs(area="Leeds", plan_c="own")
    tables = MODEL.run(inputs)
    assert tables["plans"]["net_benefit_gbp"].argmax() == 2
    assert "Plan C" not in plan_wording.answer(inputs, tables)
    assert "Plan C: Placeholder figures" in plan_wording.comparison(tables)
    edited = inputs.but(plan_c_cost=1)
    assert plan_wording.answer(edited, MODEL.run(edited)).startswith("Plan C")
