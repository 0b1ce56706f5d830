"""What smoking costs a place, in words: the answer, the key figures, and the one limit to read with them."""

import math
from typing import NamedTuple

from smoking_model.core import words
from smoking_model.core.briefing import Answer, Headline
from smoking_model.core.tables import Tables, once
from smoking_model.policy.area import account, cross_checks, years_wording
from smoking_model.policy.area.inputs import CostInputs
from smoking_model.policy.area.toll import STANDARD
from smoking_model.uk import places, prices
from smoking_model.uk.places import Place, health

CONSTITUENCY = (
    "These are its councils' rates, applied to its share of their people. A poorer seat in a richer council will be "
    "understated."
)


class Figure(NamedTuple):
    """A row of the `costs` table."""

    value: float
    lower: float
    upper: float
    unit: str

    def show(self, number: float) -> str:
        return words.rounded(number, self.unit if self.unit == "GBP" else "")

    def __str__(self) -> str:
        return self.show(self.value)

    @property
    def range(self) -> str:
        return words.span(self.lower, self.upper, self.show) if math.isfinite(self.lower) else ""

    def noted(self, note: str) -> str:
        return f"{self.range}; {note}" if self.range else note[0].upper() + note[1:]


@once
def figures(tables: Tables) -> dict[str, Figure]:
    columns = (tables["costs"][name].tolist() for name in ("quantity", *Figure._fields))
    return {name: Figure(*row) for name, *row in zip(*columns, strict=True)}


def total(inputs: CostInputs, tables: Tables) -> Figure:
    return figures(tables)["wider_cost" if inputs.wider else "yearly_cost"]


def named(place: Place) -> str:
    return "the UK" if place.kind == places.WHOLE_UK else place.in_words


def when(tables: Tables) -> str:
    """When the smoking rate is for, and whose it is if it is not official."""
    place = tables["place"]
    first, _, last = place["prevalence_period"].iloc[0].partition("-")
    if not place["prevalence_is_official"].iloc[0]:
        return "your figure"
    return f"{first} to {last} average" if last else f"in {first}"


def smoking_rate(tables: Tables) -> str:
    return words.percent(tables["place"]["prevalence"].iloc[0])


def sentence(inputs: CostInputs, tables: Tables) -> str:
    place, deaths = places.find(inputs.area), figures(tables)["attributable_deaths"]
    cost = f"{total(inputs, tables)}{', counting the wider costs,' if inputs.wider else ''}"
    official = cross_checks.official_deaths(place) if tables["place"]["prevalence_is_official"].iloc[0] else None
    died = f"{deaths} deaths"
    if official and inputs.adults is None:
        died = f"{words.rounded(official.value)} deaths on the official estimate ({deaths} on ours)"
    return (
        f"Each year smoking costs {named(place)} about {cost} and causes about {died}, with {smoking_rate(tables)} of "
        f"adults smoking ({when(tables)})."
    )


def headlines(inputs: CostInputs, tables: Tables) -> list[Headline]:
    found, cost, year = figures(tables), total(inputs, tables), f"{prices.latest_year()} prices"
    deaths, today = found["attributable_deaths"], years_wording.now(tables["path"])
    rates = f"{smoking_rate(tables)}, {when(tables)}; about {words.percent(today.prevalence)} in {today.year}"
    return [
        Headline("Cost a year", str(cost), cost.noted(f"with the wider costs; {year}" if inputs.wider else year)),
        Headline("Deaths a year", str(deaths), deaths.noted("modelled")),
        Headline("Adults who smoke", str(found["smokers"]), rates),
        years_wording.reached(tables["smokefree"], tables["path"], "projected"),
    ]


def limit(inputs: CostInputs, tables: Tables) -> str:
    """What must be read with this place's headline, if anything."""
    place, ash = places.find(inputs.area), account.ash()
    if place.name == STANDARD or place.kind == places.WHOLE_UK:
        narrow, wide = (f"£{ash[name].value_gbp / 1e9:.1f}bn" for name in ("narrow_total", "wide_total"))
        return (
            f"ASH's totals for England, {narrow} ({ash['narrow_total'].edition}) and {wide} "
            f"({ash['wide_total'].edition}), count {'other' if inputs.wider else 'more'} things: ours is not a fall."
        )
    said = [CONSTITUENCY] if place.kind == places.CONSTITUENCY else []
    if place.kind == places.AUTHORITY and math.isnan(health.life_expectancy(place)[0]):
        said.append("It is too small for its own death rates or pay, so takes the UK's.")
    if place.country != STANDARD:
        said.append("NHS and care costs are at England's rates.")
    return " ".join(said)


def answer(inputs: CostInputs, tables: Tables) -> Answer:
    return Answer(sentence(inputs, tables), headlines(inputs, tables), limit(inputs, tables))


def boundaries(place: Place) -> str:
    """A place's kind, with the date of its boundaries where they change often."""
    return f"{place.kind}, {places.kinds()[place.kind][1]}" if place.kind in places.kinds() else place.kind
