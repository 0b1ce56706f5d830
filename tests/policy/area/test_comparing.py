"""A place beside others, for each kind of place, against the official figures."""

import math

import pytest

from smoking_model.policy.area import MODEL, Inputs, cost_wording, everywhere
from smoking_model.policy.area import comparison_wording as wording
from smoking_model.uk import places
from tests.policy.area import plain
from tests.support import numbers, rates_file

COUNCILS = [place for place in places.authorities().values() if place.rate]


def run(area, file=None, **inputs):
    inputs = Inputs(area=area, **inputs)
    return inputs, MODEL.run(inputs, file)


def test_a_groups_councils_largest_first():
    table = run("York;Leeds;City of London")[1]["councils"]
    adults = [places.find(name).people.sum() for name in ("Leeds", "York", "City of London")]
    assert table["adults_share"].tolist() == pytest.approx([count / sum(adults) for count in adults])
    assert table["prevalence"].tolist() == pytest.approx([0.115, places.find("York").rate.value, math.nan], nan_ok=True)


def test_the_fifths_hold_every_council_of_the_nation():
    table, welsh = run("Cardiff")[1]["deprivation"], [place for place in COUNCILS if place.country == "Wales"]
    assert table["councils"].sum() == len(welsh) == 22 and table["chosen"].sum() == 1
    assert "unofficial" in wording.deprivation_source(run("Cardiff")[1])
    assert "MHCLG" in wording.deprivation_source(run("Leeds")[1])


def test_deprivation_in_words():
    scores = {row["area_code"]: row["score"] for row in plain.rows("places/deprivation") if row["area_code"][0] == "E"}
    first, second = sorted(scores, key=scores.get, reverse=True)[:2]
    assert "is the most deprived" in wording.deprivation(*run(first))
    assert "is the 2nd most deprived" in wording.deprivation(*run(second))

    def mean(codes):
        adults = {code: places.find(code).people.sum() for code in codes}
        return round(sum(scores[code] * adults[code] for code in codes) / sum(adults.values()), 1)

    assert numbers(wording.deprivation(*run(f"{first};{second}")))[:2] == [mean([first, second]), mean(scores)]


def test_the_nation_takes_a_files_rate_only_if_the_place_does():
    for file, england in ((rates_file(Leeds=0.2, England=0.15), 0.15), (rates_file(York=0.2, England=0.15), 0.109)):
        assert run("Leeds", file)[1]["benchmarks"]["prevalence"].tolist()[1:] == pytest.approx([england, 0.111])
    assert run("England")[1]["benchmarks"]["area_name"].tolist() == ["England", "United Kingdom"]


@pytest.mark.parametrize(
    ("rates", "says"),
    [
        (
            {"Leeds": 0.2, "York": 0.1},
            "the highest smoking rate of 2 comparable places in your file. The survey's 95% limits are 19.0% to 21.0%.",
        ),
        ({"Leeds": 0.1, "York": 0.2, "Hull": 0.05}, "the 2nd highest smoking rate of 3"),
        ({"Leeds": 0.1, "York": 0.1, "Hull": 0.2}, "the joint 2nd highest smoking rate of 3"),
        ({"Leeds": 0.1, "York": 0.105, "Hull": 0.095}, "anywhere from 1st to 3rd."),
        ({"Leeds": 0.1, "York": 0.2, "Wales": 0.3, "North West": 0.3}, "the 2nd highest smoking rate of 2 "),
        ({"Leeds": 0.5}, "the highest smoking rate of 359"),
    ],
)
def test_the_rank(rates, says):
    inputs, tables = run("Leeds", rates_file(**rates))
    assert says in wording.standing(inputs, tables)
    assert wording.survey_source(tables).endswith("2021 to 2025 average, with your own figures.")


def test_only_a_constituency_is_said_to_have_no_rate_of_its_own():
    assert ["not ranked" in wording.standing(*run(area)) for area in ("Leeds East", "Leeds;York")] == [True, False]
    assert wording.survey_source(run("Leeds")[1]).endswith("2021 to 2025 average.")


@pytest.mark.parametrize(
    ("area", "subject", "group"),
    [
        ("Blackpool", "Blackpool", "similar places"),
        ("Kent", "Kent", "similar places"),
        ("Leeds East", "Leeds", "similar places"),
        ("Wetherby and Easingwold", "North Yorkshire", "similar places"),
        ("Blackpool;Oxford;Leeds", None, "its 3 councils"),
        ("Scotland", "Scotland", "the other 3 UK nations"),
        ("UK", "United Kingdom", "the 4 UK nations"),
    ],
)
def test_a_rate_is_called_higher_or_lower_only_where_the_limits_part(area, subject, group):
    inputs, tables = run(area)
    table, own = tables["similar"], places.find(subject or area).rate
    others = [places.find(code).rate for code in table["area_code"][~table["chosen"]]]
    below, above = sum(rate.upper < own.lower for rate in others), sum(rate.lower > own.upper for rate in others)
    said = wording.among_similar(inputs, tables)
    assert numbers(said) == [*filter(None, [below, above]), len(others)] and said.endswith(group)
    assert ("higher" in said, "lower" in said, "main council" in said) == (
        below > 0,
        above > 0,
        area != subject and bool(subject) and area != "UK",
    )
    assert "in United" not in said
    assert table.loc[table["chosen"], "prevalence"].tolist() == [own.value]


