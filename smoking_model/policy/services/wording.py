"""What a budget buys, in words."""

import math
from functools import cache
from typing import Any

import pandas as pd

from smoking_model.core import words
from smoking_model.core.briefing import Answer, Headline
from smoking_model.core.data import load
from smoking_model.core.tables import Tables, once
from smoking_model.core.words import pounds
from smoking_model.policy.area.wording import named
from smoking_model.policy.services.evidence import TODAY
from smoking_model.policy.services.inputs import Inputs
from smoking_model.policy.services.menu import OWN
from smoking_model.policy.services.results import MIX
from smoking_model.uk import places, prices

SOURCE = f"Our model, from NHS England's 2025/26 returns and Cochrane reviews. {prices.latest_year()} prices."
NOT_CASH = "NHS savings come over decades, and are not cash for the council."
OPEN_ENDED = 0.005  # of the budget: less than this is not called unspent


@once
def ways(tables: Tables) -> dict[str, dict[str, Any]]:
    return {row["way"]: row for row in tables["budget"].to_dict("records")}


def sum_asked(budget: float) -> str:
    """The reader's own sum, unrounded: £500,000, £1.25m, £1,234,567."""
    in_millions = budget >= 1e6 and budget % 1e4 == 0
    return f"£{budget / 1e6:,.10g}m" if in_millions else words.money(budget, exact=True)


def about(inputs: Inputs) -> str:
    return f"Spending {sum_asked(inputs.budget)} in {named(places.find(inputs.area))}"


def _unspent(inputs: Inputs, way: dict[str, Any]) -> bool:
    return bool(way["unspent_gbp"] > OPEN_ENDED * inputs.budget)


def sentence(inputs: Inputs, tables: Tables) -> str:
    way, place = ways(tables)[TODAY], named(places.find(inputs.area))
    if not way["people"]:
        reason = "already reaches as many smokers as it could" if inputs.budget else "treats nobody with no budget"
        return f"In {place}, a stop smoking service like England's {reason}."
    if way["lasting_quitters"] <= 1e-9:
        return f"In {place}, on these figures, a stop smoking service like England's shows no gain over quitting alone."
    brings = (
        f"about {words.rounded(way['lasting_quitters'])} lasting quitters, who gain {words.rounded(way['qalys'])} "
        f"years in full health and save the NHS {pounds(way['nhs_saving_gbp'])}."
    )
    if _unspent(inputs, way):
        return (
            f"In {place}, a stop smoking service like England's could use only {pounds(way['spent_gbp'])}, for {brings}"
        )
    return f"In {place}, {sum_asked(inputs.budget)} for a stop smoking service like England's would bring {brings}"


def per_qaly(row: Any) -> str:
    return row["verdict"].capitalize() or words.money(row["cost_per_qaly_gbp"])


def per_quitter(row: Any) -> str:
    return (
        words.money(row["cost_per_quitter_gbp"], exact=True)
        if math.isfinite(row["cost_per_quitter_gbp"])
        else "No gain"
    )


def _range(way: dict[str, Any], name: str, unit: str = "") -> str:
    return words.span(way[f"{name}_lower{unit}"], way[f"{name}_upper{unit}"], pounds if unit else words.rounded)


def answer(inputs: Inputs, tables: Tables) -> Answer:
    service, mix = (ways(tables)[way] for way in (TODAY, MIX))
    gains = math.isfinite(service["cost_per_quitter_gbp"])
    each_quitter = f"; {per_quitter(service)} each" if gains else ""
    each_qaly = f"; {per_qaly(service)} each, net" if math.isfinite(service["cost_per_qaly_gbp"]) else ""
    figures = [
        Headline(
            "Lasting quitters",
            words.rounded(service["lasting_quitters"]),
            _range(service, "lasting_quitters") + each_quitter,
        ),
        Headline("Healthy years (QALYs)", words.rounded(service["qalys"]), _range(service, "qalys") + each_qaly),
        Headline(
            "NHS saving", pounds(service["nhs_saving_gbp"]), f"{_range(service, 'nhs_saving', '_gbp')}; over decades"
        ),
        Headline(
            "Quitters, best mix",
            words.rounded(mix["lasting_quitters"]),
            f"{_range(mix, 'lasting_quitters')}; an illustration",
        ),
    ]
    elsewhere = places.find(inputs.area).country != "England"
    return Answer(sentence(inputs, tables), figures, "Costs and quit rates are England's." if elsewhere else "")


def falling_return(tables: Tables) -> str:
    """The finding of the chart of budgets."""
    curve = tables["budget_curve"]
    last = curve[curve["way"] == TODAY].iloc[-1]
    if last["spent_gbp"] < last["budget_gbp"] * (1 - OPEN_ENDED):
        return f"A service runs out of smokers at {pounds(last['spent_gbp'])}"
    return (
        "Cheap options give most, until they run out"
        if curve["lasting_quitters"].max() > 0
        else "No budget shows a gain"
    )


