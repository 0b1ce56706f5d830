import math
from collections.abc import Callable
from importlib import import_module

import pandas as pd
import streamlit as st

from pages.sources import gaps
from smoking_model import models
from smoking_model.core.data import ROOT
from smoking_model.tools.sources import MODEL, agreement, wording
from smoking_model.tools.sources.model import TITLES, paper_of
from smoking_model.ui import show
from smoking_model.ui.page import Page

ROWS = 10
RESULTS, FIGURES, INPUTS = TABS = ("By model", "Every figure", "Every input")

page = Page(MODEL, "model", "search")
with st.spinner("Running all eight models against their papers", show_time=True):
    leading = page.tables["headlines"]
page.answer()
model = paper_of(page.inputs)


def headline_results() -> None:
    widest = leading.loc[leading["gap_share"].abs().idxmax()]
    page.chart(
        gaps.of_headlines(leading),
        "headlines",
        f"{agreement.within(leading)['within_10_percent']} of the {len(leading)} headline results are within 10%",
        alt=f"Each headline result beside ours. The widest gap is {wording.gap(widest['gap_share'])}: "
        f"{widest['headline']}.",
        labels=TITLES,
        source="In each paper's own prices. A QALY is a year of life in full health.",
    )


def every_result() -> None:
    rows = page.tables["distinct"]
    names = rows["model"].map(lambda name: models.LISTED[name].title) if model == agreement.ALL else rows["table"]
    close = agreement.within(rows)["within_10_percent"]
    page.chart(
        gaps.of_every_result(rows, names),
        "distinct",
        f"{close:,} of the {len(rows):,} distinct results are within 10%",
        alt="A dot for each distinct result, placed by how far ours is above or below the published figure.",
        labels=TITLES,
        source=f"Grey is within 10%. Gaps past {gaps.EDGE:.0%} are drawn at the edge.",
    )


def against_the_paper() -> None:
    """The section of that name in the model's method, and any charts that its study keeps here."""
    method = (ROOT / "docs" / "methods" / f"{model}.md").read_text(encoding="utf-8")
    if section := method.partition("\n## Against the paper\n")[2].partition("\n## ")[0]:
        st.header("Against the paper", anchor=False)
        st.markdown(section.replace("$", r"\$"))
    package = model.replace("-", "_")
    if (ROOT / "pages" / "sources" / f"{package}.py").exists():
        import_module(f"pages.sources.{package}").draw()


def listing(name: str, title: str, worded: Callable[[pd.DataFrame], pd.DataFrame]) -> None:
    table = page.tables[name]
    if table.empty:
        st.info("Nothing matches. Loosen the search, or the filters under All inputs.", icon=":material/search:")
        return
    st.subheader(title, anchor=False)
    sheets = math.ceil(len(table) / ROWS)
    number = st.number_input("Page of the table", 1, sheets, width=200) if sheets > 1 else 1
    first = ROWS * (number - 1)
    show.grid(worded(table.iloc[first : first + ROWS]), title)
    show.note(f"Rows {first + 1:,} to {min(first + ROWS, len(table)):,} of {len(table):,}. The CSV has them all.")
    page.csv_button(name, title)


def tab_for_the_filters() -> str | None:
    filters = page.inputs.changed().keys()
    if model != page.inputs.model or ("input_status" in filters and not filters & {"status", "kind"}):
        return INPUTS
    return FIGURES if filters - {"model"} else None


for tab in show.tabs("sources", *TABS, opens_on=tab_for_the_filters()):
    if tab == RESULTS:
        left, right = st.columns(2, gap="large")
        with left:
            headline_results()
        with right:
            every_result()
            if model == agreement.ALL:
                shown = wording.by_model(page.tables["agreement"])
                page.table("agreement", "The count for each model", "Nothing is allowed for rounding.", shown=shown)
        if model != agreement.ALL:
            against_the_paper()
    elif tab == FIGURES:
        listing("checks", "Each published figure beside ours", wording.checks)
    else:
        listing("catalogue", "Every input, with its source and status", wording.catalogue)

page.close()
