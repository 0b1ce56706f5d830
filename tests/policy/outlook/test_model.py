"""The years ahead. The expected values are from a separate trial calculation, and from a plain loop."""

import math
from datetime import date
from functools import cache

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import smoking_model
from smoking_model import InputError, models
from smoking_model.core.data import load
from smoking_model.policy.area.population import of_place
from smoking_model.policy.outlook import MODEL, Inputs, cohort, paths, wording
from smoking_model.uk import life_tables, places
from tests.support import numbers, two_figures


@cache
def run(area="England", **inputs):
    return smoking_model.run("outlook", area=area, **inputs)


@pytest.mark.parametrize(
    ("area", "rates", "years", "no_law", "gains"),
    [
        ("England", (7.347, 3.572), (2036, 2033, 2041), 2038, (21_234, 190_463)),
        ("UK", (7.485, 3.644), (2036, 2033, 2041), 2038, (25_513, 228_651)),
        ("Blackpool", (12.630, 6.349), (2044, 2036, 2053), 2048, (86.7, 748)),
        ("Oxford", (5.334, 2.170), (2031, 2027, 2037), 2032, (40.8, 386)),
        ("Glasgow City", (10.853, 5.189), (2041, 2035, 2049), 2045, (344.5, 3103)),
    ],
)
def test_the_outlook_with_the_law(area, rates, years, no_law, gains):
    tables = run(area)
    assert [100 * tables.row("prevalence", year).value for year in ("2030", "2040")] == pytest.approx(rates, abs=0.001)
    reached = tables.row("target_year", "scenario")
    assert (reached.value, tables.row("target_year", "no law").value) == (years[0], no_law)
    assert (reached.lower, reached.upper) == pytest.approx(years[1:], abs=1)
    assert [tables.row(name, "law").value for name in ("deaths_avoided", "life_years")] == pytest.approx(
        gains, rel=1e-3
    )


@pytest.mark.parametrize(
    ("area", "levers", "expected"),
    [
        ("England", {"price_rise": 0.1}, (36_564, 6660, 86_389, 134.3e6, 222.9e6)),
        ("England", {"quit_multiple": 1.25}, (255_411, 78_796, 916_286, 954.9e6, 1699.4e6)),
        ("England", {"extra_quitters": 50_000, "last_year": 2031}, (172_946, 34_006, 442_695, 498.7e6, 904.5e6)),
        ("Blackpool", {"extra_quitters": 100, "last_year": 2031}, (354.5, 77.2, 983, 0.843e6, 1.614e6)),
    ],
)
def test_each_lever_on_top_of_the_law(area, levers, expected):
    tables = run(area, draws=100, **levers)
    fewer = (run(area)["path"]["smokers"] - tables["path"]["smokers"])[2035 - 2023]
    gained = [
        tables.row(name, "levers").value for name in ("deaths_avoided", "life_years", "absence_saved", "earnings_kept")
    ]
    assert [fewer, *gained] == pytest.approx(expected, rel=1e-3)
    assert tables.row("work_kept", "levers").value == pytest.approx(sum(expected[3:]), rel=1e-3)
    assert (
        tables["levers"]["is_on"].sum() == 3
        and tables.row("deaths_avoided", "law").value == run(area).row("deaths_avoided", "law").value
    )


def test_the_laws_deaths_under_other_assumptions_and_a_later_rate():
    others = [
        run(draws=100, **changes).row("deaths_avoided", "law").value
        for changes in ({"law_cut": 0.05}, {"trend_kept": 0})
    ]
    assert others == pytest.approx([9200, 36_900], rel=0.005)
    later = run(prevalence=0.1, rate_year=2025, draws=100)
    assert [later.row("prevalence", year).value for year in ("2025", "2030")] == pytest.approx([0.1, 0.07509], abs=1e-5)
    assert run(law=False, draws=100).row("target_year", "scenario").value == 2038


def band(table, column, age, sex=None):
    rows = [row for row in table if row["age_from_years"] <= age and row.get("sex", sex) == sex]
    return rows[-1][column]


