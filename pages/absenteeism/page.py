from dataclasses import replace

import streamlit as st

from pages.absenteeism import own_studies
from pages.absenteeism.pooling import PoolTabs
from smoking_model.charts.basic import bars
from smoking_model.charts.forest import forest
from smoking_model.charts.style import Axis
from smoking_model.charts.tornado import tornado
from smoking_model.charts.waterfall import waterfall
from smoking_model.core import words
from smoking_model.core.words import pounds
from smoking_model.studies.absenteeism import MODEL, settle, wording
from smoking_model.studies.absenteeism.trials import RATES
from smoking_model.ui import show
from smoking_model.ui.page import Page
from smoking_model.writing.csv_out import for_spreadsheet, to_csv

page = Page(replace(MODEL, run=settle.run_mended), "prevalence", "workers_millions")
inputs, tables = page.inputs, page.tables
own_studies.mend_choices(page)
page.answer()
own_studies.scope(page)
money = Axis("UK cost a year", "GBP")

left, right = st.columns(2, gap="large")
with left:
    since, steps, title = tables["since_2011"], wording.steps(tables), wording.why_it_moved(tables)
    since = since.assign(label=since["step"].map(steps), total=since["was"].isna())
    page.chart(
        waterfall(since, "label", "cost_gbp", "total", money),
        "since_2011",
        title,
        alt=f"{title}. " + "; ".join(f"{row.label}, {words.money(row.cost_gbp)}" for row in since.itertuples()),
        labels=steps,
        source=wording.after_inflation(tables),
    )
with right:
    cases = tables["cost_by_assumption"]
    page.chart(
        bars(
            cases.assign(own=cases["assumption"] == "as_set"), "label", "cost_gbp", money,
            limits=("cost_lower_gbp", "cost_upper_gbp"), show=pounds, picked="own",
        ),
        "cost_by_assumption",
        wording.fragility(tables),
        alt="The UK cost. " + "; ".join(f"{row.label}: {pounds(row.cost_gbp)}" for row in cases.itertuples()),
        labels={name: words.label(name) for name in cases["assumption"]},
        source="The same studies, pooled in other ways, with 95% ranges.",
    )  # fmt: skip

names = ("The studies", "UK cost", "Why they differ", "Missing studies", "Stability", "Quit rates", "Your studies")
for tab in show.tabs("absenteeism", *names):
    if tab == "The studies":
        PoolTabs(page).studies()
        for _ in show.fold(MODEL.name, "The risk of taking any time off, and ex-smokers"):
            page.table("summary", "All the comparisons", wording.EX_SMOKERS, shown=wording.all_pools(tables))
    elif tab == "UK cost":
        if len(swings := tables["tornado"]):
            page.chart(
                tornado(swings, money),
                "tornado",
                f"What moves the cost most: {swings['label'].iloc[0].lower()}",
                alt=f"The UK cost as each input goes from low to high. Widest first: {'; '.join(swings['label'])}.",
                labels={name: words.label(name) for name in swings["input"]},
                source="Each input goes from low to high while the rest stay as set.",
            )
        with show.download_row():
            show.download(
                f"The cost in {inputs.draws:,} random draws (CSV)",
                lambda: for_spreadsheet(to_csv(tables["draws"], tables.basis("draws"))),
                "absence-cost-draws.csv",
            )
            show.data_address(page.data_url("draws"))
    elif tab == "Why they differ":
        PoolTabs(page).differences()
    elif tab == "Missing studies":
        PoolTabs(page).bias()
    elif tab == "Stability":
        PoolTabs(page).stability()
    elif tab == "Quit rates":
        for column, (outcome, title) in zip(st.columns(2, gap="large"), RATES.items(), strict=True):
            trials = tables["proportions"].set_index("outcome").loc[outcome].reset_index(drop=True)
            said = wording.proportion(title, trials)
            shares = trials.rename(columns={f"{name}_share": name for name in ("estimate", "lower", "upper")})
            with column:
                page.chart(
                    forest(shares, "Share of smokers", stated=wording.shares, tickformat=".0%"),
                    "proportions",
                    said,
                    rows=trials,
                    alt=f"Forest plot of the trials. {said}.",
                    labels={"study": "Trial", "pooled": "Pool", "i2_percent": "I² (%)"},
                    key=outcome,
                    source="The trials behind an input of Help at work, from Weng 2013.",
                )
    else:
        own_studies.tab(page)

page.close("As published, our extra days and UK cost are within 1% of Weng 2013's; some lesser results differ.")
