"""The hospital model's widest gaps from Matrix 2013, beside the diagnostic case that explains most of them."""

import pandas as pd
import streamlit as st

from smoking_model.charts.basic import bars
from smoking_model.charts.style import Axis
from smoking_model.studies.secondary_care import MODEL, Inputs, trials
from smoking_model.ui import runs, show, takeaway

_CASES = {"published": "Published", "base_case": "Ours", "diagnostic_case": "Diagnostic case"}
_STUDIES = {name: trial.study for name, trial in trials().items()}
_CHARTS = (
    ("cardiac", "health_care_saving", Axis("Lifetime NHS saving", "GBP")),
    ("maternity", "qalys_gained", Axis("Lifetime QALYs gained")),
)


def _rows(every: pd.DataFrame, population: str, quantity: str) -> pd.DataFrame:
    names = [name for name, trial in trials().items() if trial.population == population]
    main = (every["horizon"] == "lifetime") & (every["scenario"] == "main")
    return every[main & every["trial"].isin(names) & (every["quantity"] == quantity)]


def draw() -> None:
    tables = runs.run(MODEL, Inputs())
    for column, (population, quantity, axis) in zip(st.columns(len(_CHARTS), gap="large"), _CHARTS, strict=True):
        rows = _rows(tables["against_report"], population, quantity)
        cases = rows.melt("trial", list(_CASES))
        with column:
            show.chart(
                bars(cases, "trial", "value", axis, series="variable", names=_CASES, stacked=False, labels=_STUDIES),
                rows,
                f"The diagnostic case closes most of the {population} gap",
                tables.basis("against_report"),
                url=takeaway.data_url(MODEL.name, "against_report"),
                alt=f"{axis.title} in each trial: as published, in our base case and in our diagnostic case.",
                labels=_STUDIES | _CASES,
                caption="For each smoker. The diagnostic case was found with the results in view.",
            )
