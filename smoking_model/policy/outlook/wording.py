"""The years ahead, in words."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import pandas as pd

from smoking_model.core import words
from smoking_model.core.briefing import Answer, Headline
from smoking_model.core.tables import Tables, once
from smoking_model.core.words import pounds
from smoking_model.policy.area import wording as place_wording
from smoking_model.policy.area import years_wording
from smoking_model.policy.area.years_wording import goal, now, reached
from smoking_model.policy.outlook import bases
from smoking_model.policy.outlook.cross_checks import METHODS
from smoking_model.policy.outlook.inputs import FIRST, LAST, Inputs
from smoking_model.policy.outlook.model import LAW, TOGETHER
from smoking_model.uk import places

NOT_A_FORECAST = "This compares policies. As a forecast it is no better than a trend line."
NOT_ADDED = "Plan a service values a quitter by another model, so never add its gains to these."


@once
def _levers(tables: Tables) -> dict[str, dict[str, Any]]:
    return {row["lever"]: row for row in tables["levers"].to_dict("records")}


def sentence(inputs: Inputs, tables: Tables) -> str:
    target, levers = tables["target"].iloc[0], _levers(tables)
    place, aim, today = (
        place_wording.named(places.find(inputs.area)),
        goal(inputs.target_prevalence),
        now(tables["path"]).year,
    )
    year = partial(years_wording.year, path=tables["path"])
    if target["year"] < today:
        return (
            f"Smoking in {place} has probably fallen to {aim} already, "
            f"{'by' if target['year'] == FIRST else 'in about'} {year(target['year'])}."
        )
    law = (
        f"With{'' if inputs.law else 'out'} the smokefree generation "
        f"law{' and your levers' if levers[TOGETHER]['is_on'] else ''}"
    )
    if not inputs.law and levers[TOGETHER]["is_on"]:
        law = "With your levers but no smokefree generation law"
    if math.isnan(target["year"]):
        return f"{law}, smoking in {place} is not on course to fall to {aim} by {LAST}."
    said = (
        f"{law}, smoking in {place} is on course to fall to {aim} in {year(target['year'])} "
        f"({year(target['earliest'])} to {year(target['latest'])})."
    )
    changed = levers[TOGETHER if levers[TOGETHER]["is_on"] else LAW]
    if not changed["is_on"]:
        return said
    without = year(changed["year_without"])
    return (
        f"{said} Without the {changed['lever']} it would {'still ' if not changed['years_sooner'] else ''}be {without}."
    )


def ranged(row: dict[str, Any], name: str, show: Callable[[float], str], unit: str = "") -> tuple[str, str]:
    return show(row[name + unit]), words.span(row[f"{name}_lower{unit}"], row[f"{name}_upper{unit}"], show)


def answer(inputs: Inputs, tables: Tables) -> Answer:
    levers, path = _levers(tables), now(tables["path"])  # in this order, the second costs nothing
    shown = levers[TOGETHER if levers[TOGETHER]["is_on"] or not inputs.law else LAW]
    by = "the law" if shown["lever"] == LAW else "your levers"
    deaths, life = (ranged(shown, name, words.rounded) for name in ("deaths_avoided", "life_years"))
    surveyed = f"{place_wording.smoking_rate(tables)}: {place_wording.when(tables)}"
    figures = [
        reached(tables["target"], tables["path"]),
        Headline(f"Smoking in {path.year}", words.percent(path.prevalence), f"Estimated from {surveyed}"),
        Headline(f"Deaths {by} avoid{'s' if shown['lever'] == LAW else ''}", deaths[0], f"{deaths[1]}; by {LAST}"),
        Headline("Years of life gained", life[0], f"{life[1]}; by {LAST}"),
    ]
    return Answer(sentence(inputs, tables), figures, NOT_A_FORECAST)


def lever_names(inputs: Inputs) -> dict[str, str]:
    years = "" if inputs.last_year == LAST else f" to {inputs.last_year}"
    rise = f"Prices up {goal(inputs.price_rise)}" + (f" a year{years}" if inputs.price_yearly else ", once")
    return {
        LAW: "Smokefree generation law",
        "price": rise if inputs.price_rise else "Higher prices",
        "quitting": f"{goal(inputs.quit_multiple - 1)} more quitting{years}"
        if inputs.quit_multiple > 1
        else "More quitting",
        "programme": f"{inputs.extra_quitters:,.10g} extra quitters a year{years}"
        if inputs.extra_quitters
        else "A local programme",
        TOGETHER: "Your levers together",
    }


def lever_table(inputs: Inputs, tables: Tables, only_on: bool = False) -> pd.DataFrame:
    levers, names = _levers(tables), lever_names(inputs)
    several = sum(row["is_on"] for name, row in levers.items() if name not in (LAW, TOGETHER)) > 1

    def cell(row: dict[str, Any], name: str, show: Callable[[float], str], unit: str = "") -> str:
        return (
            "{}\n({})".format(*ranged(row, name, show, unit))
            if row["is_on"]
            else ("Off" if name == "years_sooner" else "")
        )

    return pd.DataFrame(
        {
            "Lever": names[name],
            "Years sooner": cell(row, "years_sooner", words.number),
            "Deaths avoided": cell(row, "deaths_avoided", words.rounded),
            "Work kept": cell(row, "work_kept", pounds, "_gbp"),
        }
        for name, row in levers.items()
        if (name != TOGETHER or several) and (row["is_on"] or not only_on)
    )


def finding(tables: Tables) -> str:
    """The title of the fan chart."""
    path = now(tables["path"])
    later = tables["path"].iloc[min(path.year + 10, LAST) - FIRST]
    return (
        f"The rate falls from {words.percent(path.prevalence)} to {words.percent(later['prevalence'])} by "
        f"{later['year']:.0f}"
    )


def path_source(inputs: Inputs) -> str:
    local = places.find(inputs.area).kind not in (places.NATION, places.WHOLE_UK)
    return "Our model, fitted to the ONS survey. The 95% range is mostly assumed." + (
        f" {bases.NATIONAL_RATES}" if local else ""
    )


def back_test_finding(tables: Tables) -> str:
    errors = tables["back_test"].set_index("method")["mean_error_points"]
    return (
        f"It missed by {errors['cohort']:.1f} points on average, and a straight line by {errors['straight_line']:.1f}"
    )


def back_test_table(tables: Tables) -> pd.DataFrame:
    table = tables["back_test"]
    signed = table.filter(like="fitted_to").map(lambda error: f"{error:+.1f}".replace("-", words.MINUS))
    return pd.concat([table["method"].map(METHODS), signed], axis=1)
