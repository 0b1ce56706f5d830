"""Uncertainty about an input. Each distribution is centred on the value that the user has set.

They call `scipy.special` directly, because importing `scipy.stats` takes longer than any model does to run.
"""

from dataclasses import dataclass

import numpy as np
from scipy import special

from smoking_model.core.arrays import Array

TAILS = (0.025, 0.975)
Z95 = float(special.ndtri(TAILS[1]))


@dataclass(frozen=True, kw_only=True)
class Distribution:
    assumed: bool = False  # no source gives this spread

    def _varies(self, centre: float) -> bool:
        """Whether the value leaves any room."""
        raise NotImplementedError

    def _draw(self, centre: float, draws: int, rng: np.random.Generator) -> Array:
        raise NotImplementedError

    def _tails(self, centre: float) -> Array:
        raise NotImplementedError

    def sample(self, centre: float, draws: int, rng: np.random.Generator) -> Array:
        return self._draw(centre, draws, rng) if self._varies(centre) else np.full(draws, float(centre))

    def limits(self, centre: float) -> tuple[float, float]:
        """The central 95%."""
        low, high = self._tails(centre) if self._varies(centre) else (centre, centre)
        return float(low), float(high)


@dataclass(frozen=True)
class Beta(Distribution):
    """A probability. Moving it keeps the weight of evidence, alpha + beta."""

    size: float

    def _varies(self, centre: float) -> bool:
        return 1e-9 < centre < 1

    def _draw(self, centre: float, draws: int, rng: np.random.Generator) -> Array:
        return rng.beta(centre * self.size, (1 - centre) * self.size, draws)

    def _tails(self, centre: float) -> Array:
        return special.betaincinv(centre * self.size, (1 - centre) * self.size, TAILS)


@dataclass(frozen=True)
class Gamma(Distribution):
    """A cost. Its standard deviation is the mean over the root of `shape`."""

    shape: float

    def _varies(self, centre: float) -> bool:
        return centre > 1e-9

    def _draw(self, centre: float, draws: int, rng: np.random.Generator) -> Array:
        return rng.gamma(self.shape, centre / self.shape, draws)

    def _tails(self, centre: float) -> Array:
        return special.gammaincinv(self.shape, TAILS) * centre / self.shape


@dataclass(frozen=True)
class Normal(Distribution):
    sd: float

    def _varies(self, centre: float) -> bool:
        return self.sd > 0

    def _draw(self, centre: float, draws: int, rng: np.random.Generator) -> Array:
        return rng.normal(centre, self.sd, draws)

    def _tails(self, centre: float) -> Array:
        return centre + self.sd * special.ndtri(TAILS)


@dataclass(frozen=True)
class LogNormal(Distribution):
    """A ratio. The value set is the median, and `sigma` the standard error of its log."""

    sigma: float

    def _varies(self, centre: float) -> bool:
        return centre > 0 and self.sigma > 0

    def _draw(self, centre: float, draws: int, rng: np.random.Generator) -> Array:
        return centre * np.exp(self.sigma * rng.standard_normal(draws))

    def _tails(self, centre: float) -> Array:
        return centre * np.exp(self.sigma * special.ndtri(TAILS))


def interval(draws: Array) -> Array:
    """The 2.5th and 97.5th percentiles over the first axis. `np.quantile` gives the same, in twice the time."""
    ordered = np.sort(np.moveaxis(np.asarray(draws, dtype=float), 0, -1))
    last = ordered.shape[-1] - 1
    weight, whole = np.modf(np.multiply(TAILS, last))
    below, above = (ordered[..., np.minimum(whole.astype(int) + step, last)] for step in (0, 1))
    limits = np.where(np.isnan(ordered[..., -1:]), np.nan, below + (above - below) * weight)
    return np.moveaxis(limits, -1, 0)
