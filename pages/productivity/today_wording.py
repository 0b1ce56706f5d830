"""Today's loss to early deaths in words, and the names of the steps that lead to it."""

import pandas as pd

from smoking_model.core import words
from smoking_model.core.briefing import Answer, Headline
from smoking_model.core.declare import TODAY
from smoking_model.core.tables import Tables
from smoking_model.core.words import pounds
from smoking_model.policy.area.wording import Figure
from smoking_model.studies.productivity import PRICE_YEAR, Inputs, wording
from smoking_model.uk import prices

STEPS = {
    "published": f"Published, for {PRICE_YEAR}",
    "rebuild": "Gap in our rebuild",
    "correction": "Letting people retire",
    "discount_rate": "Your discount rate",
    "pay": f"Pay rises since {PRICE_YEAR}",
    "number_of_deaths": "Fewer deaths",
    "ages_at_death": "Today's ages at death",
    "employment": "Today's share in work",
    "remainder": "Remainder",
    "today": "UK today",
}
REMAINDER = "The remainder is the rest of the gap: newer figures on pay by age and on lifespans."
BRIDGE_BASIS = (
    f"Weng 2013, Table 12, in {PRICE_YEAR} prices; our rebuild of it, rerun with each change added to those above; and "
    f"today's UK figure, in {prices.latest_year()} prices. Letting people retire also mends two misapplied risks. "
    f"The steps are not trends alone: today's deaths cover slightly different causes; the ages at death in "
    f"{PRICE_YEAR} are our estimate, and that step takes in the mix of sexes and countries; and the share in work is "
    f"smokers' in {PRICE_YEAR}, but everyone's today. {REMAINDER} Of your settings, only the discount rate applies."
)


def leads(inputs: Inputs, tables: Tables) -> bool:
    """Whether today's figure comes first. A visitor's own deaths take its place."""
    return inputs.start == TODAY and not wording.supplied(tables)


def answer(inputs: Inputs, tables: Tables) -> Answer:
    if not leads(inputs, tables):
        return wording.answer(inputs, tables)
    rows = tables["today"].set_index("quantity")[list(Figure._fields)]
    earnings, deaths, years = (
        Figure(*rows.loc[name]) for name in ("lost_earnings", "attributable_deaths", "years_of_life_lost")
    )
    year = f"{prices.latest_year()} prices"
    limit = "This counts lost pay only, as if smokers worked and earned like everyone else. Ranges are largely assumed."
    if inputs.changed().keys() - {"start", "discount_rate"}:
        limit += f" Apart from the discount rate, your settings change only the study of {PRICE_YEAR}, below."
    return Answer(
        f"Early deaths from smoking cost the UK about {earnings} a year in lost earnings. Each year smoking causes "
        f"about {deaths} deaths, which take away {years} years of life.",
        [
            Headline("Earnings lost a year", str(earnings), earnings.noted(year)),
            Headline("Deaths a year", str(deaths), deaths.noted("modelled")),
            Headline("Years of life lost", str(years), years.noted("each year")),
        ],
        limit,
    )


def billions(value: float) -> str:
    """One unit for every step, so that they can be added by eye."""
    return f"{words.MINUS if value < 0 else ''}£{abs(value) / 1e9:.2f}bn"


def bridge_title(bridge: pd.DataFrame) -> str:
    first, last = bridge["amount_gbp"][bridge["is_total"]]
    return f"How the published {words.money(first)} becomes {pounds(last)} today"
