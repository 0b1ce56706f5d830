"""What smoking costs a council, worked out again from the data files in plain loops."""

import math
from functools import cache

from smoking_model import uk
from smoking_model.core.data import load
from smoking_model.policy.area import national
from smoking_model.studies.absenteeism import extra_days
from smoking_model.uk import places

SEXES = ("male", "female")
CELLS = [(at, sex, age) for at, sex in enumerate(SEXES) for age in range(18, 101)]


def rows(name):
    return load(name).to_dict("records")


@cache
def life_table(sex):
    return [row for row in rows("official/life_tables") if (row["sex"], row["period"]) == (sex, "2022-2024")]


def taper(age):
    return min(1, (100 - age) / 30)


@cache
def published_expectancy():
    return {
        (row["area_code"], row["sex"]): row["life_expectancy_at_birth_years"]
        for row in rows("official/life_expectancy_by_area")
    }


@cache
def gap(code, sex):
    if (code, sex) not in published_expectancy():
        return 0
    low, high = -2, 2
    while high - low > 1e-6:
        middle, alive, years = (low + high) / 2, 1, 0
        for row in life_table(sex)[:100]:
            after = alive * (1 - row["qx_probability"]) ** math.exp(middle * taper(row["age_years"]))
            years, alive = years + (alive + after) / 2, after
        too_long = years + alive * life_table(sex)[100]["ex_years"] > published_expectancy()[code, sex]
        low, high = (middle, high) if too_long else (low, middle)
    return low


@cache
def mean_multiplier(countries, at, age, slope):
    councils = [place for place in places.authorities().values() if place.country in countries]
    weighted = sum(
        place.people[at, age] * math.exp(slope * gap(place.code, SEXES[at]) * taper(age)) for place in councils
    )
    return weighted / sum(place.people[at, age] for place in councils)


@cache
def drivers(name, discount_rate=0.035, rate=None):
    """For a council, or for England."""
    place = places.find(name)
    pay = {row["area_code"]: row["median_gross_annual_pay_gbp"] for row in rows("official/pay_by_area")}
    local_pay = pay[place.code] / pay["K02000001"]
    slopes = {row["cause_code"]: row["slope_ratio"] for row in rows("area/cause_slopes")}
    risks, causes = (
        sorted(rows("productivity/relative_risks"), key=lambda row: row["age_from_years"]),
        rows("area/causes"),
    )
    scale = (
        (rate or place.rate.value)
        * place.people.sum()
        / sum(place.people[at, age] * uk.smoking_pattern(sex)[age] for at, sex, age in CELLS)
    )
    found = dict.fromkeys(("smokers", "older_smokers", "absence", "deaths", "smoker_deaths", "years", "earnings"), 0.0)
    for at, sex, age in CELLS:
        share, people = scale * uk.smoking_pattern(sex)[age], place.people[at, age]
        found["smokers"] += people * share
        found["older_smokers"] += people * share * (age >= 50)
        found["absence"] += (
            people * share * national.employment()[age] * extra_days().estimate * local_pay * uk.pay()[age] / 260
        )
        alive, to_earn = 1, 0
        for later in range(age, 101):
            to_earn += alive * national.employment()[later] * uk.pay()[later] / (1 + discount_rate) ** (later - age)
            alive *= 1 - life_table(sex)[later]["qx_probability"]
        applies = {row["disease"]: row for row in risks if row["sex"] == sex and row["age_from_years"] <= age}
        for cause, row in enumerate(causes if age >= 35 else []):
            slope, risk = slopes[row["cause_code"]], applies[row["disease"]]
            own = (
                mean_multiplier((name,), at, age, slope)
                if name == "England"
                else math.exp(slope * gap(place.code, sex) * taper(age))
            )
            all_deaths = (
                people
                * national.mortality().rates[at, cause, age]
                * own
                / mean_multiplier(("England", "Wales"), at, age, slope)
            )
            former = min(national.ex_smoker_shares()[at, age], 1 - share)
            current, ex = share * (risk["rr_current"] - 1), former * (risk["rr_ex"] - 1)
            deaths = all_deaths * (current + ex) / (1 + current + ex)
            found["deaths"] += deaths
            found["smoker_deaths"] += all_deaths * current / (1 + current + ex)
            found["years"] += deaths * life_table(sex)[age]["ex_years"]
            found["earnings"] += deaths * to_earn * local_pay
    return found


def figures(name, discount_rate=0.035, rate=None):
    own, england, whole_uk = drivers(name, discount_rate, rate), drivers("England"), places.find("UK")
    cpi = {row["year"]: row["cpi_index_2015_100"] for row in rows("official/prices")}
    primary_and_outpatient = (794e6 + 111.7e6 + 144.8e6 + 696.6e6) * own["smokers"] / 7.3e6
    nhs = (primary_and_outpatient + 670_346_596 * own["deaths"] / england["deaths"]) * cpi[2025] / cpi[2015]
    care = 1.2e9 * cpi[2025] / cpi[2023] * own["older_smokers"] / england["older_smokers"]
    litter = 40e6 * cpi[2025] / cpi[2020] * own["smokers"] / (whole_uk.people.sum() * whole_uk.rate.value)
    fires = 332e6 * cpi[2025] / cpi[2024] * own["smokers"] / england["smokers"]
    return own | {
        "nhs": nhs,
        "councils": care + litter,
        "cost": nhs + care + litter + fires + own["absence"] + own["earnings"],
    }


def ranged(name, figure, discount_rate=0.035, rate=None):
    """The figure, then its range."""
    own, days = figures(name, discount_rate, rate), extra_days()
    margin = 0.2 * own[figure]
    if figure == "cost":
        margin += own["absence"] * (days.upper / days.estimate - 1 - 0.2)
    ends = [own[figure] if rate else figures(name, discount_rate, end)[figure] for end in places.find(name).rate[1:3]]
    below, above = (math.hypot(end - own[figure], margin) for end in ends)
    return own[figure], own[figure] - below, own[figure] + above
