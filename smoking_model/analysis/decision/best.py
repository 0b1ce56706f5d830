"""Which strategy is best at each threshold, how often, and what the doubt costs."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from smoking_model.core.arrays import Array
from smoking_model.core.psa import Psa

# Net benefits this close, as a share of their size, differ only by floating-point error.
TIE = 1e-13


def _wins(benefit: Array) -> NDArray[np.bool_]:
    best = benefit.max(axis=1, keepdims=True)
    return benefit >= best - TIE * np.abs(best)


def share_of_wins(benefit: Array) -> Array:
    """Each strategy's share of being best in each draw; ties share equally. Axes: draw, strategy."""
    wins = _wins(benefit)
    return wins / wins.sum(axis=1, keepdims=True)


def chance_of_winning(benefit: Array) -> Array:
    """The mean of `share_of_wins`. With no ties it is a count, which is far quicker."""
    counts = np.array([np.count_nonzero(column) for column in _wins(benefit).T])
    return counts / len(benefit) if counts.sum() == len(benefit) else share_of_wins(benefit).mean(axis=0)


def by_threshold(psa: Psa, thresholds: ArrayLike) -> pd.DataFrame:
    """For each threshold and strategy: mean net benefit, the chance of being best, and expected loss.

    `optimal` marks the highest mean net benefit. Its chance is the acceptability frontier (CEAF), and
    its expected loss the value of perfect information (EVPI).
    """
    levels = np.atleast_1d(np.asarray(thresholds, dtype=float))
    mean, chance, loss = np.empty((3, len(levels), len(psa.strategies)))
    for at, threshold in enumerate(levels):  # one at a time, to keep a million draws in little memory
        benefit = psa.net_benefit(threshold)
        mean[at] = benefit.mean(axis=0)
        chance[at] = chance_of_winning(benefit)
        loss[at] = benefit.max(axis=1).mean() - mean[at]
    return pd.DataFrame(
        {
            "threshold": np.repeat(levels, len(psa.strategies)),
            "strategy": np.tile(np.array(psa.strategies, dtype=object), len(levels)),
            "net_benefit": mean.ravel(),
            "best_probability": chance.ravel(),
            "expected_loss": loss.ravel(),
            "optimal": _wins(mean).ravel(),
        }
    )