def mix_finding(inputs: Inputs, tables: Tables) -> str:
    mix = ways(tables)[MIX]
    if _unspent(inputs, mix):
        return f"The best mix leaves {pounds(mix['unspent_gbp'])} unspent"
    used = int((tables["mix"]["people"] > 1e-6).sum())
    return f"The best mix uses {words.counted(used, 'option')}"


def option_labels(tables: Tables) -> dict[str, str]:
    marks = {"assumed": " (cost assumed)", "yours": " (your cost)", "sourced": ""}
    return {row.option: row.label + marks[row.cost_is] for row in tables["options"].itertuples()}


def options_finding(tables: Tables) -> str:
    quitters = tables["options"]["quitters_per_100000"].clip(lower=0)
    return (
        f"£100,000 brings {words.span(quitters.min(), quitters.max(), words.number)} lasting quitters, with wide ranges"
    )


def options_table(tables: Tables) -> pd.DataFrame:
    labels = option_labels(tables)
    return pd.DataFrame(
        {
            "Option": labels[row["option"]],
            "Usually paid by": row["usual_payer"].replace("council", "Council"),
            "Cost a person": words.money(round(row["cost_gbp"])),
            "Quit with it": words.percent(row["with_quit_rate"]),
            "Quit without": words.percent(row["without_quit_rate"]),
            "Each lasting quitter": per_quitter(row),
            "Each QALY": per_qaly(row),
        }
        for row in tables["options"].sort_values("quitters_per_100000", ascending=False).to_dict("records")
    )


def own_service(tables: Tables) -> str:
    rows = {row["service"]: row for row in tables["service"].to_dict("records")}
    if OWN not in rows:
        return f"England's services pay {per_quitter(rows[TODAY])} for each lasting quitter"
    own = rows[OWN]
    if not math.isfinite(own["cost_per_quitter_gbp"]):
        return (
            f"Your service shows no gain: {words.percent(own['with_quit_rate'])} would last a year, no more than quit "
            "alone"
        )
    return (
        f"Your service brings about {words.rounded(own['lasting_quitters'])} lasting quitters, at {per_quitter(own)} "
        f"each, against England's {per_quitter(rows[TODAY])}"
    )


def service_table(tables: Tables) -> pd.DataFrame:
    columns = {}
    for row in tables["service"].to_dict("records"):
        cells = {
            "Spend for each quit date": words.money(round(row["cost_gbp"])),
            "Quit at four weeks": words.percent(row["four_week_quitters"] / row["quit_dates"], 0),
            "Not smoking at a year (modelled)": words.percent(row["with_quit_rate"]),
            "Cost of each lasting quitter": per_quitter(row),
            "Cost of each QALY here, after NHS savings": per_qaly(row),
        }
        columns["Figure"] = list(cells)
        columns["Your service" if row["service"] == OWN else "England, 2025/26"] = list(cells.values())
    return pd.DataFrame(columns)


@cache
def _reported() -> dict[str, Any]:
    rows = load("services/spend_by_area").itertuples()
    return {place.code: row for row in rows if (place := places.match(row.area_code))}


def reported_spend(inputs: Inputs) -> str:
    """A prompt only. A delivery cost of nothing means that none was reported."""
    place = places.find(inputs.area)
    if not (row := _reported().get(place.code)) or not row.delivery_gbp:
        return ""
    delivery, aids = (words.money(amount, exact=True) for amount in (row.delivery_gbp, row.aids_gbp))
    return (
        f"For the whole of 2025/26, {place.in_words} reported {delivery} on delivery and {aids} on aids. Some returns "
        "look incomplete."
    )


def how_sure(inputs: Inputs, tables: Tables) -> str:
    chance = words.chance(ways(tables)[TODAY]["cost_effective_probability"])
    return (
        f"At {words.money(inputs.threshold)} for a year in full health, the service is worth its cost in {chance} of "
        "simulations."
    )


def appraisal_table(tables: Tables) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "Rule": row.rule,
            "For each QALY": " to ".join(
                dict.fromkeys(map(words.money, (row.gbp_per_qaly_low, row.gbp_per_qaly_high)))
            ),
            "Discount rate": "" if math.isnan(row.discount_rate_a_year) else words.percent(row.discount_rate_a_year),
            "Note": row.note,
            "Source": row.source,
        }
        for row in tables["appraisal"].itertuples()
    )


def ways_table(named_ways: dict[str, dict[str, Any]]) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "Spent on": name,
            "Spent": pounds(way["spent_gbp"]),
            "Lasting quitters": f"{words.rounded(way['lasting_quitters'])} ({_range(way, 'lasting_quitters')})",
            "Healthy years (QALYs)": f"{words.rounded(way['qalys'])} ({_range(way, 'qalys')})",
            "NHS saving": f"{pounds(way['nhs_saving_gbp'])} ({_range(way, 'nhs_saving', '_gbp')})",
        }
        for name, way in named_ways.items()
    )
