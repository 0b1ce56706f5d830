import pandas as pd
import streamlit as st

from pages.lifetime_costs.today import MODEL
from smoking_model.charts.basic import bars, lines
from smoking_model.charts.style import Axis
from smoking_model.charts.tornado import tornado
from smoking_model.core import words
from smoking_model.core.declare import SHARE, TODAY
from smoking_model.core.words import pounds
from smoking_model.studies.lifetime_costs import PRICE_YEAR, wording
from smoking_model.studies.lifetime_costs.inputs import FIRST_AGE, STATUSES
from smoking_model.ui import show
from smoking_model.ui.page import Page
from smoking_model.uk.life_tables import SEXES

LATE_AGE = 65

page = Page(MODEL, "sex", "start_age", "quit_rate", "discount_rate")
page.answer()
inputs, tables = page.inputs, page.tables
each, people, money = wording.per_person(tables), SEXES[inputs.sex].lower(), Axis("NHS cost", "GBP")
source = f"Our rebuild of Godfrey 2011; {wording.in_prices(inputs)}."
# Charts draw `none`, which is doing nothing, in grey.
groups = {"ex": "All quit now", "never": STATUSES["never"], "none": STATUSES["current"]}
groups["some_quit"] = f"{words.percent(inputs.quit_rate, 0)} quit now"
labels = {
    **STATUSES,
    **groups,
    **SEXES,
    "both": "All",
    "status": "Group",
    "start_age": "Age today",
    "alive_share": "Still alive",
    "life_years_gained": "Life years gained, discounted",
    "undiscounted_life_years_gained": "Life years gained",
    "saving": "Saving from quitting",
    "saving_gbp": "Saving from quitting",
    "cost_of_smoking": "Extra cost of smoking",
    "cost_of_smoking_gbp": "Extra cost of smoking",
    "cost_of_smoking_scaled_to_england_gbp": "Extra cost, scaled to England",
    "saving_scaled_to_england_gbp": "Saving, scaled to England",
}


def uk_today() -> None:
    left, right = st.columns(2, gap="large")
    parts, steps = tables["yearly_parts"], tables["then_and_now"]
    with left:
        page.chart(
            bars(parts, "label", "cost_gbp", Axis("NHS cost a year", "GBP"), show=pounds),
            "yearly_parts",
            f"{parts['label'].iloc[0]} are the largest yearly cost",
            alt="The UK's yearly NHS cost of smoking: admissions, GP and outpatient visits, prescriptions and nurses.",
            source="Public Health England's study of 2015, carried to today's UK smokers and prices.",
        )
    with right:
        page.chart(
            bars(
                steps,
                "step",
                "cost_gbp",
                Axis("Lifetime NHS cost", "GBP"),
                show=pounds,
                picked="is_today",
                row_height=50,
            ),
            "then_and_now",
            "Fewer smokers offset higher prices",
            alt=f"The lifetime cost of the smokers of {PRICE_YEAR}, in their prices and today's, and of smokers now.",
            source="Our rebuild of Godfrey 2011, with official smoking rates.",
        )
    st.header("The study behind the lifetime figures", anchor=False)


def by_group(table: str) -> pd.DataFrame:
    rows = tables[table]
    return rows.assign(status=["none" if status == "current" else status for status in rows["status"].tolist()])


