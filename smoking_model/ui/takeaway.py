"""Copy link, Briefing and Download, which stand at the top of every page."""

from collections.abc import Callable
from urllib.parse import urlencode

import streamlit as st

from smoking_model import models
from smoking_model.core.briefing import Briefing
from smoking_model.core.model import Model
from smoking_model.core.report import Report
from smoking_model.ui import address, scripts, show
from smoking_model.writing import briefing, workbook_out

MENU_WIDTH = 320


def _site() -> str:
    """Whatever host and base path the visitor is using."""
    return (st.context.url or "").rstrip("/").removesuffix(f"/{address.open_page()}")


def page_url(model: Model) -> str:
    return f"{_site()}/{model.page}"


def data_url(model: str, table: str, query: str = "") -> str:
    return f"{_site()}/data/{model}/{table}.csv" + (f"?{query}" if query else "")


def _data_addresses(model: str, addresses: Callable[[str], str | None]) -> None:
    tables = models.get(model).tables
    if addresses("summary"):
        table = st.selectbox(
            "Or a table's address, for Excel, Power BI or R",
            tables,
            format_func=tables.__getitem__,
            key=f"address/{model}",
        )
        st.code(addresses(table), language=None, wrap_lines=True)


def _copy_link(model: Model) -> None:
    """The browser asks for the link, so that it holds whatever was typed just before the click."""

    def asked() -> None:
        st.session_state["link asked for"] = st.session_state["copy-link"].asked

    data = {"answer": st.session_state.get("link asked for"), "query": urlencode(address.of(model))}
    scripts.mount("copy_link", "copy-link", data, on_asked_change=asked, width="content")


def actions(
    model: Model,
    report: Callable[[], Report],
    write: Callable[[], Briefing],
    addresses: Callable[[str], str | None],
    name: str,
) -> None:
    """`name` starts each file's name."""
    _copy_link(model)
    if model.briefing:
        style = {"type": "secondary", "icon": ":material/description:"}
        show.download(
            "Briefing", lambda: briefing.render(write(), report()), f"{name}-briefing.html", "briefing", **style
        )
    menu = st.popover("Download", icon=":material/download:", key="downloads", on_change="rerun")
    if not menu.open:
        return
    # A set width, or the buttons would move from under the pointer as the address arrives.
    with menu, st.container(width=MENU_WIDTH):
        show.download("Excel workbook", lambda: workbook_out.workbook(report()), f"{name}.xlsx", "workbook")
        show.download(
            "Zip of CSVs", lambda: workbook_out.zipped(workbook_out.csv_files(report())), f"{name}.zip", "zip"
        )
        show.note("Both hold every table, input and source.")
        _data_addresses(model.name, addresses)
