"""The Markov cohort: smokers and ex-smokers, at work or on long absence, in six-month cycles.

Whoever starts a long absence spends one cycle there. So the numbers at work in this cycle and the last
fix everything else, and every cost and count is a weighted sum over that one trace. Working so, in
blocks of draws that fit the processor's cache, is what makes the simulation fast.
"""

from collections.abc import Mapping
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from smoking_model.core.arrays import Array
from smoking_model.core.data import load
from smoking_model.core.rates import discount_factor, rescale_probability
from smoking_model.studies.employer.inputs import GIVEN, STRATEGIES
from smoking_model.uk import prices
from smoking_model.uk.life_tables import by_age

CYCLES_A_YEAR = 2
STATUSES = ("smoker", "ex")
_PRICE_YEAR = int(GIVEN["price_year"].value)
Values = Mapping[str, Any]  # inputs by name; a probability or a cost may be an array of draws


class Cohort(NamedTuple):
    sex: str
    age: float
    smokers: float

    def cycles(self, values: Values) -> int:
        years = min(values["horizon"], values[f"retirement_age_{self.sex}"] - self.age)
        return max(0, int(years * CYCLES_A_YEAR + 0.5))


class Chances(NamedTuple):
    """What befalls someone at work who survives the cycle. Axes: status, strategy, draw."""

    long_absence: Array
    short_absence: Array
    attempt: Array  # strategy, draw: smokers only
    switch: Array  # quitting, or relapse
    dies_absent: Array  # having started a long absence, in the next cycle
    disabled: Array


class Costs(NamedTuple):
    """What those chances cost, on average, for someone at work who survives the cycle."""

    absence: Array  # status, strategy, draw; paid in this cycle
    replacement: Array  # status, strategy, draw; paid in the next
    programme: Array  # strategy, draw: smokers only
    turnover: Array  # for each death at work


def _by_status(values: Values, name: str, sex: str) -> Array:
    pair = np.broadcast_arrays(*(np.atleast_1d(values[f"{name}_{status}_{sex}"]) for status in STATUSES))
    return np.array(pair)[:, None, :]


def _by_strategy(*values: Any) -> Array:
    return np.array(np.broadcast_arrays(*map(np.atleast_1d, values)), dtype=float)


def chances(values: Values, sex: str) -> Chances:
    long = _by_status(values, "long_absence", sex)
    short = (1 - long) * _by_status(values, "short_absence", sex)
    present = 1 - long - short
    programmes = [values["quit_attempt_programme"]] * (len(STRATEGIES) - 1)
    attempt = present[0] * _by_strategy(values["quit_attempt_none"], *programmes)
    quit = attempt * _by_strategy(*(values[f"quit_rate_{strategy}"] for strategy in STRATEGIES))
    switch = np.array(np.broadcast_arrays(quit, present[1] * values["relapse"]))
    disability = values[f"disability_{sex}"]
    if values["method"] == "corrected":
        spread = GIVEN["disability_years_as_applied"].value / GIVEN["disability_years_in_source"].value
        disability = rescale_probability(disability, spread)
    dies = long * values["death_on_long_absence"]
    return Chances(long, short, attempt, switch, dies, (long - dies) * disability)


def _pay_ratio(values: Values, sex: str) -> float:
    """A day's pay over the study's, both in the study's prices."""
    hourly = GIVEN[f"hourly_pay_{sex}"].value
    if values["average_pay"] is None:
        return values[f"hourly_pay_{sex}"] / hourly
    daily = values["average_pay"] / GIVEN["paid_days"].value / prices.uplift("earnings", _PRICE_YEAR)
    return daily / (hourly * GIVEN[f"hours_a_day_{sex}"].value)


def costs(values: Values, sex: str, chance: Chances) -> Costs:
    money = prices.factor(values["prices"], "earnings", _PRICE_YEAR)
    short = chance.short_absence * _by_status(values, "cost_short_absence", sex) * _pay_ratio(values, sex)
    price = _by_strategy(0.0, *(values[f"cost_{strategy}"] for strategy in list(STRATEGIES)[1:]))
    turnover = money * values["cost_turnover"]
    return Costs(
        money * (short + chance.long_absence * values["cost_long_absence"]),
        turnover * (chance.dies_absent + chance.disabled),
        money * price * chance.attempt,
        turnover,
    )