def test_each_similar_place_has_the_death_rate_of_its_own_page():
    for file, typed in ((None, {}), (None, {"prevalence": 0.2}), (rates_file(Leeds=0.2, Cardiff=0.05), {})):
        rates = run("Leeds", file, **typed)[1]["similar"].set_index("area_name")["standardised_deaths"]
        for name, own in (("Leeds", typed), ("Cardiff", {})):
            assert rates[name] == pytest.approx(run(name, file, **own)[1].row("standardised_deaths", name).value)


def test_a_short_table_keeps_the_place_in_the_middle():
    tables = run("Yorkshire and The Humber")[1]
    names = tables["similar"]["area_name"].tolist()
    assert tables["similar"]["prevalence"].is_monotonic_decreasing
    for name in (names[0], names[4], names[-1]):
        shown = wording.similar_table(run(name)[1], 3)["Place"].tolist()
        assert shown == {names[0]: names[:3], names[4]: names[3:6], names[-1]: names[-3:]}[name]


def test_every_place_takes_a_files_rate_and_leaves_the_official_figures_alone():
    def leeds(file):
        return run("York", file)[1]["places"].set_index("area_name").loc["Leeds"]

    own, official = leeds(rates_file(Leeds=0.2)), leeds(None)
    assert own[["adults", "prevalence", "lower_prevalence", "smokers"]].tolist() == pytest.approx(
        [655_280, 0.2, 0.19, 131_056]
    )
    assert official["yearly_cost_gbp"] == pytest.approx(plain.figures("Leeds")["cost"])
    assert run("York", rates_file(Leeds=0.2))[1]["map"].set_index("area_name").at["Leeds", "prevalence"] == 0.2
    assert everywhere.bands() == [0.08, 0.1, 0.12, 0.14]


def test_the_map_outlines_the_place():
    def outlined(area, **inputs):
        table = run(area, **inputs)[1]["map"]
        return set(table["area_name"][table["chosen"]])

    assert outlined("Leeds East") == {"Leeds East"} and outlined("UK") == set()
    assert outlined("Leeds East;York", map="constituencies") == {"Leeds East", "York Central", "York Outer"}


def test_places_in_a_file_that_match_nothing_are_counted():
    for count, ending in ((5, "Nowhere 4"), (7, "Nowhere 4 and 2 more")):
        file = rates_file(Leeds=0.2, **{f"Nowhere {at}": 0.1 for at in range(count)})
        note = run("Leeds", file)[1]["place"].at[0, "note"]
        assert f"{ending}." in note and "typed" not in note
    assert "typed" in run("Leeds", file, prevalence=0.1)[1]["place"].at[0, "note"]


def test_a_file_is_still_said_to_be_used_when_another_input_moves():
    for discount_rate in (0.01, 0.02):
        _, tables = run("Leeds", rates_file(Leeds=0.17), discount_rate=discount_rate)
        assert tables["place"].at[0, "note"] == "" and tables.row("prevalence_from_file", "Leeds").value == 1


def test_deaths_beside_englands_and_the_cross_checks():
    england, kent = (cost_wording.against_england(*run(area)) for area in ("England", "Kent"))
    assert "times England" not in england and "England's councils" not in england and "averaged over" in kent
    assert "averaged over" not in cost_wording.against_england(*run("Leeds"))
    inputs, tables = run("UK")
    assert "Measured" in set(cost_wording.account_table(inputs, tables)["Evidence"])
    money = cost_wording.cross_check_table(tables)["Ours"].str.startswith("£")
    assert money.tolist() == (tables["cross_checks"]["unit"] == "GBP").tolist() and money.any()
    each = tables.row("tobacco_spending", "United Kingdom").value / tables.row("smokers", "United Kingdom").value
    assert pytest.approx(each) in tables["cross_checks"]["ours"].tolist()
    assert tables["by_age"]["age"].tolist()[-3:-1] == ["65 to 74", "75 to 84"]


def test_the_bridge_to_ash_adds_up_at_each_total():
    running = 0
    steps = run("England")[1]["bridge"]
    for step in steps.itertuples():
        assert not (step.is_total and running) or step.amount_gbp == pytest.approx(running)
        assert ("leaves out" in step.step) <= (step.amount_gbp < 0)
        running = step.amount_gbp + running * (not step.is_total)
    assert steps["is_total"].sum() == 3 and steps["is_total"].iloc[[0, -1]].all()
