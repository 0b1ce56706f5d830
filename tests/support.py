"""Helpers that several test files share."""

import hashlib
import re
from pathlib import Path

import pandas as pd
import pytest
from streamlit.testing.v1 import AppTest

from smoking_model.reading.upload import kind
from smoking_model.ui.links import script
from smoking_model.ui.uploads import Held

ROOT = Path(__file__).resolve().parent.parent


def open_page(address, state=None, **query):
    """A page as a new visitor sees it. `state` opens tabs and folds: {"tabs/employer": "Staff over time"}."""
    app = AppTest.from_file(str(ROOT / "tests" / "app_under_test.py"), default_timeout=120).run()
    app.switch_page(str(script(address)))
    app.query_params.update(query)
    for key, value in (state or {}).items():
        if not key.startswith("tabs/"):
            app.session_state[key] = value
        elif value:
            app.query_params["tab"] = value
    app.run()
    assert not app.exception, app.exception[0].stack_trace
    return app


def holding(name, text):
    """The state of a visitor who has uploaded this text as a file of this kind."""
    data = text.encode()
    return {f"file/{name}": Held("mine.csv", hashlib.sha256(data).hexdigest(), kind(name).read(data))}


def sample_file(name):
    """A real file from the folder of samples beside the checkout, which is not part of the project."""
    path = ROOT.parent / "shared" / "user-files" / name
    if not path.exists():
        pytest.skip(f"the sample file {name} is not beside this checkout")
    return path.read_bytes()


def said(app):
    """A page's answer, and its key figures as `{label: (value, note)}`, without Markdown's escapes."""

    def plain(text):
        return text.replace("\\", "").replace("\u2060", "")

    figures = {plain(one.label): (plain(one.value), plain(one.proto.delta_description)) for one in app.metric}
    return plain(app.main.markdown[0].value), figures


def numbers(text):
    """Each number in a sentence, as a reader would take it: "−£1.5m" is -1,500,000, and "18.5%" is 18.5."""
    found = re.findall(r"(−)?\u2060?[£€]?(\d[\d,]*(?:\.\d+)?)(m|bn)?\b", text)
    return [
        round((-1 if minus else 1) * float(digits.replace(",", "")) * {"m": 1e6, "bn": 1e9, "": 1}[scale], 6)
        for minus, digits, scale in found
    ]


def two_figures(value):
    return float(f"{value:.2g}")


def reads_as(text, values):
    """Whether, years and "£1" aside, the text gives just these figures, each in full or to two significant figures."""
    found = numbers(re.sub(r"\b20\d\d(-\d\d)?\b|£1 ", "", text))
    return len(found) == len(values) and all(
        shown in (pytest.approx(value), pytest.approx(two_figures(value)))
        for shown, value in zip(found, values, strict=True)
    )


def rates_file(**rates):
    """A file of smoking rates as it is once read, each with limits of a point either way."""
    table = pd.DataFrame({"area_code": "", "area_name": list(rates), "period": "2030", "prevalence": rates.values()})
    return table.assign(lower_prevalence=table["prevalence"] - 0.01, upper_prevalence=table["prevalence"] + 0.01)
