"""The productivity results in words, for the page and the workbook."""

import math
from collections.abc import Mapping
from functools import cache

import pandas as pd

from smoking_model.core import words
from smoking_model.core.briefing import Answer, Headline
from smoking_model.core.tables import Tables, once
from smoking_model.core.words import pounds
from smoking_model.studies.productivity.checks import checks
from smoking_model.studies.productivity.inputs import APPROACHES, GIVEN, METHODS, PRICE_YEAR, Inputs
from smoking_model.studies.productivity.loss import QUANTITIES
from smoking_model.studies.productivity.model import run
from smoking_model.studies.productivity.results import MONEY, UK
from smoking_model.studies.productivity.risks import DISEASES
from smoking_model.uk import prices
from smoking_model.uk.life_tables import SEXES

IMPLAUSIBLE = 2  # times more, or fewer, deaths in a file than in the study
LABELS = {
    **SEXES,
    **DISEASES,
    **METHODS,
    **APPROACHES,
    "attributable_deaths": "Deaths due to smoking",
    "approach": "What counts as lost",
    "productivity_loss_lower_gbp": "Lower limit",
    "productivity_loss_upper_gbp": "Upper limit",
    "estimated": "Estimated",
    "your file": "From your file",
    "both": "Partly estimated",
}


def named(place: str) -> str:
    return "the UK" if place == UK else place


@once
def supplied(tables: Tables) -> bool:
    """Whether any of the deaths are from the user's file."""
    return bool(tables["by_country"]["ages_at_death"].ne("estimated").any())


def _losses(tables: Tables, approach: str) -> dict[str, float]:
    """The UK's, by method."""
    table = tables["methods"]
    rows = zip(*(table[name].tolist() for name in ("approach", "method", MONEY)), strict=True)
    return {method: loss for counted, method, loss in rows if counted == approach}


def sentence(inputs: Inputs, tables: Tables) -> str:
    deaths, loss = words.rounded(tables.row("attributable_deaths", UK).value), _losses(tables, inputs.approach)
    as_surveyed = not supplied(tables) and inputs.prevalence_scale == inputs.risk_scale == inputs.survey_scale == 1
    if as_surveyed:
        opening = f"In {PRICE_YEAR} smoking caused about {deaths} deaths in the UK."
    elif inputs.prevalence_scale != 1 and inputs.prevalence_effect == "same_deaths":
        opening = f"With total deaths held as recorded, your figures put about {deaths} UK deaths down to smoking."
    else:
        opening = f"On your figures, smoking causes about {deaths} deaths a year in the UK."
    year, chosen = prices.price_label(inputs.prices, PRICE_YEAR), pounds(loss[inputs.method])
    if inputs.approach == "friction_cost":
        wait = f"{inputs.friction_months:g} month{'' if inputs.friction_months == 1 else 's'}"
        return f"{opening} If each job is filled after {wait}, the work lost meanwhile is worth {chosen} in {year}."
    moved = inputs.changed().keys() - {"start", "method", "prices", "draws", "seed"}
    subject = "On your settings, the earnings" if moved and as_surveyed else "The earnings"
    if inputs.method == "published":
        how = f"by the published method, or {pounds(loss['corrected'])} once it is corrected to let people retire"
    else:
        how = "by the corrected method, which lets people retire"
    return f"{opening} {subject} lost come to {chosen} {how} ({year})."


def headlines(inputs: Inputs, tables: Tables) -> list[Headline]:
    def figure(label: str, quantity: str, note: str) -> Headline:
        row, show = tables.row(quantity, UK), pounds if QUANTITIES[quantity] == "GBP" else words.rounded
        noted = note.capitalize() if math.isnan(row.lower) else f"{words.span(row.lower, row.upper, show)}; {note}"
        return Headline(label, show(row.value), noted)

    friction, year = inputs.approach == "friction_cost", prices.price_label(inputs.prices, PRICE_YEAR)
    what, when = "Friction cost" if friction else "Earnings lost", "a year" if supplied(tables) else f"in {PRICE_YEAR}"
    other = next(method for method in METHODS if method != inputs.method)
    figures = [
        figure(f"{what}, {inputs.method} method", "productivity_loss", year),
        Headline(f"{what}, {other} method", pounds(_losses(tables, inputs.approach)[other]), year),
        figure("Deaths due to smoking", "attributable_deaths", when),
    ]
    return figures if friction else [*figures, figure("Years of work lost", "productive_years_lost", when)]


