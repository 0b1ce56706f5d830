"""A workforce's results under each strategy, as tables."""

from functools import cached_property

import numpy as np
import pandas as pd

from smoking_model.analysis.decision import returns
from smoking_model.analysis.decision.best import chance_of_winning
from smoking_model.analysis.decision.frontier import frontier
from smoking_model.analysis.decision.sensitivity import sample
from smoking_model.core.arrays import Array
from smoking_model.core.distributions import interval
from smoking_model.core.errors import InputError
from smoking_model.studies.employer import uk_staff
from smoking_model.studies.employer.cohort import CYCLES_A_YEAR, Cohort, Totals, by_cycle, ever_quit, merged, totals
from smoking_model.studies.employer.inputs import STRATEGIES, Inputs
from smoking_model.uk.life_tables import SEXES

STATES = {
    "smokers": "Smoking",
    "quitters": "Quit",
    "left": "Changed job",
    "disabled": "Disabled",
    "dead": "Dead",
}


def _of_each_age(inputs: Inputs, sex: str, smokers: float) -> list[Cohort]:
    if inputs.ages == "one":
        return [Cohort(sex, inputs.start_age, smokers)]
    values = dict(inputs)
    shape = {age: count for age, count in uk_staff.smokers_by_age(sex).items() if Cohort(sex, age, 0).cycles(values)}
    return [Cohort(sex, age, smokers * count / sum(shape.values())) for age, count in shape.items()]


def cohorts_of(inputs: Inputs, workforce: pd.DataFrame | None) -> list[Cohort]:
    """The smokers of the chosen sex or sexes: from the user's table of staff, or from the inputs."""
    if workforce is None:
        women = {"male": 0, "female": 1, "mixed": inputs.female_share}[inputs.sex]
        smokers = inputs.workforce * inputs.prevalence
        found = _of_each_age(inputs, "male", smokers * (1 - women)) + _of_each_age(inputs, "female", smokers * women)
    else:
        counts = workforce["smokers"].fillna(workforce["employees"] * inputs.prevalence)
        by_age = counts.groupby([workforce["sex"], workforce["age"]]).sum()
        found = [Cohort(sex, age, count) for (sex, age), count in by_age.items() if inputs.sex in (sex, "mixed")]
    values = dict(inputs)
    if not (working := [cohort for cohort in found if cohort.smokers > 0 and cohort.cycles(values) > 0]):
        who = SEXES.get(inputs.sex, "staff").lower()
        raise InputError(
            f"The workforce has no {who} who smoke and are under the retirement age. "
            "Change sex (Men or women), the retirement age, or the file."
        )
    return working


def draw_parameters(inputs: Inputs, draws: int, seed: int) -> dict[str, Array]:
    """One set of draws, which every strategy shares."""
    values = dict(inputs)
    names = [
        name
        for name, declared in inputs.declared().items()
        if declared.applies(values) and (inputs.uncertain_costs or declared.unit != "GBP")
    ]
    return sample(inputs, draws, seed, names)


