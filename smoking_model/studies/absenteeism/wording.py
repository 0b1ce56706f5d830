"""What the absence page says, written from the results."""

import math
from collections.abc import Callable

import numpy as np
import pandas as pd

from smoking_model.analysis.meta.effect_words import with_limits
from smoking_model.core import words
from smoking_model.core.briefing import Answer, Headline
from smoking_model.core.declare import START, STUDY, TODAY
from smoking_model.core.tables import Tables
from smoking_model.core.words import counted, pounds
from smoking_model.studies.absenteeism.findings import GROUPS
from smoking_model.studies.absenteeism.inputs import PRICE_YEAR, WORKERS_TODAY, Inputs
from smoking_model.studies.absenteeism.pools import CURRENT, DAYS, EX, POOLS, RISK
from smoking_model.uk import prices

EX_SMOKERS = "From Weng 2013, Table 13. The last row is worked out from the two above it. A risk of 1 is no difference."
ABOUT_THE_SAME = 0.1  # of the cost


def _whose_workforce(inputs: Inputs) -> str | None:
    """The starting point whose workforce, smoking rate and pay are set, if either's is."""
    for start in (TODAY, STUDY):
        usual = Inputs.defaults({START: start})
        if all(getattr(inputs, name) == usual[name] for name in WORKERS_TODAY):
            return start
    return None


def _sentence(inputs: Inputs, tables: Tables) -> str:
    days, cost = tables.row("extra_days", "all"), tables.row("absence_cost", "UK")
    more, does, did = ("more", "costs", "cost") if days.value >= 0 else ("fewer", "saves", "saved")
    off, total = "extra time off" if days.value >= 0 else "time off", f"the UK about {pounds(abs(cost.value))} a year"
    first = {
        TODAY: f"Smokers' {off} work {does} {total}.",
        STUDY: f"In {PRICE_YEAR}, smokers' {off} work {did} {total}.",
        None: f"With {words.percent(inputs.prevalence)} of {inputs.workers_millions:.3g}m workers smoking, their {off} "
        f"{does} {total}.",
    }[_whose_workforce(inputs)]
    changes = []
    if inputs.left_out:
        changes.append(f"leaving out {counted(len(set(inputs.left_out)), 'study')}")
    if added := tables.row("own_estimates", GROUPS[DAYS]).value:
        changes.append(f"adding {counted(added, 'estimate')} of yours")
    how = f", {words.series(changes)}" if changes else " (Weng 2013)"
    return f"{first} They take {words.rounded(abs(days.value))} {more} days off a year than non-smokers{how}."


def _headlines(inputs: Inputs, tables: Tables) -> list[Headline]:
    def figure(label: str, quantity: str, group: str, note: str, unit: str = "") -> Headline:
        row = tables.row(quantity, group)
        value, low, high = (words.rounded(end, unit) for end in (row.value, row.lower, row.upper))
        return Headline(label, value, f"{low} to {high}; {note}")

    in_prices = prices.price_label(inputs.prices, PRICE_YEAR)
    return [
        figure("UK cost a year", "absence_cost", "UK", in_prices, "GBP"),
        figure("Extra days off", "extra_days", "all", "a smoker a year"),
        figure("Working days lost", "days_lost", "UK", "a year"),
        figure("Cost for each working smoker", "cost_per_smoker", "UK", "a year", "GBP"),
    ]


def _limit(tables: Tables) -> str:
    days, cause = tables.row("extra_days", "all"), "Smoking may not cause the whole gap."
    if days.lower <= 0 <= days.upper:
        return f"The range includes zero, so these studies do not settle it. {cause}"
    return f"Ranges are 95%. {cause}"


def answer(inputs: Inputs, tables: Tables) -> Answer:
    return Answer(_sentence(inputs, tables), _headlines(inputs, tables), _limit(tables))


def steps(tables: Tables) -> dict[str, str]:
    """Each row of `since_2011`, named with the figures that change."""
    rows = tables["since_2011"].set_index("step")

    def moved(step: str, show: Callable[[float], str]) -> str:
        return words.span(rows["was"][step], rows["now"][step], show)

    return {
        STUDY: f"In {PRICE_YEAR}",
        "prevalence": f"Smoking: {moved('prevalence', lambda share: words.percent(share, 0))}",
        "workers_millions": f"Workers: {moved('workers_millions', lambda count: f'{count:.0f}m')}",
        "weekly_pay": f"Weekly pay: {moved('weekly_pay', words.money)}",
        TODAY: "Today",
    }


def _growth(tables: Tables) -> float:
    """Today's cost as a multiple of the study's, whatever the extra days."""
    steps = tables["since_2011"].dropna()
    return float(np.prod(steps["now"] / steps["was"]))


def why_it_moved(tables: Tables) -> str:
    rows, growth = tables["since_2011"].set_index("step"), _growth(tables)
    rose = rows["now"] > rows["was"]
    level = "about the same as" if abs(growth - 1) < ABOUT_THE_SAME else "more than" if growth > 1 else "less than"
    smoke, pay = "more" if rose["prevalence"] else "fewer", "risen" if rose["weekly_pay"] else "fallen"
    joined = "and" if rose["prevalence"] == rose["weekly_pay"] else "but"
    return f"It costs {level} in {PRICE_YEAR}: {smoke} smoke, {joined} pay has {pay}"


def after_inflation(tables: Tables) -> str:
    change = _growth(tables) / prices.uplift("cpi", PRICE_YEAR) - 1
    return (
        f"Official figures, in each year's own pounds. After inflation the cost is {words.percent(abs(change), 0)} "
        f"{'higher' if change > 0 else 'lower'}."
    )


def fragility(tables: Tables) -> str:
    """How much the headline owes to one study."""
    cases = {case.assumption: case for case in tables["cost_by_assumption"].itertuples()}
    if (rest := cases.get("without_most_influential")) is None:
        return "The cost rests on a single estimate"
    return f"One estimate matters most. {rest.label}, the cost is {pounds(rest.cost_gbp)}"


def all_pools(tables: Tables) -> pd.DataFrame:
    found = {(row.quantity, row.group): row for row in tables["summary"].itertuples()}

    def line(label: str, quantity: str, group: str, pool: str = "") -> tuple[str, str, str]:
        row = found[quantity, group]
        if not math.isfinite(row.value):
            return label, "No studies left", ""
        spread = words.percent(found["i2", pool].value / 100, 0) if pool else "Not applicable"
        return label, with_limits(row.value, row.lower, row.upper), spread

    rows = [line(POOLS[DAYS], "extra_days", "all", GROUPS[DAYS])]
    rows += [line(POOLS[name], "relative_risk", GROUPS[name], GROUPS[name]) for name in (RISK, CURRENT, EX)]
    rows.append(line("Risk of absence: smokers against ex-smokers (indirect)", "relative_risk", "current vs ex"))
    return pd.DataFrame(rows, columns=["comparison", "Pooled (95% interval)", "Variation beyond chance (I²)"])


def shares(value: float, lower: float, upper: float) -> str:
    return f"{words.percent(value)} ({words.span(lower, upper, words.percent)})"


def proportion(title: str, trials: pd.DataFrame) -> str:
    pooled = trials.iloc[-1]
    return (
        f"{title}: {shares(pooled['estimate_share'], pooled['lower_share'], pooled['upper_share'])}, from "
        f"{len(trials) - 1} trials"
    )
