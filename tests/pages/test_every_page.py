"""Every tab of every page, and every control at both of its ends."""

import json
import re

import plotly.graph_objects as go
import pytest

from smoking_model import models
from smoking_model.policy.services.evidence import options
from smoking_model.reading.studies import TEMPLATES
from smoking_model.reading.upload import kind
from smoking_model.ui.links import pages
from tests.support import holding, open_page

every_page = pytest.mark.parametrize("address", [page.address for page in pages()])
TAKES = {"productivity": "deaths", "employer": "workforce", "area": "prevalence", "uncertainty": "draws"}
FILES = [
    *((address, name, kind(name).template) for address, name in TAKES.items()),
    *(("absenteeism", "studies", text) for text in TEMPLATES.values()),
]
CONTROLS = ("slider", "number_input", "selectbox", "radio", "toggle", "checkbox", "multiselect", "text_input")
# These come with a file, but for the first, which has a box for each study.
WITHOUT_A_CONTROL = {
    "overview": {"area", "adults", "prevalence", "prices"},
    "area": {"area"},
    "outlook": {"area"},
    "employer": {"hourly_pay_female"},  # it takes two changes to show: see test_employer.py
    "services": {
        "area",
        "adults",
        "prevalence",
        *(f"{name}_{field}" for name in list(options())[1:-1] for field in ("cost", "quit_rate")),
    },
    "absenteeism": {"left_out", "add_to", "own_left_out", "effects_are_logs", "count_measure", "mean_measure"},
    "uncertainty": {"file_currency", "file_outcome"},
}
# Tables that join a study to the area model, and so have no data address.
MADE_BY_THE_PAGE = {"productivity": 1, "lifetime-costs": 2, "international": 1}
NOT_A_FIGURE = re.compile(r"(?<![A-Za-z_])(nan|inf|NaN|None%|-0\.0+)(?![A-Za-z\d])")


def model_of(address):
    return models.get({"uncertainty": "psa"}.get(address, address))


def tab_key(address):
    return f"tabs/{model_of(address).name}"


def tabs_of(address):
    return [tab.label for tab in open_page(address).tabs] or [""]


def tables_in(app):
    return sum("<table" in item.proto.body for item in app.get("html")) + len(app.dataframe)


def check(app, doing):
    assert not app.exception, (doing, app.exception[0].message, app.exception[0].stack_trace)
    texts = [item.value for sort in ("markdown", "caption", "warning", "info", "error") for item in app.get(sort)]
    texts += [f"{metric.value} {metric.proto.delta_description}" for metric in app.metric]
    texts += [item.proto.body for item in app.get("html") if "<table" in item.proto.body]
    texts += [chart.proto.alt for chart in app.get("plotly_chart")]
    assert not (found := NOT_A_FIGURE.search(" ".join(texts))), (doing, found.string[found.start() - 80 : found.end()])
    assert app.metric or app.error or app.info, doing


@every_page
def test_each_tab_has_sound_charts_with_alt_text_a_table_and_a_csv(address):
    for tab in tabs_of(address):
        state = {tab_key(address): tab}
        state |= {
            f"fold/{model_of(address).name}/{fold.label}": True for fold in open_page(address, state).main.expander
        }
        app = open_page(address, state)
        toggles = [toggle.key for toggle in app.toggle if toggle.label == "Show as a table"]
        before = tables_in(app)
        app = open_page(address, state | dict.fromkeys(toggles, True))
        check(app, tab)
        assert not app.error, tab
        assert app.title[0].value.split()[0] == model_of(address).question.split()[0]
        assert app.header[-1].value == "How this is worked out"
        charts, downloads = app.get("plotly_chart"), [button.label for button in app.button]
        assert len(charts) == len(toggles) == tables_in(app) - before, tab
        assert downloads.count("CSV") >= len(charts)
        links = re.findall(r"/data/([\w-]+)/(\w+)\.csv", " ".join(item.proto.body for item in app.get("html")))
        assert all(table in models.get(name).tables for name, table in links)
        assert len(links) >= downloads.count("CSV") - MADE_BY_THE_PAGE.get(address, 0), tab
        for chart in charts:
            assert len(chart.proto.alt) > 20
            assert go.Figure(json.loads(chart.proto.spec)).data  # the pages build figures without Plotly's checks


