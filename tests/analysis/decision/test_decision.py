import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from smoking_model.analysis.decision import convergence, information, returns
from smoking_model.analysis.decision.best import by_threshold
from smoking_model.analysis.decision.break_even import break_even
from smoking_model.analysis.decision.frontier import DOMINATED, EXTENDED, ON_FRONTIER, frontier, versus
from smoking_model.charts.decision import ellipse
from smoking_model.core.errors import InputError
from smoking_model.core.psa import Psa


def frontier_of(*options):
    costs, effects = zip(*options, strict=True)
    return frontier([f"s{at}" for at in range(len(options))], costs, effects).set_index("strategy").sort_index()


def with_benefits(*benefits, **parameters):
    benefit = np.array(benefits, dtype=float).T
    return Psa(tuple("ABCDEF"[: len(benefits)]), -benefit, np.zeros_like(benefit), parameters)


def test_the_cheapest_and_best_is_the_whole_frontier():
    table = frontier_of((100, 5), (110, 4), (120, 5))
    assert table["status"].tolist() == [ON_FRONTIER, DOMINATED, DOMINATED]
    assert table["icer"].isna().all()


def test_extended_dominance_is_applied_until_none_is_left():
    table = frontier_of((0, 0), (20, 1), (50, 2), (60, 4))
    assert table["status"].tolist() == [ON_FRONTIER, EXTENDED, EXTENDED, ON_FRONTIER]
    assert table.loc["s3", "icer"] == 15


def test_each_step_along_the_frontier_is_against_the_one_before_and_the_cheapest_comes_first():
    table = frontier(list("abcde"), [70, 10, 30, 30, 50], [6, 1, 2, 5, 5.5])
    assert table["strategy"].tolist() == list("bdcea") and table["cost"].tolist() == [10, 30, 30, 50, 70]
    steps = table.loc[table["status"] == ON_FRONTIER, ["compared_with", "extra_cost", "extra_effect", "icer"]]
    assert steps.to_numpy().tolist()[1:] == [["b", 20, 4, 5], ["d", 20, 0.5, 40], ["e", 20, 0.5, 40]]
    assert frontier_of((0, 0), (10, 5), (40, 6), (45, 9))["status"].tolist().count(EXTENDED) == 1


def test_a_frontier_that_bends_gently_keeps_every_option():
    assert frontier_of((0, 0), (10, 10), (30, 20), (70, 30), (120, 40))["icer"].tolist()[1:] == [1, 2, 4, 5]


def test_a_trade_has_a_ratio_however_small():
    assert [versus(0.25, 0.5), versus(-0.25, -0.5)] == [(0.5, "costs more, does more"), (0.5, "costs less, does less")]
    assert [versus(cost, effect)[1] for cost, effect in ((0.5, 0), (0, -1))] == ["dominated"] * 2


def test_twins_are_equivalent_and_share_the_chance_of_being_best():
    table = frontier_of((0, 0), (10, 1), (10, 1))
    assert table["icer"].tolist()[1:] == [10, 10]
    assert table["equivalent_to"].tolist() == ["", "s2", "s1"]
    psa = Psa(("a", "b", "c"), np.array([[0.0, 10, 10]]), np.array([[0.0, 1, 1]]))
    assert by_threshold(psa, 100)["best_probability"].tolist() == [0, 0.5, 0.5]


@pytest.mark.parametrize(
    ("cost", "effect", "verdict"),
    [(-5, 1, "dominates"), (0, 1, "dominates"), (-5, 0, "dominates"), (5, -1, "dominated"), (0, 0, "equivalent")],
)
def test_dominance_is_words_and_never_a_negative_ratio(cost, effect, verdict):
    icer, said = versus(cost, effect)
    assert np.isnan(icer) and said == verdict


@given(st.lists(st.tuples(st.integers(0, 12), st.integers(0, 12)), min_size=1, max_size=8))
def test_the_frontier_is_the_options_that_are_best_at_some_threshold(options):
    slopes = {(c - d) / (e - f) for c, e in options for d, f in options if e > f and c > d}
    best_somewhere = set()
    for threshold in (1e-4, *slopes, 1e4):
        benefits = [threshold * effect - cost for cost, effect in options]
        best_somewhere |= {f"s{at}" for at, benefit in enumerate(benefits) if benefit > max(benefits) - 1e-9}
    table = frontier_of(*options)
    assert set(table.index[table["status"] == ON_FRONTIER]) == best_somewhere
    assert (table["icer"].dropna() > 0).all()


