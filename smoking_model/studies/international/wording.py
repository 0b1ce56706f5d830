"""The international comparison in words."""

from smoking_model.core import words
from smoking_model.core.briefing import Answer, Headline
from smoking_model.core.tables import Row, Tables
from smoking_model.core.words import pounds
from smoking_model.studies.international.inputs import PRICE_YEAR, Inputs
from smoking_model.studies.international.results import FRICTION, OURS, UK, UK_TODAY, Results
from smoking_model.studies.international.studies import (
    ALL,
    FINAL,
    GDP,
    HUMAN_CAPITAL,
    PREVALENCE,
    UNEMPLOYMENT,
    beyond_the_studies,
    span,
    studies,
)
from smoking_model.uk import prices

KINDS = {HUMAN_CAPITAL: "All future pay", FRICTION: "Pay until replaced", OURS: "UK (our estimate)"}
REGRESSION_NAMES = {
    ALL: "All studies",
    HUMAN_CAPITAL: "Studies that count all future pay",
    f"{ALL}; with life expectancy": "All studies, allowing for life expectancy",
    f"{HUMAN_CAPITAL}; with life expectancy": "Studies that count all future pay, allowing for life expectancy",
}
TERM_NAMES = {
    "intercept": "Intercept",
    "smoking_prevalence": "Smoking prevalence",
    "gdp_per_head": "GDP a head",
    "unemployment_rate": "Unemployment",
    "life_expectancy": "Life expectancy",
}
_SPANS = {
    PREVALENCE: "smoking ({:g}% to {:g}%)",
    GDP: "GDP (US${:,.0f} to US${:,.0f} a head)",
    UNEMPLOYMENT: "unemployment ({:g}% to {:g}%)",
}


def price_label(inputs: Inputs) -> str:
    return prices.price_label(inputs.prices, PRICE_YEAR)


def _ranged(label: str, row: Row, note: str) -> Headline:
    return Headline(label, pounds(row.value), f"{words.span(row.lower, row.upper, pounds)}; {note}")


def _today(tables: Tables) -> Row | None:
    return tables.row("uk_cost_in_pounds", UK_TODAY) if UK_TODAY in set(tables["summary"]["group"]) else None


def answer(inputs: Inputs, tables: Tables) -> Answer:
    then, middle = tables.row("uk_cost_in_pounds", UK), tables.row("median_cost_in_pounds", ALL)
    years, costs, year = studies()["year"], tables["studies"]["cost_per_head_gbp"], price_label(inputs)
    others = (
        f"Of {len(costs)} studies of other places, from {years.min()} to {years.max()}, the middle one found "
        f"{pounds(middle.value)}. All are in {year}."
    )
    figures = [
        _ranged(f"UK in {PRICE_YEAR}, a head", then, "varying absence alone"),
        Headline(
            "Middle study, a head",
            pounds(middle.value),
            f"From {words.span(costs.min(), costs.max(), pounds)}",
        ),
    ]
    if today := _today(tables):
        opening = f"costs the UK about {pounds(today.value)} a head each year, against {pounds(then.value)}"
        total = _ranged("UK today, in all", tables.row("uk_total_cost", UK_TODAY), "early deaths and absence")
        figures = [_ranged("UK today, a head", today, "each year"), total, *figures]
    else:
        opening = f"cost the UK about {pounds(then.value)} a head"
        rank = f"{words.ordinal(tables.row('uk_rank', UK).value)} of {len(costs) + 1}"
        figures.insert(1, _ranged(f"UK in {PRICE_YEAR}, in all", tables.row("uk_total_cost", UK), year))
        figures.append(Headline("UK's place", rank, "Costliest first"))
    limit = "The studies are old and count different things, so the order is a rough guide."
    return Answer(f"Work lost to smoking {opening} in {PRICE_YEAR}. {others}", figures, limit)


def standing(tables: Tables) -> str:
    higher = tables.row("uk_rank", UK).value - 1
    return f"{higher:g} of {len(studies())} studies found a higher cost than the UK's in {PRICE_YEAR}"


def prediction(inputs: Inputs, tables: Tables) -> str:
    rows = tables["prediction"].set_index("regression").loc[[HUMAN_CAPITAL, ALL]]
    like_ours, every = (
        f"{pounds(row.cost_per_head_gbp)} a head (95% range {words.span(row.lower_gbp, row.upper_gbp, pounds)})"
        for row in rows.itertuples()
    )
    return (
        f"For such a place, studies that count all future pay, as we do, predict {like_ours}. All the studies together "
        f"predict {every}. Both are in {price_label(inputs)}."
    )


def extrapolation(inputs: Inputs) -> str:
    """A warning if the place is unlike any in the studies; otherwise nothing."""
    place = Results(inputs).place
    outside = {
        name: _SPANS[name].format(*span(regression.group, name))
        for regression in FINAL.values()
        for name in beyond_the_studies(regression, place)
    }
    if not outside:
        return ""
    return f"One or both go beyond their studies' range of {words.series(list(outside.values()))}, so are less sure."


def elasticity(tables: Tables) -> str:
    row, longer = (tables.row("elasticity", group) for group in (ALL, f"{ALL}; with life expectancy"))
    gone = " The link goes once life expectancy is allowed for." if longer.lower < 0 else ""
    return (
        f"A smoking rate 1% higher (20.2% against 20%) goes with a cost {row.value:.1f}% higher (95% range "
        f"{row.lower:.1f}% to {row.upper:.1f}%).{gone} It compares places, and does not say what cutting smoking would "
        "save."
    )
