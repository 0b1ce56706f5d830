from functools import partial

import streamlit as st

from smoking_model.charts.basic import bars, lines
from smoking_model.charts.style import Axis
from smoking_model.charts.tornado import tornado
from smoking_model.core import words
from smoking_model.core.declare import SHARE
from smoking_model.studies.working_life import MODEL, wording
from smoking_model.studies.working_life.cohort import START_AGES, STATUSES
from smoking_model.studies.working_life.inputs import POPULATIONS
from smoking_model.studies.working_life.results import CAUSES, MEASURES
from smoking_model.ui import show
from smoking_model.ui.page import Page
from smoking_model.uk.life_tables import SEXES

page = Page(MODEL, "prevalence_cut", "discount_rate")
page.answer()
inputs, tables = page.inputs, page.tables
currency = tables.row("productivity_loss", "all").unit
loss, value = f"productivity_loss_{currency.lower()}", Axis("Value of the work lost", currency)
money, source = partial(words.rounded, currency=currency), wording.source(inputs)

left, right = st.columns(2, gap="large")
with left:
    title = wording.largest_cause(tables)
    page.chart(
        bars(tables["by_cause"], "cause", loss, value, labels=CAUSES, show=money, row_height=70, label_width=14),
        "by_cause",
        title,
        alt=f"The value of the work lost to early death, days off sick and unproductive days. {title}.",
        labels={**CAUSES, "loss_share": "Share of the loss"},
        source=source,
    )
with right:
    title = wording.largest_cohort(tables)
    by_age = tables["by_cohort"].groupby("age_band", as_index=False)[loss].sum()
    page.chart(
        bars(by_age, "age_band", loss, value, show=money, row_height=21),
        "by_cohort",
        title,
        alt=f"The value of the work lost by 70, in ten age groups. {title}.",
        labels=SEXES,
        source=f"For each age group as a whole, in {wording.money_basis(inputs)}.",
    )

for tab in show.tabs(MODEL.name, "Life and health", "What matters most", "Australia and the UK"):
    if tab == "Life and health":
        sex = st.radio(
            "Sex", SEXES, format_func=SEXES.__getitem__, horizontal=True,
            key="working-life-sex", persist_state="session",
        )  # fmt: skip
        alive = tables["survival"].query("sex == @sex")
        smoking, never = (words.percent(end, 0) for end in alive.groupby("status", sort=False)["alive_share"].last())
        title = f"{smoking} of {SEXES[sex].lower()} who smoke reach 70, against {never} had they never smoked"
        page.chart(
            lines(
                alive,
                "age_years",
                "alive_share",
                Axis("Age"),
                Axis("Still alive", SHARE),
                series="status",
                names=STATUSES,
            ),
            "survival",
            title,
            rows=alive,
            alt=f"Survival from {START_AGES[0]} to 70. {title}.",
            labels={**STATUSES, **SEXES},
            source=f"Of those alive at {START_AGES[0]}. {source}",
        )
        losses = tables["losses"]
        shown = losses[["measure"]].assign(
            in_all=losses["undiscounted_total"].map(words.rounded),
            for_each_smoker=losses["undiscounted_per_smoker"].map(words.rounded),
        )
        page.table(
            "losses",
            "What smokers lose by 70",
            "Undiscounted. A QALY is a year in full health, and a PALY a year of fully productive, full-time work.",
            shown=shown,
            labels={**MEASURES, "measure": "Loss"},
        )
    elif tab == "What matters most":
        swings = tables["tornado"]
        if swings.empty:
            show.note("Nothing is lost at these settings, so no input moves the result.")
        else:
            page.chart(
                tornado(swings, value),
                "tornado",
                f"What moves the value most: {swings['label'].iloc[0][0].lower()}{swings['label'].iloc[0][1:]}",
                alt="The value of the work lost as each input goes from low to high. "
                f"Widest first: {'; '.join(swings['label'][:3])}.",
                source="Each input goes from low to high while the rest stay as set.",
            )
    else:
        title = wording.both_populations(tables)
        page.chart(
            bars(
                tables["populations"], "population", "palys_lost_share", Axis("Share of work lost by 70", SHARE),
                labels=POPULATIONS,
            ),
            "populations",
            title,
            alt=f"The share of their work that smokers lose by 70. {title}.",
            labels={
                **POPULATIONS,
                "attributable_deaths_per_smoker": "Extra deaths per smoker",
                "palys_lost_share": "Share of work lost",
                "smoking_prevalence": "Smoking rate, ages 20 to 69",
            },
            source="Both at the discount rate set. They take smokers' risk of death from different sources.",
        )  # fmt: skip

page.close("For Australia, our work lost is within 1% of Owen 2018's. The UK has no published figure to check.")
