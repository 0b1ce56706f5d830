from dataclasses import replace
from functools import partial

import streamlit as st

from smoking_model.charts.basic import bars, lines
from smoking_model.charts.style import Axis
from smoking_model.charts.tornado import tornado
from smoking_model.core import words
from smoking_model.core.declare import SHARE, START
from smoking_model.studies.secondary_care import MODEL, PRICE_YEAR, service, trials, wording
from smoking_model.studies.secondary_care.inputs import HORIZONS, TRIALS
from smoking_model.studies.secondary_care.trials import POPULATIONS
from smoking_model.ui import controls, links, scenario, show
from smoking_model.ui.page import Page
from smoking_model.uk import prices

OWN_FIGURES = ("extra_cost", "quit_rate_service", "quit_rate_comparator")


class ServicePage(Page):
    def key_inputs(self) -> None:
        """The cost and quit rates show the chosen trial's until they are changed, and again when another is chosen."""
        values, declared = scenario.values(MODEL), MODEL.inputs.declared()
        arms = service.as_trialled(values["trial"], values).arms
        year = prices.price_label(values["extra_cost_prices"], PRICE_YEAR)
        rates = {"quit_rate_service": arms.service_quit_rate, "quit_rate_comparator": arms.comparator_quit_rate}
        with st.container(key="key-inputs", horizontal=True):
            controls.control(MODEL, START)
            controls.control(MODEL, "trial", then=partial(scenario.forget, MODEL, *OWN_FIGURES))
            cost = replace(declared["extra_cost"], help=f"{declared['extra_cost'].help} In {year}.")
            trialled = words.number(arms.extra_cost * service.entered_uplift(values))
            controls.control(MODEL, "extra_cost", declared=cost, placeholder=trialled)
            for name, rate in rates.items():
                controls.control(MODEL, name, declared=replace(declared[name], box=False), unset=rate)
            controls.control(MODEL, "discount_rate")


page = ServicePage(MODEL, "trial", *OWN_FIGURES, "discount_rate")
page.answer()
inputs, tables = page.inputs, page.tables
result, span = wording.result(inputs, tables), wording.SPANS[inputs.horizon]
source = f"Our rebuild of Matrix 2013, for NICE; {prices.price_label(inputs.prices, PRICE_YEAR)}, discounted."
labels = {
    **TRIALS,
    service.OWN: "Your service",
    **HORIZONS,
    **{name: population.label for name, population in POPULATIONS.items()},
    "health_care_saving_gbp": "NHS saving",
    "productivity_saving_gbp": "Working time saved",
    "icer_gbp": "Cost per QALY before NHS savings",
    "total_icer_gbp": "Cost per QALY",
    "cost_effective": "Worth its cost",
    "cost_effective_probability": "Chance of being worth its cost",
    "cost_saving_probability": "Chance of saving the NHS money",
}
net_benefit = Axis("Net benefit for each smoker", "GBP")
NET_BENEFIT = f"Net benefit is QALYs at {words.money(inputs.threshold)} each, plus NHS savings, less the cost."
UNPROVEN = " Lasting quits in schizophrenia are assumed to be nil, for want of evidence."


def this_service() -> None:
    left, right = st.columns(2, gap="large")
    # Charts draw `none` in grey.
    paths = {"health_care_saving_gbp": "NHS savings", "none": "Extra cost"}
    so_far = tables["by_year"].assign(none=result["incremental_cost_gbp"]).melt("years", list(paths))
    axes = Axis("Years from the offer"), Axis("So far, for each smoker", "GBP")
    with left:
        page.chart(
            lines(so_far, "years", "value", *axes, series="variable", names=paths),
            "by_year",
            wording.payback(inputs, tables["by_year"]),
            alt="NHS savings so far for each smoker offered the service, year by year, against its cost.",
            labels=labels,
            source=source,
        )
    with right:
        note = "Money is for each smoker. Working time is mostly smoking breaks, and is in no verdict."
        page.table("service", "Sooner and later", note, shown=wording.both_horizons(tables))


