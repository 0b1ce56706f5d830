"""One-way and probabilistic variation of any model's inputs, from their declarations."""

import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple, TypeVar

import numpy as np
import pandas as pd

from smoking_model.core.arrays import Array
from smoking_model.core.distributions import Distribution
from smoking_model.core.errors import InputError
from smoking_model.core.inputs import BaseInputs

Inputs = TypeVar("Inputs", bound=BaseInputs)
MOST_KEPT = 10_000  # draws, so that the cache stays within 20 MB


def stream(seed: int, name: str) -> np.random.Generator:
    """Random numbers for one named quantity, so that moving another leaves its draws alone."""
    return np.random.default_rng([seed, zlib.crc32(name.encode())])


def _draw(name: str, spread: Distribution, centre: float, draws: int, seed: int) -> Array:
    values = spread.sample(centre, draws, stream(seed, name))
    values.flags.writeable = False
    return values


_kept = lru_cache(maxsize=256)(_draw)


def draws_of(name: str, spread: Distribution, centre: float, draws: int, seed: int) -> Array:
    """One named quantity's draws. A slider moves one input, so the others' are kept."""
    return (_kept if draws <= MOST_KEPT else _draw)(name, spread, centre, draws, seed)


def sample(inputs: BaseInputs, draws: int, seed: int, names: Iterable[str] | None = None) -> dict[str, Array]:
    """Draws of the named inputs, or of all that apply and have a distribution."""
    declared, values = inputs.declared(), dict(inputs)
    if names is None:
        names = [name for name in declared if declared[name].applies(values)]
    return {
        name: draws_of(name, distribution, values[name], draws, seed)
        for name in names
        if (distribution := declared[name].distribution)
    }


class Bar(NamedTuple):
    input: str
    label: str
    unit: str
    low_input: float
    high_input: float
    range_basis: str


def bars(inputs: BaseInputs, names: Iterable[str] | None = None) -> Iterator[Bar]:
    """The range of each input that has one, kept within what the input allows."""
    values = dict(inputs)
    for name in inputs.declared() if names is None else names:
        declared, value = inputs.declared()[name], values[name]
        if value is None or not declared.applies(values):
            continue
        if sweep := declared.sweep:
            scale = value if sweep.relative else 1
            ends, basis = (sweep.low * scale, sweep.high * scale), sweep.basis
        elif distribution := declared.distribution:
            ends, basis = distribution.limits(value), "assumed" if distribution.assumed else "95% limits"
        else:
            continue
        low, high = (min(max(end, declared.low), declared.high) for end in ends)
        if declared.kind == "integer":
            low, high = round(low), round(high)
        yield Bar(name, declared.label, declared.unit, low, high, basis)


def tornado_table(rows: Iterable[tuple[Bar, float, float]], base: float) -> pd.DataFrame:
    """Bars with the result at each end, widest first."""
    swung = [(*bar, low, high, base, np.ptp([low, high, base])) for bar, low, high in rows]
    widest = sorted((row for row in swung if row[-1] > 1e-12 * abs(base)), key=lambda row: -row[-1])
    return pd.DataFrame(widest, columns=[*Bar._fields, "low_result", "high_result", "base_result", "swing"])


def tornado(inputs: Inputs, outcome: Callable[[Inputs], float], names: Iterable[str] | None = None) -> pd.DataFrame:
    """The outcome with each input at each end of its range in turn.

    An end that the model refuses stays at the value set, and the bar says so.
    """
    base, rows = outcome(inputs), []
    for bar in bars(inputs, names):
        results = []
        for end in ("low_input", "high_input"):
            result = None
            with suppress(InputError):
                result = outcome(inputs.but(**{bar.input: getattr(bar, end)}))
            if result is None:
                cut = {
                    end: getattr(inputs, bar.input),
                    "range_basis": f"{bar.range_basis}; one end not possible",
                }
                bar = bar._replace(**cut)
            results.append(base if result is None else result)
        rows.append((bar, results[0], results[1]))
    return tornado_table(rows, base)
