"""A place beside the others: its rank, the places most like it, its councils, and deprivation."""

import numpy as np
import pandas as pd

from smoking_model.core.tables import NONE
from smoking_model.policy.area.population import Population, of_place
from smoking_model.policy.area.toll import drivers, official_toll, toll_of
from smoking_model.uk import UK_CODE
from smoking_model.uk.places import (
    AUTHORITY,
    CONSTITUENCY,
    COUNTY,
    GROUP,
    Place,
    Rate,
    authorities,
    context,
    find,
    places,
)

HIGHER, LOWER, UNCLEAR = "higher", "lower", "not clearly different"
_RATES = ["prevalence", "lower_prevalence", "upper_prevalence"]


def ranked_among(population: Population, uploaded: dict[str, Rate]) -> tuple[str, dict[str, Rate]]:
    """The places to rank against, by code, and what they are called.

    A rate from a file is ranked among the file's, since the official ones may be for other years.
    """
    place = population.place
    called, others = context.peers(place)
    rates = {other.code: other.rate for other in others if other.rate}
    if place.code in uploaded and place in others:
        alike = [
            code for code in uploaded if places()[code] in others or (place.upper_tier and places()[code].upper_tier)
        ]
        if len(alike) > 1:
            called, rates = "comparable places in your file", {code: uploaded[code] for code in alike}
    return called, rates | ({place.code: population.rate} if place in others else {})


def ranking(population: Population, uploaded: dict[str, Rate]) -> pd.DataFrame:
    """Highest rate first. Places with the same rate share a rank."""
    rates = sorted(ranked_among(population, uploaded)[1].items(), key=lambda item: -item[1].value)
    values = np.array([rate.value for _, rate in rates])
    return pd.DataFrame(
        {
            "rank": np.searchsorted(-values, -values) + 1,
            "area_code": [code for code, _ in rates],
            "area_name": [places()[code].name for code, _ in rates],
            "prevalence": values,
            "lower_prevalence": [rate.lower for _, rate in rates],
            "upper_prevalence": [rate.upper for _, rate in rates],
            "chosen": [code == population.place.code for code, _ in rates],
        }
    )


def benchmarks(population: Population, uploaded: dict[str, Rate]) -> pd.DataFrame:
    """The place's rate, then its nation's and the UK's."""
    place = population.place
    rows = [(place.name, *population.rate[:4])]
    for other in (find(place.country or UK_CODE), find(UK_CODE)):
        rate = uploaded.get(other.code, other.rate) if place.code in uploaded else other.rate
        if rate and other is not place:
            rows.append((other.name, *rate[:4]))
    return pd.DataFrame(rows, columns=["area_name", *_RATES, "source"])


def _against(rate: Rate, own: Rate) -> str:
    """Where limits overlap or are missing, neither is called higher."""
    return HIGHER if rate.lower > own.upper else LOWER if rate.upper < own.lower else UNCLEAR


def similar(population: Population, uploaded: dict[str, Rate]) -> pd.DataFrame:
    """A council or county, then its nearest neighbours. A constituency gives way to its main council.

    A group is followed by its councils, and any other place is ranked among its kind.
    """
    place = population.place
    subject = context.main_council(place) if place.kind == CONSTITUENCY else place
    nearest = [authorities()[code] for code in place.members] if place.kind == GROUP else context.nearest(subject)
    others = nearest or ([] if subject.kind in (AUTHORITY, COUNTY) else context.peers(place)[1])
    from_file = uploaded if place.code in uploaded else {}
    own = population.rate if subject is place else subject.rate or population.rate
    rows = []
    for other in dict.fromkeys([subject, *others]):
        rate = own if other is subject else from_file.get(other.code, other.rate)
        standardised, verdict = NONE, ""
        if rate and (other is place or other.people is not None):
            as_official = other is not place and rate == other.rate
            toll = (
                official_toll(other)
                if as_official
                else toll_of(population if other is place else of_place(other, rate))
            )
            standardised, verdict = float(drivers(toll, 0)["standardised_deaths"]), _against(rate, own)
        chosen = other is subject
        rows.append(
            (other.code, other.name, *(rate or Rate(NONE))[:3], standardised, "" if chosen else verdict, chosen)
        )
    table = pd.DataFrame(rows, columns=["area_code", "area_name", *_RATES, "standardised_deaths", "compared", "chosen"])
    return table if nearest else table.sort_values("prevalence", ascending=False, ignore_index=True)


def councils(place: Place) -> pd.DataFrame:
    """The local authorities that make up a place, on their official figures, those with most of its adults first."""
    adults, rows = context.adults_from(place), []
    for code in sorted(adults, key=lambda code: -adults[code]):
        council = authorities()[code]
        deprived = context.deprivation(council)
        rate = council.rate.value if council.rate else NONE
        share = adults[code] / sum(adults.values())
        rows.append((code, council.name, adults[code], share, rate, deprived.score, deprived.rank))
    columns = [
        "area_code",
        "area_name",
        "adults",
        "adults_share",
        "prevalence",
        "deprivation_score",
        "deprivation_rank",
    ]
    return pd.DataFrame(rows, columns=columns)


def deprivation(place: Place) -> pd.DataFrame:
    """Smoking in each fifth of the councils in its nation, weighted by adults. Fifth 1 is the most deprived."""
    nation = place.country or "England"
    sums = np.zeros((context.FIFTHS, 3))
    for council in authorities().values():
        fifth = context.deprivation(council).fifth
        if council.country == nation and council.rate and council.people is not None and fifth > 0:
            sums[int(fifth) - 1] += 1, council.people.sum(), council.people.sum() * council.rate.value
    fifths = np.arange(1, context.FIFTHS + 1)
    return pd.DataFrame(
        {
            "country": nation,
            "fifth": fifths,
            "councils": sums[:, 0].astype(int),
            "prevalence": sums[:, 2] / sums[:, 1],
            "chosen": fifths == context.deprivation(place).fifth,
        }
    )