@cache
def mortality(sex: str, age: float, cycles: int) -> Array:
    """The chance of dying at work. Axes: cycle, status."""
    table = load("employer/mortality")
    ages = age + np.arange(cycles) / CYCLES_A_YEAR
    bands = table[table["sex"] == sex]
    return np.array([by_age(bands, f"{status}_six_month_probability", ages) for status in STATUSES]).T


def merged(values: Values, cohorts: list[Cohort]) -> list[Cohort]:
    """Age acts only through death and retirement, so cohorts that are alike in those are run as one."""
    alike: dict[tuple[str, bytes], Cohort] = {}
    for cohort in cohorts:
        key = cohort.sex, mortality(cohort.sex, cohort.age, cohort.cycles(values)).tobytes()
        alike[key] = cohort._replace(smokers=cohort.smokers + (alike[key].smokers if key in alike else 0))
    return list(alike.values())


def discounting(values: Values, cycles: int) -> Array:
    """By cycle, the first undiscounted. The published method applies the yearly rate to every cycle."""
    periods = np.arange(cycles) / (1 if values["method"] == "published" else CYCLES_A_YEAR)
    return discount_factor(values["discount_rate"], periods)


def retention(values: Values, cycles: int) -> Array:
    """The share who have not changed job at the start of each cycle and at the end of the last.

    Leaving is alike in every state, so it scales the whole cohort and need not enter the trace.
    """
    return (1 - values["leaving_rate"]) ** (np.arange(cycles + 1) / CYCLES_A_YEAR)


def trace(chance: Chances, dying: Array) -> tuple[Array, Array]:
    """Those at work who survive each cycle, and those at work after the last, out of one smoker.

    Axes: cycle, status, strategy, draw. The trace opens with an empty cycle before the first.
    """
    shape = np.broadcast_shapes(chance.switch.shape, chance.disabled.shape)
    returns = chance.long_absence - chance.dies_absent - chance.disabled
    # move[to status, from last cycle or this, from status]
    move = np.zeros((2, 2, *shape))
    for status in (0, 1):
        move[status, 0, status] = returns[status]
        move[status, 1, status] = 1 - chance.long_absence[status] - chance.switch[status]
        move[1 - status, 1, status] = chance.switch[status]

    survivors = np.empty((len(dying) + 1, *shape))
    survivors[0] = 0
    at_work = np.zeros(shape)
    at_work[0] = 1
    for cycle, surviving in enumerate((1 - dying)[:, :, None, None]):
        np.multiply(at_work, surviving, out=survivors[cycle + 1])
        np.einsum("twfsd,wfsd->tsd", move, survivors[cycle : cycle + 2], out=at_work)
    return survivors, at_work


def by_cycle(values: Values, cohort: Cohort) -> dict[str, Array]:
    """Numbers at the end of each cycle, and events and discounted costs within it. Axes: cycle, strategy."""
    cycles = cohort.cycles(values)
    chance, dying = chances(values, cohort.sex), mortality(cohort.sex, cohort.age, cycles)
    cost = costs(values, cohort.sex, chance)
    survivors, last = trace(chance, dying)
    now, before = survivors[1:], survivors[:-1]
    starting = now / (1 - dying)[:, :, None, None]
    deaths_at_work = starting - now
    employed = np.concatenate([starting[1:], last[None]]) + chance.long_absence * now
    deaths, disabled = deaths_at_work + chance.dies_absent * before, chance.disabled * before
    stay = cohort.smokers * retention(values, cycles)[:, None]

    def counted(flow: Array) -> Array:
        return stay[:-1] * flow.sum(axis=1)[..., 0]

    discount = discounting(values, cycles)[:, None]
    return {
        "smokers": stay[1:] * employed[:, 0, :, 0],
        "quitters": stay[1:] * employed[:, 1, :, 0],
        "deaths": counted(deaths),
        "disabilities": counted(disabled),
        "leavers": (stay[:-1] - stay[1:]) * employed.sum(axis=1)[..., 0],
        "absence_spells": counted((chance.short_absence + chance.long_absence) * now + deaths + disabled),
        "absence_cost": discount * counted(cost.absence * now),
        "turnover_cost": discount * counted(cost.turnover * deaths_at_work + cost.replacement * before),
        "programme_cost": discount * stay[:-1] * (cost.programme * now[:, 0])[..., 0],
    }


