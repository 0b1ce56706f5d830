"""A briefing on paper, in the scenarios that give it most to say."""

import re
from urllib.parse import parse_qsl

import pytest

from smoking_model import models
from smoking_model.writing import briefing


@pytest.mark.parametrize(
    "path",
    [
        "employer?start=today",
        "employer?sex=mixed&method=corrected&discount_rate=0.06&prices=latest&leaving_rate=0.1",
        *(f"area?area={name}" for name in ("Blackpool", "Glasgow", "West Yorkshire ICB", "Leeds East")),
        "overview?area=Greater Manchester",
        "services?area=Clwyd East&budget=5000000&quit_dates=1000&four_week_quitters=600&spend=400000",
        "outlook?area=Kent&price_rise=0.1&price_yearly=true&quit_multiple=1.5&extra_quitters=500&last_year=2040",
        "area?area=Scotland&wider=true",
        "area?area=Armagh City, Banbridge and Craigavon&budget=5000000&discount_rate=0.015&relapse=0.5&plan_c=own"
        "&plan_a_cost=100&plan_b_quit_rate=0.3&plan_b_years=5&target_prevalence=0.08&smoking_breaks=true",
    ],
)
def test_it_opens_offline_and_prints_to_two_pages(cached, path):
    name, _, query = path.partition("?")
    model = models.get(name)
    inputs = model.inputs.parse(dict(parse_qsl(query)))
    tables, requested = model.run(inputs), []
    report = model.report(inputs, tables, f"https://dashboards.example/smoking/{model.page}", {})
    with cached.new_page() as paper:
        paper.on("request", lambda request: requested.append(request.url))
        paper.set_content(briefing.render(model.briefing(inputs, tables), report).decode())
        assert len(re.findall(rb"/Type /Page\b", paper.pdf(prefer_css_page_size=True))) == 2
        assert requested == [] and paper.locator("figure svg, figure .bar").count() > 0