def test_the_frontier_curve_follows_the_best_mean_and_not_the_top_curve():
    table = by_threshold(with_benefits([1, 1, 1], [0, 0, 9]), 0)
    assert table["optimal"].tolist() == [False, True]
    assert table["best_probability"].tolist() == pytest.approx([2 / 3, 1 / 3])


def test_evpi_is_the_least_expected_loss():
    assert by_threshold(with_benefits([10, 0], [0, 6]), 0)["expected_loss"].min() == 3


def test_a_small_difference_in_cost_is_not_lost_beside_a_large_benefit():
    table = by_threshold(Psa(("a", "b"), np.array([[0.0, 1]]), np.array([[20.0, 20]])), 20_000)
    assert table["best_probability"].tolist() == [1, 0]
    assert table["expected_loss"].min() == 0


@given(st.integers(0, 10_000), st.floats(0, 50))
def test_curves_match_a_loop_over_draws(seed, threshold):
    cost, effect = np.random.default_rng(seed).integers(0, 4, (2, 12, 3)).astype(float)
    threshold = round(threshold)
    wins, loss = np.zeros(3), np.zeros(3)
    for benefits in threshold * effect - cost:
        winners = [at for at in range(3) if benefits[at] == max(benefits)]
        wins[winners] += 1 / len(winners) / 12
        loss += (max(benefits) - benefits) / 12
    table = by_threshold(Psa(("a", "b", "c"), cost, effect), threshold)
    assert table["best_probability"].tolist() == pytest.approx(wins)
    assert table["expected_loss"].tolist() == pytest.approx(loss)


def normal_loss(mean, sd):
    """The value of learning a normal gain exactly."""
    return sd * stats.norm.pdf(mean / sd) - abs(mean) * stats.norm.cdf(-abs(mean) / sd)


def test_evppi_matches_the_closed_form_for_normal_parameters():
    x, y, z, idle = np.random.default_rng(1).normal(size=(4, 120_000))
    psa = with_benefits(np.zeros_like(x), 1 + 3 * x + 4 * y + 2 * z, x=x, y=y, z=z, idle=idle)
    for names, sd in ((["x"], 3), (["y"], 4), (["x", "y"], 5)):
        assert information.evppi(psa, names, 0) == pytest.approx(normal_loss(1, sd), rel=0.025)
    assert information.evppi(psa, ["idle"], 0) == pytest.approx(0, abs=1e-3)


def test_evppi_finds_curves_and_interactions():
    x, y = np.random.default_rng(2).normal(size=(2, 50_000))
    curved = with_benefits(np.zeros_like(x), x**2 - 1 + y, x=x)
    assert information.evppi(curved, ["x"], 0) == pytest.approx(2 * stats.norm.pdf(1), rel=0.03)
    product = with_benefits(np.zeros_like(x), x * y, x=x, y=y)
    assert information.evppi(product, ["x", "y"], 0) == pytest.approx(1 / np.pi, rel=0.03)
    assert information.evppi(product, ["x"], 0) < 0.02


def test_evppi_copes_with_constant_and_two_valued_parameters_and_refuses_few_draws():
    coin = np.tile([0.0, 1.0], 100)
    psa = with_benefits(np.zeros(200), 10 * coin - 4, coin=coin, fixed=np.ones(200))
    assert information.evppi(psa, ["coin"], 0) == pytest.approx(2)
    assert information.evppi(psa, ["fixed"], 0) == 0
    with pytest.raises(InputError, match="at least 100 draws"):
        information.evppi(with_benefits([0, 1], [1, 0], coin=coin[:2]), ["coin"], 0)


def test_people_affected_are_discounted_after_the_first_year():
    assert information.people_affected(100, 2, 0.035) == pytest.approx(196.62, abs=0.005)


@pytest.mark.parametrize("draws", [2, 30, 1200])
def test_the_running_mean_is_the_mean_so_far_with_its_standard_error(draws):
    usual, gain = np.random.default_rng(3).normal(0.05, 0.2, (2, draws))
    path = convergence.running_mean(with_benefits(usual, usual + gain), 0, "A")
    assert path["draws"].tolist() == list(range(20, 1201, 20) if draws == 1200 else range(2, draws + 1))
    for row in path.itertuples():
        mean, margin = gain[: row.draws].mean(), 1.959964 * stats.sem(gain[: row.draws])
        assert (row.lower, row.extra_net_benefit, row.upper) == pytest.approx((mean - margin, mean, mean + margin))


