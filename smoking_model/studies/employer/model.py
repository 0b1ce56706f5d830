"""The employer model's tables, and its draws for the explorer."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np
import pandas as pd

from smoking_model.analysis.decision.sensitivity import bars, tornado_table
from smoking_model.core import words
from smoking_model.core.arrays import Array
from smoking_model.core.data import load
from smoking_model.core.declare import TODAY
from smoking_model.core.errors import InputError
from smoking_model.core.psa import Psa
from smoking_model.core.tables import NONE, Row, Table, Tables, summary
from smoking_model.studies.employer.cohort import CYCLES_A_YEAR, totals
from smoking_model.studies.employer.inputs import GIVEN, METHODS_DIFFER, PRICE_YEAR, STRATEGIES, WORKFORCES, Inputs
from smoking_model.studies.employer.results import Results, cohorts_of
from smoking_model.uk import prices

TABLES = {
    "summary": "Costs, quitters, return and payback for men, women and a mix, under each strategy",
    "strategies": "The chosen workforce under each strategy",
    "uncertainty": "95% intervals, and how often each strategy is cheapest",
    "methods": "Total cost and net saving as published and corrected",
    "icers": "The cost of each extra ex-smoker still on the staff at the end",
    "cohort": "The number in each state over time",
    "cumulative_return": "Spending, savings and the pounds back for each £1 so far, by year",
    "tornado": "Total cost and net saving as each input goes from low to high",
}
_UNITS = {
    "total_cost": "GBP",
    "programme_cost": "GBP",
    "net_saving": "GBP",
    "roi": "GBP net gain per GBP (net ROI; 0 breaks even)",
    "payback_years": "years",
    **dict.fromkeys(("quitters", "smokers", "dead_or_disabled"), "people"),
    "absence_spells": "spells",
    "saving": "GBP",
    "back_per_pound": "GBP back per GBP (1 breaks even)",
    **dict.fromkeys(("ever_quit", "extra_ever_quit"), "people"),
}
_AGAINST_NONE = ("net_saving", "roi", "payback_years", "saving", "back_per_pound", "extra_ever_quit")
_RETURNS = "Back per pound is the saving over the cost, so 1 breaks even; roi, the net ROI of Weng 2013, is 1 less."
_STAYERS = "Quitters are ex-smokers still on the staff at the end."
_EVERYONE = "Ever quit counts each person who quits, once, even if they later leave or relapse."
_RESEARCH: dict[str, str | tuple[str, ...]] = {
    "Quit rates": "quit_rate",
    "Participation and attempts": "quit_attempt",
    "Absence rates": ("short_absence", "long_absence"),
    "Death and disability": ("death", "disability"),
    "Costs": "cost",
}


def basis(results: Results) -> str:
    inputs = results.inputs
    bands = load("employer/mortality")
    first, last = bands["age_from_years"].min(), bands["age_to_years"].max()
    values = dict(inputs)
    outside = any(
        cohort.age < first or cohort.age + cohort.cycles(values) / CYCLES_A_YEAR > last + 1
        for cohort in results.cohorts
    )
    return (
        f"Our rebuild of Weng 2013, chapter 6 ({inputs.method} method), for {words.number(results.smokers)} smokers. "
        f"{prices.price_label(inputs.prices, PRICE_YEAR)}, discounted at {words.percent(inputs.discount_rate)} "
        f"{'every six months' if inputs.method == 'published' else 'a year'}. "
        "The order of events in a cycle is assumed."
        + (f" Death rates outside ages {first} to {last} are assumed from the nearest band." if outside else "")
    )


def _varied(inputs: Inputs) -> str:
    costs = "Costs vary too, over assumed ranges." if inputs.uncertain_costs else "Costs are held fixed."
    return f"Probabilities are drawn from the study's distributions. {costs}"


def _summary_rows(group: str, results: Results) -> Iterator[Row]:
    for row in results.base.merge(results.uncertainty).to_dict("records"):
        name = f"{group}; {row['strategy']}"
        for quantity, unit in _UNITS.items():
            suffix = "_gbp" if f"{quantity}_gbp" in row else ""
            if row["strategy"] != "none" or quantity not in _AGAINST_NONE:
                limits = (row.get(f"{quantity}_{end}{suffix}", NONE) for end in ("lower", "upper"))
                yield Row(quantity, name, row[quantity + suffix], unit, *limits)
        if "cheapest_probability" in row:
            yield Row("probability_cheapest", name, row["cheapest_probability"], "probability")
    for row in results.icers().dropna(subset="icer_gbp").itertuples():
        yield Row("icer", f"{group}; {row.strategy}", row.icer_gbp, "GBP per quitter")


def _summary(chosen: Results, workforce: pd.DataFrame | None) -> pd.DataFrame:
    rows: list[Row] = []
    for group in WORKFORCES:
        # A workforce other than the chosen one may have nobody of working age.
        with suppress(InputError):
            results = chosen if group == chosen.inputs.sex else Results(chosen.inputs.but(sex=group), workforce)
            rows += _summary_rows(group, results)
    return summary(rows)


def _methods(results: Results) -> pd.DataFrame:
    rows = []
    for method in ("published", "corrected"):
        cost = totals({**dict(results.inputs), "method": method}, results.cohorts).total_cost[0]
        rows += [(method, strategy, cost[at], cost[0] - cost[at]) for at, strategy in enumerate(STRATEGIES)]
    return pd.DataFrame(rows, columns=["method", "strategy", "total_cost_gbp", "net_saving_gbp"])


def _tornado(inputs: Inputs, workforce: pd.DataFrame | None) -> pd.DataFrame:
    cohorts, values, ranges = cohorts_of(inputs, workforce), dict(inputs), list(bars(inputs))
    if inputs.start == TODAY:  # the study's range of staff turnover stops short of today's rate
        leaving = GIVEN["leaving_rate_today"]
        wider = {"low_input": leaving.low, "high_input": leaving.high}
        ranges = [bar._replace(**wider) if bar.input == "leaving_rate" else bar for bar in ranges]  # type: ignore[arg-type]

    def costs(**changes: float) -> Array:
        return totals(values | changes, cohorts).total_cost[0]

    # An input that can be drawn takes one value a draw, so all their ends are a single run.
    together = [bar for bar in ranges if inputs.declared()[bar.input].distribution]
    drawn = {bar.input: np.full(2 * len(together), values[bar.input]) for bar in together}
    for at, bar in enumerate(together):
        drawn[bar.input][2 * at : 2 * at + 2] = bar.low_input, bar.high_input
    found = dict(zip(together, totals(values, cohorts, drawn).total_cost.reshape(-1, 2, len(STRATEGIES)), strict=True))
    for bar in set(ranges) - set(together):
        found[bar] = np.array([costs(**{bar.input: end}) for end in (bar.low_input, bar.high_input)])
    base, ends = costs(), [(bar, *found[bar]) for bar in ranges]

    def one(outcome: str, at: int) -> pd.DataFrame:
        weights = np.eye(len(STRATEGIES))
        mix = weights[at] if outcome == "total_cost" else weights[0] - weights[at]
        return tornado_table([(bar, low @ mix, high @ mix) for bar, low, high in ends], float(base @ mix))

    tables = {
        (outcome, strategy): one(outcome, at)
        for outcome in ("total_cost", "net_saving")
        for at, strategy in enumerate(STRATEGIES)
        if at or outcome == "total_cost"
    }
    return pd.concat(tables, names=["outcome", "strategy"]).reset_index(level=[0, 1]).reset_index(drop=True)


def run(inputs: Inputs, workforce: pd.DataFrame | None = None) -> Tables:
    results = Results(inputs, workforce)
    note = basis(results)
    drawn = f"{note} Intervals are 95%, from {inputs.draws:,} draws. {_varied(inputs)}" if inputs.draws else note
    blanks = "An empty return means that nothing is spent; an empty payback means not within the years counted."
    terms = f"{_RETURNS} {_STAYERS} {_EVERYONE} {blanks}"
    return Tables(
        summary=Table(lambda: _summary(results, workforce), f"{drawn} {terms}"),
        strategies=Table(lambda: results.base, f"{note} {terms}"),
        uncertainty=Table(lambda: results.uncertainty, f"{drawn} {terms}"),
        methods=Table(lambda: _methods(results), f"{prices.price_label(inputs.prices, PRICE_YEAR)}. {METHODS_DIFFER}"),
        icers=Table(results.icers, f"{note} {_STAYERS}"),
        cohort=Table(results.cohort_trace, note),
        cumulative_return=Table(results.cumulative_return, f"{note} {_RETURNS}"),
        tornado=Table(
            lambda: _tornado(inputs, workforce),
            f"{note} Ranges are the study's own, or the 95% limits of its distributions, unless marked assumed.",
        ),
    )


def base_case(inputs: Inputs, workforce: pd.DataFrame | None = None) -> Psa:
    cohorts = cohorts_of(inputs, workforce)
    cost, _, quitters = totals(dict(inputs), cohorts)
    smokers = sum(cohort.smokers for cohort in cohorts)
    return Psa(tuple(STRATEGIES), cost / smokers, quitters / smokers)


def simulate(inputs: Inputs, draws: int, seed: int, workforce: pd.DataFrame | None = None) -> Psa:
    """Cost and quitters for each smoker employed."""
    results = Results(inputs, workforce)
    (cost, _, quitters), drawn = results.simulate(draws, seed)
    groups = {group: tuple(name for name in drawn if name.startswith(start)) for group, start in _RESEARCH.items()}
    return Psa(
        tuple(STRATEGIES),
        cost / results.smokers,
        quitters / results.smokers,
        drawn,
        {**STRATEGIES, **{name: inputs.declared()[name].label for name in drawn}},
        {group: names for group, names in groups.items() if names},
        f"Figures are for each smoker employed. {_STAYERS} {basis(results)} {_varied(inputs)}",
    )
