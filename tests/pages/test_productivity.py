"""What is particular to the Early deaths page."""

import io

import openpyxl
import pytest

import smoking_model
from pages.productivity.today import MODEL
from smoking_model.reading.deaths import read
from smoking_model.studies.productivity import Inputs
from smoking_model.ui.uploads import Held
from smoking_model.writing.workbook_out import workbook
from tests.support import open_page, reads_as


def figures(app):
    return {metric.label: metric.value for metric in app.metric}


def words_on(app):
    return " ".join(item.value for item in (*app.markdown, *app.caption, *app.warning))


def said(**inputs):
    return MODEL.answer(Inputs(**inputs), MODEL.run(Inputs(**inputs)))


def with_range(row):
    return [row.value, row.lower, row.upper]


@pytest.mark.parametrize("rate", [0.035, 0.06])
def test_today_leads_with_the_overviews_figures(rate):
    overview, answer = smoking_model.run("overview", discount_rate=rate), said(start="today", discount_rate=rate)
    names = ("lost_earnings", "attributable_deaths", "years_of_life_lost")
    rows = [overview.row(name, "United Kingdom; today") for name in names]
    assert reads_as(answer.text, [row.value for row in rows])
    for figure, row in zip(answer.figures, rows, strict=True):
        assert reads_as(f"{figure.value} {figure.note}", with_range(row))


@pytest.mark.parametrize(("method", "other"), [("published", "corrected"), ("corrected", "published")])
@pytest.mark.parametrize("changes", [{}, {"discount_rate": 0.06, "prices": "latest"}])
def test_the_studys_answer_is_its_summary(method, other, changes):
    answer = said(method=method, **changes)
    names = ("productivity_loss", "attributable_deaths", "productive_years_lost")
    loss, deaths, years = map(smoking_model.run("productivity", method=method, **changes).row, names, ["UK"] * 3)
    by_other = smoking_model.run("productivity", method=other, draws=0, **changes).row(names[0], "UK").value
    assert reads_as(answer.text, [deaths.value, loss.value] + [by_other] * (method == "published"))
    expected = (with_range(loss), [by_other], with_range(deaths), with_range(years))
    for figure, values in zip(answer.figures, expected, strict=True):
        assert reads_as(f"{figure.value} {figure.note}", values)


@pytest.mark.parametrize("rate", [0.035, 0])
def test_each_step_from_the_published_loss_to_todays(rate):
    steps = MODEL.run(Inputs(start="today", discount_rate=rate))["bridge"].set_index("step")
    reached = steps["running_total_gbp"] / 1e9
    then = smoking_model.run("productivity", start="today", discount_rate=rate, draws=0)
    today = smoking_model.run("area", discount_rate=rate)["costs"].set_index("quantity")["value"]
    assert reached[["published", "rebuild", "correction"]].tolist() == pytest.approx([4.93, 5.01, 2.43], abs=0.005)
    assert ("discount_rate" in reached) == (rate != 0.035)
    assert reached["pay"] == pytest.approx(then.row("productivity_loss", "UK").value / 1e9)
    fewer = today["attributable_deaths"] / then.row("attributable_deaths", "UK").value
    assert fewer < 1 and reached["number_of_deaths"] == pytest.approx(fewer * reached["pay"])
    assert steps["amount_gbp"].drop("today").sum() == pytest.approx(today["lost_earnings"])
    assert steps.at["today", "amount_gbp"] == today["lost_earnings"]
    assert abs(steps.at["remainder", "amount_gbp"]) < 0.1 * today["lost_earnings"]


def test_the_slider_moves_todays_figure_and_the_workbook_agrees_with_the_screen():
    app = open_page("productivity", start="today", approach="friction_cost")
    before = figures(app)["Earnings lost a year"]
    after = figures(app.slider(key="productivity/discount_rate").set_value(6.0).run())["Earnings lost a year"]
    assert "your settings change only the study of 2010" in words_on(app)
    inputs = Inputs(start="today", discount_rate=0.06, draws=10)
    book = openpyxl.load_workbook(io.BytesIO(workbook(MODEL.report(inputs, MODEL.run(inputs), "", {}))))
    front = {cell for row in book.worksheets[0].values for cell in row}
    assert after in front and before not in front and {"today", "bridge"} <= set(book.sheetnames)


def test_friction_cost_swaps_the_discount_rate_for_its_period():
    app = open_page("productivity", start="study")
    app.radio(key="productivity/approach").set_value("friction_cost").run()
    assert "productivity/discount_rate" not in [slider.key for slider in app.slider]
    assert figures(app)["Friction cost, published method"] == "£73m"
    app.slider(key="productivity/friction_months").set_value(6.0).run()
    assert figures(app)["Friction cost, published method"] == "£150m"


def test_a_changed_prevalence_is_not_reported_as_history():
    answer = said(prevalence_scale=0.5)
    assert answer.text.startswith("With total deaths held as recorded")
    assert answer.limit.startswith("This is not the effect of fewer or more people smoking")


def test_a_file_takes_the_lead_from_today_and_is_reported_for_its_own_country():
    upload = read(b"cause,sex,age,deaths\nC34,male,50-54,1000\n")
    state = {"file/deaths": Held("mine.csv", "digest", upload), "tabs/productivity": "Your own deaths data"}
    app = open_page("productivity", state, start="today")
    assert "On your figures" in words_on(app) and "Earnings lost a year" not in figures(app)
    assert "886 deaths due to smoking in England and Wales" in words_on(app)
    app.radio(key="productivity/country").set_value("Scotland").run()
    assert "891 deaths due to smoking in Scotland" in words_on(app)
