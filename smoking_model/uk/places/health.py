"""How far each local authority's death rates are from the UK's, judged from its life expectancy.

A place's force of mortality is the UK's times exp(k × taper(age)). The gap k is solved for, by sex, so that the
resulting life table gives the published life expectancy at birth.
"""

from functools import cache, lru_cache

import numpy as np
import pandas as pd

from smoking_model import uk
from smoking_model.core.arrays import Array
from smoking_model.core.data import parameters
from smoking_model.uk import life_tables
from smoking_model.uk.life_tables import SEXES, LifeTable
from smoking_model.uk.places.official import authorities, by_area
from smoking_model.uk.places.place import Place

WIDEST_GAP = 2.0


def taper() -> Array:
    """The share of the gap that remains at each age: it closes in old age."""
    given = parameters("places")
    return np.interp(uk.AGES, [given["taper_from"].value, given["taper_to"].value], [1, 0])


def expectancy(table: LifeTable, gap: Array, weights: Array, age: int = 0) -> Array:
    """Years of life left at an age, for each gap. Those who reach the last age get the table's own figure."""
    hazard = -np.log1p(-table.death_probability[age:-1]) * np.exp(gap[..., None] * weights[age:-1])
    alive = np.exp(-hazard.cumsum(axis=-1))
    return 0.5 + alive.sum(axis=-1) + alive[..., -1] * (table.expectancy[-1] - 0.5)


def solve(table: LifeTable, at_birth: Array, weights: Array) -> Array:
    """The gap that gives each life expectancy, read from a curve so fine that it is right to seven places."""
    tried = np.linspace(WIDEST_GAP, -WIDEST_GAP, 4001)
    found = np.interp(at_birth, expectancy(table, tried, weights), tried, left=np.nan, right=np.nan)
    if np.isnan(found).any():
        raise ValueError(f"No life table gives a life expectancy of {at_birth[np.isnan(found)][0]} years.")
    return found


@cache
def _published() -> tuple[str, pd.DataFrame]:
    table = by_area("official/life_expectancy_by_area")
    period = table["period"].max()
    wide = table[table["period"] == period].pivot(
        index="area_code", columns="sex", values="life_expectancy_at_birth_years"
    )
    return period, wide.reindex(index=list(authorities()), columns=list(SEXES))


def period() -> str:
    return _published()[0]


@cache
def gaps() -> Array:
    """Axes: local authority, sex. It is 0 for an authority too small to have a life expectancy."""
    years = _published()[1].to_numpy()
    # Against the UK's table for the same years, or a rise in everyone's life expectancy would read as a local gap.
    national = period() if period() in life_tables.periods() else life_tables.latest_period()
    found = np.zeros(years.shape)
    for at, sex in enumerate(SEXES):
        known = np.isfinite(years[:, at])
        found[known, at] = solve(life_tables.life_table(sex, national), years[known, at], taper())
    return found


@cache
def _by_code() -> dict[str, Array]:
    table = _published()[1].dropna()
    return dict(zip(table.index.tolist(), table.to_numpy(), strict=True))


@lru_cache(maxsize=256)
def life_expectancy(place: Place) -> Array:
    """At birth, for men and women. A place of several councils takes their mean, weighted by adults (derived)."""
    known = [(code, share, authorities()[code].people) for code, share in place.members.items() if code in _by_code()]
    rows = [(_by_code()[code], share * people.sum(axis=1)) for code, share, people in known if people is not None]
    if not rows:
        return np.full(len(SEXES), np.nan)
    years, adults = np.array(rows).swapaxes(0, 1)
    return np.average(years, axis=0, weights=adults)