def limit(inputs: Inputs, tables: Tables) -> str:
    if inputs.prevalence_scale != 1 and inputs.prevalence_effect == "same_deaths":
        return (
            "This is not the effect of fewer or more people smoking. For that, choose a change in starting or quitting."
        )
    if inputs.prevalence_scale != 1:
        return "This shows the year as if smoking had long been at your level. It is no forecast."
    if supplied(tables):
        return f"Smoking rates, pay and employment are those of {PRICE_YEAR}. Ranges are assumed."
    if inputs.approach == "friction_cost":
        return "The time to fill a job and the ranges are assumed, and ages at death are our estimate."
    over = words.percent(GIVEN["age_split_excess_corrected"].value, 0)
    better = "The corrected figure is the better one. " * (inputs.method == "published")
    return f"{better}Our estimate of ages at death puts the corrected loss about {over} too high. Ranges are assumed."


def answer(inputs: Inputs, tables: Tables) -> Answer:
    return Answer(sentence(inputs, tables), headlines(inputs, tables), limit(inputs, tables))


def source(inputs: Inputs, tables: Tables) -> str:
    deaths = "your deaths" if supplied(tables) else f"deaths in {PRICE_YEAR}, at estimated ages"
    return (
        f"Our rebuild of Weng 2013 ({inputs.method} method): {deaths}; {prices.price_label(inputs.prices, PRICE_YEAR)}."
    )


def methods_compared(tables: Tables) -> str:
    loss = _losses(tables, "human_capital")
    return (
        f"Letting people retire takes the study's loss from {pounds(loss['published'])} to {pounds(loss['corrected'])}"
    )


@cache
def _built_in_deaths() -> dict[str, float]:
    return run(Inputs(draws=0))["by_country"].set_index("country")["attributable_deaths"].to_dict()


def your_results(inputs: Inputs, by_method: Mapping[str, Tables]) -> str:
    """The results for the countries in the visitor's file."""

    def loss(method: str, country: str) -> float:
        return by_method[method].row("productivity_loss", country).value

    table = by_method[inputs.method]["by_country"]
    own = table[(table["ages_at_death"] == "your file") & (table["country"] != UK)]
    sentences = [
        f"Your file gives {words.count(row.attributable_deaths)} deaths due to smoking in {row.country}, and a loss of "
        f"{words.money(loss('published', row.country))} as published or "
        f"{words.money(loss('corrected', row.country))} corrected."
        for row in own.itertuples()
    ]
    for row in own.itertuples():
        ratio = row.attributable_deaths / _built_in_deaths()[row.country]
        if not 1 / IMPLAUSIBLE <= ratio <= IMPLAUSIBLE:
            sentences.append(
                f"That is {words.count(ratio)} times the {PRICE_YEAR} figure for {row.country}: check the country, and "
                "that the file covers one year and every disease."
            )
    if len(own) < len(table) - 1:
        sentences.append(f"The UK figures add the rest of the UK in {PRICE_YEAR}, with estimated ages at death.")
    return " ".join(sentences)


@cache
def agreement() -> str:
    ours = checks().set_index(["quantity", "group"]).loc[("productivity_loss", UK)]
    return (
        f"On the study's own inputs, our UK loss is within {words.percent(abs(ours['gap'] / ours['published']))} of "
        f"the {words.money(ours['published'])} in Weng 2013. Single countries match less well."
    )


def _parts(table: pd.DataFrame, column: str) -> pd.Series:
    return table.groupby(column)[MONEY].sum().sort_values(ascending=False)


def largest(table: pd.DataFrame, column: str, most: int = 3) -> str:
    """The largest parts of the loss, for a chart's alternative text."""
    return "; ".join(
        f"{LABELS.get(name, name)}, {pounds(value)}" for name, value in _parts(table, column)[:most].items()
    )


def main_part(tables: Tables, table: pd.DataFrame, column: str, place: str) -> str:
    """A chart's title: the largest part of the loss, and its share."""
    parts = _parts(table, column)
    if not parts.sum():
        return f"Nothing is lost in {named(place)}"
    name = LABELS.get(parts.index[0], parts.index[0])
    subject = {"age_band": f"Deaths at {name} make", "country": f"Deaths in {name} make"}.get(column, f"{name} makes")
    loss = "loss" if supplied(tables) else f"{PRICE_YEAR} loss"
    return f"{subject} up {words.percent(parts.iloc[0] / parts.sum(), 0)} of the {loss} in {named(place)}"


def intervals(tables: Tables) -> pd.DataFrame:
    """The UK's results with their intervals, as text."""
    rows = []
    for quantity, unit in QUANTITIES.items():
        row, show = tables.row(quantity, UK), pounds if unit == "GBP" else words.rounded
        rows.append(
            (LABELS.get(quantity, words.label(quantity)), show(row.value), words.span(row.lower, row.upper, show))
        )
    return pd.DataFrame(rows, columns=["UK", "Estimate", "Assumed 95% interval"])
