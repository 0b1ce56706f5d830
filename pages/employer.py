import streamlit as st

from smoking_model.charts.basic import bars, lines, rule
from smoking_model.charts.style import Axis
from smoking_model.charts.tornado import tornado
from smoking_model.studies.employer import MODEL, wording
from smoking_model.studies.employer.inputs import STRATEGIES
from smoking_model.studies.employer.results import STATES
from smoking_model.studies.employer.wording import BACK, LABELS
from smoking_model.ui import links, scenario, show, uploads
from smoking_model.ui.page import Page

RETURN = "back_per_pound_gbp"
YEARS = Axis("Years from the start")
OUTCOMES = {"net_saving": "Saving after its cost", "total_cost": "Total cost"}


class EmployerPage(Page):
    """Its inputs are many, so they stand beside the first chart."""

    def key_inputs(self) -> None:
        left, self.beside = st.columns([6, 5], gap="medium")
        with left:
            super().key_inputs()


def returns_compared(page: Page) -> None:
    table = wording.programmes(page.tables).filter(regex="^(strategy|back_per_pound)")
    figure = bars(
        table, "strategy", RETURN, Axis(BACK, "GBP"),
        series="strategy", names=STRATEGIES, show=wording.per_pound, row_height=54, label_width=16,
    )  # fmt: skip
    low, high = figure.layout.xaxis.range
    mark = {"text": "Breaks even", "x": 1, "y": 1, "yref": "paper", "yanchor": "bottom", "showarrow": False}
    figure.update_layout(shapes=[rule(1) | {"layer": "below"}], annotations=[mark], xaxis_range=[low, max(high, 1.2)])
    title = wording.which_pay(page.tables)
    each = "; ".join(
        f"{STRATEGIES[row.strategy]} {wording.per_pound(row.back_per_pound_gbp)}" for row in table.itertuples()
    )
    page.chart(
        figure,
        "uncertainty",
        title,
        rows=table,
        alt=f"{title}. {BACK}: {each}.",
        labels=LABELS,
        key="returns",
        source=wording.source(page.inputs),
    )


def return_over_time(page: Page) -> None:
    tables, source, title = page.tables, wording.source(page.inputs), wording.when_paid(page.tables)
    so_far = tables["cumulative_return"]
    figure = lines(so_far, "years", RETURN, YEARS, Axis(f"{BACK} so far", "GBP"), series="strategy", names=STRATEGIES)
    break_even = rule(0) | {"xref": "paper", "x1": 1, "yref": "y", "y0": 1, "y1": 1}
    page.chart(
        figure.update_layout(shapes=[break_even]),
        "cumulative_return",
        title,
        alt=f"{BACK} so far under each programme, by year. {title}.",
        labels=LABELS,
        source=source,
    )
    page.table("strategies", "Each programme, against having none", source, shown=wording.comparison(tables))
    for _ in show.fold("employer", "The study's own measures"):
        show.text(wording.both_methods(tables))
        net = tables["strategies"][["strategy", "total_cost_gbp", "roi", "quitters"]]
        show.grid(net, "The study's own measures", LABELS)
        page.table(
            "icers",
            "What each extra quitter costs",
            "Quitters here are those still on the staff at the end. An option is dominated if another, or a mix of "
            "two, costs no more and gives as many. Each ratio is against the option before.",
            labels=LABELS,
        )


def staff_over_time(page: Page) -> None:
    strategy = st.selectbox(
        "Strategy", STRATEGIES, 1, format_func=STRATEGIES.__getitem__, key="employer-strategy", persist_state="session"
    )
    cohort = page.tables["cohort"].query("strategy == @strategy")
    states = {state: name for state, name in STATES.items() if state != "left" or page.inputs.leaving_rate}
    title = wording.at_the_end(cohort)
    page.chart(
        lines(cohort, "years", "people", YEARS, Axis("People"), series="state", names=states, stacked=True),
        "cohort",
        title,
        rows=cohort,
        alt=f"What becomes of the staff who smoke under {STRATEGIES[strategy].lower()}. {title}.",
        labels={**STRATEGIES, **STATES},
        source=f"{wording.source(page.inputs)} Those who retire stay as they were then.",
    )


def what_matters(page: Page) -> None:
    left, right = st.columns(2)
    outcome = left.radio(
        "Result", OUTCOMES, format_func=OUTCOMES.__getitem__, horizontal=True, key="employer-outcome",
        persist_state="session",
    )  # fmt: skip
    options = [name for name in STRATEGIES if name != "none" or outcome == "total_cost"]
    strategy = right.selectbox("Strategy", options, options.index("brief_advice"), format_func=STRATEGIES.__getitem__)
    swings = page.tables["tornado"]
    swings = swings[(swings["outcome"] == outcome) & (swings["strategy"] == strategy)]
    widest = swings["label"].tolist()[:3]
    page.chart(
        tornado(swings, Axis(OUTCOMES[outcome], "GBP"), most=6),
        "tornado",
        f"What matters most: {widest[0].lower()}" if widest else "No input moves this result",
        rows=swings,
        alt=f"{OUTCOMES[outcome]} as each input goes from low to high. Widest first: {'; '.join(widest)}.",
        labels={**STRATEGIES, **OUTCOMES},
        source="Each input moves alone, over the range in Weng 2013 unless marked assumed.",
    )


page = EmployerPage(
    MODEL,
    "workforce",
    "average_pay",
    "prevalence",
    "leaving_rate",
    "discount_rate",
    *(f"quit_rate_{name}" for name in list(STRATEGIES)[1:]),
)
page.answer()
with page.beside:
    returns_compared(page)

for tab in show.tabs("employer", "Return", "Staff over time", "What matters most", "Your workforce"):
    if tab == "Return":
        return_over_time(page)
    elif tab == "Staff over time":
        staff_over_time(page)
    elif tab == "What matters most":
        what_matters(page)
    else:
        uploads.uploader("workforce", then=lambda: scenario.update(MODEL, sex="mixed"))
        show.note("A file replaces the number of employees, and their ages and sexes.")

# At a threshold of 0 the explorer counts money alone, as this page does.
links.to_explorer(MODEL, "How sure is this? Open it in the uncertainty explorer", threshold=0.0)
page.close(wording.agreement())
