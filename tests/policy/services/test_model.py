"""What a budget buys. The expected values are from a separate trial calculation."""

from functools import cache

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import smoking_model
from smoking_model import InputError
from smoking_model.policy.services import MODEL, Inputs, menu, wording
from smoking_model.policy.services.evidence import ceilings, options
from smoking_model.studies.secondary_care import quitter_gain
from smoking_model.uk import places, prices, smoking_pattern
from tests.support import numbers, rates_file, two_figures

ENGLAND = {"quit_dates": 265_502, "four_week_quitters": 141_062, "verified_quitters": 31_816, "spend": 99_424_791}
# Cost, quit rate, each lasting quitter, each QALY, and quitters for £100,000 with their range.
MENU = {
    "texts": (26, 5.89, 1984, None, 50, 16, 126),
    "advice": (27, 3.32, 3258, None, 31, 13, 73),
    "emergency": (55, 5.63, 3571, 104, 28, 1, 95),
    "vape": (341, 10.31, 7418, 4336, 13, 6, 30),
    "incentives": (221, 13.16, 7791, 4746, 13, 6, 28),
    "cytisinicline": (412, 10.17, 9140, 6556, 11, 5, 23),
    "screening": (430, 11.98, 9385, 2934, 11, 2, 35),
    "varenicline": (427, 10.17, 9455, 6577, 11, 5, 21),
    "combination_nrt": (430, 9.27, 10_901, 8168, 9, 4, 18),
    "hospital": (328, 16.34, 12_066, 7553, 8, 4, 18),
    "bupropion": (375, 7.63, 12_891, 10_357, 8, 4, 16),
    "single_nrt": (362, 7.30, 13_375, 10_889, 7, 4, 15),
    "support_only": (294, 4.71, 27_294, 26_200, 4, 2, 8),
}


@cache
def run(area="England", **inputs):
    return smoking_model.run("services", area=area, **inputs)


@pytest.mark.parametrize("name", MENU)
def test_each_option(name):
    tables, (cost, quit_rate, each_quitter, each_qaly, *quitters) = run(draws=20_000), MENU[name]
    row = tables["options"].set_index("option").loc[name]
    assert (round(row["cost_gbp"]), round(100 * row["with_quit_rate"], 2)) == (cost, quit_rate)
    assert round(tables.row("cost_per_quitter", name).value) == each_quitter
    assert (
        wording.per_qaly(row) == "Saves money"
        if each_qaly is None
        else round(tables.row("cost_per_qaly", name).value) == each_qaly
    )
    assert row.filter(like="quitters_per").tolist() == pytest.approx(quitters, rel=0.05, abs=1)


def test_costs_that_are_assumed_or_changed_are_labelled():
    labels = wording.option_labels(run(vape_cost=100.0))
    assert {name for name, label in labels.items() if "assumed" not in label} == {
        "support_only",
        "cytisinicline",
        "vape",
        "texts",
        "emergency",
        "hospital",
    }
    assert "your cost" in labels["vape"]


def test_a_return_gives_its_quitters_and_their_cost():
    own = run(**ENGLAND)
    assert [
        round(own.row(name, "own").value) for name in ("lasting_quitters", "cost_per_quitter", "cost_per_qaly")
    ] == [9447, 10_524, 7753]
    assert round(run(**ENGLAND, unaided=0.05).row("cost_per_quitter", "own").value) == 16_280
    assert run(**ENGLAND | {"verified_quitters": None})["service"].equals(own["service"])
    none_tested = run(quit_dates=100, four_week_quitters=50, verified_quitters=0, spend=1000)
    assert none_tested.row("lasting_quitters", "own").value == pytest.approx((0.137 * 50 - 3) * 0.629)
    assert none_tested["mix"].equals(run()["mix"])
    assert numbers(wording.own_service(none_tested)) == [2.4, 413, 10_524]
    assert "shows no gain" in wording.own_service(run(quit_dates=100, four_week_quitters=5, spend=1000))


@pytest.mark.parametrize(
    ("changes", "named"),
    [
        ({"four_week_quitters": 300_000}, "four_week_quitters.*more than.*quit_dates"),
        ({"verified_quitters": 150_000}, "verified_quitters.*more than.*four_week_quitters"),
        ({"quit_dates": 0}, "quit_dates"),
        ({"spend": -1}, "spend"),
        ({"spend": None}, "give spend"),
    ],
)
def test_an_impossible_return_is_refused_by_name(changes, named):
    with pytest.raises(InputError, match=named):
        run(**ENGLAND | changes)