def test_each_result_has_its_monte_carlo_error():
    table = convergence.monte_carlo_error(with_benefits([1, 2, 3, 4], [4, 1, 8, 5]), 0, "A")
    expected = [(np.mean(draws), stats.sem(draws)) for draws in ([3, -1, 5, 1], [1, 0, 1, 1], [0, 1, 0, 0])]
    assert table.iloc[1, 1:].tolist() == pytest.approx(np.ravel(expected))


def test_evppi_follows_a_bend_and_a_value_that_many_draws_share():
    rng = np.random.default_rng(5)
    x = rng.uniform(-3, 3, 20_000)
    lumpy = np.where(rng.random(20_000) < 0.3, 0, x)
    for parameter, gain in ((x, np.sin(2 * x)), (lumpy, np.where(lumpy == 0, 2, np.sin(2 * lumpy) - 0.7))):
        psa = with_benefits(np.zeros_like(x), gain + rng.normal(0, 1, 20_000), x=parameter)
        known = np.maximum(gain, 0).mean() - max(psa.net_benefit(0)[:, 1].mean(), 0)
        assert information.evppi(psa, ["x"], 0) == pytest.approx(known, rel=0.05)


def test_evppi_finds_little_in_noise_however_few_the_draws_and_never_more_than_the_evpi():
    rng = np.random.default_rng(6)
    for draws, count in ((100, 1), (100, 5), (400, 5), (1000, 7)):
        found = []
        for _ in range(20):
            idle = {f"p{at}": rng.normal(size=draws) for at in range(count)}
            found.append(
                information.evppi(with_benefits(np.zeros(draws), rng.normal(size=draws), **idle), list(idle), 0)
            )
        # A fit with one term for each 20 draws explains a twentieth of the variance by chance.
        assert np.mean(found) < normal_loss(0, np.sqrt(1 / 20))
    x = np.linspace(-1, 1, 100)
    step = with_benefits(np.zeros(100), np.where(x > 0.9, 30.0, -2), x=x)
    assert information.evppi(step, ["x"], 0) == pytest.approx(1.5)


def test_break_even_gives_the_crossing_and_its_direction():
    grid = np.linspace(0, 1, 7).tolist()
    assert break_even(lambda x: x**2 - 0.09, grid, 0.5) == (pytest.approx(0.3), "pays above this")
    assert break_even(lambda x: 0.4 - x, grid, 0.5) == (pytest.approx(0.4), "pays below this")
    assert break_even(lambda x: 1, grid, 0.5).verdict == "pays over the whole range"
    assert break_even(lambda x: 0, grid, 0.5).verdict == "never pays"
    assert break_even(lambda x: x - 3.5, range(10), 8, whole=True).value == 4
    assert break_even(lambda x: 3.5 - x, range(10), 8, whole=True).value == 3


def test_a_free_programme_has_no_return_and_a_useless_one_never_pays_back():
    assert np.isnan(returns.roi(100, 0))
    assert returns.roi(0, 100) == -1 and returns.roi(2, 0.5) == 3
    assert returns.payback(np.array([1.0, 2.0]), np.array([-1, 0.01])) == 2
    assert np.isnan(returns.payback(np.array([1.0, 2.0]), np.array([0.0, 1e-12])))


def test_an_ellipse_holds_95_percent_of_normal_points():
    spread = np.array([[1, 800], [800, 1e6]])
    points = np.random.default_rng(4).multivariate_normal([3, 5], spread, 50_000)
    offsets = ellipse(points) - [3, 5]
    distances = np.einsum("pi,ij,pj->p", offsets, np.linalg.inv(spread), offsets)
    assert stats.chi2.cdf(distances, 2) == pytest.approx(0.95, abs=0.005)


def test_of_two_break_even_values_the_nearer_is_given():
    grid = [step / 10 for step in range(101)]
    assert [break_even(lambda x: (x - 2.05) * (8.05 - x), grid, start).value for start in (3, 7)] == pytest.approx(
        [2.05, 8.05]
    )