def plain_loop(people, world, levers):
    """Each year's prevalence and each age's chance of dying, for one draw."""
    start, quitting, starting, prices = (
        load(f"outlook/{name}").to_dict("records") for name in ("start", "quitting", "starting", "price_elasticity")
    )
    cells = [(sex, age) for sex in ("male", "female") for age in range(14, 101)]
    people, first = (
        dict(zip(cells, people.ravel(), strict=True)),
        {(row["sex"], row["age_years"]): row for row in start},
    )
    risk = {
        (sex, age): world.risk_scale * np.interp(age, [30, 40, 80, 100], [0, *[1.7 if sex == "male" else 1.8] * 2, 0])
        for sex, age in cells
    }
    never = {
        cell: life_tables.life_table(cell[0], "2022-2024").death_probability[cell[1]]
        / (1 + risk[cell] * (first[cell]["smoker_share"] + first[cell]["fading_risk_share"]))
        for cell in cells
    }
    smokers = {cell: min(world.level * first[cell]["smoker_share"], 1) for cell in cells}
    former = {cell: min(world.level * first[cell]["fading_risk_share"], 1 - smokers[cell]) for cell in cells}
    trend = price = 1
    for year in range(2023, 2076):
        dies = {cell: never[cell] * (1 + risk[cell] * (smokers[cell] + former[cell])) for cell in cells}
        yield sum(people[cell] * smokers[cell] for cell in cells) / sum(people.values()), dies
        acting = levers.first_year <= year <= levers.last_year
        rise = 1 + levers.price_rise if acting and (levers.price_yearly or year == levers.first_year) else 1
        price *= rise
        elasticity = {
            age: band(prices, "prevalence_elasticity", age) * world.elasticity_scale for age in range(14, 101)
        }
        alive = {cell: smokers[cell] * (1 - never[cell] * (1 + risk[cell])) / (1 - dies[cell]) for cell in cells}
        quits = {
            age: min(
                band(quitting, "net_yearly_probability", age)
                * world.quit_scale
                * (levers.quit_multiple if acting else 1),
                1,
            )
            for age in range(14, 101)
        }
        stay = {cell: alive[cell] * (1 - quits[cell[1]]) * rise ** elasticity[cell[1]] for cell in cells}
        helped = min(levers.extra_quitters / (sum(people[cell] * stay[cell] for cell in cells) or 1), 1) * acting
        next_smokers, next_former = dict.fromkeys(cells, 0), dict.fromkeys(cells, 0)
        for sex, age in cells:
            kept = stay[sex, age] * (1 - helped * (age >= 18))
            law = (1 - world.law_cut) ** (year - 2026) if levers.law and year >= 2027 and year - age >= 2009 else 1
            starts = (
                world.level
                * band(starting, "yearly_probability", age, sex)
                * world.starting_scale
                * trend
                * law
                * price ** elasticity[age]
            )
            next_smokers[sex, age + 1] = kept + min(starts, 1) * (1 - alive[sex, age])
            next_former[sex, age + 1] = (former[sex, age] + alive[sex, age] - kept) * (1 - world.risk_fade)
        smokers, former = next_smokers, next_former
        trend *= 1 - 0.084 * world.trend_kept ** (year - 2022)


@pytest.mark.parametrize(("draw", "rate", "rise"), [(0, 0.185, 0.05), (57, 0.55, 1.0)])
def test_the_draws_as_arrays_against_a_plain_loop(draw, rate, rise):
    basis = paths.Basis(of_place(places.find("Blackpool")).at(rate), 2023, 0.9, 0.3, 100, 1)
    levers, comparator = cohort.Levers(True, rise, rise < 1, 1.3, 80, 2029, 2040), cohort.Levers(False)
    world = cohort.World(*(float(values[draw]) for values in paths.world(basis)))
    ours, theirs = (list(plain_loop(basis.people, world, pulled)) for pulled in (levers, comparator))
    people, saved, deaths, years = dict(zip(ours[0][1], basis.people.ravel(), strict=True)), {}, 0, 0
    for (_, dies), (_, died) in zip(ours, theirs, strict=True):
        avoided = {cell: people[cell] * (died[cell] - dies[cell]) for cell in dies}
        deaths, years = deaths + sum(avoided.values()), years + sum(saved.get(cell, 0) for cell in dies)
        saved = {
            (sex, age + 1): saved.get((sex, age), 0) * (1 - dies[sex, age]) + avoided[sex, age] for sex, age in dies
        }
    gained = paths.gains(basis, levers, comparator)
    assert gained.prevalence[:, draw] == pytest.approx([rate for rate, _ in ours], rel=1e-4)
    assert paths.prevalence(basis, comparator)[:, draw] == pytest.approx([rate for rate, _ in theirs], rel=1e-4)
    assert (gained.deaths_avoided[:, draw].sum(), gained.life_years[:, draw].sum()) == pytest.approx(
        (deaths, years), rel=1e-4
    )


