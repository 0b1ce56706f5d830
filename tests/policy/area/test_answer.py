"""Every number that the area page and the overview lead with, against values worked out in plain loops."""

import math

import pytest

import smoking_model
from smoking_model import models
from smoking_model.policy.area import cost_wording, quitter
from smoking_model.policy.area.population import of_place
from smoking_model.uk import places
from tests.policy.area import plain
from tests.support import numbers, two_figures

SCENARIOS = [("Blackpool", 0.035, None), ("Barnsley", 0.015, 0.1), ("England", 0.035, None)]


def run(name, **inputs):
    model = models.get(name)
    inputs = model.inputs.parse(inputs)
    tables = model.run(inputs)
    return inputs, tables, model.answer(inputs, tables)


@pytest.mark.parametrize(("place", "discount_rate", "rate"), SCENARIOS)
@pytest.mark.parametrize("name", ["area", "overview"])
def test_the_answer_and_the_key_figures(name, place, discount_rate, rate):
    inputs, tables, answer = run(name, area=place, discount_rate=discount_rate, prevalence=rate)
    expected = plain.figures(place, discount_rate, rate)
    percent = 100 * (rate or {"Blackpool": 0.185, "England": 0.109}[place])
    official, period = [64_000] * (place == "England"), [] if rate else [2021, 2025]
    cost, deaths = (two_figures(expected[figure]) for figure in ("cost", "deaths"))
    assert numbers(answer.text) == pytest.approx([cost, *official, deaths, percent, *period])
    figures = {figure.label: numbers(f"{figure.value} {figure.note}") for figure in answer.figures}
    labels = {"Cost a year": "cost", "Deaths a year": "deaths"}
    for label in labels:
        assert figures[label][:3] == [
            two_figures(end) for end in plain.ranged(place, labels[label], discount_rate, rate)
        ]
    if name == "area":
        years = [two_figures(end) for end in plain.ranged(place, "years", discount_rate, rate)]
        assert numbers(cost_wording.ex_smokers(tables)) == [
            *years,
            round(100 - 100 * expected["smoker_deaths"] / expected["deaths"]),
        ]
    duty = 7468e6 * expected["smokers"] / 6_005_712
    assert numbers(cost_wording.duty(inputs, tables))[:3] == [two_figures(expected["nhs"]), 2015, two_figures(duty)]
    assert figures["Adults who smoke"][: 2 + len(period)] == pytest.approx(
        [two_figures(expected["smokers"]), percent, *period]
    )
    share = round(100 * (expected["nhs"] + expected["councils"]) / expected["cost"])
    assert numbers(cost_wording.who_pays(inputs, tables)) == [share, cost]


def test_the_wider_total_is_named_and_has_no_range():
    answer = run("area", area="Barnsley", wider=True)[2]
    assert "about £220m, counting the wider costs," in answer.text
    assert numbers(answer.figures[0].note) == [2025]


@pytest.mark.parametrize(
    ("place", "limit"),
    [
        ("Leeds", ""),
        ("England", "ASH's totals for England, £21.8bn (May 2024) and £43.7bn (January 2025)"),
        ("Glasgow", "at England's rates"),
        ("Leeds East", "A poorer seat in a richer council will be understated."),
    ],
)
def test_the_limit_that_bites(place, limit):
    said = run("area", area=place)[2].limit
    assert limit in said and bool(said) == bool(limit)


def test_the_answer_names_the_place_the_year_and_the_units():
    _, tables, answer = run("area")
    assert answer.text.startswith("Each year smoking costs the UK about £9.9bn and causes about 82,000 deaths,")
    assert [figure.note.partition("; ")[2] for figure in answer.figures][::3] == ["2025 prices", "projected"]
    assert "count more things" in answer.limit and "count other things" in run("area", wider=True)[2].limit
    assert run("area", wider=True)[2].figures[0].note == "With the wider costs; 2025 prices"
    assert "official" not in run("area", area="England", prevalence=0.2)[2].text
    assert "too small" in run("area", area="City of London", prevalence=0.1)[2].limit
    assert numbers(cost_wording.beside_ash(tables))[1:3] == [21.8e9, 2024]
    assert run("area", area="Bristol")[2].text.startswith("Each year smoking costs Bristol about")