@pytest.mark.parametrize(
    ("inputs", "expected"),
    [
        ({}, (500_000, 89.2, 87.1)),
        ({"council_only": True}, (500_000, 61.0, 56.5)),
        ({"budget": 5e6}, (1_420_971, 175.5, 169.8)),
        ({"budget": 5e6, "already_treated": 1000}, (973_015, 124.6, 122.8)),
    ],
)
def test_the_best_mix(inputs, expected):
    tables = run("Blackpool", **inputs)
    assert [tables.row(name, "mix").value for name in ("spent", "lasting_quitters", "qalys")] == pytest.approx(
        expected, rel=1e-3
    )
    assert tables["mix"][["spent_gbp", "lasting_quitters", "qalys"]].sum().tolist() == pytest.approx(expected, rel=1e-3)
    assert tables.row("unspent", "mix").value == pytest.approx(inputs.get("budget", 500_000) - expected[0], abs=1)


def test_changing_the_rate_without_help_or_an_option_changes_only_what_it_should():
    usual, changed = (
        tables["options"].set_index("option")
        for tables in (run(), run(unaided=0.05, vape_cost=200.0, texts_quit_rate=0.1))
    )
    assert changed["with_quit_rate"].drop("texts").equals(usual["with_quit_rate"].drop("texts"))
    assert changed.at["vape", "cost_per_quitter_gbp"] == pytest.approx(200 / ((0.03 * 1.57 * 2.19 - 0.05) * 0.629))
    assert changed.at["texts", "lasting_gain_share"] == pytest.approx((0.1 - 0.049 * 0.78) * 0.629)
    assert changed.at["support_only", "verdict"] == "no gain is shown"


def one_quitter(area, discount_rate):
    """QALYs and NHS saving, in a plain loop over the place's smokers."""
    people, smokers, qalys, saving = places.find(area).people, 0, 0, 0
    for at, sex in enumerate(("male", "female")):
        gains = quitter_gain(sex, range(18, 101))
        for row, age in enumerate(range(18, 101)):
            weight = people[at, age] * smoking_pattern(sex)[age]
            smokers += weight
            for cycle in range(101 - age):
                qalys += weight * gains.qalys[row, cycle] / (1 + discount_rate) ** (cycle + 1)
                saving += weight * gains.nhs_saving[row, cycle] / (1 + discount_rate) ** (cycle + 1)
    return qalys / smokers, saving * prices.uplift("cpi", 2011) / smokers


@pytest.mark.parametrize(
    ("area", "budget", "unaided", "relapse", "discount_rate"),
    [("England", 500_000, 0.03, 0.371, 0.035), ("Blackpool", 5e6, 0.02, 0.2, 0.015)],
)
def test_every_number_in_the_answer_and_the_key_figures(area, budget, unaided, relapse, discount_rate):
    inputs = Inputs(
        area=area, budget=budget, unaided=unaided, relapse=relapse, discount_rate=discount_rate, draws=100_000
    )
    tables, place = MODEL.run(inputs), places.find(area)
    answer, (qaly, saving), cost = MODEL.answer(inputs, tables), one_quitter(area, discount_rate), 99_424_791 / 265_502
    people = min(budget / cost, 0.08 * place.people.sum() * place.rate.value)

    def lasting(verified, others, alone, relapsing):
        return people * ((verified * 31_816 + others * (141_062 - 31_816)) / 265_502 - alone) * (1 - relapsing)

    quitters = lasting(0.252, 0.137, unaided, relapse)
    assert numbers(answer.text) == [
        two_figures(figure) for figure in (people * cost, quitters, quitters * qaly, quitters * saving)
    ]
    rng = np.random.default_rng(5)

    def share(mean, low, high, centre=None):
        size = mean * (1 - mean) / ((high - low) / 3.92) ** 2 - 1
        return rng.beta((centre or mean) * size, (1 - (centre or mean)) * size, 200_000)

    drawn = lasting(
        share(0.252, 0.227, 0.279),
        share(0.137, 0.092, 0.199),
        share(0.03, 0.02, 0.05) * unaided / 0.03,
        share(0.371, 0.34, 0.405, relapse),
    )
    doubt, each = rng.gamma(96, 1 / 96, 200_000), people * cost / quitters
    expected = [
        (quitters, *np.percentile(drawn, [2.5, 97.5]), each),
        (quitters * qaly, *np.percentile(drawn * doubt * qaly, [2.5, 97.5]), (each - saving) / qaly),
        (quitters * saving, *np.percentile(drawn * doubt * saving, [2.5, 97.5])),
    ]
    for figure, (value, lower, upper, *price) in zip(answer.figures, expected, strict=False):
        found = numbers(f"{figure.value} {figure.note}")
        assert found[0] == two_figures(value) and found[3:] == [round(amount) for amount in price]
        assert found[1:3] == pytest.approx([lower, upper], rel=0.05)
    mix = tables.row("lasting_quitters", "mix")
    assert numbers(f"{answer.figures[3].value} {answer.figures[3].note}") == [
        two_figures(end) for end in (mix.value, mix.lower, mix.upper)
    ]
    unvaried = tables["budget"].set_index("way").loc["service_today"]
    assert (unvaried["qalys_lower"], unvaried["nhs_saving_upper_gbp"]) == pytest.approx(
        (expected[1][1], expected[2][2]), rel=0.01
    )


