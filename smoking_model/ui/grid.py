"""A table on a page, with readable headings and numbers."""

import html
import math
import re
from collections.abc import Mapping
from typing import Any

import pandas as pd
import streamlit as st

from smoking_model.core import columns, words
from smoking_model.core.declare import SHARE
from smoking_model.ui.text import escape, signs_joined

# Up to this many rows are plain HTML, which a screen reader can follow; more go in a scrolling grid.
PLAIN_ROWS = 60
NARROW_COLUMNS = 3  # on a phone, a table with more shows each row as a block
_FIGURE = re.compile(r"–?|−?(?:[£€]|[AUS]*\$)?[\d,.]+(?:%|m|bn)?")


def _cell(value: Any, unit: str) -> str:
    if isinstance(value, bool):
        return "Yes" if value else "No"
    if not isinstance(value, int | float):
        return "" if pd.isna(value) else str(value)
    if not math.isfinite(value):
        return "–"
    if unit in words.SYMBOLS:
        return words.money(value, unit, exact=abs(value) < 1e8)
    if unit == SHARE:
        return words.percent(value, 2 if 0 < abs(value) < 0.01 else 1)
    if unit == "year":
        return f"{value:g}"
    return words.number(value) if abs(value) >= 1000 or value == round(value) else words.count(value)


def _columns(data: pd.DataFrame) -> dict[str, list[Any]]:
    """Those that are not blank throughout."""
    listed = {str(name): column.tolist() for name, column in data.items()}
    return {name: cells for name, cells in listed.items() if not cells or any(str(cell) for cell in cells)}


def _texts(listed: Mapping[str, list[Any]], labels: Mapping[str, str]) -> list[list[str]]:
    units = {name: columns.unit_of(name) for name in listed}
    return [[_cell(labels.get(cell, cell), units[name]) for cell in cells] for name, cells in listed.items()]


def as_shown(data: pd.DataFrame, labels: Mapping[str, str] | None = None) -> pd.DataFrame:
    """Every heading and cell as text."""
    labels, listed = labels or {}, _columns(data)
    headings = [labels.get(name) or columns.heading(name) for name in listed]
    return pd.DataFrame(zip(*_texts(listed, labels), strict=True), columns=headings)


def grid(data: pd.DataFrame, title: str, labels: Mapping[str, str] | None = None, caption: bool = False) -> None:
    """A table with readable headings and numbers. `labels` gives words for cells and for column names."""
    labels, listed = labels or {}, _columns(data)
    headings = [labels.get(name) or columns.heading(name) for name in listed]
    numeric = [dtype.kind in "iuf" for name, dtype in data.dtypes.items() if str(name) in listed]
    if len(data) > PLAIN_ROWS:
        data = data[list(listed)]
        formats = {SHARE: "percent", "year": "%d", "GBP": "£%,.0f", "EUR": "€%,.0f"}
        config = {
            name: st.column_config.NumberColumn(heading, format=formats.get(columns.unit_of(name), "localized"))
            if is_number
            else st.column_config.TextColumn(heading)
            for name, heading, is_number in zip(data.columns, headings, numeric, strict=True)
        }
        wordy = [name for name, is_number in zip(data.columns, numeric, strict=True) if not is_number]
        worded = data.assign(**{name: data[name].map(lambda cell: labels.get(cell, cell)) for name in wordy})
        if caption:
            st.caption(escape(title))
        st.dataframe(worded, hide_index=True, column_config=config, placeholder="–", alt=title)
        return
    texts = _texts(listed, labels)
    sides = [
        ' class="number"' if is_number or all(map(_FIGURE.fullmatch, column)) else ""
        for is_number, column in zip(numeric, texts, strict=True)
    ]
    cells = [
        [f'<td{side} data-label="{html.escape(heading)}">{html.escape(signs_joined(text))}</td>' for text in column]
        for column, side, heading in zip(texts, sides, headings, strict=True)
    ]
    head = "".join(
        f'<th scope="col"{side}>{html.escape(text)}</th>' for text, side in zip(headings, sides, strict=True)
    )
    body = "".join(f"<tr>{''.join(row)}</tr>" for row in zip(*cells, strict=True))
    style = "grid wide" if len(headings) > NARROW_COLUMNS else "grid"
    named = f"<caption>{html.escape(title)}</caption>" if caption else ""
    st.html(
        f'<div class="{style}" role="group" tabindex="0" aria-label="{html.escape(title)}">'
        f"<table>{named}<thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div>"
    )
