"""How sure a plan's results are: random draws, and each figure varied alone."""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from smoking_model.analysis.decision.best import chance_of_winning
from smoking_model.analysis.decision.sensitivity import Bar, bars, draws_of, tornado_table
from smoking_model.core.arrays import Array
from smoking_model.core.declare import SHARE
from smoking_model.core.distributions import Beta, Distribution, Gamma, LogNormal, Normal, interval
from smoking_model.core.psa import Psa
from smoking_model.policy.area import quitter
from smoking_model.policy.area.inputs import GIVEN, PLANS, Inputs
from smoking_model.policy.area.plans.presets import OWN, presets
from smoking_model.policy.area.plans.programme import FROM_PRESET, Outcome, Plan
from smoking_model.studies.absenteeism import extra_days
from smoking_model.studies.secondary_care import DEFAULTS

NOTHING = {"none": "Doing nothing"}
OUTCOMES = {"net_benefit": "Value of health and NHS savings, less spending", "net_saving": "Savings, less spending"}
UNCERTAIN = {
    "cost": ("Cost for each participant", "GBP"),
    "quit_rate": ("Quit rate with the plan", SHARE),
    "quit_rate_without": ("Quit rate without it", SHARE),
    "relapse": ("Later relapse", SHARE),
    "qaly_scale": ("QALYs from a quitter", SHARE),
    "nhs_scale": ("NHS saving from a quitter", SHARE),
    "extra_days": ("Smokers' extra days off", "days"),
}
_WITH_UNITS = {
    "lasting_quitters": "",
    "qalys": "",
    "spending": "_gbp",
    "nhs_saving": "_gbp",
    "employer_saving": "_gbp",
    "net_benefit": "_gbp",
}


def _shared_spreads(model_doubt: float) -> dict[str, Distribution]:
    scale = quitter.doubt(model_doubt)
    return {
        "relapse": Beta(GIVEN["relapse_people"].value),
        "qaly_scale": scale,
        "nhs_scale": scale,
        "extra_days": Normal(extra_days().se),
    }


def _plan_spreads(plan: Plan) -> dict[str, Distribution]:
    preset, assumed = presets()[plan.preset], plan.preset == OWN or plan.adjusted
    return {
        "cost": Gamma(DEFAULTS["cost_gamma_shape"], assumed=True),
        "quit_rate": LogNormal(preset.ratio_error, assumed=assumed)
        if preset.ratio_error
        else Beta(preset.people, assumed=assumed),
        "quit_rate_without": Beta(preset.people_without, assumed=assumed),
    }


class Simulated(NamedTuple):
    results: dict[str, Array]  # each by draw and plan
    parameters: dict[str, Array]


def simulate(outcomes: list[Outcome], model_doubt: float, draws: int, seed: int) -> Simulated:
    """Each plan treats as many people as planned, so an uncertain cost is an overspend or an underspend."""
    values = outcomes[0].valuation
    drawn = {
        name: draws_of(name, spread, getattr(values, name), draws, seed)
        for name, spread in _shared_spreads(model_doubt).items()
    }
    results = {name: np.empty((draws, len(outcomes)), order="F") for name in _WITH_UNITS}
    for at, outcome in enumerate(outcomes):
        plan = outcome.plan
        # Plans that rest on the same trial are right or wrong together.
        evidence = plan.key if plan.preset == OWN else plan.preset
        for name, spread in _plan_spreads(plan).items():
            drawn[f"{plan.key}_{name}"] = draws_of(f"{evidence} {name}", spread, getattr(plan, name), draws, seed)
        if (preset := presets()[plan.preset]).ratio and plan.quit_rate_without:
            # The risk ratio multiplies the drawn rate without help. It is centred as published, not as the rates round.
            moved = drawn[f"{plan.key}_quit_rate_without"] / plan.quit_rate_without
            unrounded = preset.ratio * preset.quit_rate_without / preset.quit_rate
            drawn[f"{plan.key}_quit_rate"] = drawn[f"{plan.key}_quit_rate"] * moved * unrounded
        drawn[f"{plan.key}_quit_rate"] = np.minimum(drawn[f"{plan.key}_quit_rate"], 1)
        cost, helped, unaided = (drawn[f"{plan.key}_{name}"] for name in FROM_PRESET)
        participants = outcome.participants.sum()
        gain = np.minimum((helped - unaided) * (1 - drawn["relapse"]), outcome.eligible / (participants or 1))
        qalys, nhs, days = outcome.per_unit_gain.sum(axis=1)
        results["lasting_quitters"][:, at] = gain * participants
        results["qalys"][:, at] = gain * qalys * drawn["qaly_scale"]
        results["spending"][:, at] = cost * outcome.discounted_participants.sum()
        results["nhs_saving"][:, at] = gain * nhs * drawn["nhs_scale"]
        results["employer_saving"][:, at] = gain * days * outcome.pay_ratio * (drawn["extra_days"] + values.break_days)
    results["net_benefit"] = values.threshold * results["qalys"] + results["nhs_saving"] - results["spending"]
    return Simulated(results, drawn)


