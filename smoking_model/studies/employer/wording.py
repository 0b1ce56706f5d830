"""The employer's results in words, for the page, the workbook and the briefing."""

import math
from collections.abc import Callable
from functools import cache
from typing import Any

import pandas as pd

from smoking_model.core import words
from smoking_model.core.briefing import Answer, Headline
from smoking_model.core.tables import Tables, once
from smoking_model.core.words import pounds
from smoking_model.studies.employer.checks import checks
from smoking_model.studies.employer.inputs import METHODS_DIFFER, PRICE_YEAR, STRATEGIES, Inputs
from smoking_model.uk import prices

BACK = "Back for each £1"
LABELS = {
    **STRATEGIES,
    "back_per_pound_gbp": BACK,
    "back_per_pound_lower_gbp": "Lower 95% limit",
    "back_per_pound_upper_gbp": "Upper 95% limit",
    "roi": "Net ROI (0 breaks even)",
    "icer_gbp": "Cost of each extra quitter",
}
_WHO = {"male": "men", "female": "women", "mixed": "staff"}
_WORKFORCE = {"male": "men only", "female": "women only", "mixed": "a mixed workforce"}
_SPELT = dict(enumerate(("two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"), start=2))


def about(inputs: Inputs) -> str:
    """Whose decision the explorer shows."""
    return f"An employer's choice, for {_WORKFORCE[inputs.sex]}"


def per_pound(value: float) -> str:
    """To two significant figures, but to the penny near £1, to show which side of it the return falls."""
    if math.isnan(value):
        return "Not defined"
    return f"£{value:.2f}" if pounds(value) == pounds(1) else pounds(value)


def _people(count: float) -> str:
    return words.number(count) if 1 <= abs(count) < 10 else words.rounded(count)


def _years(years: float) -> str:
    return "1 year" if years == 1 else f"{years:g} years"


@once
def programmes(tables: Tables) -> pd.DataFrame:
    """Each programme's results, with their intervals if there are draws."""
    return tables["strategies"].merge(tables["uncertainty"]).iloc[1:]


@once
def best_programme(tables: Tables) -> dict[str, Any]:
    """The one that saves most after its cost."""
    table = programmes(tables)
    return table.loc[table["net_saving_gbp"].idxmax()].to_dict()


def _name(programme: dict[str, Any]) -> str:
    return STRATEGIES[programme["strategy"]].lower()


def _pays(programme: dict[str, Any]) -> bool:
    return programme["net_saving_gbp"] > 1e-6


def _scope(inputs: Inputs, tables: Tables) -> str:
    smokers = tables["cohort"]["people"].iloc[0]
    who = f"{words.number(smokers) if smokers >= 2 else words.count(smokers)} {_WHO[inputs.sex]} who smoke"
    if tables["cumulative_return"]["years"].max() < inputs.horizon:
        span = "until they retire"
    else:
        span = "over a year" if inputs.horizon == 1 else f"over {_SPELT.get(inputs.horizon, inputs.horizon)} years"
    return f"For {who}{'' if inputs.leaving_rate else ' and never change job'}, {span}"


def _verdict(programme: dict[str, Any]) -> str:
    """Never a flat yes or no beside a range that takes in both."""
    verdict = words.verdict(_pays(programme), programme.get("saving_probability", math.nan))
    in_doubt = programme.get("net_saving_lower_gbp", 0) < 0 < programme.get("net_saving_upper_gbp", 0)
    return {"Yes": "Probably", "No": "Probably not"}.get(verdict, verdict) if in_doubt else verdict


def sentence(inputs: Inputs, tables: Tables) -> str:
    best = best_programme(tables)
    opening = f"{_verdict(best)}. {_scope(inputs, tables)}"
    cost, saving = pounds(best["programme_cost_gbp"]), best["saving_gbp"]
    if _pays(best):
        return (
            f"{opening}, {_name(best)} does best. It costs {cost}, saves {pounds(saving)} in absence and replacing "
            f"staff, and pays back in {_years(best['payback_years'])}."
        )
    effect = f"saves {pounds(saving)}" if saving > -1e-6 else f"adds {pounds(-saving)} to other costs"
    return f"{opening}, no programme pays back. The nearest, {_name(best)}, costs {cost} and {effect}."