def test_a_tornado_bar_is_the_model_rerun_and_the_heart_attack_is_among_them():
    def benefit(**inputs):
        row = run(**inputs)["budget"].iloc[0]
        return 20_000 * row["qalys"] + row["nhs_saving_gbp"] - row["spent_gbp"]

    bars, saving = run()["tornado"].set_index("input"), run().row("nhs_saving", "service_today").value
    for name in ("unaided", "relapse", "discount_rate"):
        assert bars.at[name, "high_result"] == pytest.approx(benefit(**{name: bars.at[name, "high_input"]}))
    assert 0.15 < (benefit() - bars.at["heart_attack_cost", "low_result"]) / saving < 0.2
    assert bars.at["nhs_scale", "low_result"] == pytest.approx(
        benefit() - saving * (1 - bars.at["nhs_scale", "low_input"])
    )


def test_the_explorer_has_the_pages_draws():
    inputs = Inputs(area="Leeds", threshold=9000, draws=2000, seed=3)
    psa, base, page = (
        MODEL.simulation.run(inputs, 2000, 3),
        MODEL.simulation.base_case(inputs),
        MODEL.run(inputs)["budget"],
    )
    assert (psa.net_benefit(9000)[:, 1:] > 0).mean(axis=0).tolist() == page["cost_effective_probability"].tolist()
    assert 0.2 < page["cost_effective_probability"][0] < 0.8
    assert base.cost[0].tolist() == pytest.approx([0, *(page["spent_gbp"] - page["nhs_saving_gbp"])])
    assert base.effect[0].tolist() == pytest.approx([0, *page["qalys"]])


def test_the_cross_checks_are_worked_out():
    ours = [numbers(text) for text in run()["cross_checks"]["ours"][:7]]
    assert ours == [[9.1, 8.7], [2.43], [5.7], [0.57], [0.35], [3476], [3.7, 3.6, 3.3, 2.7]]


def test_a_councils_reported_spend_is_a_prompt_and_nothing_means_missing():
    assert numbers(wording.reported_spend(Inputs(area="Bradford")))[2:] == [8757, 416_211]
    assert [wording.reported_spend(Inputs(area=name)) for name in ("Kirklees", "Sheffield", "Dover")] == ["", "", ""]


