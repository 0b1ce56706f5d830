"""The parts of a page: the answer, key figures, charts and tables, each with its CSV."""

import html
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

import pandas as pd
import plotly.graph_objects as go
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from smoking_model.core.briefing import Headline
from smoking_model.core.errors import InputError
from smoking_model.ui import scripts
from smoking_model.ui.grid import as_shown
from smoking_model.ui.grid import grid as grid
from smoking_model.ui.text import escape
from smoking_model.writing.csv_out import for_spreadsheet, to_csv


def slug(title: str) -> str:
    return re.sub(r"[^a-z0-9]+", "-", title.lower()).strip("-")[:80]


def answer(text: str) -> None:
    """The sentence or two that answer the page's question."""
    with st.container(key="answer"):
        st.markdown(escape(text))


def headlines(figures: Sequence[Headline]) -> None:
    with st.container(horizontal=True, gap="medium"):
        for figure in figures:
            st.metric(escape(figure.label), escape(figure.value), delta_description=escape(figure.note) or None)


def text(*sentences: str) -> None:
    if said := " ".join(filter(None, sentences)):
        st.markdown(escape(said))


def fold(model: str, label: str, starts_open: bool = False) -> Iterator[None]:
    """Detail that is worked out only once it is opened: `for _ in fold(...): ...`."""
    key = f"fold/{model}/{label}"
    if starts_open and key not in st.session_state:
        st.session_state[key] = True
    opened = st.expander(label, key=key, on_change="rerun")
    if opened.open:
        with opened:
            yield


def note(text: str) -> None:
    st.caption(escape(text))


def caution(text: str) -> None:
    """A caveat that must be read with the figures beside it."""
    st.warning(escape(text), icon=":material/warning:")


def download(label: str, make: Callable[[], bytes], file_name: str, key: str | None = None, **style: Any) -> None:
    """A button whose file is made when it is pressed, by the same run that draws the screen, so the two agree.

    Streamlit's own button serves the file of the run before, which lacks whatever was typed just before the click.
    """
    style = {"type": "tertiary", "icon": ":material/download:", **style}
    if st.button(label, f"download/{key or file_name}", **style):
        with st.spinner("Making the file"):
            scripts.save(file_name, make())


def _csv_name(title: str) -> str:
    """It starts with the page's scenario or place."""
    return "-".join(filter(None, [st.session_state.get("file name"), slug(title)])) + ".csv"


def csv_button(data: pd.DataFrame | Callable[[], pd.DataFrame], title: str, basis: str, key: str | None = None) -> None:
    """A table's CSV. Pass a function for a table that is slow to make."""

    def make() -> bytes:
        return for_spreadsheet(to_csv(data() if callable(data) else data, basis))

    download("CSV", make, _csv_name(title), f"csv/{key or title}")


@contextmanager
def unless_refused() -> Iterator[None]:
    """Where one part of a page cannot be worked out, say why and carry on with the rest."""
    try:
        yield
    except InputError as error:
        st.info(escape(error), icon=":material/info:")


def download_row() -> DeltaGenerator:
    """Holds a download with its data address beside it."""
    return st.container(horizontal=True, vertical_alignment="center", gap="medium")


def data_address(url: str | None) -> None:
    if url:
        st.html(f'<a class="data-address" href="{html.escape(url)}" target="_blank">Data address</a>', width="content")


def _csv_as_shown(data: pd.DataFrame, title: str, basis: str, labels: Mapping[str, str] | None, key: str) -> None:
    def make() -> bytes:
        return for_spreadsheet(to_csv(as_shown(data, labels), basis))

    download("As shown", make, _csv_name(f"{title} as shown"), f"shown/{key}")


def table(
    data: pd.DataFrame,
    title: str,
    basis: str,
    *,
    shown: pd.DataFrame | None = None,
    labels: Mapping[str, str] | None = None,
    caption: str | None = None,
    url: str | None = None,
) -> None:
    """A titled table with its basis and its CSV. `shown` is a worded form for the screen."""
    st.subheader(escape(title), anchor=False)
    grid(data if shown is None else shown, title, labels)
    with st.container(gap=None):
        note(caption or basis)
        with download_row():
            csv_button(data, title, basis)
            _csv_as_shown(data if shown is None else shown, title, basis, labels, title)
            data_address(url)


def chart(
    figure: go.Figure,
    data: pd.DataFrame,
    title: str,
    basis: str,
    *,
    alt: str,
    labels: Mapping[str, str] | None = None,
    key: str | None = None,
    caption: str | None = None,
    clicked: Callable[[Any], None] | None = None,
    url: str | None = None,
) -> None:
    """A titled chart with its basis, table and CSV.

    Give a `key` if the title changes with the inputs. With a one-line `caption`, the basis goes with the table.
    `clicked` is given the `customdata` of a point that is clicked.
    """
    key = key or title
    st.subheader(escape(title), anchor=False)
    config = {
        "locale": "ours",
        "locales": {"ours": {"format": {"currency": [figure.layout.meta or "", ""]}}},
        "displaylogo": False,
        "displayModeBar": True,
        "modeBarButtons": [["toImage"]],
        "toImageButtonOptions": {"filename": slug(title), "scale": 2},
    }
    # A new key after each click, or the same point could not be clicked twice.
    widget = f"chart/{key}/{st.session_state.get(f'clicks/{key}', 0)}"

    def selected() -> None:
        if clicked and (points := st.session_state[widget].selection.points):
            st.session_state[f"clicks/{key}"] = st.session_state.get(f"clicks/{key}", 0) + 1
            clicked(points[0]["customdata"])

    on_select: Any = selected if clicked else "ignore"
    st.plotly_chart(
        figure, theme=None, config=config, alt=alt, key=widget, on_select=on_select, selection_mode="points"
    )
    with st.container(gap=None):
        note(caption or basis)
        with download_row():
            csv_button(data, title, basis, key)
            data_address(url)
            wanted = st.toggle("Show as a table", key=f"table/{key}")
    if wanted:
        grid(data, title, labels)
        _csv_as_shown(data, title, basis, labels, key)
        if caption:
            note(basis)


def tabs(model: str, *names: str, opens_on: str | None = None) -> Iterator[str]:
    """A page's lazy tabs. Yields once, inside the open tab, with its name: `for tab in tabs(...): if tab == ...`.

    The open tab goes into the address. `opens_on` is for a link that names no tab, but sets inputs that belong to one.
    """
    kept, bar = f"tabs/{model}", f"tab-bar/{model}"
    usual = opens_on or names[0]
    wanted = {slug(name): name for name in names}.get(slug(st.session_state.get(kept, "")), usual)
    st.session_state[kept] = "" if wanted == usual == names[0] else slug(wanted)
    if st.session_state.get(bar) != wanted:
        st.session_state[bar] = wanted

    def changed() -> None:
        st.session_state[kept] = slug(st.session_state[bar])

    with st.tabs(names, key=bar, on_change=changed)[names.index(wanted)]:
        yield wanted