def headlines(inputs: Inputs, tables: Tables) -> list[Headline]:
    best = best_programme(tables)

    def figure(label: str, name: str, unit: str, show: Callable[[float], str], note: str) -> Headline:
        low, high = (best.get(f"{name}_{end}{unit}", math.nan) for end in ("lower", "upper"))
        noted = note[0].upper() + note[1:] if math.isnan(low) else f"{words.span(low, high, show)}; {note}"
        return Headline(label, show(best[name + unit]), noted)

    free = math.isnan(best["back_per_pound_gbp"])
    figures = [
        figure(BACK, "back_per_pound", "_gbp", per_pound, "the programme is free" if free else "£1 breaks even"),
        figure("Saving after its cost", "net_saving", "_gbp", pounds, prices.price_label(inputs.prices, PRICE_YEAR)),
        figure("Extra people who quit", "extra_ever_quit", "", _people, "even if they later leave or relapse"),
    ]
    if inputs.draws:
        chance = words.chance(best["saving_probability"]).capitalize()
        figures.append(Headline("Chance that it pays", chance, f"In {inputs.draws:,} simulations"))
    return figures


def _outcome(net_saving: float) -> str:
    return f"{'saves' if net_saving >= 0 else 'loses'} {pounds(abs(net_saving))}"


def _by_method(tables: Tables) -> list[float]:
    """The best programme's net saving, as published and corrected."""
    table = tables["methods"]
    return table["net_saving_gbp"][table["strategy"] == best_programme(tables)["strategy"]].tolist()


def answer(inputs: Inputs, tables: Tables) -> Answer:
    limit = "Assumes that absence falls as soon as someone quits. New recruits, health and NHS savings are not counted."
    if inputs.method == "published":
        limit += f" With the study's two slips corrected, it {_outcome(_by_method(tables)[1])} after its cost."
    return Answer(sentence(inputs, tables), headlines(inputs, tables), limit)


def both_methods(tables: Tables) -> str:
    published, corrected = _by_method(tables)
    return (
        f"After its cost, {_name(best_programme(tables))} {_outcome(published)} by the published method, and "
        f"{_outcome(corrected)} corrected. {METHODS_DIFFER}"
    )


def which_pay(tables: Tables) -> str:
    paying = [_name(row) for row in programmes(tables).to_dict("records") if _pays(row)]
    if len(paying) == 1:
        return f"Only {paying[0]} pays for itself"
    return {0: "No programme pays for itself", 2: "Two of the three programmes pay for themselves"}.get(
        len(paying), "Every programme pays for itself"
    )


def when_paid(tables: Tables) -> str:
    table = programmes(tables).dropna(subset="payback_years")
    if table.empty:
        return "No programme gets back to £1 in the time counted"
    first = table.loc[table["payback_years"].idxmin()]
    return f"{STRATEGIES[first['strategy']]} has paid back after {_years(first['payback_years'])}"


def at_the_end(cohort: pd.DataFrame) -> str:
    """For one strategy's rows of the `cohort` table."""
    share = cohort[cohort["years"] == cohort["years"].max()].set_index("state")["people"]
    share /= share.sum()
    gone = f", and {words.percent(share['left'], 0)} have changed job" if share["left"] else ""
    return f"By the end, {words.percent(share['quitters'], 0)} of the smokers have quit and stayed{gone}"


@cache
def agreement() -> str:
    costs = checks().query("quantity == 'total_cost'")
    gap = (costs["gap"] / costs["published"]).abs().max()
    return f"On the study's own inputs, our total costs are within {words.percent(gap)} of those in Weng 2013."


def source(inputs: Inputs) -> str:
    return f"Modelled from Weng 2013 ({inputs.method} method); {prices.price_label(inputs.prices, PRICE_YEAR)}."


def comparison(tables: Tables) -> pd.DataFrame:
    table = tables["strategies"].iloc[1:]
    paybacks = ["Not in this time" if math.isnan(years) else _years(years) for years in table["payback_years"]]
    return pd.DataFrame(
        {
            "Programme": table["strategy"].map(STRATEGIES),
            "Cost": table["programme_cost_gbp"].map(pounds),
            "Saving": table["saving_gbp"].map(pounds),
            BACK: table["back_per_pound_gbp"].map(per_pound),
            "Payback": paybacks,
            "Extra people who quit": table["extra_ever_quit"].map(_people),
        }
    )
