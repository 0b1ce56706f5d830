"""The Markov cohort: one disease-free person, followed a year at a time to the age of 100.

Arrays have the axes of `risks`: cycle, draw, sex, status, start age. People are counted at the end of
each cycle, and every cycle is discounted, the first included. Money is in the study's prices.
"""

from copy import copy
from functools import cached_property, lru_cache

import numpy as np

from smoking_model.core.arrays import Array
from smoking_model.core.rates import discount_factor
from smoking_model.studies.lifetime_costs.evidence import AGES
from smoking_model.studies.lifetime_costs.guard import refuse_impossible
from smoking_model.studies.lifetime_costs.inputs import CURRENT, END_AGE, NEVER, Inputs
from smoking_model.studies.lifetime_costs.risks import EVENTS, Risks


def _living(risks: Risks) -> dict[str, Array]:
    """The share in each living state, at the start and then at the end of each cycle."""
    first, repeat, fatality = risks.first, risks.repeat, risks.fatality
    stay = {state: 1 - exits for state, exits in risks.exits.items()}
    # The chance of each move between living states. A repeat that is survived restarts the first year.
    moves = {
        **{(state, state): stay[state] for state in ("well", "lung_cancer", "copd")},
        ("well", "lung_cancer"): first["lung_cancer"],
        ("well", "copd"): first["copd"],
        ("copd", "lung_cancer"): risks.lung_cancer_in_copd,
    }
    for event in EVENTS:
        moves["well", f"{event}_year_1"] = first[event] * (1 - fatality[event])
        for stage in ("year_1", "later"):
            moves[f"{event}_{stage}", f"{event}_year_1"] = repeat[event, stage] * (1 - fatality[event])
            moves[f"{event}_{stage}", f"{event}_later"] = stay[f"{event}_{stage}"]

    cycles, *shape = np.broadcast_shapes(*(chance.shape for chance in moves.values()))
    living = {state: np.zeros((cycles + 1, *shape)) for state in stay}
    living["well"][0] = 1
    for cycle in range(cycles):
        for (origin, destination), chance in moves.items():
            living[destination][cycle + 1] += living[origin][cycle] * chance[cycle]
    return living


class Cohort:
    """What happens in each cycle. Cycles past the last age hold nobody."""

    def __init__(self, risks: Risks) -> None:
        self.risks = risks
        living = _living(risks)
        self.before = {state: share[:-1] * risks.followed for state, share in living.items()}
        self.after = {state: share[1:] * risks.followed for state, share in living.items()}
        self.discount_rate: Array | float = risks.value("discount_rate")

    @property
    def discount(self) -> Array:
        return discount_factor(self.discount_rate, np.arange(1, len(self.risks.ages) + 1).reshape(-1, 1, 1, 1, 1))

    @cached_property
    def alive(self) -> Array:
        return sum(self.after.values(), np.zeros(1))

    @cached_property
    def deaths(self) -> dict[str, Array]:
        """By cause."""
        risks, before = self.risks, self.before
        at_risk = {disease: before[disease] for disease in ("lung_cancer", "copd")}
        living_with = {"well": before["well"], **at_risk}
        for event in EVENTS:
            year_1, later = before[f"{event}_year_1"], before[f"{event}_later"]
            repeats = year_1 * risks.repeat[event, "year_1"] + later * risks.repeat[event, "later"]
            at_risk[event] = before["well"] * risks.first[event] + repeats
            living_with[event] = year_1 + later
        other = sum((share * risks.other_death[state] for state, share in living_with.items()), np.zeros(1))
        return {**{cause: at_risk[cause] * chance for cause, chance in risks.fatality.items()}, "other_death": other}

    @cached_property
    def costs(self) -> dict[str, Array]:
        """Undiscounted, by cause. Those still alive at the end are charged for a death in the last cycle."""
        risks, after, deaths = self.risks, self.after, self.deaths

        def price(item: str) -> Array:
            return risks.value(f"cost_{item}")

        outliving = self.alive * (risks.ages == END_AGE - 1)[:, None, None, None]
        still_ill = self.before["lung_cancer"] * (1 - risks.exits["lung_cancer"])
        diagnosis = price("lung_cancer_initial") + price("lung_cancer_annual") * risks.value("annual_cost_at_diagnosis")
        return {
            **{
                event: after[f"{event}_year_1"] * (price(f"{event}_acute") + price(f"{event}_year_1"))
                + after[f"{event}_later"] * price(f"{event}_later_years")
                + deaths[event]
                * (price(f"{event}_death") + price(f"{event}_acute") * risks.value("acute_cost_if_fatal"))
                for event in EVENTS
            },
            "lung_cancer": (after["lung_cancer"] - still_ill) * diagnosis
            + still_ill * price("lung_cancer_annual")
            + deaths["lung_cancer"] * price("lung_cancer_terminal"),
            "copd": after["copd"] * price("copd_annual") + deaths["copd"] * price("copd_death"),
            "other_death": (deaths["other_death"] + outliving) * price("other_death"),
        }

    @cached_property
    def cost(self) -> Array:
        return sum(self.costs.values(), np.zeros(1))

    def present_value(self, flow: Array, years: int | None = None) -> Array:
        """A flow discounted and summed over the first `years`, or for life. Axes: draw, sex, status, start age."""
        return (flow[:years] * self.discount[:years]).sum(axis=0)


# These change how a cohort is added up, and not what happens to it.
_READING = ("start", "sex", "start_age", "quit_rate", "horizon", "prices", "discount_rate")


@lru_cache(maxsize=3)  # about 10 MB each
def _followed(inputs: Inputs) -> Cohort:
    risks = Risks(dict(inputs), AGES)
    refuse_impossible(risks)
    cohort = Cohort(risks)
    _ = cohort.cost  # worked out now, so that every copy shares it
    return cohort


def every_age(inputs: Inputs) -> Cohort:
    """Cohorts of both sexes and every start age, or an `InputError` if any meets a probability past 1."""
    cohort = copy(_followed(inputs.model_copy(update={name: inputs.declared()[name].default for name in _READING})))
    cohort.discount_rate = inputs.discount_rate
    return cohort


def cost_per_smoker(inputs: Inputs) -> Array:
    """The discounted lifetime cost of a smoker less that of a never-smoker, in 2009 pounds.

    Axes: sex (as `SEXES`), start age (as `AGES`, 35 to 99). The inputs `sex`, `start_age`, `quit_rate`,
    `horizon` and `prices` play no part.
    """
    cohort = every_age(inputs)
    cost = cohort.present_value(cohort.cost)[0]
    return cost[:, CURRENT] - cost[:, NEVER]
