"""Probabilistic sensitivity analysis (Matrix 2013, section 6.2): each arm's cost and quit rate vary."""

import numpy as np
import pandas as pd

from smoking_model.analysis.decision.sensitivity import draws_of
from smoking_model.core.arrays import Array
from smoking_model.core.distributions import Beta, Distribution, Gamma, interval
from smoking_model.studies.secondary_care.cohort import DEFAULTS
from smoking_model.studies.secondary_care.results import Outcome, Results
from smoking_model.studies.secondary_care.service import Service

PARAMETERS = {
    "cost_service": "Cost of the service",
    "cost_comparator": "Cost of the comparator",
    "quit_rate_service": "Quit rate with the service",
    "quit_rate_comparator": "Quit rate without it",
    "short_term_quit_rate_service": "Short-term quit rate with the service",
    "short_term_quit_rate_comparator": "Short-term quit rate without it",
}
VARIED = (
    "Only each arm's cost and quit rate vary, independently, so the true uncertainty is wider. We rebuilt their "
    "distributions, because the report prints several on the wrong rows."
)
THRESHOLDS = np.arange(0, 50_001, 1000.0)


def distributions(service: Service) -> dict[str, tuple[Distribution, float]]:
    """Each parameter's distribution and mean. Short-term rates vary by themselves only if not tied to later ones."""
    arms, cost = service.arms, Gamma(DEFAULTS["cost_gamma_shape"])
    treated, usual = Beta(arms.service_people), Beta(arms.comparator_people)
    found: dict[str, tuple[Distribution, float]] = {
        "cost_service": (cost, arms.cost_service_gbp),
        "cost_comparator": (cost, arms.cost_comparator_gbp),
        "quit_rate_service": (treated, arms.service_quit_rate),
        "quit_rate_comparator": (usual, arms.comparator_quit_rate),
    }
    if service.ratio is None:
        found["short_term_quit_rate_service"] = (treated, arms.service_short_term_quit_rate)
        found["short_term_quit_rate_comparator"] = (usual, arms.comparator_short_term_quit_rate)
    return found


def draw(service: Service, draws: int, seed: int) -> dict[str, Array]:
    return {name: draws_of(name, law, mean, draws, seed) for name, (law, mean) in distributions(service).items()}


def outcome_of(results: Results, service: Service, horizon: str, values: dict[str, Array]) -> Outcome:
    """The outcome at these values of the parameters."""
    gaps = (
        values[f"{name}_service"] - values[f"{name}_comparator"]
        for name in ("cost", "quit_rate", "short_term_quit_rate")
        if f"{name}_service" in values
    )
    return results.outcome(service, horizon, *gaps)


def spread(found: Outcome, threshold: float) -> dict[str, float]:
    """95% intervals, and the chances of being worth the cost and of saving the NHS money."""
    benefit, row = found.net_benefit(threshold), {}
    for name, unit, values in (
        ("qalys_gained", "", found.qalys),
        ("health_care_saving", "_gbp", found.nhs_saving),
        ("productivity_saving", "_gbp", found.productivity),
        ("net_benefit", "_gbp", benefit),
    ):
        row[f"{name}_lower{unit}"], row[f"{name}_upper{unit}"] = interval(values).tolist()
    return row | {
        "cost_effective_probability": float((benefit > 0).mean()),
        "cost_saving_probability": float((found.net_cost < 0).mean()),
    }


def table(results: Results, services: list[Service], horizons: list[str]) -> pd.DataFrame:
    """`spread` for each service and horizon. With no draws it has no figures."""
    inputs, rows = results.inputs, []
    for service in services:
        drawn = draw(service, inputs.draws, inputs.seed)
        for horizon in horizons:
            found = spread(outcome_of(results, service, horizon, drawn), inputs.threshold) if inputs.draws else {}
            rows.append({"trial": service.arms.trial, "horizon": horizon, **found})
    return pd.DataFrame(rows)


def acceptability(results: Results, horizons: list[str]) -> pd.DataFrame:
    """The chance that the chosen service is worth its cost, at each threshold."""
    inputs, rows = results.inputs, []
    if inputs.draws:
        drawn = draw(results.service, inputs.draws, inputs.seed)
        for horizon in horizons:
            found = outcome_of(results, results.service, horizon, drawn)
            levels = np.union1d(THRESHOLDS, [inputs.threshold])
            rows += [(horizon, level, (found.net_benefit(level) > 0).mean()) for level in levels]
    return pd.DataFrame(rows, columns=["horizon", "threshold_gbp", "cost_effective_probability"])
