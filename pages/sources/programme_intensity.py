"""Where our results part from those of Feldman 2019."""

from smoking_model.charts.basic import bars, lines
from smoking_model.charts.style import Axis
from smoking_model.core import words
from smoking_model.core.declare import SHARE
from smoking_model.studies.programme_intensity import MODEL, wording
from smoking_model.studies.programme_intensity.inputs import Inputs
from smoking_model.studies.programme_intensity.states import CATEGORIES, DISEASES
from smoking_model.studies.programme_intensity.uncertainty import CURVES
from smoking_model.ui import show, takeaway
from smoking_model.uk.life_tables import SEXES


def draw() -> None:
    inputs = Inputs()
    tables = MODEL.run(inputs)
    curves, said = tables["acceptability"], wording.two_curves(inputs, tables)
    show.chart(
        lines(
            curves, "threshold_eur", "intensive_best_probability",
            Axis("Most you would pay for a QALY", "EUR"), Axis("Chance that it is better", SHARE),
            series="curve", names=CURVES, y_range=(0, 1),
        ),
        curves,
        "The article's method flatters intensive support",
        tables.basis("acceptability"),
        url=takeaway.data_url(MODEL.name, "acceptability"),
        alt=f"Two cost-effectiveness acceptability curves. {said}",
        labels=CURVES,
        caption=said,
    )  # fmt: skip
    show.table(
        tables["article_variants"],
        "The article's own figures, varied",
        tables.basis("article_variants"),
        url=takeaway.data_url(MODEL.name, "article_variants"),
        shown=wording.article_variants(tables),
        caption="In moving from 2014 to 2018 prices, the authors raised programme costs but lowered savings. The last "
        "row moves both alike.",
    )
    savings = tables["savings_by_disease"]
    show.chart(
        bars(
            savings[savings["sex"] == "female"], "disease", "cost_avoided_sek", Axis("Costs avoided (2014 kronor)"),
            series="category", names=CATEGORIES, labels=DISEASES, show=words.rounded,
        ),
        savings,
        f"Our saving by disease, for a woman who quits at {inputs.quit_age}, does not match the authors'",
        tables.basis("savings_by_disease"),
        url=takeaway.data_url(MODEL.name, "savings_by_disease"),
        alt="Lifetime costs avoided by quitting, by disease and kind of cost.",
        labels={**SEXES, **DISEASES, **CATEGORIES},
        caption="Single diseases are out by as much as a factor of two, though the errors offset in the total.",
    )  # fmt: skip
