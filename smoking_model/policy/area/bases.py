"""What stands beneath each table: its sources, its price year, and what is modelled or assumed."""

import math

from smoking_model import uk
from smoking_model.core import words
from smoking_model.policy.area import national
from smoking_model.policy.area.inputs import Inputs
from smoking_model.policy.area.population import Population
from smoking_model.uk import places, prices
from smoking_model.uk.places import Place, Rate, health, pay

ACCOUNT = (
    "Add only the lines that are in the total. Duty and VAT are part of spending, which changes hands and is not lost. "
    "Life lost overlaps lost earnings. Association means that smoking is not proved to be the cause."
)
BRIDGE = "ASH's figures are a charity's estimates. Most of the wider lines are ASH's own, so agreement proves little."
SIMILAR = (
    "Similar councils are the ONS's statistical nearest neighbours. Standardised deaths are modelled, for each 100,000 "
    "people aged 35 and over at England's mix of ages and sexes; do not rank close places by them."
)
COUNCILS = "Official figures. Where a council is split between places, its shares are estimated (mySociety, or ours)."
FIFTHS = "Official smoking rates, weighted by adults. The gradient does not show cause."
DEPRIVATION = (
    "Deprivation is MHCLG's index in England, and mySociety's unofficial composite elsewhere. Higher scores are more "
    "deprived, rank 1 is the most deprived in its nation, and neither compares across nations."
)
MAP = "A constituency takes its councils' rates. Hexagons: Open Innovations. Constituency overlaps: mySociety."


def money(discount_rate: float) -> str:
    return f"{prices.latest_year()} prices, discounted at {words.percent(discount_rate)} a year."


def place(population: Population) -> str:
    place = population.place
    dated = f" ({place.kind}, as at {places.kinds()[place.kind][1]})" if place.kind in places.kinds() else ""
    return f"{place.name}{dated}. Smoking rate: {population.rate.source}. Adults: {population.people_source}."


def local(place: Place) -> str:
    """Whose death rates and pay are used."""
    if place.composed:
        return "It has its councils' smoking rates, death rates and pay."
    known = math.isfinite(health.life_expectancy(place)[0])
    deaths = f"follow its life expectancy (ONS, {health.period()})" if known else "are the UK's (assumed)"
    whose = pay.taken_from(place)
    earns = "its own median (ONS)" if whose is place else f"that of {whose.in_words} (assumed)"
    return f"Its death rates {deaths}, and its pay is {earns}."


def file_note(population: Population, uploaded: dict[str, Rate], unmatched: list[str]) -> str:
    """What a user who has supplied a file must be told."""
    notes, used = [], f"so the rate used is from {population.rate.source}."
    if population.place.code not in uploaded:
        notes.append(f"Your file has no rate for {population.place.in_words}, {used}")
    elif uploaded[population.place.code] != population.rate:
        notes.append("The smoking rate that you typed replaces the one in your file.")
    if unmatched:
        some = [name[:60] for name in unmatched[:5]] + ([f"{len(unmatched) - 5:,} more"] if len(unmatched) > 5 else [])
        notes.append(f"These areas in your file match no place here and are not used: {words.series(some)}.")
    return " ".join(notes)


def survey(population: Population) -> str:
    return (
        f"Adults aged 18 and over, with the survey's 95% limits where it has them. {population.place.name}: "
        f"{population.rate.source}. Official rates average several years, over which smoking has been falling."
    )


def deaths() -> str:
    mortality = national.mortality()
    return (
        f"Modelled, not counted: {mortality.year} death rates in England and Wales (ONS) for {len(mortality.causes)} "
        "causes from age 35, scaled to local life expectancy, with the local smoking rate and the risks and ex-smoker "
        "shares of Weng 2013. Years of life lost use the UK's life expectancy, undiscounted."
    )


def _modelled(inputs: Inputs) -> str:
    return (
        f"Modelled from {national.mortality().year} death rates, {uk.periods()['pay']} pay and the "
        f"{uk.periods()['smoking_pattern']} pattern of smoking by age and sex (ONS), with Weng 2013 and Godfrey 2011. "
        "NHS, care and fire costs are England's (Public Health England 2017; ASH), shared out by smokers and deaths. "
        f"{money(inputs.discount_rate)}"
    )


def costs(inputs: Inputs, population: Population) -> str:
    return (
        f"{place(population)} {local(population.place)} {_modelled(inputs)} Never add spending, duty, life lost or the "
        "lifetime NHS cost to the yearly total."
    )


def scope(wider: bool) -> str:
    return f"Smokers' lower pay, and unpaid and unmet care, are {'counted' if wider else 'left out'}."


def ranges(inputs: Inputs, population: Population) -> str:
    parts = ["the survey's 95% limits"] if math.isfinite(population.rate.lower) else []
    parts.append("the pooled 95% interval for days off")
    if inputs.model_doubt:
        parts.append(f"an assumed {words.percent(inputs.model_doubt, 0)} either way on deaths and the other costs")
    lacking = (
        "" if math.isfinite(population.rate.lower) else " This smoking rate has no limits, so they are too narrow."
    )
    return f"Ranges combine {words.series(parts)}.{lacking}"


def every_place(inputs: Inputs) -> str:
    return (
        f"Official populations and smoking rates, or the rates in your file where it has them. {_modelled(inputs)} "
        "Every figure is yearly but the lifetime NHS cost. Kinds of place overlap, so add rows of one kind only. "
        "Counties and nations are worked out from their own rates and pay, so are not exact sums. A constituency has "
        "its councils' rates, so must not be ranked. Standardised deaths are for each 100,000 aged 35 and over."
    )


def cross_checks() -> str:
    return (
        f"On official figures. Ours are in {prices.latest_year()} prices; theirs are as published. "
        "ASH's figures are a charity's estimates, not official statistics. None was used to tune ours."
    )