@settings(max_examples=25, deadline=None, derandomize=True)
@given(
    st.fixed_dictionaries(
        {
            "area": st.sampled_from(["UK", "Blackpool", "Leeds East", "NHS Orkney", "Kent;Medway"]),
            "budget": st.sampled_from([0, 1, 5e5, 1e11]) | st.floats(0, 1e7),
            "unaided": st.floats(0, 0.1),
            "relapse": st.sampled_from([0, 0.371, 1]),
            "council_only": st.booleans(),
            "already_treated": st.sampled_from([0, 500, 1e7]),
            "vape_cost": st.sampled_from([None, 0, 5000]),
            "texts_quit_rate": st.sampled_from([None, 0, 0.5]),
        }
    )
)
def test_more_budget_never_buys_less_and_the_mix_keeps_its_limits(changes):
    inputs = Inputs(**changes, draws=100)
    tables, place = MODEL.run(inputs), places.find(inputs.area)
    curve, people = tables["budget_curve"], tables["mix"].set_index("option")["people"]
    assert (np.diff(curve.loc[curve["way"] == "mix", "qalys"]) >= -1e-6).all()
    assert (np.diff(curve.loc[curve["way"] == "service_today", "people"]) >= 0).all()
    assert (curve["spent_gbp"] <= curve["budget_gbp"] * (1 + 1e-6) + 1e-3).all()
    for pool, share in ceilings().items():
        treated = sum(people[name] for name, option in options().items() if pool in option.pools)
        assert treated <= share * place.people.sum() * place.rate.value * (1 + 1e-6)
    answer = MODEL.answer(inputs, tables)
    said = [
        answer.text,
        *map(" ".join, answer.figures),
        wording.falling_return(tables),
        wording.options_finding(tables),
    ]
    assert "not defined" not in " ".join(said)


def test_the_numbers_in_each_tab():
    inputs = Inputs(
        area="Blackpool", budget=5e6, quit_dates=1000, four_week_quitters=600, verified_quitters=100, spend=400_000
    )
    tables = MODEL.run(inputs)
    assert numbers(wording.falling_return(tables)) == [two_figures(0.08 * 21_098 * 99_424_791 / 265_502)]
    assert numbers(wording.mix_finding(inputs, tables)) == [two_figures(5e6 - 1_420_971)]
    assert numbers(wording.mix_finding(Inputs(area="Blackpool"), run("Blackpool"))) == [9]
    assert run()["budget"]["unspent_gbp"].tolist() == [0, 0] and np.isnan(run().row("cost_per_qaly", "texts").value)
    assert numbers(wording.options_finding(tables)) == [100_000, 4, 50]
    vape = wording.options_table(run()).set_index("Option").loc["Service with a vape kit"]
    assert numbers(" ".join(vape)) == [341, 10.3, 3.0, 7418, 4336]
    at_a_year, (qaly, saving) = (0.252 * 100 + 0.137 * 500) / 1000, one_quitter("Blackpool", 0.035)
    each, shown = 400 / ((at_a_year - 0.03) * 0.629), wording.service_table(tables)
    assert numbers(" ".join(shown["Your service"])) == [
        400,
        60,
        round(100 * at_a_year, 1),
        round(each),
        round((each - saving) / qaly),
    ]
    assert numbers(" ".join(shown["England, 2025/26"]))[:4] == [374, 53, 8.7, 10_524]
    chance = tables["budget"]["cost_effective_probability"][0]
    assert numbers(wording.how_sure(inputs, tables)) == [20_000, round(100 * chance)]
    assert tables["evidence"].set_index("figure").loc[
        "support_ratio", ["value", "lower", "upper"]
    ].tolist() == pytest.approx([1.57, 1.40, 1.77], abs=0.006)


def test_an_uploaded_rate_sets_the_reach_on_the_page_and_in_the_explorer():
    file = rates_file(Leeds=0.01)
    inputs = Inputs(area="Leeds", draws=100)
    tables, typed = MODEL.run(inputs, file), inputs.but(prevalence=0.01)
    assert tables.row("people", "service_today").value == pytest.approx(0.08 * 6552.8)
    assert MODEL.simulation.run(inputs, 100, 1, file).effect == pytest.approx(
        MODEL.simulation.run(typed, 100, 1).effect
    )


def test_the_rest_of_the_summary_and_the_tornados_ranges():
    tables = run("Leeds", unaided=0.06, already_treated=1000)
    assert tables.row("reach", "service_today").value == pytest.approx(0.08 * 0.115 * 655_280 - 1000)
    vape = tables["options"].set_index("option").loc["vape"]
    assert tables.row("quitters_per_100000", "vape")[2::2] == (
        vape["quitters_per_100000"],
        vape["quitters_per_100000_lower"],
    )
    ends = ["low_input", "high_input"]
    usual, doubled = (table["tornado"].set_index("input") for table in (run(), tables))
    assert doubled.loc["unaided", ends].tolist() == pytest.approx((2 * usual.loc["unaided", ends]).tolist())
    assert usual.loc["unaided", ends].tolist() == pytest.approx([0.02, 0.05], abs=0.004)
    assert doubled.loc["relapse", ends].tolist() == pytest.approx([0.34, 0.405], abs=0.002)
    assert usual.loc["qaly_scale", ends].tolist() == pytest.approx([0.8, 1.2], abs=0.011)
    assert usual.loc[["relapse", "qaly_scale"], "range_basis"].tolist() == ["95% limits", "assumed"]


