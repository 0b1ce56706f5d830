"""Where our lifetime costs part from Godfrey 2011: by age, and by disease."""

import streamlit as st

from smoking_model.charts.basic import bars, lines
from smoking_model.charts.style import Axis
from smoking_model.core.words import pounds
from smoking_model.studies.lifetime_costs import MODEL, PRICE_YEAR, Inputs, wording
from smoking_model.studies.lifetime_costs.inputs import CAUSES
from smoking_model.ui import runs, show, takeaway
from smoking_model.uk.life_tables import SEXES

_LINES = {
    quantity + column: f"{name}, {whose}"
    for quantity, name in ((wording.COST, "Cost"), (wording.SAVING, "Saving"))
    for column, whose in (("ours_gbp", "ours"), ("published_gbp", "published"))
}


def _for(sex: str) -> None:
    tables, people = runs.run(MODEL, Inputs(sex=sex)), SEXES[sex].lower()
    both = tables["against_report"].query("sex == @sex")
    points = both.melt(["quantity", "start_age"], ["ours_gbp", "published_gbp"])
    points["line"] = points["quantity"] + points["variable"]
    axes = Axis("Age today"), Axis("For each person", "GBP")
    show.chart(
        lines(points, "start_age", "value", *axes, series="line", names=_LINES),
        both,
        f"Ours beside the published, for {people} of each age",
        tables.basis("against_report"),
        url=takeaway.data_url(MODEL.name, "against_report", f"sex={sex}"),
        alt=f"Our lifetime cost of smoking and saving from quitting beside the published ones, for {people}.",
        caption=f"Godfrey 2011, Appendices 8 and 9; {PRICE_YEAR} prices, undiscounted.",
    )
    costs = tables["cost_by_disease"].pivot_table("cost_gbp", "disease", "status")
    saved = (costs["current"] - costs["ex"]).sort_values(ascending=False).reset_index(name="saving_gbp")
    show.chart(
        bars(saved, "disease", "saving_gbp", Axis("Saving", "GBP"), labels=CAUSES, show=pounds),
        saved,
        f"Our saving by disease, if 1,000 {people} quit at {Inputs().start_age}",
        tables.basis("cost_by_disease"),
        url=takeaway.data_url(MODEL.name, "cost_by_disease", f"sex={sex}"),
        alt=f"Our saving from quitting on each disease, for {people}.",
        labels=CAUSES,
        caption="The study ranks heart attack first and lung cancer last.",
    )


def draw() -> None:
    for sex, column in zip(SEXES, st.columns(len(SEXES), gap="large"), strict=True):
        with column:
            _for(sex)
