from dataclasses import replace

import streamlit as st

from smoking_model import models
from smoking_model.charts.basic import bars, lines
from smoking_model.charts.style import Axis
from smoking_model.charts.tornado import tornado
from smoking_model.core import words
from smoking_model.core.errors import InputError
from smoking_model.core.words import pounds
from smoking_model.policy.area import quitter
from smoking_model.policy.services import MODEL, bases, wording
from smoking_model.policy.services.evidence import TODAY, england, options
from smoking_model.policy.services.inputs import OWN_FIGURES
from smoking_model.policy.services.menu import OWN
from smoking_model.policy.services.model import WAYS
from smoking_model.ui import controls, links, runs, scenario, show
from smoking_model.ui.place_page import PlacePage
from smoking_model.ui.text import escape

OWN_TAB = "How is our service doing?"
SERVICES = {OWN: "Your service", TODAY: "England"}
SHORT = {TODAY: "Today's service", "mix": "Best mix"}


class Planner(PlacePage):
    own_fault: InputError | None = None

    def run(self) -> None:
        """A return that is half typed, or impossible, spoils only its own tab."""
        values = scenario.values(MODEL)
        try:
            self.inputs = MODEL.inputs.parse(values)
        except InputError as error:
            self.own_fault, self.inputs = error, MODEL.inputs.parse(values | dict.fromkeys(OWN_FIGURES))
        self.tables = runs.run(MODEL, self.inputs)


page = Planner(
    MODEL,
    f"What would {wording.sum_asked(scenario.values(MODEL)['budget'])} buy in",
    "budget",
    "unaided",
    "relapse",
    "discount_rate",
)
inputs, tables = page.inputs, page.tables
page.answer()


def your_budget() -> None:
    left, right = st.columns(2, gap="large")
    with left:
        title = wording.falling_return(tables)
        axes = Axis("Budget (yours is marked)", "GBP"), Axis("Lasting quitters")
        figure = lines(
            tables["budget_curve"],
            "budget_gbp",
            "lasting_quitters",
            *axes,
            series="way",
            names=SHORT,
            mark_x=inputs.budget,
        )
        alt = f"Lasting quitters as the budget grows, through today's service and through the best mix. {title}."
        page.chart(figure, "budget_curve", title, alt=alt, labels=WAYS, source=f"{wording.SOURCE} {bases.REACH}")
        controls.control(MODEL, "already_treated")
    with right:
        used, title = (
            tables["mix"].query("people > 1e-6").sort_values("spent_gbp", ascending=False),
            wording.mix_finding(inputs, tables),
        )
        named = used.assign(label=[f"{row.label}: {words.rounded(row.people)} people" for row in used.itertuples()])
        figure = bars(named, "label", "spent_gbp", Axis("Spent", "GBP"), show=pounds, label_width=28)
        page.chart(figure, "mix", title, alt=f"What the best mix spends on each option. {title}.", source=bases.MIX)
        controls.control(MODEL, "council_only")
    if (quitters := wording.ways(tables)[TODAY]["lasting_quitters"]) > 0:
        label = (
            f"**Add {words.rounded(quitters)} quitters a year to The years ahead**, as if this were spent every year"
        )
        links.link(
            models.get("outlook"), label, {"extra_quitters": round(quitters, 1)}, icon=":material/arrow_forward:"
        )


def change_an_option() -> None:
    st.subheader("Change an option's cost or effect", anchor=False)
    changed = [name for name in options() if {f"{name}_cost", f"{name}_quit_rate"} & inputs.changed().keys()]
    with st.container(horizontal=True, gap="large"):
        first = list(options()).index(changed[0]) if changed and "option" not in st.session_state else 0
        name = st.selectbox("Option", options(), first, format_func=lambda key: options()[key].label, key="option")
        now = tables["options"].set_index("option").loc[name]
        cost, rate = (MODEL.inputs.declared()[f"{name}_{field}"] for field in ("cost", "quit_rate"))
        controls.control(
            MODEL, f"{name}_cost", declared=replace(cost, label="Cost a person"), placeholder=f"{now['cost_gbp']:.0f}"
        )
        slider = replace(rate, label="Not smoking at a year", box=False, source="")
        controls.control(MODEL, f"{name}_quit_rate", declared=slider, unset=round(now["with_quit_rate"], 3))
    if changed:
        fields = [f"{key}_{field}" for key in changed for field in ("cost", "quit_rate")]
        show.note(f"Changed: {'; '.join(options()[key].label for key in changed)}.")
        st.button("Back to the evidence", on_click=scenario.forget, args=(MODEL, *fields))