def _beside_nothing(values: Array) -> Array:
    return np.pad(values, [(0, 0), (1, 0)])


def intervals(outcomes: list[Outcome], simulated: Simulated) -> pd.DataFrame:
    table: dict[str, object] = {"plan": [outcome.plan.key for outcome in outcomes]}
    for name, unit in _WITH_UNITS.items():
        table[f"{name}_lower{unit}"], table[f"{name}_upper{unit}"] = interval(simulated.results[name])
    benefit = simulated.results["net_benefit"]
    table["cost_effective_probability"] = (benefit > 0).mean(axis=0)
    table["best_probability"] = chance_of_winning(_beside_nothing(benefit))[1:]
    return pd.DataFrame(table)


def as_psa(outcomes: list[Outcome], simulated: Simulated, basis: str) -> Psa:
    """Spending less NHS savings, and QALYs. Savings to employers play no part, so nor do days off."""
    results, plans = simulated.results, [outcome.plan for outcome in outcomes]
    drawn = {name: values for name, values in simulated.parameters.items() if name != "extra_days" and np.ptp(values)}
    labels = {**NOTHING, **{name: label for name, (label, _) in UNCERTAIN.items()}}
    for plan in plans:
        labels[plan.key] = plan.name
        labels |= {f"{plan.key}_{name}": f"{PLANS[plan.key]}: {UNCERTAIN[name][0].lower()}" for name in FROM_PRESET}
    endings = {"Quit rates": ("quit_rate", "without"), "Programme costs": ("cost",), "Gain from a quitter": ("scale",)}
    groups = {group: tuple(name for name in drawn if name.endswith(ends)) for group, ends in endings.items()}
    return Psa(
        (*NOTHING, *(plan.key for plan in plans)),
        _beside_nothing(results["spending"] - results["nhs_saving"]),
        _beside_nothing(results["qalys"]),
        drawn,
        labels,
        {group: names for group, names in groups.items() if names},
        basis,
    )


def _varied(outcome: Outcome, name: str, value: Any) -> dict[str, float]:
    if name in FROM_PRESET:
        return Outcome(outcome.population, outcome.plan._replace(**{name: value}), outcome.valuation).lifetime
    return Outcome(outcome.population, outcome.plan, outcome.valuation._replace(**{name: value})).lifetime


def tornado(inputs: Inputs, outcomes: list[Outcome]) -> pd.DataFrame:
    """Here the budget is held, so a higher cost means fewer participants."""
    tables = {}
    for outcome in outcomes:
        plan, values = outcome.plan, outcome.valuation
        varied = [*bars(inputs, ["discount_rate"]), quitter.heart_attack_bar()]
        for name, spread in (_plan_spreads(plan) | _shared_spreads(inputs.model_doubt)).items():
            ends = spread.limits(getattr(plan if name in FROM_PRESET else values, name))
            low, high = (min(end, 1) if name == "quit_rate" else end for end in ends)
            varied.append(Bar(name, *UNCERTAIN[name], low, high, "assumed" if spread.assumed else "95% limits"))
        results = [[_varied(outcome, bar.input, end) for end in (bar.low_input, bar.high_input)] for bar in varied]
        for name in OUTCOMES:
            column = f"{name}_gbp"
            rows = [(bar, low[column], high[column]) for bar, (low, high) in zip(varied, results, strict=True)]
            tables[plan.key, name] = tornado_table(rows, outcome.lifetime[column])
    return pd.concat(tables, names=["plan", "outcome"]).reset_index(level=[0, 1]).reset_index(drop=True)