class Results:
    def __init__(self, inputs: Inputs, workforce: pd.DataFrame | None = None) -> None:
        self.inputs, self.cohorts = inputs, cohorts_of(inputs, workforce)
        self.smokers = sum(cohort.smokers for cohort in self.cohorts)

    @cached_property
    def history(self) -> dict[str, Array]:
        """Numbers, and running totals, at the end of each cycle. A cohort that has retired stands still."""
        runs = [by_cycle(dict(self.inputs), cohort) for cohort in merged(dict(self.inputs), self.cohorts)]
        cycles = np.arange(max(len(run["smokers"]) for run in runs))

        def combined(name: str) -> Array:
            paths = (run[name] if name in STATES else run[name].cumsum(axis=0) for run in runs)
            return np.sum([path[np.minimum(cycles, len(path) - 1)] for path in paths], axis=0)

        return {name: combined(name) for name in runs[0]}

    @cached_property
    def years(self) -> Array:
        return np.arange(1, len(self.history["smokers"]) + 1) / CYCLES_A_YEAR

    @cached_property
    def saved(self) -> Array:
        """Absence and turnover costs avoided so far, against no programme. Axes: cycle, strategy."""
        borne = self.history["absence_cost"] + self.history["turnover_cost"]
        return borne[:, :1] - borne

    @cached_property
    def base(self) -> pd.DataFrame:
        end = {name: path[-1] for name, path in self.history.items()}
        net = self.saved - self.history["programme_cost"]
        roi, quit = returns.roi(self.saved[-1], end["programme_cost"]), ever_quit(dict(self.inputs), self.cohorts)[0]
        return pd.DataFrame(
            {
                "strategy": list(STRATEGIES),
                "total_cost_gbp": end["absence_cost"] + end["turnover_cost"] + end["programme_cost"],
                "programme_cost_gbp": end["programme_cost"],
                "absence_cost_gbp": end["absence_cost"],
                "turnover_cost_gbp": end["turnover_cost"],
                "net_saving_gbp": net[-1],
                "roi": roi,
                "payback_years": [returns.payback(self.years, path) for path in net.T],
                "quitters": end["quitters"],
                "smokers": end["smokers"],
                "dead_or_disabled": end["deaths"] + end["disabilities"],
                "absence_spells": end["absence_spells"],
                "saving_gbp": self.saved[-1],
                "back_per_pound_gbp": roi + 1,
                "ever_quit": quit,
                "extra_ever_quit": quit - quit[0],
            }
        )

    def simulate(self, draws: int, seed: int) -> tuple[Totals, dict[str, Array]]:
        drawn = draw_parameters(self.inputs, draws, seed)
        return totals(dict(self.inputs), self.cohorts, drawn), drawn

    @cached_property
    def uncertainty(self) -> pd.DataFrame:
        """95% intervals, and how often each strategy is cheapest or saves money. Empty with no draws."""
        table: dict[str, object] = {"strategy": list(STRATEGIES)}
        if not self.inputs.draws:
            return pd.DataFrame(table)
        (cost, programme, quitters), drawn = self.simulate(self.inputs.draws, self.inputs.seed)
        net = cost[:, :1] - cost
        for name, unit, draws in (
            ("total_cost", "_gbp", cost),
            ("programme_cost", "_gbp", programme),
            ("net_saving", "_gbp", net),
            ("roi", "", returns.roi(net + programme, programme)),
            ("quitters", "", quitters),
        ):
            table[f"{name}_lower{unit}"], table[f"{name}_upper{unit}"] = interval(draws)
        table["total_cost_sd_gbp"] = cost.std(axis=0)
        table["cheapest_probability"] = chance_of_winning(-cost)
        table["saving_probability"] = (net > 1e-6).mean(axis=0)
        quit = ever_quit(dict(self.inputs), self.cohorts, drawn)
        for name, unit, draws in (
            ("saving", "_gbp", net + programme),
            ("back_per_pound", "_gbp", returns.roi(net + programme, programme) + 1),
            ("extra_ever_quit", "", quit - quit[:, :1]),
        ):
            table[f"{name}_lower{unit}"], table[f"{name}_upper{unit}"] = interval(draws)
        return pd.DataFrame(table)

    def icers(self) -> pd.DataFrame:
        table = frontier(list(STRATEGIES), self.base["total_cost_gbp"], self.base["quitters"])
        names = {"cost": "total_cost_gbp", "effect": "quitters", "extra_cost": "extra_cost_gbp"}
        return table.rename(columns={**names, "extra_effect": "extra_quitters", "icer": "icer_gbp"})

    def cohort_trace(self) -> pd.DataFrame:
        sources = {"left": "leavers", "disabled": "disabilities", "dead": "deaths"}
        start = np.zeros((1, len(STATES), len(STRATEGIES)))
        start[0, 0] = self.smokers
        people = np.concatenate([start, np.stack([self.history[sources.get(s, s)] for s in STATES], axis=1)])
        index = pd.MultiIndex.from_product(
            [STRATEGIES, STATES, np.r_[0, self.years]], names=["strategy", "state", "years"]
        )
        return pd.DataFrame({"people": people.T.ravel()}, index=index).reset_index()

    def cumulative_return(self) -> pd.DataFrame:
        spent, saved = self.history["programme_cost"][:, 1:], self.saved[:, 1:]
        roi = returns.roi(saved, spent).T.ravel()
        return pd.DataFrame(
            {
                "strategy": np.repeat(list(STRATEGIES)[1:], len(self.years)),
                "years": np.tile(self.years, len(STRATEGIES) - 1),
                "spent_gbp": spent.T.ravel(),
                "saved_gbp": saved.T.ravel(),
                "roi": roi,
                "back_per_pound_gbp": roi + 1,
            }
        )
