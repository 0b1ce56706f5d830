import numpy as np
import pytest
from scipy import stats

from smoking_model.core.distributions import Beta, Gamma, LogNormal, Normal, interval


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        (Beta(50), stats.beta(15, 35)),
        (Gamma(12.5), stats.gamma(12.5, scale=0.3 / 12.5)),
        (Normal(0.1), stats.norm(0.3, 0.1)),
        (LogNormal(0.4), stats.lognorm(0.4, scale=0.3)),
    ],
)
def test_draws_and_limits_are_scipys(ours, theirs):
    assert ours.limits(0.3) == pytest.approx(theirs.ppf([0.025, 0.975]))
    assert ours.sample(0.3, 100, np.random.default_rng(1)) == pytest.approx(theirs.rvs(100, np.random.default_rng(1)))


@pytest.mark.parametrize("shape", [(1,), (2,), (41,), (1000, 4), (77, 3, 2)])
def test_an_interval_is_numpys(shape):
    draws = np.random.default_rng(1).normal(size=shape)
    draws[..., -1].flat[0] = np.nan if len(shape) > 1 else 0
    np.testing.assert_allclose(interval(draws), np.quantile(draws, [0.025, 0.975], axis=0), rtol=1e-12)