def ever_quit(values: Values, cohorts: list[Cohort], drawn: Mapping[str, Array] | None = None) -> Array:
    """The people who quit at least once while on the staff, whatever becomes of them. Axes: draw, strategy.

    It follows those who have yet to quit, so nobody who relapses and quits again is counted twice.
    """
    values = {**values, **(drawn or {})}
    found = np.zeros(1)
    for sex in dict.fromkeys(cohort.sex for cohort in cohorts):
        chance = chances(values, sex)
        carries_on = 1 - chance.long_absence[0] - chance.switch[0]
        returns = (chance.long_absence - chance.dies_absent - chance.disabled)[0]
        exposed = np.zeros(carries_on.shape)
        for cohort in (cohort for cohort in merged(values, cohorts) if cohort.sex == sex):
            cycles = cohort.cycles(values)
            at_work, before = np.full(carries_on.shape, cohort.smokers), np.zeros(1)
            for dying, stay in zip(mortality(sex, cohort.age, cycles)[:, 0], retention(values, cycles), strict=False):
                now = at_work * (1 - dying)
                exposed += stay * now
                at_work, before = now * carries_on + before * returns, now
        found = found + exposed * chance.switch[0]
    return found.T


class Totals(NamedTuple):
    """Axes: draw, strategy."""

    total_cost: Array
    programme_cost: Array
    quitters: Array


BLOCK = 2000  # draws


def totals(values: Values, cohorts: list[Cohort], drawn: Mapping[str, Array] | None = None) -> Totals:
    """Discounted costs, and quitters at the end, over all cohorts. With nothing drawn, the base case."""
    drawn = drawn or {}
    draws = max(map(len, drawn.values()), default=1)
    result = np.zeros((len(Totals._fields), draws, len(STRATEGIES)))
    prepared = []
    for cohort in merged(values, cohorts):
        cycles = cohort.cycles(values)
        dying = mortality(cohort.sex, cohort.age, cycles)
        stay = cohort.smokers * retention(values, cycles)
        worth = stay[:-1] * discounting(values, cycles)
        # weights[status, paid now / paid next cycle / per death at work, cycle]
        weights = np.array([[worth, np.append(worth[1:], 0), worth * q / (1 - q)] for q in dying.T])
        prepared.append((cohort.sex, cycles, dying, stay, weights))
    for start in range(0, draws, BLOCK):
        block = slice(start, start + BLOCK)
        these = {**values, **{name: column[block] for name, column in drawn.items()}}
        chance_by_sex = {sex: chances(these, sex) for sex in {cohort.sex for cohort in cohorts}}
        cost_by_sex = {sex: costs(these, sex, chance) for sex, chance in chance_by_sex.items()}
        for sex, cycles, dying, stay, weights in prepared:
            chance, cost = chance_by_sex[sex], cost_by_sex[sex]
            survivors, last = trace(chance, dying)
            sums = weights @ survivors[1:].reshape(cycles, 2, -1).swapaxes(0, 1)
            now, before, deaths = sums.swapaxes(0, 1).reshape(3, *last.shape)
            programme = cost.programme * now[0]
            other = cost.absence * now + cost.replacement * before + cost.turnover * deaths
            result[0, block] += (other[0] + other[1] + programme).T
            result[1, block] += programme.T
            result[2, block] += stay[-1] * (last[1] + chance.long_absence[1] * survivors[-1, 1]).T
            del survivors  # so that the next block reuses its memory
    return Totals(*result)
