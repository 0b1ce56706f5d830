"""The area page's sections on programmes."""

from dataclasses import replace

import streamlit as st

from smoking_model import models
from smoking_model.charts.basic import lines
from smoking_model.charts.style import GREY, Axis
from smoking_model.charts.tornado import tornado
from smoking_model.core import words
from smoking_model.core.declare import SHARE
from smoking_model.policy.area import MODEL, quitter
from smoking_model.policy.area.inputs import AGE_GROUPS, PLAN_FIELDS, PLANS, TARGET_INPUTS
from smoking_model.policy.area.plans import bases
from smoking_model.policy.area.plans import wording as plan_wording
from smoking_model.policy.area.plans.presets import presets
from smoking_model.policy.area.plans.programme import FROM_PRESET, PAYERS, Plan, plans_of
from smoking_model.policy.area.plans.uncertainty import OUTCOMES
from smoking_model.ui import controls, links, scenario, show
from smoking_model.ui.page import Page
from smoking_model.ui.text import escape
from smoking_model.uk import places

_NAMES = {"none": "Doing nothing", **PLANS}
YEARS_CHARTED = 50


def _edit(plan: Plan) -> None:
    """Sliders start from the preset's figures, and hold a figure of their own only once moved."""
    declared = MODEL.inputs.declared()
    for name in ("quit_rate", "quit_rate_without", "cost"):
        field = f"{plan.key}_{name}"
        slider = replace(declared[field], box=False, source="")
        controls.control(MODEL, field, declared=slider, unset=getattr(plan, name))
    fold = st.expander("Budget or reach, years, and who it is for", key=f"fold/area/{plan.key}", on_change="rerun")
    if fold.open:
        with fold:
            controls.control(MODEL, f"{plan.key}_budget", placeholder=f"{scenario.values(MODEL)['budget']:,.0f}")
            controls.control(MODEL, f"{plan.key}_reach", placeholder="As the budget allows")
            for name in PLAN_FIELDS[-3:]:
                controls.control(MODEL, f"{plan.key}_{name}")
    preset = presets()[plan.preset]
    source = f" Source: {preset.source}." if preset.source else ""
    show.note(f"{AGE_GROUPS[plan.ages][0]}. {preset.evidence}{source}")
    if plan.adjusted:
        st.button("Back to the preset", key=f"restore/{plan.key}", on_click=_restore, args=(plan.key,))


def _restore(key: str) -> None:
    scenario.update(MODEL, **dict.fromkeys(f"{key}_{name}" for name in FROM_PRESET))
    scenario.forget(MODEL, f"{key}_ages")


def _editors(page: Page) -> None:
    plans = {plan.key: plan for plan in plans_of(page.inputs)}
    for key, column in zip(PLANS, st.columns(len(PLANS), border=True), strict=True):
        with column:
            controls.control(MODEL, key, then=lambda key=key: _restore(key))  # type: ignore[misc]
            if key in plans:
                _edit(plans[key])


def _explorer_link(page: Page) -> None:
    label = "How sure is this? Open these plans in the uncertainty explorer"
    links.to_explorer(MODEL, label, threshold=page.inputs.threshold)


