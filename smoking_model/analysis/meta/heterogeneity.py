"""The variance between studies, tau squared, about a mean or about a regression line."""

from typing import NamedTuple

import numpy as np
import scipy

from smoking_model.core.arrays import Array

ESTIMATORS = {
    "FE": "Fixed effect",
    "DL": "DerSimonian-Laird",
    "REML": "Restricted maximum likelihood",
    "PM": "Paule-Mandel",
}


class Fit(NamedTuple):
    """Weighted least squares at each of several values of tau squared, which are the one axis."""

    mean: Array  # the fitted effect at `centre`
    weight: Array  # the sum of the weights: one over the variance of `mean`
    centre: Array  # the weighted mean of the moderator, about which `mean` and `slope` are uncorrelated
    slope: Array
    spread: Array  # the weighted sum of squares of the moderator: one over the variance of `slope`
    q: Array  # the weighted sum of squared residuals
    trace: Array  # of the residual projection; the rate at which tau squared raises the expected Q
    score: Array  # twice the slope of the restricted log likelihood
    likelihood: Array  # twice the restricted log likelihood, less a constant


def fit(effect: Array, variance: Array, tau2: float | Array, moderator: Array | None = None) -> Fit:
    weights = 1 / (variance + np.reshape(tau2, (-1, 1)))  # (tau2, study)
    weight = weights.sum(axis=1)
    mean = weights @ effect / weight
    residual, leverage = effect - mean[:, None], weights / weight[:, None]
    centre, slope, spread = np.zeros_like(mean), np.zeros_like(mean), np.ones_like(mean)
    if moderator is not None:
        centre = weights @ moderator / weight
        away = moderator - centre[:, None]
        spread = (weights * away**2).sum(axis=1)
        slope = (weights * away * residual).sum(axis=1) / spread
        residual = residual - slope[:, None] * away
        leverage = leverage + weights * away**2 / spread[:, None]
    q = (weights * residual**2).sum(axis=1)
    trace = (weights * (1 - leverage)).sum(axis=1)
    score = ((weights * residual) ** 2).sum(axis=1) - trace
    likelihood = np.log(weights).sum(axis=1) - np.log(weight * spread) - q
    return Fit(mean, weight, centre, slope, spread, q, trace, score, likelihood)


def search_grid(effect: Array, variance: Array, df: int, step: float) -> Array:
    """Values of tau squared from zero to beyond any solution, evenly spaced in log(tau2 + least variance).

    With s the unweighted sum of squares over `df`, Q is below `df` past s, and the restricted
    likelihood is falling past s + sqrt(s * greatest variance).
    """
    s = effect.var() * len(effect) / df
    reach = np.log1p(2 * (s + np.sqrt(s * variance.max())) / variance.min()) + step
    return variance.min() * np.expm1(np.linspace(0, reach, 8 + int(reach / step)))


def tau_squared(effect: Array, variance: Array, estimator: str, moderator: Array | None = None) -> float:
    """Never negative, and zero where there are too few studies to tell."""
    if estimator not in ESTIMATORS:
        raise ValueError(f"unknown estimator {estimator!r}")
    df = len(effect) - (1 if moderator is None else 2)
    if estimator == "FE" or df < 1:
        return 0.0

    def at(tau2: float | Array) -> Fit:
        return fit(effect, variance, tau2, moderator)

    if estimator == "DL":
        fixed = at(0)
        return max(0.0, float((fixed.q[0] - df) / fixed.trace[0]))

    def excess(tau2: float | Array) -> Array:
        return at(tau2).q - df if estimator == "PM" else at(tau2).score

    def root(low: float, high: float) -> float:
        # Rounding can put a root that lies on the grid just outside its bracket.
        if excess(low)[0] * excess(high)[0] > 0:
            return min(low, high, key=lambda end: abs(excess(end)[0]))
        return scipy.optimize.brentq(lambda tau2: excess(tau2)[0], low, high, xtol=1e-13 * variance.min(), maxiter=500)

    # The restricted likelihood can be flat, or have several peaks, and Fisher scoring then oscillates
    # or stops at a lower one. So bracket every peak, and take the highest. Paule-Mandel has one root at most.
    grid = search_grid(effect, variance, df, step=0.25)
    rising = excess(grid) > 0
    peaks = [root(grid[i], grid[i + 1]) for i in np.flatnonzero(rising[:-1] & ~rising[1:])]
    peaks += [] if rising[0] else [0.0]
    return float(peaks[0] if len(peaks) == 1 else peaks[at(np.array(peaks)).likelihood.argmax()])