def ends(widget):
    if widget.type in ("slider", "number_input"):
        whole = widget.proto.data_type == widget.proto.INT
        return [int(end) if whole else end for end in (widget.min, widget.max)]
    if widget.type in ("toggle", "checkbox"):
        return [not widget.value]
    if widget.type == "text_input":
        return ["<b>[x](y)</b>"]
    return range(len(widget.options)) if len(widget.options) <= 6 else [0, -1]


class Driver:
    """Sets each control to each end, and then any control that this brings into view."""

    def __init__(self, address, files=None):
        self.address, self.seen, self.done, self.model = address, set(), set(), model_of(address)
        usual = {"start": "today", "draws": "200"}
        self.query = {name: usual[name] for name in usual.keys() & self.model.inputs.declared()}
        groups = {declared.group for declared in self.model.inputs.declared().values()}
        folds = [*groups, "plan_a", "plan_b", "plan_c", "editor"]
        self.state = {f"fold/{self.model.name}/{group}": True for group in folds} | (files or {})

    def controls(self):
        widgets = (widget for sort in CONTROLS for widget in self.app.get(sort))
        return {widget.key or widget.label: widget for widget in widgets if not widget.disabled}

    def run(self):
        for key, value in self.state.items():
            self.app.session_state[key] = value
        self.app.run()

    def drive(self, tab, skip_sidebar=False):
        self.state[tab_key(self.address)] = tab
        self.app = open_page(self.address, self.state, **self.query)
        self.state |= {f"fold/{self.model.name}/{fold.label}": True for fold in self.app.main.expander}
        self.run()
        if skip_sidebar:
            self.seen.update(widget.key for sort in CONTROLS for widget in self.app.sidebar.get(sort))
        self.drive_those_in_view()

    def drive_those_in_view(self):
        fresh = [name for name in self.controls() if name not in self.seen]
        self.seen.update(fresh)
        for name in fresh:
            scenarios = {
                key: dict(value) for key, value in self.app.session_state.items() if key.startswith("scenario/")
            }
            for end in ends(self.controls()[name]):
                self.set(self.controls()[name], end)
                self.run()
                check(self.app, (name, end))
                self.done.add(name)
                self.drive_those_in_view()
                for key, value in scenarios.items():
                    self.app.session_state[key] = dict(value)
                if name not in self.controls():
                    self.run()
            if self.app.error or any(other not in self.controls() for other in fresh):
                self.run()

    def set(self, widget, end):
        if widget.type in ("selectbox", "radio", "multiselect"):
            option = widget.options[min(end, len(widget.options) - 1)]  # another control may have shortened the list
            widget.set_value([option] if widget.type == "multiselect" else option)
        else:
            widget.set_value(end)


@every_page
def test_every_control_goes_to_both_ends(address):
    driver = Driver(address)
    for tab in tabs_of(address):
        driver.drive(tab)
    never_shown = {name for name in driver.model.inputs.declared() if f"{driver.model.name}/{name}" not in driver.done}
    assert never_shown == WITHOUT_A_CONTROL.get(address, set())


@pytest.mark.parametrize(
    ("address", "name", "text"), FILES, ids=[f"{name}-{at}" for at, (_, name, _) in enumerate(FILES)]
)
def test_with_a_file_in_use_every_tab_and_its_controls_still_work(address, name, text):
    driver = Driver(address, holding(name, text))
    for tab in tabs_of(address):
        driver.drive(tab, skip_sidebar=name != "draws")
    assert "Using your data" in driver.app.info[0].value