def test_the_draws_have_their_stated_spreads_and_a_changed_figure_is_held():
    def drawn(area, trend_kept=0.9):
        return paths.world(paths.Basis(of_place(places.find(area)), 2023, trend_kept, 0.3, 20_000, 1))

    local, national = drawn("Blackpool"), drawn("England", 0.5)
    spreads = [
        np.log(values).std() for values in (local.quit_scale, national.quit_scale, local.starting_scale, local.level)
    ]
    assert spreads == pytest.approx([0.3, 0.2, 0.3, (20.2 - 16.8) / 3.92 / 18.5], rel=0.02)
    ends = [
        (values.min(), values.max())
        for values in (
            local.trend_kept,
            local.law_cut,
            local.risk_fade,
            local.elasticity_scale,
            local.risk_scale,
            national.trend_kept,
        )
    ]
    assert np.ravel(ends) == pytest.approx([0.8, 1, 0.05, 0.55, 0.05, 0.13, 0.5, 1.5, 0.56, 1.12, 0.5, 0.5], abs=0.01)


@pytest.mark.parametrize(
    ("changes", "years", "gains"),
    [
        ({"area": "England"}, [2036, 2033, 2041, 2038], [21_000, 190_000]),
        ({"area": "England", "quit_multiple": 1.25}, [2035, 2032, 2039, 2036], [79_000, 920_000]),
    ],
)
def test_every_number_in_the_answer_and_the_key_figures(changes, years, gains):
    inputs = Inputs(**changes)
    tables = MODEL.run(inputs)
    answer, today = MODEL.answer(inputs, tables), date.today().year
    basis = paths.Basis(of_place(places.find("England")), 2023, 0.9, 0.3)
    levers = cohort.Levers(True, quit_multiple=inputs.quit_multiple, last_year=2075)
    rates = [
        rate
        for rate, _ in plain_loop(basis.people, cohort.World(*(values[0] for values in paths.world(basis))), levers)
    ]
    assert years[0] == 2023 + next(at for at, rate in enumerate(rates) if rate <= 0.05)
    assert numbers(answer.text) == [5, *years]
    shown = [numbers(f"{figure.value} {figure.note}") for figure in answer.figures]
    assert shown[:2] == [years[:3], [round(100 * rates[today - 2023], 1), 10.9, 2021, 2025]]
    drawn = paths.gains(
        basis._replace(draws=1000, seed=1),
        *((levers, cohort.Levers(True)) if len(changes) > 1 else (cohort.Levers(True), cohort.Levers(False))),
    )
    for figure, value, by_year in zip(shown[2:], gains, (drawn.deaths_avoided, drawn.life_years), strict=True):
        assert figure == [value, *map(two_figures, np.percentile(by_year.sum(axis=0), [2.5, 97.5])), 2075]


@pytest.mark.parametrize("name", ["area", "overview"])
def test_the_pages_on_cost_give_the_same_year_and_this_years_rate(name):
    model = models.get(name)
    inputs = model.inputs(area="Blackpool")
    *_, smokers, reached = model.answer(inputs, model.run(inputs)).figures
    today = date.today().year
    assert (
        numbers(f"{reached.value} {reached.note}") == pytest.approx([2044, 2036, 2053], abs=1)
        and reached.value == "2044"
    )
    assert numbers(smokers.note)[-2:] == [round(100 * run("Blackpool").row("prevalence", str(today)).value, 1), today]