def _planner(page: Page) -> None:
    inputs, tables = page.inputs, page.tables
    answer = plan_wording.answer(inputs, tables)
    st.markdown(f"**{escape(answer)}**")
    show.caution(" ".join([bases.PRESET_CAUTION, *plan_wording.cautions(tables)]))
    links.link(models.get("services"), "**For today's services, use Plan a service**", icon=":material/arrow_forward:")
    with st.container(horizontal=True, gap="large"):
        for name in ("budget", "relapse", "discount_rate", "threshold"):
            controls.control(MODEL, name)
    controls.control(MODEL, "smoking_breaks")
    _editors(page)
    payer = st.radio(
        "Savings to", list(PAYERS)[::-1], format_func=PAYERS.__getitem__, horizontal=True,
        key="area-payer", persist_state="session",
    )  # fmt: skip
    returns = tables["cumulative_return"]
    figure = lines(
        returns[returns["years"] <= YEARS_CHARTED], "years", f"{payer}_return_gbp",
        Axis("Years from the start"), Axis("Saved so far for each £1 spent", "GBP"), series="plan", names=_NAMES,
    )  # fmt: skip
    figure.add_shape(type="line", xref="paper", x0=0, x1=1, y0=1, y1=1, line={"color": GREY, "width": 1})
    title = "A plan has paid back once its line passes £1"
    page.chart(figure, "cumulative_return", title, alt=f"Savings for each pound spent, by year. {answer}", labels=PLANS)
    page.table(
        "uncertainty",
        "What each plan adds",
        rows=tables["plans"].merge(tables["uncertainty"]),
        shown=plan_wording.comparison(tables),
    )
    show.note(
        f"A plan is cost-effective if each QALY costs less than {words.money(inputs.threshold)}, after NHS savings. "
        "Savings to employers do not count towards that. NHS savings free capacity, and are not cash for the council. "
        + quitter.heart_attack_note(inputs.discount_rate)
    )
    page.table("returns", "Saved for each £1 spent", shown=plan_wording.returns(tables))
    _explorer_link(page)


def _what_matters(page: Page) -> None:
    names = {plan.key: plan.name for plan in plans_of(page.inputs)}
    left, right = st.columns(2)
    plan = left.selectbox("Plan", names, format_func=names.__getitem__)
    outcome = right.selectbox(
        "Result", OUTCOMES, format_func=OUTCOMES.__getitem__, key="area-outcome", persist_state="session"
    )
    swings = page.tables["tornado"]
    swings = swings[(swings["plan"] == plan) & (swings["outcome"] == outcome)]
    if swings.empty:
        show.note("Nobody takes part in this plan, so nothing moves its result.")
    else:
        page.chart(
            tornado(swings, Axis(OUTCOMES[outcome], "GBP")),
            "tornado",
            "The figures that move a plan's result most",
            rows=swings,
            alt=f"{OUTCOMES[outcome]}, as each figure goes from low to high. Widest: {'; '.join(swings['label'][:3])}.",
            labels={**PLANS, **OUTCOMES},
        )
    with st.container(horizontal=True, gap="large"):
        for name in ("model_doubt", "draws", "seed"):
            controls.control(MODEL, name)


def _backwards(page: Page) -> None:
    answer = plan_wording.target_answer(page.inputs, page.tables)
    st.markdown(f"**{escape(answer)}**")
    links.link(
        models.get("outlook"),
        "**For the year that this place reaches 5%, see The years ahead**",
        icon=":material/arrow_forward:",
    )
    for name, column in zip(("target_prevalence", "target_years", "yearly_fall"), st.columns(3), strict=True):
        with column:
            controls.control(MODEL, name)
    if trend := places.recent_fall():
        show.note(
            f"Between {trend[1]} the UK's rate fell each year by {words.percent(trend[0])} of itself (not percentage "
            "points), with the help of existing services. Set that as the yearly fall to assume that it goes on. "
            "Change the plans' costs and quit rates above."
        )
    names = {**_NAMES, "target": "Target"}
    figure = lines(
        page.tables["target_curve"], "reach_share", "prevalence",
        Axis("Targeted smokers who take part each year", SHARE), Axis("Adults who smoke at the end", SHARE),
        series="plan", names=names,
    )  # fmt: skip
    page.chart(figure, "target_curve", "How low each plan could take the smoking rate", alt=answer, labels=names)
    page.table("target", "What the target needs", shown=plan_wording.target_table(page.tables))


def custom_plans(page: Page) -> None:
    _planner(page)
    for _ in show.fold("area", "What matters most"):
        _what_matters(page)
    for _ in show.fold("area", "Work backwards from a target", bool(page.inputs.plans_changed() & TARGET_INPUTS)):
        _backwards(page)
