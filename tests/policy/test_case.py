"""The briefing gives the three pages' answers, whichever of them it is asked of."""

import pytest

from smoking_model import models
from smoking_model.policy import case
from smoking_model.writing import briefing
from tests.support import ROOT, numbers


def run(name, **inputs):
    model = models.get(name)
    parsed = model.inputs.parse(inputs)
    return model, parsed, model.run(parsed)


@pytest.mark.parametrize(
    ("name", "own"),
    [("overview", {}), ("area", {"wider": True}), ("services", {"budget": 2e5}), ("outlook", {"price_rise": 0.2})],
)
def test_it_leads_with_each_pages_answer_and_figures(name, own):
    shared = {"area": "Blackpool", "prevalence": 0.15, "discount_rate": 0.02}
    model, inputs, tables = run(name, **shared, **own)
    written = model.briefing(inputs, tables)
    parts = [run(part, **shared, **(own if part == name else {})) for part in case.PARTS]
    cost, budget, ahead = (part.answer(*rest) for part, *rest in parts)
    assert written.answer.splitlines() == [cost.text, budget.text, ahead.text]
    assert written.headlines == [*cost.figures[:2], budget.figures[0], ahead.figures[0]]
    assert sum(written.front[0].values.values()) == pytest.approx(numbers(cost.figures[0].value)[0], rel=0.03)
    bought = written.back[0].table.iloc[0]
    for column, figure in zip(
        ("Lasting quitters", "Healthy years (QALYs)", "NHS saving"), budget.figures, strict=False
    ):
        assert numbers(bought[column]) == numbers(f"{figure.value} {figure.note}")[:3]
    assert (
        numbers(written.back[2].table["Deaths avoided"].iloc[-1])
        == numbers(f"{ahead.figures[2].value} {ahead.figures[2].note}")[:3]
    )
    assert "Blackpool" in briefing.render(written, model.report(inputs, tables, "http://localhost/page", {})).decode()


def test_custom_plans_are_in_it_only_if_they_were_set():
    for inputs, expected in (({}, False), ({"plan_a": "surgery"}, True)):
        model, *rest = run("area", area="Leeds", **inputs)
        assert ("Your custom plans" in [block.title for block in model.briefing(*rest).back]) == expected


def test_the_readmes_headline_figures_are_the_briefings():
    section = (ROOT / "README.md").read_text(encoding="utf-8").partition("## Headline figures")[2].partition("\n## ")[0]
    rows = [line.strip("| ").split(" | ") for line in section.splitlines() if line.startswith("| ")][1:]
    model, *rest = run("overview")
    assert [row[1:] for row in rows] == [
        [figure.value, figure.note.partition(";")[0]] for figure in model.briefing(*rest).headlines
    ]


def test_its_charts_notes_and_assumptions():
    own = {"quit_dates": 100, "four_week_quitters": 50, "verified_quitters": 0, "spend": 1000}
    model, *rest = run("services", area="Leeds", unaided=0.02, relapse=0.254, discount_rate=0.015, **own)
    written, ahead = model.briefing(*rest), run("outlook", area="Leeds")[2]
    assert numbers(written.assumptions[1])[:3] == [2, 25, 1.5] and "Your service brings" in written.back[0].basis
    chart, path = written.back[1], ahead["path"].set_index("year").loc[:2060]
    assert chart.x == path.index.tolist() and chart.lines["Projected, with its 95% range"] == pytest.approx(
        path["prevalence"].tolist()
    )
    assert chart.band == tuple(
        pytest.approx(path[f"{end}_prevalence"].tolist(), rel=1e-5) for end in ("lower", "upper")
    )
    assert written.back[2].basis.startswith("To 2075") and all(block.rough for block in written.front[:2])
    model, *rest = run("area", area="Leeds")
    usual = model.briefing(*rest)
    assert "Your service" not in usual.back[0].basis and usual.scenarios[1].prevalence is None
