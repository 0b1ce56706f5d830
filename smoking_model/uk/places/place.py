"""What a place is."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from smoking_model.core.arrays import Array
from smoking_model.core.data import load
from smoking_model.core.tables import NONE

AUTHORITY, COUNTY, NATION, WHOLE_UK = OFFICIAL_KINDS = ("local authority", "county", "nation", "UK")
REGION, COMBINED, CARE_BOARD = "region", "combined authority", "integrated care board"
HEALTH_BOARD, CONSTITUENCY, GROUP = "health board", "constituency", "group"
_TAKES_THE = re.compile(
    r"United Kingdom|City of|Cities of|Isles? of|Vale of|New Forest$|(North|South) (East|West)( region| combined|$)"
    r"|(East|West) Midlands|(East|West) of England"
)


class Rate(NamedTuple):
    """The share of adults who smoke, with its 95% limits where it has any."""

    value: float
    lower: float = NONE
    upper: float = NONE
    source: str = ""
    period: str = ""  # such as 2021-2025


@dataclass(frozen=True, eq=False)
class Place:
    code: str
    name: str  # which no other place goes by
    kind: str
    country: str  # empty if it spans nations
    members: Mapping[str, float]  # by local authority's code, the share of its people who live here
    people: Array | None  # adults by sex and age
    people_source: str
    rate: Rate | None
    upper_tier: bool = False  # a county, or an authority with no county above it

    @property
    def in_words(self) -> str:
        """The name as a sentence has it: the City of Bristol is filed as "Bristol, City of"."""
        name = re.sub(r", (City|County) of$", "", self.name)
        return f"the {name}" if _TAKES_THE.match(name) else name

    @property
    def composed(self) -> bool:
        """Whether its results are its councils' summed. The other kinds have a smoking rate and pay of their own."""
        return self.kind not in OFFICIAL_KINDS


def mean_rate(rates: Sequence[Rate], adults: Sequence[float], of: str) -> Rate:
    """The rate of several places together. Their survey errors are independent, so add as squares."""
    weights = np.asarray(adults) / sum(adults)
    value = float(weights @ [rate.value for rate in rates])
    margin = float(np.linalg.norm(weights * [(rate.upper - rate.lower) / 2 for rate in rates]))
    main = rates[int(weights.argmax())]
    source = f"the mean of its {of}, weighted by adults, from {main.source}"
    return Rate(value, value - margin, value + margin, source, main.period)


@cache
def kinds() -> dict[str, tuple[str, str]]:
    """For each composed kind: its plural, and the date of its boundaries."""
    return {row.kind: (row.plural, str(row.as_at)) for row in load("places/kinds").itertuples()}