def all_trials() -> None:
    rows = tables["trials"].merge(tables["uncertainty"])
    rows = rows[rows["horizon"] == inputs.horizon]
    limits = ("net_benefit_lower_gbp", "net_benefit_upper_gbp") if inputs.draws else None
    page.chart(
        bars(
            rows,
            "trial",
            "net_benefit_gbp",
            net_benefit,
            limits=limits,
            labels=labels,
            picked="cost_effective",
            show=partial(words.rounded, currency="GBP"),
            label_width=28,
            row_height=24,
        ),
        "uncertainty",
        f"{wording.passing(inputs, tables)} {span}",
        rows=rows,
        alt=f"Net benefit {span} of each service, by patient group. A service is worth its cost if it is above zero.",
        labels=labels,
        key="net-benefit",
        source=(
            f"{NET_BENEFIT} {'Whiskers are 95% intervals. ' * bool(limits)}Each trial has its own comparator, so "
            "this is no league table." + UNPROVEN * (inputs.sustained_share is None)
        ),
    )


def how_sure() -> None:
    if not inputs.draws:
        show.note('There are no simulations. Set "Draws" above zero, under "All inputs".')
        return
    people = inputs.people_per_arm
    size = f"with {people:,.0f} people in each arm" if people else f"at the size of {trials()[inputs.trial].study}"
    axes = Axis("Most worth paying for a QALY", "GBP"), Axis("Chance of being worth its cost", SHARE)
    page.chart(
        lines(
            tables["acceptability"], "threshold_gbp", "cost_effective_probability", *axes,
            series="horizon", names=HORIZONS, y_range=(0, 1), mark_x=inputs.threshold,
        ),
        "acceptability",
        wording.sureness(inputs, tables),
        alt="The chance that the service is worth its cost, for life and at three years, by what a QALY is worth.",
        labels=labels,
        source=f"Only costs and quit rates vary, {size}, so the true doubt is wider.",
    )  # fmt: skip
    links.to_explorer(MODEL, "Go further in the uncertainty explorer", threshold=inputs.threshold)


def what_matters_most() -> None:
    swings = tables["tornado"]
    names = {"input": "Name in a link", **dict(zip(swings["input"], swings["input"].map(words.label), strict=True))}
    page.chart(
        tornado(swings, net_benefit, most=6),
        "tornado",
        f"What moves net benefit most: {swings['label'].iloc[0]}",
        alt=f"Net benefit as each input goes from low to high. Widest first: {'; '.join(swings['label'][:3])}.",
        labels=names,
        source=NET_BENEFIT,
    )
    for _ in show.fold(MODEL.name, "Other scenarios"):
        rows = tables["scenarios"]
        rows = rows[(rows["trial"] == result["trial"]) & (rows["scenario"] != "diagnostic")]
        shown = wording.scenario_results(rows)
        page.table("scenarios", f"The result {span}", rows=rows, shown=shown, source=source)


def workings() -> None:
    arms = {"service": "With the service", "comparator": "Without it"}
    cohort = tables["cohort"].replace({"arm": {"comparator": "none"}})
    axes = Axis("Years after the first"), Axis("Alive and smoking", SHARE)
    page.chart(
        lines(cohort, "years", "smoker_share", *axes, series="arm", names={**arms, "none": arms["comparator"]}),
        "cohort",
        "The service acts once, and the gap then narrows",
        alt="The share of the cohort alive and smoking each year, with the service and without it.",
        labels=arms,
        source=f"{trials()[inputs.trial].study} compared it with {trials()[inputs.trial].comparator}.",
    )
    for _ in show.fold(MODEL.name, "What a quitter gains, and what was paid for"):
        rows = tables["first_year"]
        if len(rows := rows[rows["population"] == result["population"]]):
            shown = rows.drop(columns="population").assign(person=rows["person"].str.capitalize())
            risks = {"smoker_probability": "Risk if smoking", "quitter_probability": "Risk if quit"}
            title = "What one quitter gains in the first year"
            page.table("first_year", title, rows=rows, shown=shown, labels=labels | risks, source=source)
        ages = {"entry_age_years": "Age", "horizon": "Counted"}
        estimated = "Ages are estimated, except in maternity and COPD."
        page.table("per_quitter", "What one quitter gains in later years", estimated, labels=labels | ages)
        items = tables["cost_items"].drop(columns="trial")
        page.table("cost_items", "What the trial paid for", "Matrix 2013, Appendix 1.", shown=items, labels=arms)


TABS = {
    "This service": this_service,
    "All trials": all_trials,
    "How sure": how_sure,
    "What matters most": what_matters_most,
    "Workings": workings,
}
for tab in show.tabs(MODEL.name, *TABS):
    TABS[tab]()

page.close(wording.AGREEMENT)
