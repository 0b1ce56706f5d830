"""What is particular to the Help at work page."""

import smoking_model
from tests.support import open_page, reads_as


def net_saving(app):
    return next(metric.value for metric in app.metric if metric.label == "Saving after its cost")


def test_an_employer_types_their_headcount_and_pay_beside_the_answer():
    app = open_page("employer", start="today", draws="0")
    assert len(app.main.slider) == 6
    app.main.number_input(key="employer/workforce").set_value(800).run()
    app.main.number_input(key="employer/average_pay").set_value(60_000.0).run()
    theirs = smoking_model.run("employer", start="today", workforce=800, average_pay=60_000, draws=0)
    assert reads_as(net_saving(app), [theirs.row("net_saving", "mixed; brief_advice").value])


def test_the_published_scenario_is_one_click_away_with_its_hourly_pay():
    folds = {"fold/employer/Pay and absence costs": True}
    app = open_page("employer", folds, start="today", sex="female", draws="0")
    assert "employer/hourly_pay_female" not in [slider.key for slider in app.slider]
    app.session_state["fold/employer/Pay and absence costs"] = True
    app.radio(key="employer/start").set_value("study").run()
    assert net_saving(app) == "£100,000"
    assert app.slider(key="employer/hourly_pay_female").value == 10.05