@pytest.mark.parametrize(
    ("changes", "says"),
    [
        ({"prevalence": 0.04}, "has probably fallen to 5% already, by 2023."),
        ({"prevalence": 0.051}, "has probably fallen to 5% already, in about 2024."),
        ({}, "With the smokefree generation law, smoking in the UK is on course to fall to 5% in 2036"),
        ({}, "Without the law it would be 2038."),
        ({"law": False}, "Without the smokefree generation law, smoking"),
        ({"price_rise": 0.5}, "With the smokefree generation law and your levers, smoking"),
        ({"law": True, "trend_kept": 0, "target_prevalence": 0.02}, "Without the law it would be after 2075."),
        (
            {"prevalence": 0.3, "law": False, "trend_kept": 0, "target_prevalence": 0.01},
            "is not on course to fall to 1% by 2075",
        ),
        ({"law": False, "price_rise": 0.5}, "With your levers but no smokefree generation law"),
        ({"extra_quitters": 1}, "Without the levers it would still be 2036."),
    ],
)
def test_the_answer_at_the_edges(changes, says):
    inputs = Inputs(**changes, draws=100)
    assert says in wording.sentence(inputs, MODEL.run(inputs))


@pytest.mark.parametrize(
    ("changes", "named"),
    [
        ({"first_year": 2040, "last_year": 2030}, "last_year.*before first_year"),
        ({"prevalence": 0.6, "rate_year": 2026}, "prevalence.*more than everyone"),
    ],
)
def test_impossible_inputs_are_named(changes, named):
    with pytest.raises(InputError, match=named):
        run(**changes)["summary"]


def test_the_back_test_the_cross_checks_and_the_past():
    tables = run()
    assert tables["back_test"]["mean_error_points"].round(1).tolist() == [1.1, 0.8, 0.8, 5.1]
    ours = [numbers(text) for text in tables["cross_checks"]["ours"]]
    assert ours == [[2038], [2040], [610_000, 1_230_000], [0.02], [2032, 2033], [8.3, 7.3, 5.9, 4.1]]
    past = run("Leeds;Bradford")["past"]
    assert past["year"].tolist() == [2021, 2022, 2023] and past["prevalence"].iloc[-1] == pytest.approx(
        places.find("Leeds;Bradford").rate.value
    )


@settings(max_examples=15, deadline=None, derandomize=True)
@given(
    st.fixed_dictionaries(
        {
            "area": st.sampled_from(["UK", "Oxford", "Leeds East", "NHS Orkney"]),
            "prevalence": st.none() | st.floats(0.001, 0.4),
            "trend_kept": st.floats(0, 1),
        }
    ),
    st.fixed_dictionaries(
        {
            "law": st.booleans(),
            "law_cut": st.floats(0, 1),
            "price_rise": st.floats(0, 1),
            "price_yearly": st.booleans(),
            "quit_multiple": st.floats(1, 3),
            "extra_quitters": st.sampled_from([0, 1, 500, 1e7]),
            "last_year": st.integers(2027, 2075),
        }
    ),
)
def test_no_lever_raises_smoking_and_shares_stay_between_0_and_1(place, levers):
    inputs = Inputs(**place, **levers, draws=100)
    tables = MODEL.run(inputs)
    assert (tables["path"]["prevalence"] <= tables["no_law"]["prevalence"] + 1e-12).all()
    assert (tables["levers"][["years_sooner", "deaths_avoided", "life_years", "work_kept_gbp"]] >= -1e-9).all(axis=None)
    basis = paths.Basis(
        of_place(places.find(inputs.area)).at(inputs.prevalence or 0.1), 2023, inputs.trend_kept, inputs.law_cut, 100
    )
    for year in cohort.years(
        basis.people, paths.world(basis), cohort.Levers(*(getattr(inputs, name) for name in cohort.Levers._fields))
    ):
        assert 0 <= year.smokers.min() <= year.smokers.max() <= 1 and (year.smoking_deaths < year.never_lives).all()
    assert math.isfinite(tables.row("deaths_avoided", "levers").upper)


def test_the_table_of_levers_names_each_and_gives_its_own_gain():
    levers = {"price_rise": 0.1, "quit_multiple": 1.25, "extra_quitters": 50_000}
    inputs = Inputs(area="England", draws=100, **levers)
    tables = MODEL.run(inputs)
    shown = wording.lever_table(inputs, tables).set_index("Lever").map(lambda cell: numbers(cell)[0])
    assert shown.index.tolist()[1:] == [
        "Prices up 10%, once",
        "25% more quitting",
        "50,000 extra quitters a year",
        "Your levers together",
    ]
    assert shown.iloc[:3].to_numpy()[:, 1:].tolist() == [
        [21_000, two_figures(tables.row("work_kept", "law").value)],
        [6700, 360e6],
        [79_000, 2.7e9],
    ]
    assert shown.iloc[[0, -1]]["Years sooner"].tolist() == [
        2038 - 2036,
        2036 - tables.row("target_year", "scenario").value,
    ]
    today = date.today().year
    rates = [round(100 * tables.row("prevalence", str(year)).value, 1) for year in (today, today + 10)]
    assert numbers(wording.finding(tables)) == [*rates, today + 10]
    assert numbers(wording.back_test_finding(tables)) == [1.1, 0.8]


