"""The decision at one threshold, as tables."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np
import pandas as pd

from smoking_model.analysis.decision import convergence
from smoking_model.analysis.decision.best import by_threshold
from smoking_model.analysis.decision.frontier import versus
from smoking_model.analysis.decision.information import evppi, people_affected
from smoking_model.core import words
from smoking_model.core.distributions import interval
from smoking_model.core.errors import InputError, suggest
from smoking_model.core.tables import Row, Table, Tables, summary
from smoking_model.reading.limits import MAX_CELLS, MAX_PARAMETERS
from smoking_model.tools.psa.evidence import Evidence, round_up
from smoking_model.tools.psa.inputs import ASSUMED_EACH_YEAR, Inputs
from smoking_model.tools.psa.what_if import WhatIf

TABLES = {
    "summary": "Each strategy's chance of being best and its ICER, and the value of perfect information",
    "frontier": "Mean costs and effects, dominance and ICERs",
    "comparison": "Each strategy against the comparator",
    "curves": "Net benefit, chance of being best and expected loss, by threshold",
    "evpi": "The best strategy, its chance (CEAF) and the value of perfect information, by threshold",
    "evppi": "The value of learning each parameter, and groups of them",
    "convergence": "Mean net benefit over the comparator as draws accumulate",
    "monte_carlo_error": "Standard errors that come from the number of draws",
    "break_even": "The value of one input at which each strategy stops paying",
    "two_way": "The best strategy as two inputs vary",
    "draws": "Every draw, in the form that this model reads",
}
_MONEY = {
    *("cost", "extra_cost", "extra_cost_lower", "extra_cost_upper", "icer", "threshold", "lower", "upper"),
    *("net_benefit", "extra_net_benefit", "extra_net_benefit_error", "expected_loss", "expected_loss_error"),
    *("evpi", "population_evpi", "evppi", "population_evppi"),
}


class Decision:
    def __init__(self, inputs: Inputs, evidence: Evidence) -> None:
        self.inputs, self.evidence, self.psa = inputs, evidence, evidence.psa
        self.threshold = evidence.threshold if inputs.threshold is None else inputs.threshold
        self.ceiling = inputs.max_threshold or evidence.ceiling
        if self.threshold > self.ceiling:
            self.ceiling = round_up(self.threshold)
        self.comparator = inputs.comparator or self.psa.strategies[0]
        for role, names, known in (
            ("comparator", [self.comparator], self.psa.strategies),
            ("research_group", inputs.research_group, self.psa.parameters),
        ):
            for name in (name for name in names if name not in known):
                raise InputError(f"{role} cannot be '{name}': these draws have no such name. {suggest(name, known)}")
        self.each_year = inputs.population_size or ASSUMED_EACH_YEAR[evidence.each]
        self.people = people_affected(self.each_year, inputs.research_years, inputs.research_discount_rate)

    @cached_property
    def now(self) -> pd.DataFrame:
        return by_threshold(self.psa, self.threshold)

    @property
    def evpi(self) -> float:
        return float(self.now["expected_loss"].min())

    def _summary_rows(self) -> Iterator[Row]:
        currency, outcome = self.evidence.currency, self.evidence.outcome
        icers = self.evidence.frontier.set_index("strategy")["icer"].dropna()
        costs, effects = interval(self.psa.cost), interval(self.psa.effect)
        for at, row in enumerate(self.now.itertuples()):
            yield Row("probability_best", row.strategy, row.best_probability, "probability")
            if row.strategy in icers:
                yield Row("icer", row.strategy, icers[row.strategy], f"{currency} per {outcome}")
            yield Row("cost", row.strategy, self.psa.cost[:, at].mean(), currency, *costs[:, at])
            yield Row("effect", row.strategy, self.psa.effect[:, at].mean(), outcome, *effects[:, at])
            yield Row("net_benefit", row.strategy, row.net_benefit, currency)
            yield Row("expected_loss", row.strategy, row.expected_loss, currency)
        yield Row("evpi", "all", self.evpi, currency)
        yield Row("population_evpi", "all", self.evpi * self.people, currency)
        yield Row("threshold", "all", self.threshold, f"{currency} per {outcome}")

    def comparison(self) -> pd.DataFrame:
        psa, base, rows = self.psa, self.psa.strategies.index(self.comparator), []
        for at, strategy in enumerate(psa.strategies):
            if at != base:
                cost, effect = psa.cost[:, at] - psa.cost[:, base], psa.effect[:, at] - psa.effect[:, base]
                gain = self.threshold * effect - cost
                icer, verdict = versus(cost.mean(), effect.mean())
                spreads = (cost.mean(), *interval(cost), effect.mean(), *interval(effect))
                rows.append((strategy, *spreads, icer, verdict, gain.mean(), (gain > 0).mean()))
        extras = [f"extra_{name}{end}" for name in ("cost", "effect") for end in ("", "_lower", "_upper")]
        columns = ["strategy", *extras, "icer", "verdict", "extra_net_benefit", "better_probability"]
        return pd.DataFrame(rows, columns=columns)

    def evpi_curve(self) -> pd.DataFrame:
        curves = self.evidence.curves(self.ceiling)
        best = curves[curves["optimal"]].drop_duplicates("threshold", ignore_index=True)
        best = best[["threshold", "strategy", "best_probability"]].assign(evpi=best["expected_loss"])
        return best.assign(population_evpi=best["evpi"] * self.people)

    def evppi(self) -> pd.DataFrame:
        psa = self.psa
        if not psa.parameters:
            raise InputError("These draws carry no parameters. Add a column for each one to see which matter.")
        if len(psa.parameters) > MAX_PARAMETERS:
            raise InputError(f"Valuing research is limited to {MAX_PARAMETERS} parameters. Remove some columns.")
        groups = {**psa.groups, **({"Your group": self.inputs.research_group} if self.inputs.research_group else {})}
        sets: list[tuple[str, str, tuple[str, ...]]] = [("parameter", name, (name,)) for name in psa.parameters]
        sets += [("group", name, names) for name, names in groups.items()]
        table = pd.DataFrame(
            [(kind, name, evppi(psa, names, self.threshold)) for kind, name, names in sets],
            columns=["kind", "name", "evppi"],
        ).sort_values("evppi", ascending=False, kind="stable", ignore_index=True)
        share = table["evppi"] / self.evpi if self.evpi else np.nan
        return table.assign(population_evppi=table["evppi"] * self.people, evpi_share=share)

    def draws(self) -> pd.DataFrame:
        if self.evidence.what_if is None and self.psa.cost.size * len(self.psa.parameters) > MAX_CELLS:
            raise InputError("Your draws are too many to write with a row for each strategy. Use your own file.")
        return self.psa.to_table()

    @property
    def what_if(self) -> WhatIf:
        if self.evidence.what_if is None:
            raise InputError("This reruns a model, so it cannot be done on a file of draws. Use a built-in model.")
        return self.evidence.what_if

    def varied(self) -> tuple[str, str]:
        return self.what_if.pair(self.inputs.vary, self.inputs.vary_with)

    def population(self) -> str:
        each = self.evidence.each
        who = each if self.each_year == 1 else {"person": "people", "programme": "programmes"}[each]
        return f"{words.number(self.each_year)} {who} a year for {self.inputs.research_years} years"

    def with_currency(self, table: pd.DataFrame) -> pd.DataFrame:
        return table.set_axis([self.column(name) if name in _MONEY else name for name in table.columns], axis=1)

    def column(self, name: str) -> str:
        """The name of a column of money, which ends in its currency."""
        return f"{name}_{self.evidence.currency.lower()}"

    def tables(self) -> "DecisionTables":
        psa, evidence, inputs = self.psa, self.evidence, self.inputs
        note = f"{psa.basis} {words.number(psa.draws)} draw{'s' * (psa.draws > 1)}."
        paying = f"Willingness to pay is {words.money(self.threshold, evidence.currency)} per {evidence.outcome}."
        population = (
            f"Population figures assume {self.population()}, discounted at "
            f"{words.percent(inputs.research_discount_rate)}."
        )
        at_base = f"All other inputs stay at the values set, and nothing is drawn. {paying}"
        at = (psa, self.threshold, self.comparator)
        makers = {
            "frontier": (lambda: evidence.frontier, note),
            "comparison": (self.comparison, f"{note} {paying} Limits are 95%."),
            "curves": (lambda: evidence.curves(self.ceiling), note),
            "evpi": (self.evpi_curve, f"{note} {population}"),
            "evppi": (self.evppi, f"Estimated by regression on the draws. {note} {paying} {population}"),
            "convergence": (lambda: convergence.running_mean(*at), f"{note} {paying}"),
            "monte_carlo_error": (lambda: convergence.monte_carlo_error(*at), f"{note} {paying}"),
            "break_even": (
                lambda: self.what_if.break_evens(self.varied()[0], self.comparator, self.threshold),
                f"{at_base} Values at that willingness to pay are interpolated between runs of the model.",
            ),
            "two_way": (lambda: self.what_if.two_way(*self.varied(), self.threshold), at_base),
        }
        return DecisionTables(
            self,
            summary=Table(lambda: summary(self._summary_rows()), f"{note} {paying} {population}"),
            **{
                name: Table(lambda make=make: self.with_currency(make()), basis)  # type: ignore[misc]
                for name, (make, basis) in makers.items()
            },
            draws=Table(
                self.draws, f"Costs are in {evidence.currency}; one unit of effect is a {evidence.outcome}. {note}"
            ),
        )


class DecisionTables(Tables):
    """They keep their decision, since its words need the names, the currency and the outcome as well as the figures."""

    def __init__(self, decision: Decision, **tables: Table) -> None:
        super().__init__(**tables)
        self.decision = decision


def run(inputs: Inputs, **files: pd.DataFrame) -> DecisionTables:
    return Decision(inputs, Evidence(inputs, files)).tables()
