from dataclasses import replace

import streamlit as st

from smoking_model.charts.basic import bars
from smoking_model.charts.scatter import scatter
from smoking_model.charts.style import Axis
from smoking_model.core.declare import SHARE, TODAY
from smoking_model.core.tables import Row, Tables
from smoking_model.core.words import pounds
from smoking_model.policy import area
from smoking_model.studies.international import MODEL, wording
from smoking_model.studies.international.inputs import PREDICTORS, PRICE_YEAR, Inputs
from smoking_model.studies.international.results import FRICTION, OURS, Results
from smoking_model.studies.international.studies import straight_line
from smoking_model.studies.international.uk_cost import PARTS
from smoking_model.ui import controls, show
from smoking_model.ui.page import Page


@st.cache_resource(show_spinner=False)
def uk_today() -> Row:
    return area.run(area.Inputs()).row("lost_work", area.Inputs().area)


def run(inputs: Inputs) -> Tables:
    """Today's figure is the overview's, which a study cannot import."""
    if inputs.start != TODAY:
        return MODEL.run(inputs)
    return MODEL.run(inputs, uk_today())


page = Page(replace(MODEL, run=run, data=(*MODEL.data, area.MODEL.name, *area.MODEL.data)), "dollars_per_pound")
page.answer()
inputs, tables = page.inputs, page.tables
cost = Axis(f"Cost a head, a year ({wording.price_label(inputs)})", "GBP")
labels = {
    **wording.KINDS,
    "method": "How it values lost work",
    "cost_per_head_gbp": f"Cost a head, {wording.price_label(inputs)}",
    "cost_per_head_usd": f"In {PRICE_YEAR} dollars",
}

places, title = tables["in_pounds"], wording.standing(tables)
places = places.assign(
    name=places["place"] + places["method"].map({FRICTION: "*"}).fillna(""), ours=places["method"] == OURS
)
# The data address is left off, since it cannot give the UK today.
show.chart(
    bars(places, "name", "cost_per_head_gbp", cost, picked="ours", show=pounds, row_height=22),
    tables["in_pounds"],
    title,
    tables.basis("in_pounds"),
    alt=f"Cost a head in each study and the UK, from {places['place'].iloc[0]}, the highest, to "
    f"{places['place'].iloc[-1]}. {title}.",
    labels=labels,
    key="in_pounds",
    caption=f"Studies gathered by Weng 2013. The UK is our estimate, for {PRICE_YEAR} by the {inputs.method} method. "
    "*Counts pay only until the worker is replaced.",
)

asked = "Predict for a place" if inputs.changed().keys() & PREDICTORS else None
for tab in show.tabs(MODEL.name, "Smoking and cost", "Predict for a place", "The studies", opens_on=asked):
    if tab == "Smoking and cost":
        ranking, results = tables["ranking"], Results(inputs)
        intercept, per_point = map(results.pounds, straight_line().coefficients.value)
        page.chart(
            scatter(
                ranking.assign(name=ranking["place"] + " " + ranking["year"].astype(str)),
                "smoking_prevalence", "cost_per_head_gbp", Axis("Adults who smoke", SHARE), cost,
                label="name", series="method", names={**wording.KINDS, OURS: f"UK in {PRICE_YEAR}"},
                line=(intercept, 100 * per_point), line_name="Trend, without the UK",
            ),
            "ranking",
            "Places that smoke more tend to lose more, but the link is loose",
            alt="Each study's cost a head against the share of adults who smoke, widely scattered about a rising line.",
            labels=labels,
            source="Each point is one study, marked by how much of a worker's pay it counts as lost.",
        )  # fmt: skip
        show.text(wording.elasticity(tables))
        for _ in show.fold(MODEL.name, "The regressions"):
            fits = {**wording.REGRESSION_NAMES, **wording.TERM_NAMES}
            page.table("elasticities", "How steeply cost rises with smoking", labels=fits)
            page.table("coefficients", "Every coefficient", labels=fits)
    elif tab == "Predict for a place":
        for column, name in zip(st.columns(len(PREDICTORS), gap="large"), PREDICTORS, strict=True):
            with column:
                controls.control(MODEL, name)
        show.text(wording.prediction(inputs, tables))
        show.note(f"The inputs start as the UK in {PRICE_YEAR}. {wording.extrapolation(inputs)}")
        page.csv_button("prediction", "Prediction")
    else:
        studies = tables["studies"]
        counted = studies[["study", "place", "costs_counted"]]
        page.table("studies", "What each study counted", "Weng 2013, Tables 1 and 2.", shown=counted, labels=labels)
        for _ in show.fold(MODEL.name, f"What made up the UK's cost in {PRICE_YEAR}"):
            page.table("uk_cost", "Early deaths and absence", labels={**labels, **PARTS, "year": "Own price year"})

page.close("Our UK cost for 2010 is within 1% of Weng 2013's by its method; its predictions do not reproduce.")
