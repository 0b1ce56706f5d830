"""The predictions of Weng 2013, which do not reproduce."""

from smoking_model.charts.basic import lines
from smoking_model.charts.style import Axis
from smoking_model.core.declare import SHARE
from smoking_model.studies.international import MODEL
from smoking_model.studies.international.inputs import PRICE_YEAR, Inputs
from smoking_model.studies.international.studies import FINAL
from smoking_model.studies.international.wording import REGRESSION_NAMES
from smoking_model.ui import show, takeaway


def draw() -> None:
    inputs = Inputs()
    tables = MODEL.run(inputs)
    curve = tables["prediction_curve"]
    show.chart(
        lines(
            curve, "smoking_prevalence", "cost_per_head_usd",
            Axis("Adults who smoke", SHARE), Axis(f"Predicted cost a head ({PRICE_YEAR} prices)", "USD"),
            series="regression", names={name: REGRESSION_NAMES[name] for name in FINAL},
            limits=("lower_usd", "upper_usd"), mark_x=inputs.smoking_prevalence,
        ),
        curve,
        "Predicted cost rises with smoking, within very wide limits",
        tables.basis("prediction_curve"),
        url=takeaway.data_url(MODEL.name, "prediction_curve"),
        alt="The cost a head that each regression predicts, against the share who smoke, with 95% limits.",
        labels={**REGRESSION_NAMES, "cost_per_head_usd": "Cost a head"},
        caption=f"Our refit, for the UK's GDP and unemployment in {PRICE_YEAR}. The rule marks its smoking rate then.",
    )  # fmt: skip