def one_cohort() -> None:
    left, right = st.columns(2, gap="large")
    age, who = Axis("Age"), f"1,000 {people}"
    with left:
        so_far = Axis(f"Cost so far of {who}", "GBP")
        page.chart(
            lines(by_group("cumulative_cost"), "age", "cost_gbp", age, so_far, series="status", names=groups),
            "cumulative_cost",
            f"Each quitter {'saves' if each.saving >= 0 else 'costs'} the NHS {pounds(abs(each.saving))}",
            alt=f"Cumulative NHS cost by age for {who} who never smoked, keep smoking or quit.",
            labels=labels,
            source=source,
        )
    with right:
        alive = Axis("Still alive", SHARE)
        page.chart(
            lines(by_group("survival"), "age", "alive_share", age, alive, series="status", names=groups),
            "survival",
            f"Each quitter gains {words.number(each.years_gained, 1)} years of life",
            alt=f"Survival from age {inputs.start_age} of {people} who never smoked, keep smoking or quit.",
            labels=labels,
            source="Death rates are assumed, as the study prints none.",
        )
    for _ in show.fold(MODEL.name, "By years ahead, and by quit rate"):
        page.table("horizons", f"How soon the gains arrive, for {who}", source, labels=labels)
        page.table("quit_rates", f"The gains at each quit rate, for {who}", source, labels=labels)


def by_age() -> None:
    ours = tables["by_age"].query("sex == @inputs.sex")
    series = {"cost_per_smoker_gbp": "Extra cost of a smoker", "saving_per_quitter_gbp": "Saved by a quitter"}
    points, axes = ours.melt("start_age", list(series)), (Axis("Age today"), Axis("For each person", "GBP"))
    late = ours.set_index("start_age").at[LATE_AGE, "saving_per_quitter_gbp"]
    page.chart(
        lines(points, "start_age", "value", *axes, series="variable", names=series, mark_x=inputs.start_age),
        "by_age",
        f"For {people}, quitting at {LATE_AGE} {'saves' if late >= 0 else 'costs'} the NHS {pounds(abs(late))}",
        alt="The extra NHS cost of one smoker and the saving from one quitter, by age today.",
        labels=labels,
        source=f"{source} We match it less closely at older ages.",
    )


def national_total() -> None:
    total = tables["national"].tail(1)
    parts = total.melt(value_vars=[name for name in total if name.endswith("_gbp")])
    parts["whole"] = parts["variable"].isin(["cost_of_smoking_gbp", "saving_gbp"])
    page.chart(
        bars(parts, "variable", "value", money, labels=labels, show=pounds, picked="whole"),
        "national",
        f"The smokers of {PRICE_YEAR} aged {FIRST_AGE} and over cost {pounds(parts['value'].iloc[0])} extra "
        f"{wording.span(inputs, FIRST_AGE)}",
        alt="The national cost of smoking and saving from quitting, and both scaled to England.",
        labels=labels,
        source=f"{source} The study says England, but its smokers very probably cover the UK.",
    )


def what_matters_most() -> None:
    results = {
        **{name: labels[name] for name in ("saving", "cost_of_smoking", "life_years_gained")},
        "national_saving": f"Saving for all smokers of {PRICE_YEAR}",
        "national_cost_of_smoking": f"Cost of all smokers of {PRICE_YEAR}",
    }
    chosen = st.selectbox(
        "Result", results, format_func=results.__getitem__, key="lifetime-costs-outcome", persist_state="session"
    )
    outcome = chosen.removeprefix("national_")
    table = "tornado" if outcome == chosen else "national_tornado"
    title = results[chosen] + (f", for 1,000 {people}" if table == "tornado" else "")
    swings = tables[table][tables[table]["outcome"] == outcome]
    if swings.empty:
        show.note("On these settings this result is zero, and no other input moves it.")
        return
    page.chart(
        tornado(swings, Axis(title, "" if outcome == "life_years_gained" else "GBP"), most=6),
        table,
        f"What moves it most: {swings['label'].iloc[0]}",
        rows=swings,
        alt=f"{title} as each input goes from low to high. Widest first: {'; '.join(swings['label'][:3])}.",
        labels=labels,
        key="tornado",
        source=source,
    )


if inputs.start == TODAY:
    uk_today()
TABS = {"Cost": one_cohort, "By age": by_age, "National total": national_total, "What matters most": what_matters_most}
for tab in show.tabs(MODEL.name, *TABS):
    TABS[tab]()

page.close(wording.agreement())
