"""Who pays, and who dies, in words."""

import math

import pandas as pd

from smoking_model.core import words
from smoking_model.core.data import load
from smoking_model.core.tables import Tables, once
from smoking_model.core.words import pounds
from smoking_model.policy.area import account, national
from smoking_model.policy.area.costs import QUANTITIES
from smoking_model.policy.area.inputs import CostInputs
from smoking_model.policy.area.toll import STANDARD
from smoking_model.policy.area.wording import figures, total
from smoking_model.uk import places, prices
from smoking_model.uk.places import health

PAYERS = {"NHS": "The NHS"}
EVIDENCE = {"measured": "Measured", "modelled": "Modelled", "association": "Association only"}
NOT_A_SAVING = (
    "A lower rate does not show what quitting would save, since much of the cost comes from past smoking. Your figures "
    "go into the link, and are cleared when you pick another place."
)


def cost_source() -> str:
    return f"Our model, from ONS, Public Health England 2017, ASH and Weng 2013. {prices.latest_year()} prices."


def deaths_source() -> str:
    return f"Modelled from ONS deaths in {national.mortality().year} and local life expectancy; not registered deaths."


def who_pays(inputs: CostInputs, tables: Tables) -> str:
    paid = tables["payers"].set_index("payer")["total_share"]
    share = words.percent(paid[account.NHS] + paid[account.COUNCILS], 0)
    return f"The NHS and councils bear {share} of the {total(inputs, tables)}"


@once
def counted_lines(tables: Tables) -> pd.DataFrame:
    lines = tables["account"]
    return lines[lines["in_total"]]


def largest_line(tables: Tables) -> str:
    counted = counted_lines(tables)
    label = counted.at[counted["cost_gbp"].idxmax(), "label"]
    return f"The largest part is {label[0].lower()}{label[1:]}"


def duty(inputs: CostInputs, tables: Tables) -> str:
    found, paid = figures(tables), tables["payers"].set_index("payer")["cost_gbp"]
    more = found["tobacco_duty"].value > paid[account.NHS] + paid[account.COUNCILS]
    return (
        f"The NHS's {found['nhs_yearly']} is modelled from a 2015 study. Smokers pay about {found['tobacco_duty']} a "
        f"year in tobacco duty (from the UK's 2025-26 receipts), {'more' if more else 'less'} than the NHS and "
        "councils bear. That is no net figure: lost income tax and benefits are not counted."
    )


def care_bill(inputs: CostInputs) -> str:
    place = places.find(inputs.area)
    if place.country == "Northern Ireland":
        return "In Northern Ireland the care bill falls on the health and social care trusts."
    return (
        "This district's care bill falls on its county council."
        if place.kind == places.AUTHORITY and not place.upper_tier
        else ""
    )


def strength(tables: Tables) -> str:
    counted = counted_lines(tables)
    share = counted.loc[counted["evidence"] == "association", "cost_gbp"].sum() / (counted["cost_gbp"].sum() or 1)
    return (
        f"{words.percent(share, 0)} of the total rests on association, not proven cause. Costs are gross: care and "
        "pensions in the years of life lost are not taken off."
    )


def account_table(inputs: CostInputs, tables: Tables) -> pd.DataFrame:
    whole_uk = places.find(inputs.area).kind == places.WHOLE_UK
    counted = {account.WIDER: "With the wider costs", account.BRIDGE: "Only on ASH's scope", account.APART: "Never"}
    return pd.DataFrame(
        {
            "Line": line.label,
            "Who pays": PAYERS.get(line.payer, line.payer),
            "A year": pounds(line.cost_gbp),
            "Evidence": EVIDENCE[line.evidence]
            + (", then shared out" if line.evidence == "measured" and not whole_uk else ""),
            "In the total": "Yes" if line.in_total else counted[line.scope],
        }
        for line in tables["account"].itertuples()
    )


def beside_ash(tables: Tables) -> str:
    lines, ash = tables["account"].set_index("line")["cost_gbp"], account.ash()
    narrow, wide = (
        words.money(sum(lines[name] for name, line in account.lines().items() if line.in_ash_total in scopes))
        for scopes in (("narrow",), ("narrow", "wide"))
    )
    quoted = ash["narrow_total"]
    return (
        f"ASH counts more than we do. On its widest scope our figure here is {wide}. On the narrower scope that "
        f"ministers have quoted (£{quoted.value_gbp / 1e9:.1f}bn for England, {quoted.edition}) it is {narrow}."
    )