def test_duty_is_set_against_the_nhs_and_councils_together():
    verdicts = []
    for rate in (0.02, 0.03, 0.04, 0.05, 0.07):
        inputs, tables, _ = run("area", area="Blackpool", prevalence=rate)
        expected = plain.figures("Blackpool", 0.035, rate)
        verdicts.append(7468e6 * expected["smokers"] / 6_005_712 > expected["nhs"] + expected["councils"])
        assert ("more than" in cost_wording.duty(inputs, tables)) == verdicts[-1]
    assert set(verdicts) == {True, False}


def test_where_most_adults_smoke_ex_smokers_are_only_those_who_are_left():
    tables, expected = smoking_model.run("area", area="Leeds", prevalence=0.6), plain.figures("Leeds", 0.035, 0.6)
    assert tables["costs"].set_index("quantity").at["attributable_deaths", "value"] == pytest.approx(expected["deaths"])


def test_the_lifetime_nhs_cost_is_the_studys_for_each_smoker_in_todays_money():
    each = smoking_model.run("lifetime-costs", prices="latest", discount_rate=0.02)["by_age"]
    smokers = of_place(places.find("Leeds")).smokers
    expected = sum(
        row.cost_per_smoker_gbp * smokers[int(row.sex == "female"), row.start_age] for row in each.itertuples()
    )
    assert run("area", area="Leeds", discount_rate=0.02)[1].row("nhs_lifetime_cost", "Leeds").value == pytest.approx(
        expected
    )


def test_the_range_of_lost_work_joins_its_two_parts_and_a_typed_rate_gives_smokers_no_range():
    tables = run("area", area="Leeds", prevalence=0.1)[1]
    absence, earnings, both = (tables.row(name, "Leeds") for name in ("absence_cost", "lost_earnings", "lost_work"))
    assert both.upper - both.value == pytest.approx(math.hypot(absence.upper - absence.value, 0.2 * earnings.value))
    assert math.isnan(tables.row("smokers", "Leeds").lower)
    assert tables["payers"]["cost_gbp"].sum() == pytest.approx(tables.row("yearly_cost", "Leeds").value, rel=1e-12)
    assert tables["by_age"]["age"][0] == "18 to 34"
    assert numbers(cost_wording.before_old_age(tables))[0] % 1 == 0


def test_a_groups_pay_is_its_councils_weighted_by_smokers():
    parts = [run("area", area=name)[1] for name in ("Blackpool", "Wandsworth")]
    smokers = [tables["costs"].set_index("quantity").at["smokers", "value"] for tables in parts]
    expected = sum(count * tables["place"].at[0, "pay_ratio"] for count, tables in zip(smokers, parts, strict=True))
    assert run("area", area="Blackpool;Wandsworth")[1]["place"].at[0, "pay_ratio"] == pytest.approx(
        expected / sum(smokers)
    )


@pytest.mark.parametrize(
    ("inputs", "table", "says", "omits"),
    [
        ({}, "costs", "20% either way", "(assumed), and its pay"),
        ({}, "costs", "its pay is its own median", "no limits"),
        ({"area": "City of London", "prevalence": 0.1}, "costs", "death rates are the UK's (assumed)", "own median"),
        ({"area": "Leeds East"}, "place", "(constituency, as at", None),
        ({"adults": 1000}, "place", "your own figure", None),
        ({}, "place", "ONS", "your own figure"),
        ({"wider": True}, "payers", "are counted", "left out"),
        ({}, "payers", "are left out", None),
        ({"draws": 200}, "uncertainty", "200", None),
        ({"draws": 200}, "plans", "34%", "200 draws"),
    ],
)
def test_a_tables_basis_says_what_was_assumed(inputs, table, says, omits):
    basis = run("area", **{"area": "Leeds"} | inputs)[1].basis(table)
    assert says in basis and not (omits and omits in basis)


def test_the_note_on_the_heart_attack_gives_the_tornados_effect():
    tables = smoking_model.run("services")
    bar, saving = (
        tables["tornado"].set_index("input").loc["heart_attack_cost"],
        tables.row("nhs_saving", "service_today"),
    )
    cut = (bar["base_result"] - bar["low_result"]) / saving.value
    assert numbers(quitter.heart_attack_note(0.035)) == [bar["high_input"], 2013, bar["low_input"], round(100 * cut)]
    assert quitter.doubt(0.2).limits(1) == pytest.approx((0.8, 1.2), abs=0.011) and quitter.doubt(0).limits(1) == (1, 1)
