"""The area page's tabs on the place itself."""

import streamlit as st

from smoking_model.charts.basic import bars
from smoking_model.charts.style import Axis
from smoking_model.charts.waterfall import waterfall
from smoking_model.core import words
from smoking_model.core.words import pounds
from smoking_model.policy.area import bases, cost_wording
from smoking_model.ui import controls, cost_parts, place, show, uploads
from smoking_model.ui.place_page import PlacePage
from smoking_model.uk import places

CAUSES_SHOWN = 7
_WHO = {"smoker_deaths": "Smokers", "ex_smoker_deaths": "Ex-smokers"}


def who_pays(page: PlacePage) -> None:
    inputs, tables = page.inputs, page.tables
    left, right = st.columns(2, gap="large")
    with left:
        cost_parts.who_pays(page)
    with right:
        lines, title = cost_wording.counted_lines(tables), cost_wording.largest_line(tables)
        figure = bars(
            lines.sort_values("cost_gbp", ascending=False),
            "label",
            "cost_gbp",
            Axis("Cost a year", "GBP"),
            show=pounds,
            row_height=26,
            label_width=34,
        )
        page.chart(
            figure,
            "account",
            title,
            alt=f"The yearly cost, line by line. {title}.",
            labels=cost_parts.LABELS,
            source=cost_wording.strength(tables),
        )
    show.text(cost_wording.duty(inputs, tables), cost_wording.care_bill(inputs))
    for _ in show.fold("area", "Every line, and the evidence for it"):
        page.table("account", "The yearly account", shown=cost_wording.account_table(inputs, tables))
        page.table("costs", "The figures, with their ranges", shown=cost_wording.cost_table(tables))
        controls.control(page.model, "model_doubt")
    for _ in show.fold("area", "Why ASH's figure is larger"):
        said, steps = cost_wording.beside_ash(tables), tables["bridge"]
        show.text(said)
        figure = waterfall(steps, "step", "amount_gbp", "is_total", Axis("A year", "GBP"))
        page.chart(figure, "bridge", "Most of the gap is what is counted", alt=said, source=bases.BRIDGE)
    for _ in show.fold("area", "What stops when someone quits"):
        show.text(cost_wording.on_quitting())
        show.grid(cost_wording.quitting_table(), "What is counted after quitting")
    for _ in show.fold("area", "Our figures beside published ones"):
        page.table("cross_checks", "Cross-checks", shown=cost_wording.cross_check_table(tables))


def deaths(page: PlacePage) -> None:
    tables, source = page.tables, cost_wording.deaths_source()
    charts = (
        ("by_cause", "cause", tables["by_cause"].head(CAUSES_SHOWN), cost_wording.leading_cause(tables)),
        ("by_age", "age", tables["by_age"].query("attributable_deaths > 0"), cost_wording.before_old_age(tables)),
    )
    show.text(cost_wording.ex_smokers(tables))
    for column, (name, label, rows, title) in zip(st.columns(2, gap="large"), charts, strict=True):
        with column:
            long = rows.melt(label, list(_WHO), "who", "deaths")
            figure = bars(
                long,
                label,
                "deaths",
                Axis("Deaths a year"),
                series="who",
                names=_WHO,
                show=words.rounded,
                row_height=40,
            )
            page.chart(figure, name, title, alt=f"Deaths due to smoking each year, by {label}. {title}.", source=source)
    show.text(cost_wording.against_england(page.inputs, tables))
    checks = cost_wording.death_checks(page.inputs, tables)
    if len(checks):
        show.grid(checks, "Beside the official estimate", caption=True)


def _group() -> None:
    def chosen() -> None:
        if codes := st.session_state["group"]:
            place.choose(";".join(codes))

    now, councils = place.current(), places.authorities()
    whole = all(share == 1 for share in now.members.values()) and now.kind not in (places.NATION, places.WHOLE_UK)
    st.session_state["group"] = list(now.members) if whole else []
    st.multiselect(
        "Councils in your group", sorted(councils, key=lambda code: councils[code].name),
        format_func=lambda code: councils[code].name, key="group", on_change=chosen, placeholder="Type a council",
        filter_mode="contains",
    )  # fmt: skip


def own_figures(page: PlacePage) -> None:
    st.subheader("Type your own figures", anchor=False)
    page.own_figures()
    show.note(cost_wording.NOT_A_SAVING)
    st.subheader("Or make your own group of councils", anchor=False)
    _group()
    st.subheader("Or upload smoking rates", anchor=False)
    uploads.uploader("prevalence")
