"""What the budget buys in one place, and how sure that is."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from smoking_model.analysis.decision.sensitivity import Bar, bars, draws_of, tornado_table
from smoking_model.core.arrays import Array
from smoking_model.core.declare import SHARE
from smoking_model.policy.area import quitter
from smoking_model.policy.area.inputs import GIVEN as AREA
from smoking_model.policy.area.national import HEART_ATTACK
from smoking_model.policy.area.setting import Setting
from smoking_model.policy.services import menu, spending
from smoking_model.policy.services.evidence import SERVICE, TODAY, UNAIDED, figures, options
from smoking_model.policy.services.inputs import Inputs
from smoking_model.policy.services.menu import Treatment

MIX = "mix"
SCALES = {"qaly_scale": "QALYs from a quitter", "nhs_scale": "NHS saving from a quitter"}
_SCALE = quitter.doubt(AREA["model_doubt"].value)


class Bought(NamedTuple):
    """Each is one number, or an array of draws."""

    people: Any
    spent: Any
    lasting_quitters: Any
    qalys: Any
    nhs_saving: Any

    def net_benefit(self, threshold: float) -> Any:
        return threshold * self.qalys + self.nhs_saving - self.spent


class Results(Setting):
    inputs: Inputs

    @cached_property
    def smokers(self) -> float:
        return float(self.population.smokers.sum())

    @cached_property
    def central(self) -> dict[str, Treatment]:
        return menu.treatments(self.inputs, menu.central(self.inputs))

    def quitters(self, discount_rate: float, heart_attack_cost: float = HEART_ATTACK.value) -> dict[str, quitter.Gain]:
        """The gain from one lasting quitter of each treatment's ages."""
        ages = {name: options()[name].ages if name in options() else "all" for name in self.central}
        gains = {
            group: quitter.average(self.population, group, discount_rate, heart_attack_cost)
            for group in set(ages.values())
        }
        return {name: gains[group] for name, group in ages.items()}

    @cached_property
    def gains(self) -> dict[str, quitter.Gain]:
        return self.quitters(self.inputs.discount_rate)

    def people(self, way: str, budget: float) -> dict[str, float]:
        """Those treated, by option, if the budget goes on today's service or on the best mix."""
        if way == TODAY:
            return {TODAY: min(budget / self.central[TODAY].cost, spending.reach(self.inputs, self.smokers)[SERVICE])}
        qalys = {name: gain.qalys for name, gain in self.gains.items()}
        return spending.best_mix(self.inputs, budget, self.smokers, self.central, qalys)

    @cached_property
    def planned(self) -> dict[str, dict[str, float]]:
        """Solved once, at the central figures. The draws treat the same people."""
        return {way: self.people(way, self.inputs.budget) for way in (TODAY, MIX)}

    def bought(
        self,
        people: Mapping[str, float],
        treated: Mapping[str, Treatment] | None = None,
        scales: Mapping[str, Any] | None = None,
        gains: Mapping[str, quitter.Gain] | None = None,
    ) -> Bought:
        treated, scales, gains = treated or self.central, scales or {}, gains or self.gains
        quitters = {name: count * treated[name].gain for name, count in people.items()}
        return Bought(
            sum(people.values()),
            sum(count * treated[name].cost for name, count in people.items()),
            sum(quitters.values()),
            sum(count * gains[name].qalys for name, count in quitters.items()) * scales.get("qaly_scale", 1),
            sum(count * gains[name].nhs_saving for name, count in quitters.items()) * scales.get("nhs_scale", 1),
        )

    def draw(self, draws: int, seed: int) -> dict[str, Array]:
        spreads = {name: figure.spread for name, figure in figures().items()} | dict.fromkeys(SCALES, _SCALE)
        centres = menu.central(self.inputs) | dict.fromkeys(SCALES, 1.0)
        return {name: draws_of(name, spread, centres[name], draws, seed) for name, spread in spreads.items()}

    @cached_property
    def values(self) -> dict[str, Array]:
        return self.draw(self.inputs.draws, self.inputs.seed)

    @cached_property
    def drawn(self) -> dict[str, Treatment]:
        return menu.treatments(self.inputs, self.values)

    def tornado(self) -> pd.DataFrame:
        """The net benefit of today's service, with each figure that moves it at each end of its range."""
        inputs, people, usual = self.inputs, self.planned[TODAY], menu.central(self.inputs)

        def benefit(name: str = "", value: float = 0) -> float:
            changed = {name: value}
            treated = menu.treatments(inputs, usual | (changed if name != UNAIDED else {}))
            if name == UNAIDED:
                treated = menu.treatments(inputs.model_copy(update=changed), usual)
            rate = changed.get("discount_rate", inputs.discount_rate)
            gains = self.quitters(rate, changed.get("heart_attack_cost", HEART_ATTACK.value))
            return float(self.bought(people, treated, changed, gains).net_benefit(inputs.threshold))

        varied = [*bars(inputs, ["discount_rate"]), quitter.heart_attack_bar()]
        varied += [Bar(name, label, SHARE, *_SCALE.limits(1), "assumed") for name, label in SCALES.items()]
        for name in (UNAIDED, "relapse", "verified_to_year", "unverified_to_year"):
            figure = figures()[name]
            low, high = np.array(figure.spread.limits(usual[name])) * (
                inputs.unaided / usual[name] if name == UNAIDED else 1
            )
            label = inputs.declared()[name].label if name in inputs.declared() else figure.label
            varied.append(Bar(name, label, SHARE, low, high, "assumed" if figure.spread.assumed else "95% limits"))
        return tornado_table(
            [(bar, benefit(bar.input, bar.low_input), benefit(bar.input, bar.high_input)) for bar in varied], benefit()
        )
