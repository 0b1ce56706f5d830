import streamlit as st

from smoking_model.charts.basic import bars, lines
from smoking_model.charts.style import Axis
from smoking_model.charts.tornado import tornado
from smoking_model.core.declare import SHARE
from smoking_model.studies.programme_intensity import MODEL, wording
from smoking_model.studies.programme_intensity.inputs import ARMS, FOLLOW_UPS, GAINS
from smoking_model.studies.programme_intensity.risks import STATUSES
from smoking_model.studies.programme_intensity.trial import quit_rate
from smoking_model.studies.programme_intensity.uncertainty import CURVES, OUTCOMES
from smoking_model.ui import controls, links, scenario, show
from smoking_model.ui.page import Page
from smoking_model.uk.life_tables import SEXES

REBUILD = "Our rough rebuild of the study's model, which counts four diseases."


def follow_the_discount_rate() -> None:
    """The published gains are fixed, so a reader who moves the rate is given them adjusted."""
    if scenario.values(MODEL)["gains"] == "published":
        scenario.update(MODEL, gains="adjusted")


class IntensityPage(Page):
    def key_input(self, name: str) -> None:
        controls.control(MODEL, name, then=follow_the_discount_rate if name == "discount_rate" else None)


rates = [f"quit_rate_{arm}_{follow_up}" for follow_up in FOLLOW_UPS for arm in reversed(ARMS)]
page = IntensityPage(MODEL, *rates, "discount_rate")
page.answer()
inputs, tables = page.inputs, page.tables
net_benefit = Axis("Net benefit", "EUR")
valued = f"Net benefit is the health gained, at {wording.euros(inputs.threshold)} a QALY, less the net cost."

left, right = st.columns(2, gap="large")
with left:
    title = wording.break_even(tables)
    page.chart(
        lines(
            tables["break_even"].query("gains == @inputs.gains"), "intensive_quit_rate", "net_benefit_eur",
            Axis("Intensive quit rate (marked: as set)", SHARE), net_benefit,
            mark_x=quit_rate(inputs, "high", inputs.follow_up), height=300,
        ),
        "break_even",
        title,
        alt=f"Net benefit against the quit rate with intensive support. {title}.",
        labels=GAINS,
        source=valued,
    )  # fmt: skip
with right:
    title = wording.pays_outright(tables)
    page.chart(
        lines(
            tables["acceptability"].query("curve == 'both_arms'"), "threshold_eur", "intensive_best_probability",
            Axis("Most you would pay for a QALY", "EUR"), Axis("Chance that it is better", SHARE),
            y_range=(0, 1), mark_x=inputs.threshold, height=300,
        ),
        "acceptability",
        title,
        alt=f"The chance that intensive support is the better choice, at each price for a QALY. {title}.",
        labels=CURVES,
        source="This and the 95% ranges above allow for chance in the two quit rates only.",
    )  # fmt: skip

for tab in show.tabs(MODEL.name, "The trial", "What matters most", "Scenarios", "Men and women", "One quitter"):
    if tab == "The trial":
        page.table(
            "comparison",
            "The result with quitters counted early and late",
            "Feldman 2019. The later count is safer, because nobody is taken to relapse after it.",
            shown=wording.comparison(inputs, tables),
        )
    elif tab == "What matters most":
        outcome = st.radio(
            "Result", OUTCOMES, format_func=OUTCOMES.__getitem__, horizontal=True,
            key="intensity-outcome", persist_state="session",
        )  # fmt: skip
        gains = "rebuilt" if inputs.gains == "rebuilt" else "adjusted"
        swings = tables["tornado"].query("outcome == @outcome and gains == @gains")
        widest = swings["label"][:3].tolist() or ["Nothing"]
        page.chart(
            tornado(swings, Axis(OUTCOMES[outcome], "EUR"), most=6),
            "tornado",
            f"What moves it most: {widest[0][0].lower()}{widest[0][1:]}",
            rows=swings,
            alt=f"{OUTCOMES[outcome]} as each input goes from low to high. Widest first: {'; '.join(widest)}.",
            labels={**GAINS, **OUTCOMES, "share": "fraction"},
            source="Each input goes from low to high while the rest stay as set. Our model adjusts the gains.",
        )
    elif tab == "Scenarios":
        scenarios, title = tables["scenarios"], wording.scenario_verdict(tables)
        page.chart(
            bars(
                scenarios.assign(own=scenarios["scenario"] == "base"),
                "label",
                "net_benefit_eur",
                net_benefit,
                show=wording.rounded,
                picked="own",
                row_height=24,
            ),
            "scenarios",
            title,
            rows=scenarios.drop(columns="scenario"),
            alt=f"Net benefit in each of the authors' scenarios. {title}.",
            source="The authors' scenarios, run through our rough rebuild of their model.",
        )
    elif tab == "Men and women":
        controls.control(MODEL, "participant_age")
        page.table(
            "per_person",
            "The result for one man or one woman",
            "On the study's own gains and quit rates, whatever is set above. Its gap between the sexes is partly "
            "rounding.",
            shown=wording.per_person(tables),
        )
        for _ in show.fold(MODEL.name, "Who the extra quitters were"):
            labels = {**SEXES, "age_from_years": "From age", "age_to_years": "To age"}
            page.table("groups", "The extra quitters, and what each gains", labels=labels)
    else:
        controls.control(MODEL, "quit_age")
        show.text(said := wording.one_quitter(inputs, tables))
        for column, (name, title, axis, caption) in zip(
            st.columns(2, gap="large"),
            (
                ("life_years_gained", "Life gained, by age at quitting", Axis("Years"), REBUILD),
                (
                    "cost_avoided_sek",
                    "Costs avoided, by age at quitting",
                    Axis("Swedish kronor of 2014"),
                    "Discounting shrinks the far-off savings of the young. That is no reason to wait.",
                ),
            ),
            strict=True,
        ):
            with column:
                by_age = tables["quitter_gains"]
                figure = lines(
                    by_age, "quit_age", name, Axis("Age at quitting"), axis,
                    series="sex", names=SEXES, mark_x=inputs.quit_age, height=300,
                )  # fmt: skip
                page.chart(
                    figure, "quitter_gains", title, alt=f"{title}. {said}", labels=SEXES, key=name, source=caption
                )
        for _ in show.fold(MODEL.name, "Who stays well"):
            for column, sex in zip(st.columns(2, gap="large"), SEXES, strict=True):
                with column:
                    figure = lines(
                        tables["cohort"].query("sex == @sex"), "age", "healthy_share",
                        Axis("Age"), Axis("Alive and well", SHARE), series="status", names=STATUSES, height=300,
                    )  # fmt: skip
                    who = f"{SEXES[sex]} aged {inputs.quit_age} at the start"
                    alt = f"{who}: the share alive and well at each later age, if they keep smoking and if they quit."
                    page.chart(figure, "cohort", who, alt=alt, labels={**SEXES, **STATUSES}, key=sex, source=REBUILD)

shared = {name: getattr(inputs, name) for name in inputs.changed() if name in ("threshold", "draws", "seed")}
links.to_explorer(MODEL, "Explore the uncertainty further", **shared)
page.close("As published, our cost per QALY is within 1% of Feldman 2019's. Our rebuild of its model is rougher.")