def test_the_curve_runs_from_nothing_to_just_past_the_last_useful_pound():
    for budget, top in ((500_000, 1.15 * 1_420_971), (1000, 20_000), (5e6, 5.5e6), (0, 1.15 * 1_420_971)):
        budgets = run("Blackpool", budget=budget)["budget_curve"]["budget_gbp"]
        assert (budgets.min(), budgets.max()) == pytest.approx((0, top), rel=1e-3) and budget in set(budgets)


@pytest.mark.parametrize(
    ("changes", "answer", "curve"),
    [
        ({"area": "Blackpool", "budget": 5e6}, "could use only £630,000", "runs out of smokers at £630,000"),
        ({"budget": 1000}, "£1,000 for a stop smoking service like England's would bring about 0.095", "Cheap options"),
        ({"area": "Blackpool", "budget": 633_000}, "£633,000 for", "runs out of smokers at £630,000"),
        ({"budget": 1.25e6}, "£1.25m for", "Cheap options"),
        ({"budget": 1e6}, "£1m for", "Cheap options"),
        ({"budget": 1_234_567}, "£1,234,567 for", "Cheap options"),
        ({"relapse": 1}, "shows no gain over quitting alone", "No budget shows a gain"),
        ({"budget": 0}, "treats nobody with no budget", "runs out of smokers"),
        ({"area": "Leeds", "already_treated": 10_000}, "already reaches as many", "runs out of smokers at £0"),
    ],
)
def test_the_answer_at_the_edges(changes, answer, curve):
    inputs = Inputs(**{"area": "England", "draws": 100} | changes)
    tables = MODEL.run(inputs)
    said = MODEL.answer(inputs, tables)
    assert answer in said.text and curve in wording.falling_return(tables) and said.limit == ""
    assert ("each" in said.figures[0].note) == ("bring" in said.text or "could use" in said.text)


def test_the_options_are_listed_best_first_and_the_official_rules_are_quoted():
    assert [numbers(cell)[0] for cell in wording.options_table(run())["Each lasting quitter"]] == [
        row[2] for row in MENU.values()
    ]
    rules, shown = run()["appraisal"], wording.appraisal_table(run())
    for rule, values, rate in zip(rules.itertuples(), shown["For each QALY"], shown["Discount rate"], strict=True):
        assert set(numbers(values)) == {rule.gbp_per_qaly_low, rule.gbp_per_qaly_high}
        assert (numbers(rate) or [np.nan]) == pytest.approx([100 * rule.discount_rate_a_year], nan_ok=True)


def test_a_range_of_money_is_in_pounds_and_england_is_named_as_the_source_elsewhere():
    inputs = Inputs(area="Cardiff", draws=100, vape_quit_rate=0.5, texts_cost=0.5)
    tables = MODEL.run(inputs)
    answer = MODEL.answer(inputs, tables)
    assert answer.figures[2].note.count("£") == 2 and answer.limit == "Costs and quit rates are England's."
    texts = tables["options"].set_index("option").loc["texts"]
    assert texts["quitters_per_100000"] == pytest.approx(200_000 * texts["lasting_gain_share"])
    nothing = Inputs(relapse=1, draws=100)
    tables = MODEL.run(nothing)
    assert "each" not in MODEL.answer(nothing, tables).figures[1].note
    assert set(wording.options_table(tables)["Each lasting quitter"]) == {"No gain"}
    assert numbers(wording.options_finding(tables)) == [100_000, 0, 0]
    assert run("Leeds", already_treated=1e6).row("reach", "service_today").value == 0
    others = run("Blackpool", budget=5e6, council_only=True)["mix"].set_index("option")["people"]
    assert not others[[name for name, option in options().items() if option.payer != "council"]].any()


def test_no_draw_has_more_than_everyone_quit():
    drawn = menu.treatments(Inputs(texts_quit_rate=0.5), menu.central(Inputs()) | {"texts_ratio": 100.0})["texts"]
    assert drawn.quit_rate == 1