def test_a_place_already_under_the_target_and_one_that_gets_there_in_the_last_year():
    inputs = Inputs(area="Epsom and Ewell", draws=100)
    assert MODEL.answer(inputs, MODEL.run(inputs)).figures[0].value == "Already"
    slow = {"prevalence": 0.3, "law": False, "trend_kept": 0.5, "draws": 100}
    last = run(**slow).row("prevalence", "2075").value
    assert run(**slow, target_prevalence=last).row("target_year", "scenario").value == 2075


def test_levers_that_are_off_and_levers_that_end():
    inputs = Inputs(area="England", draws=100, price_rise=0.02, price_yearly=True, last_year=2031)
    shown = wording.lever_table(inputs, MODEL.run(inputs))
    assert shown["Lever"].tolist()[1:] == ["Prices up 2% a year to 2031", "More quitting", "A local programme"]
    assert shown.iloc[-1].tolist()[1:] == ["Off", "", ""]
    assert wording.lever_names(Inputs())["price"] == "Higher prices"
    two = inputs.but(quit_multiple=1.1)
    assert wording.lever_table(two, MODEL.run(two), only_on=True)["Lever"].tolist()[2:] == [
        "10% more quitting to 2031",
        "Your levers together",
    ]


def test_the_back_test_is_shown_with_its_signs_and_only_a_local_path_is_said_to_borrow_rates():
    errors = run()["back_test"].filter(like="fitted_to")
    shown = wording.back_test_table(run()).iloc[:, 1:].map(lambda cell: numbers(cell)[0])
    assert shown.to_numpy() == pytest.approx(errors.to_numpy(), abs=0.0501)
    assert len(wording.path_source(Inputs(area="Leeds"))) > len(wording.path_source(Inputs(area="Wales")))
    past = run()["past"]
    assert (past["reweighted"] == past["period"].str.contains("-")).all()


def test_the_key_figures_say_whose_gain_it_is_and_whether_the_target_is_met_already():
    def figures(**changes):
        inputs = Inputs(**changes, draws=100)
        return MODEL.answer(inputs, MODEL.run(inputs)).figures

    assert [figures(**levers)[2].label for levers in ({}, {"price_rise": 0.1})] == [
        "Deaths the law avoids",
        "Deaths your levers avoid",
    ]
    assert figures(prevalence=0.01)[0][1:] == ("Already", "By 2023")
    assert figures(target_prevalence=0.1111)[0].note == "By 2023, or as late as 2024"
    never = figures(law=False, trend_kept=0, target_prevalence=0.01)[0]
    assert never.value == "After 2075" and ";" not in never.note


def test_gains_in_money_are_discounted_from_2027_and_years_sooner_are_whole():
    tables = run(price_rise=0.1, first_year=2027, draws=100, discount_rate=0.1)
    basis = paths.Basis(of_place(places.find("England")), 2023, 0.9, 0.3)
    gained = paths.gains(basis, cohort.Levers(True, price_rise=0.1), cohort.Levers(True))
    expected = sum(saved / 1.1 ** (year - 2027) for year, saved in enumerate(gained.absence_saved[:, 0], 2023))
    assert tables.row("absence_saved", "price").value == pytest.approx(expected)
    assert (tables["levers"].filter(like="years_sooner") % 1 == 0).all(axis=None)
    drawn = paths.gains(basis._replace(draws=100, seed=1), cohort.Levers(True), cohort.Levers(False))
    assert tables.row("deaths_avoided", "law").lower == pytest.approx(
        np.percentile(drawn.deaths_avoided.sum(axis=0), 2.5)
    )
    assert paths.target_years(np.array([[0.2], [0.1]]), 0.05).tolist() == [2076]
    typed = paths.world(paths.Basis(of_place(places.find("Leeds")).at(0.1), 2023, 0.9, 0.3, 100, 1))
    assert np.ptp(typed.level) == 0