def all_options() -> None:
    table, title = (
        tables["options"].sort_values("quitters_per_100000", ascending=False),
        wording.options_finding(tables),
    )
    limits, axis = (
        ("quitters_per_100000_lower", "quitters_per_100000_upper"),
        Axis("For each £100,000"),
    )
    figure = bars(
        table,
        "option",
        "quitters_per_100000",
        axis,
        series="usual_payer",
        limits=limits,
        show=words.number,
        label_width=28,
        names={"council": "Councils usually pay", "NHS": "The NHS usually pays"},
        labels=wording.option_labels(tables),
    )
    page.chart(
        figure, "options", title, alt=f"All {len(table)} options. {title}.", source=f"With 95% ranges. {bases.OPTIONS}"
    )
    change_an_option()
    for _ in show.fold("services", "What each option costs, and the evidence"):
        page.table("options", "Each option", wording.SOURCE, shown=wording.options_table(tables))
        evidence = tables["evidence"]
        worded = [words.amount(row.value, row.unit) for row in evidence.itertuples()]
        page.table(
            "evidence", "The evidence", shown=evidence.assign(value=worded)[["label", "value", "status", "source"]]
        )


def our_service() -> None:
    share = words.percent(england().verified_quitters / england().four_week_quitters, 0)
    with st.container(horizontal=True):
        for name in OWN_FIGURES:
            controls.control(
                MODEL, name, placeholder=f"England's {share}" if name == "verified_quitters" else "From your return"
            )
    with st.container():
        if prompt := wording.reported_spend(inputs):
            show.note(prompt)
        if page.own_fault:
            st.info(escape(page.own_fault), icon=":material/info:")
    said, table = wording.own_service(tables), tables["service"]
    left, right = st.columns(2, gap="large")
    with left:
        own = table.assign(own=table["service"] == OWN)
        figure = bars(
            own,
            "service",
            "cost_per_quitter_gbp",
            Axis("Cost of each lasting quitter", "GBP"),
            labels=SERVICES,
            picked="own",
            show=lambda cost: words.money(cost, exact=True),
            row_height=52,
        )
        page.chart(figure, "service", said, alt=said, labels=SERVICES, source=bases.FOUR_WEEKS)
    with right:
        show.grid(wording.service_table(tables), "Your service beside England's")


def how_sure() -> None:
    swings = tables["tornado"]
    show.text(wording.how_sure(inputs, tables), wording.NOT_CASH)
    if not swings.empty:
        title = f"{swings['label'].iloc[0]} matters most"
        figure = tornado(swings, Axis("Value of health and NHS savings, less spending", "GBP"))
        source = quitter.heart_attack_note(inputs.discount_rate)
        page.chart(
            figure, "tornado", title, alt=f"The service's net benefit as each figure varies. {title}.", source=source
        )
    with st.container(horizontal=True, gap="large"):
        for name in ("threshold", "draws", "seed"):
            controls.control(MODEL, name)
    links.to_explorer(MODEL, "**Open these draws in the uncertainty explorer**", threshold=inputs.threshold)
    for _ in show.fold("services", "Our figures beside published ones"):
        page.table("cross_checks", "Cross-checks")
    for _ in show.fold("services", "What NICE and the Treasury will pay for a QALY"):
        page.table("appraisal", "Appraisal rules", shown=wording.appraisal_table(tables))


SECTIONS = {"Your budget": your_budget, "All options": all_options, OWN_TAB: our_service, "How sure": how_sure}
typed = any(scenario.values(MODEL)[name] is not None for name in OWN_FIGURES)
for tab in show.tabs("services", *SECTIONS, opens_on=OWN_TAB if typed else None):
    SECTIONS[tab]()
page.close()
