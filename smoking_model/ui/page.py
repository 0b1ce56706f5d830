"""A model's page, from its title and sidebar to its downloads and method."""

import re
from collections.abc import Callable, Iterable, Mapping
from functools import cache, cached_property
from typing import Any
from urllib.parse import urlencode

import pandas as pd
import plotly.graph_objects as go
import streamlit as st

from smoking_model import models
from smoking_model.core.briefing import Briefing
from smoking_model.core.data import ROOT
from smoking_model.core.declare import START
from smoking_model.core.errors import InputError
from smoking_model.core.model import Model
from smoking_model.core.report import Report
from smoking_model.core.tables import Tables
from smoking_model.ui import address, controls, links, place, runs, scenario, show, takeaway, uploads
from smoking_model.ui.text import PageEnded, refusal


def notices(kinds: Iterable[str]) -> None:
    """What was wrong with the link or the place, and which of the visitor's files are in use or gone."""
    place.refusal()
    for message in address.refused():
        show.caution(message)
    uploads.banner(kinds)


class Page:
    """Draws the title, the top row of buttons and the inputs, and runs the model on the visitor's scenario."""

    inputs: Any
    tables: Tables

    def __init__(self, model: Model, *key_inputs: str) -> None:
        """`key_inputs` are the few that stand beneath the answer. The rest are in the sidebar."""
        self.model, self.files = model, model.files
        self._key_inputs = [name for name in (START, *key_inputs) if name in model.inputs.declared()]
        self._said: set[str] = set()
        with st.container(key="top", horizontal=True, vertical_alignment="center"):
            self.title()
            buttons = st.container(
                key="actions", horizontal=True, vertical_alignment="center", width="content", gap="xsmall"
            )
        # One slot for all notices, so that what follows keeps its place, and its state, as they come and go.
        with st.container(key="notices"):
            self.notices()
        self.controls()
        try:
            self.run()
        except InputError as error:
            self.refuse(error)
            raise PageEnded from None
        st.session_state["file name"] = self.file_name()
        with buttons:
            takeaway.actions(model, self.report, self.briefing, self.data_url, self.file_name())

    def title(self) -> None:
        st.title(self.model.question, anchor=False)

    def notices(self) -> None:
        notices(self.files)

    def controls(self) -> None:
        with st.sidebar:
            controls.panel(self.model, without=self._key_inputs)
            st.button("Reset", icon=":material/restart_alt:", on_click=scenario.reset, args=(self.model,))

    def key_inputs(self) -> None:
        values, declared = scenario.values(self.model), self.model.inputs.declared()
        if names := [name for name in self._key_inputs if declared[name].applies(values)]:
            with st.container(key="key-inputs", horizontal=True):
                for name in names:
                    self.key_input(name)

    def key_input(self, name: str) -> None:
        controls.control(self.model, name)

    def answer(self) -> None:
        """The model's answer and key figures, then the inputs that move them most."""
        if self.model.answer:
            said = self.model.answer(self.inputs, self.tables)
            show.answer(said.text)
            show.headlines(said.figures)
            with st.container(key="limit", gap="xxsmall"):
                if said.limit:
                    show.note(said.limit)
                self.see_also()
        self.key_inputs()

    def see_also(self) -> None:
        """Anything that belongs beside the answer's limit."""

    def run(self) -> None:
        self.inputs = self.model.inputs.parse(scenario.values(self.model))
        self.tables = runs.run(self.model, self.inputs)

    def refuse(self, error: InputError) -> None:
        refusal(error)
        self.key_inputs()
        for name in uploads.held(self.model.files):
            uploads.uploader(name)

    def file_name(self) -> str:
        """The model, and the first few things that make this scenario."""
        named = [f"{name} {text}" if name != START else text for name, text in self.inputs.in_link().items()]
        return show.slug(" ".join([self.model.name, *named[:3]]))

    @cached_property
    def _query(self) -> str:
        return urlencode(self.inputs.changed())

    def data_url(self, table: str) -> str | None:
        """Where the table can be fetched, unless it rests on the visitor's own file or only this page makes it."""
        served = table in models.get(self.model.name).tables and not uploads.held(self.files)
        return takeaway.data_url(self.model.name, table, self._query) if served else None

    def briefing(self) -> Briefing:
        assert self.model.briefing
        return self.model.briefing(self.inputs, self.tables)

    def report(self) -> Report:
        names = {kind: file.name for kind, file in uploads.held(self.files).items()}
        return self.model.report(self.inputs, self.tables, takeaway.page_url(self.model), names)

    def with_inputs(self, **changes: Any) -> Tables:
        """The same scenario with something changed, such as the other method."""
        return runs.run(self.model, self.inputs.but(**changes))

    def chart(
        self,
        figure: go.Figure,
        table: str,
        title: str,
        *,
        alt: str,
        rows: pd.DataFrame | None = None,
        labels: Mapping[str, str] | None = None,
        key: str | None = None,
        source: str | None = None,
        clicked: Callable[[Any], None] | None = None,
    ) -> None:
        """A chart of one of the model's tables, or of some `rows` from it, with a line of `source` beneath."""
        data = self.tables[table] if rows is None else rows
        basis, caption = self.tables.basis(table), source or self.caption(table)
        show.chart(
            figure,
            data,
            title,
            basis,
            alt=alt,
            labels=labels,
            key=key or table,
            caption=caption,
            clicked=clicked,
            url=self.data_url(table),
        )

    def table(
        self, table: str, title: str, source: str | None = None, rows: pd.DataFrame | None = None, **options: Any
    ) -> None:
        show.table(
            self.tables[table] if rows is None else rows,
            title,
            self.tables.basis(table),
            caption=source or self.caption(table),
            url=self.data_url(table),
            **options,
        )

    def csv_button(self, table: str, title: str) -> None:
        """For a table that is not shown, and so is worked out only if it is asked for."""
        with show.download_row():
            show.csv_button(lambda: self.tables[table], title, self.tables.basis(table))
            show.data_address(self.data_url(table))

    def caption(self, table: str) -> str:
        """The table's basis, less any sentences that a caption above has already given."""
        sentences = re.split(r"(?<=\.) (?=[A-Z\d])", self.tables.basis(table))
        fresh = [sentence for sentence in sentences if sentence not in self._said]
        self._said.update(sentences)
        if not fresh:
            return "Source and assumptions as above."
        return " ".join(fresh + ["Otherwise as above."] * (len(fresh) < len(sentences)))

    def close(self, agreement: str = "") -> None:
        """`agreement` is a study's one line on how closely we match its paper."""
        how_worked_out(self.model.name)
        if self.model.checks:
            with st.container(gap=None):
                show.text(agreement)
                sources = models.get("sources")
                only = sources.inputs.defaults({}) | {"model": self.model.name}
                links.link(sources, "**See our figures beside the paper's**", only)


@cache
def _method(name: str) -> tuple[str, str]:
    text = (ROOT / "docs" / "methods" / f"{name}.md").read_text(encoding="utf-8")
    opening, _, rest = text.partition("\n")[2].partition("\n## ")
    return opening.replace("$", r"\$"), f"\n## {rest}".replace("\n## ", "\n### ").replace("$", r"\$")


def how_worked_out(name: str) -> None:
    """The opening of the model's method page in the docs, with the rest folded beneath."""
    opening, rest = _method(name)
    st.header("How this is worked out", anchor=False)
    st.markdown(opening)
    fold = st.expander("The method in full", key=f"fold/{name}/method", on_change="rerun")
    if fold.open:
        fold.markdown(rest)
