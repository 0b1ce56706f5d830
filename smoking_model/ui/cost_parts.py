"""The parts that the overview and Your area share: the map, and who pays."""

from smoking_model.charts.basic import bars
from smoking_model.charts.hexmap import hex_map
from smoking_model.charts.style import Axis
from smoking_model.core.words import pounds
from smoking_model.policy.area import comparison_wording, cost_wording, everywhere
from smoking_model.policy.area.inputs import LAYOUTS
from smoking_model.ui import controls, place
from smoking_model.ui.place_page import PlacePage

LABELS = {
    "prevalence": "Adults who smoke",
    "lower_prevalence": "Lower 95% limit",
    "upper_prevalence": "Upper 95% limit",
    "area_name": "Place",
    "area_code": "ONS code",
    "cost_gbp": "A year",
    "total_share": "Share",
}


def smoking_map(page: PlacePage) -> None:
    title, layout = comparison_wording.spread(page.tables), everywhere.layout_for(page.inputs.map, page.place)
    page.chart(
        hex_map(page.tables["map"], "prevalence", everywhere.bands()),
        "map",
        title,
        alt=f"A map of the UK's {layout}, one hexagon each, darker where more adults smoke. {title}.",
        labels=LABELS,
        source=f"Click to choose. {comparison_wording.survey_source(page.tables)} Hexagons: Open Innovations."
        + (" Overlaps: mySociety." if layout == "constituencies" else ""),
        clicked=place.choose,
    )
    controls.control(page.model, "map", choices=LAYOUTS, unset=layout)


def who_pays(page: PlacePage) -> None:
    payers, title = page.tables["payers"], cost_wording.who_pays(page.inputs, page.tables)
    each = "; ".join(f"{row.payer} {pounds(row.cost_gbp)}" for row in payers.itertuples())
    axis = Axis("Cost a year", "GBP")
    figure = bars(payers, "payer", "cost_gbp", axis, labels=cost_wording.PAYERS, show=pounds, row_height=52)
    page.chart(figure, "payers", title, alt=f"{title}. {each}.", labels=LABELS, source=cost_wording.cost_source())
    controls.control(page.model, "wider")
    controls.control(page.model, "discount_rate")