def on_quitting() -> str:
    spent, tax, mess = (
        words.money(account.for_each_smoker(*names))
        for names in (["tobacco_spending"], ["tobacco_duty", "tobacco_vat"], ["fires", "litter"])
    )
    return (
        "Do not divide the total by smokers to value a quitter: much of it comes from past smoking. What stops at once "
        f"is a smoker's spending ({spent} a year, {tax} of it tax), and fires and litter ({mess})."
    )


def quitting_table() -> pd.DataFrame:
    names = {"saving": "After quitting", "counted": "Counted", "evidence": "Evidence", "source": "Source"}
    return load("area/after_quitting")[list(names)].rename(columns=names)


def ex_smokers(tables: Tables) -> str:
    found = figures(tables)
    share = found["ex_smoker_deaths"].value / (found["attributable_deaths"].value or 1)
    return (
        f"Each year's deaths take about {found['years_of_life_lost']} years of life "
        f"({found['years_of_life_lost'].range or 'no range'}). {words.percent(share, 0)} are deaths of ex-smokers, "
        "which quitting today cannot prevent."
    )


def against_england(inputs: CostInputs, tables: Tables) -> str:
    found, place, own = figures(tables), places.find(inputs.area), tables["place"].iloc[0]
    rate = f"{found['standardised_deaths']} deaths for each 100,000 people aged 35 and over"
    ratio = "" if own["area_name"] == STANDARD else f", {found['death_ratio'].value:.1f} times England's rate"
    said = f"At England's mix of ages and sexes that is {rate}{ratio}."
    if math.isnan(men := own["male_life_expectancy_years"]):
        return said
    england = words.series([f"{years:.1f}" for years in health.life_expectancy(places.find(STANDARD))])
    averaged = "" if place.kind == places.AUTHORITY else ", averaged over its councils,"
    beside = "" if place.name == STANDARD else f" (England's councils: {england})"
    return (
        f"{said} Life expectancy{averaged} is {men:.1f} for men and {own['female_life_expectancy_years']:.1f} for "
        f"women{beside}. Short lives from other causes, such as drugs, can read as smoking."
    )


def leading_cause(tables: Tables) -> str:
    causes = tables["by_cause"]
    share = causes["attributable_deaths"].head(3).sum() / (causes["attributable_deaths"].sum() or 1)
    return f"Three diseases cause {words.percent(share, 0)} of the deaths"


def before_old_age(tables: Tables) -> str:
    deaths = tables["by_age"].set_index("age")["attributable_deaths"]
    return f"{words.percent(deaths[:'65 to 74'].sum() / (deaths.sum() or 1), 0)} of those who die are under 75"


def cost_table(tables: Tables) -> pd.DataFrame:
    periods = {"now": "Now", "a year": "Each year", "lifetime": "The rest of their lives"}
    return pd.DataFrame(
        {
            "Figure": QUANTITIES[name].label,
            "Estimate": str(figure),
            "Range": figure.range or "None given",
            "Period": periods[QUANTITIES[name].period],
        }
        for name, figure in figures(tables).items()
    )


def cross_check_table(tables: Tables) -> pd.DataFrame:
    def shown(value: float, unit: str) -> str:
        return words.money(value) if unit == "GBP" else words.count(value)

    return pd.DataFrame(
        {
            "Figure": f"{row.area_name}: {row.measure}",
            "Published": shown(row.published, row.unit),
            "Ours": shown(row.ours, row.unit),
            "By": f"{row.publisher}, {row.period}",
            "Why they differ": row.why_they_differ,
        }
        for row in tables["cross_checks"].itertuples()
    )


def death_checks(inputs: CostInputs, tables: Tables) -> pd.DataFrame:
    """The cross-checks of this place's own deaths, if it has any."""
    checks = tables["cross_checks"]
    own = (checks["area_name"] == places.find(inputs.area).name) & checks["unit"].isin(["deaths", "times England's"])
    return cross_check_table(tables)[own]
