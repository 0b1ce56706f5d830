import streamlit as st

from pages.productivity import today_wording
from pages.productivity.today import MODEL
from smoking_model.charts.basic import bars
from smoking_model.charts.style import Axis
from smoking_model.charts.tornado import tornado
from smoking_model.charts.waterfall import waterfall
from smoking_model.core.declare import START, TODAY
from smoking_model.core.words import pounds
from smoking_model.studies.productivity import wording
from smoking_model.studies.productivity.inputs import APPROACHES, METHODS, METHODS_DIFFER
from smoking_model.studies.productivity.population import COUNTRIES
from smoking_model.studies.productivity.results import MONEY, UK
from smoking_model.studies.productivity.wording import LABELS
from smoking_model.ui import controls, scenario, show, uploads
from smoking_model.ui.page import Page
from smoking_model.uk.life_tables import SEXES

MOST_DISEASES = 8


class InBillions(Axis):
    def show(self, value: float) -> str:
        return today_wording.billions(value)


# Today's figure answers to the discount rate alone.
of_the_study = () if scenario.values(MODEL)[START] == TODAY else ("method", "approach", "friction_months")
page = Page(MODEL, *of_the_study, "discount_rate")
inputs, tables = page.inputs, page.tables
loss, source = Axis("Earnings lost", "GBP"), wording.source(inputs, tables)
page.answer()

if today_wording.leads(inputs, tables):
    steps, title = tables["bridge"], today_wording.bridge_title(tables["bridge"])
    named = steps.assign(step=steps["step"].map(today_wording.STEPS))
    page.chart(
        waterfall(named, "step", "amount_gbp", "is_total", InBillions("Earnings lost a year", "GBP")),
        "bridge",
        title,
        alt=f"{title}. "
        + "; ".join(f"{row.step}, {today_wording.billions(row.amount_gbp)}" for row in named.itertuples()),
        labels=today_wording.STEPS,
        source=f"Weng 2013 and official statistics. {today_wording.REMAINDER}",
    )
    st.header("The study that it rests on", anchor=False)
    show.text(wording.sentence(inputs, tables))
    show.note(wording.limit(inputs, tables))
elif wording.supplied(tables):
    show.caution(wording.your_results(inputs, {method: page.with_inputs(method=method) for method in METHODS}))


def loss_by(table: str, column: str) -> None:
    place = st.radio("Place", (UK, *COUNTRIES), horizontal=True, key="productivity-place", persist_state="session")
    rows = tables[table][tables[table]["country"].to_numpy() == place]
    title = wording.main_part(tables, rows, column, place)
    drawn = rows.head(MOST_DISEASES * len(SEXES)) if column == "disease" else rows
    page.chart(
        bars(drawn, column, MONEY, loss, series="sex", names=SEXES, labels=LABELS, show=pounds),
        table,
        title,
        rows=rows,
        alt=f"Earnings lost by men and women. Largest first: {wording.largest(rows, column)}.",
        labels=LABELS,
        source=source + f" The {MOST_DISEASES} costliest are drawn." * (len(drawn) < len(rows)),
    )


for tab in show.tabs(
    "productivity", "By disease", "By age", "By country and sex", "Methods", "How sure is it?", "Your own deaths data"
):
    if tab == "By disease":
        loss_by("by_disease", "disease")
    elif tab == "By age":
        loss_by("by_age", "age_band")
    elif tab == "By country and sex":
        countries = tables["by_sex"].query("country != @UK")
        page.chart(
            bars(countries, "country", MONEY, loss, series="sex", names=SEXES, show=pounds),
            "by_sex",
            wording.main_part(tables, countries, "country", UK),
            alt=f"The loss for men and women in each country: {wording.largest(countries, 'country')}.",
            labels=LABELS,
            source=source,
        )
        for _ in show.fold("productivity", "Deaths and years in each country"):
            page.table("by_country", "Deaths, years and money lost in each country", source, labels=LABELS)
            st.markdown("Every country, sex, age band and disease, in one file:")
            page.csv_button("breakdown", "Productivity lost in full")
    elif tab == "Methods":
        compared = tables["methods"]
        listed = (
            f"{APPROACHES[row.approach]}, {METHODS[row.method].lower()}, {pounds(row.productivity_loss_gbp)}"
            for row in compared.itertuples()
        )
        counted = {
            "human_capital": "All future pay (human capital)",
            "friction_cost": "Pay until replaced (friction cost)",
        }
        page.chart(
            bars(
                compared,
                "approach",
                MONEY,
                loss,
                series="method",
                names=METHODS,
                stacked=False,
                labels=counted,
                show=pounds,
            ),
            "methods",
            wording.methods_compared(tables),
            alt=f"The UK loss under each method. {'; '.join(listed)}.",
            labels=LABELS,
            source=f"{METHODS_DIFFER} The time to replace a worker is assumed.",
        )
    elif tab == "How sure is it?":
        swings = tables["tornado"]
        widest = swings["label"].tolist()[:3]
        page.chart(
            tornado(swings, Axis("Earnings lost in the UK", "GBP"), most=6),
            "tornado",
            f"What matters most: {widest[0].lower()}" if widest else "No input moves the loss",
            alt=f"The UK loss as each input goes from low to high. Widest first: {'; '.join(widest)}.",
            labels={name: declared.label for name, declared in inputs.declared().items()},
            source=source,
        )
        for _ in show.fold("productivity", "When the uncertain figures vary together"):
            if inputs.draws:
                varied = "Risks, smoking rates, employment and pay are drawn at random from assumed ranges."
                page.table("summary", "The range of results", varied, shown=wording.intervals(tables))
                st.markdown(f"All {inputs.draws:,} draws, each with its inputs and results:")
                page.csv_button("draws", "Productivity draws")
            else:
                show.note("There are no intervals with 0 draws. Raise Draws, under Simulation in All inputs.")
    else:
        controls.control(MODEL, "country")
        uploads.uploader("deaths")

page.close(wording.agreement())
