"""The numbers in each tab's sentences and tables, against the data files and the plain loops."""

import pytest

from smoking_model.policy.area import MODEL, Inputs, comparison_wording, cost_wording
from smoking_model.policy.area.plans import wording as plan_wording
from smoking_model.uk import places
from tests.policy.area import plain
from tests.support import numbers, rates_file, two_figures

OWN = {"plan_a": "own", "plan_a_cost": 500, "plan_a_quit_rate": 0.3, "plan_a_quit_rate_without": 0.1, "plan_b": "off"}


def run(area, file=None, **inputs):
    inputs = Inputs(area=area, draws=500, **inputs)
    return inputs, MODEL.run(inputs, file)


def test_who_pays():
    (inputs, tables), expected = run("Blackpool"), plain.figures("Blackpool")
    lines = cost_wording.account_table(inputs, tables).set_index("Line")
    assert numbers(lines.at["Absence from work", "A year"]) == [two_figures(expected["absence"])]
    assert lines["In the total"].value_counts().to_dict() == {
        "Yes": 10,
        "Never": 4,
        "With the wider costs": 2,
        "Only on ASH's scope": 1,
    }
    assert lines.at["Of which tobacco duty", "Evidence"] == "Measured, then shared out"
    assert cost_wording.largest_line(tables).endswith("earnings lost to early deaths")
    cost = tables["account"].set_index("line")["cost_gbp"]
    proven = expected["earnings"] + cost[["admissions_cost", "litter", "fires"]].sum()
    assert numbers(cost_wording.strength(tables)) == [round(100 * (1 - proven / expected["cost"]))]
    assert "more than the NHS and councils" in cost_wording.duty(inputs, tables)
    assert "less than the NHS and councils" in cost_wording.duty(*run("Blackpool", prevalence=0.005))
    total = cost_wording.cost_table(tables).set_index("Figure").loc["Total cost"]
    assert numbers(f"{total['Estimate']} {total['Range']}") == list(map(two_figures, plain.ranged("Blackpool", "cost")))
    assert ["county" in cost_wording.care_bill(Inputs(area=name)) for name in ("Dover", "Kent", "Leeds")] == [
        True,
        False,
        False,
    ]


def test_deaths():
    inputs, tables = run("Blackpool")
    causes, ages, deaths = (
        tables["by_cause"]["attributable_deaths"],
        tables["by_age"]["attributable_deaths"],
        plain.figures("Blackpool")["deaths"],
    )
    assert causes.is_monotonic_decreasing
    assert numbers(cost_wording.leading_cause(tables)) == [round(100 * sum(causes.nlargest(3)) / deaths)]
    assert numbers(cost_wording.before_old_age(tables)) == [round(100 * (1 - sum(ages[-2:]) / deaths)), 75]
    years = [plain.published_expectancy()["E06000009", sex] for sex in plain.SEXES]
    assert numbers(cost_wording.against_england(inputs, tables)) == [420, 100_000, 35, 2.1, *years, 79.4, 83.3]
    assert cost_wording.death_checks(inputs, tables)[["Published", "Ours"]].to_numpy().tolist() == [["1.71", "2.13"]]


def test_how_it_compares():
    rates = sorted((place.rate.value for place in places.authorities().values() if place.rate), reverse=True)
    inputs, tables = run("Leeds")
    own, *limits = (1 + sum(rate > end + 1e-9 for rate in rates) - (end < 0.115) for end in (0.115, 0.127, 0.103))
    said = (
        comparison_wording.standing(inputs, tables)
        .replace("th", " ")
        .replace("st", " ")
        .replace("nd", " ")
        .replace("rd", " ")
    )
    assert numbers(said) == [11.5, own, 359, 95, 10.3, 12.7, *limits]
    ends = pytest.approx([100 * rates[-1], 100 * rates[0]])
    assert (
        numbers(comparison_wording.spread(tables)) == ends
        and numbers(comparison_wording.standing(*run("Leeds East"))) == ends
    )
    assert numbers(comparison_wording.gradient(tables)) == [13.0, 8.2]
    scores = [row["score"] for row in plain.rows("places/deprivation") if row["area_code"].startswith("E")]
    rank = 1 + sum(score > tables["place"]["deprivation_score"][0] for score in scores)
    assert f"is the {rank}" in comparison_wording.deprivation(inputs, tables)
    assert numbers(comparison_wording.deprivation(inputs, tables))[-4:] == [296, 2021, 23.8, 6.8]
    assert numbers(" ".join(comparison_wording.similar_table(tables).iloc[0])) == [11.5, 10.3, 12.7, 220]
    assert tables["benchmarks"].set_index("area_name")["prevalence"].to_dict() == pytest.approx(
        {"Leeds": 0.115, "England": 0.109, "United Kingdom": 0.111}
    )
    assert numbers(comparison_wording.sums(tables)) == [99, 100.1]


def test_similar_places_take_a_files_rates_only_if_the_place_itself_does():
    file = rates_file(Leeds=0.2, Cardiff=0.05)
    for rows, expected in ((file, (0.05, "lower")), (file[1:], (0.108, "not clearly different"))):
        cardiff = run("Leeds", rows)[1]["similar"].set_index("area_name").loc["Cardiff"]
        assert (round(cardiff["prevalence"], 3), cardiff["compared"]) == expected


def test_the_plans_summary_and_tables_repeat_their_results():
    inputs, tables = run("Leeds", **OWN, relapse=0.5, target_prevalence=0.11)
    plan, spread, need = (tables[name].iloc[0] for name in ("plans", "uncertainty", "target"))
    group, nhs = "Leeds; plan_a", plan["nhs_saving_gbp"]
    assert tables.row("nhs_saving", group)[2:] == (
        nhs,
        "GBP",
        spread["nhs_saving_lower_gbp"],
        spread["nhs_saving_upper_gbp"],
    )
    assert tables.row("nhs_return", group).value == pytest.approx(nhs / 500_000)
    assert tables.row("target_quitters", group).value == pytest.approx(0.005 * 655_280)
    shown = {row[0]: numbers(row[1]) for row in plan_wording.comparison(tables).to_numpy()}
    assert (shown["Participants"], shown["Lasting quitters"][0], shown["Cost for each lasting quitter"]) == (
        [1000],
        100,
        [5000],
    )
    assert shown["NHS saving"][0] == float(f"{nhs:.3g}")
    assert numbers(plan_wording.target_answer(inputs, tables)) == [
        11,
        5,
        3280,
        16.4e6,
        round(100 * need["reach_share"], 1),
    ]
    assert plan_wording.for_briefing(inputs, tables).startswith("To reach 11.0%")
    assert plan_wording.for_briefing(*run("Leeds", **OWN)).startswith("Spending £500,000")
    curve = tables["target_curve"].query("plan == 'plan_a'")
    assert curve["prevalence"].tolist() == pytest.approx([0.115 * (1 - 0.1 * step / 20) ** 5 for step in range(21)])
    beyond = run("Leeds", plan_a="copd", plan_b="off")[1]
    assert beyond["target"]["lasting_quitters"][0] == pytest.approx(0.065 * 655_280)
    assert (
        beyond["target_curve"].query("plan == 'plan_a'")["prevalence"].min() == beyond["target"]["lowest_prevalence"][0]
    )
