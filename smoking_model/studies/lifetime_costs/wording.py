"""The lifetime cost results in words."""

from typing import NamedTuple

from smoking_model.core import words
from smoking_model.core.briefing import Answer, Headline
from smoking_model.core.tables import Tables
from smoking_model.core.words import pounds
from smoking_model.studies.lifetime_costs.checks import TOLERANCES, at_age, gap
from smoking_model.studies.lifetime_costs.inputs import (
    COHORT_SIZE,
    CURRENT,
    END_AGE,
    EX,
    FIRST_AGE,
    NEVER,
    PRICE_YEAR,
    Inputs,
)
from smoking_model.uk import prices

COST, SAVING = "cost_of_smoking", "saving_from_quitting"
_SCOPE = "These count four diseases and the cost of dying, but no routine care in added years of life."


class PerPerson(NamedTuple):
    cost: float
    saving: float
    years_gained: float  # undiscounted


def per_person(tables: Tables) -> PerPerson:
    table = tables["cohorts"]
    cost, lived = (table[column].to_numpy() / COHORT_SIZE for column in ("cost_gbp", "undiscounted_life_years"))
    return PerPerson(cost[CURRENT] - cost[NEVER], cost[CURRENT] - cost[EX], lived[EX] - lived[CURRENT])


def person(inputs: Inputs) -> str:
    return f"{'man' if inputs.sex == 'male' else 'woman'} of {inputs.start_age}"


def span(inputs: Inputs, age: int) -> str:
    """The time that is counted for someone of this age."""
    if age + inputs.horizon >= END_AGE:
        return "over a lifetime"
    return "over the next year" if inputs.horizon == 1 else f"over the next {inputs.horizon} years"


def in_prices(inputs: Inputs) -> str:
    discounted = f"discounted at {words.percent(inputs.discount_rate)}" if inputs.discount_rate else "undiscounted"
    return f"{prices.price_label(inputs.prices, PRICE_YEAR)}, {discounted}"


def _sentence(inputs: Inputs, each: PerPerson) -> str:
    cost = (
        f"A {person(inputs)} who keeps smoking costs the NHS about {pounds(abs(each.cost))} "
        f"{'more' if each.cost >= 0 else 'less'} {span(inputs, inputs.start_age)} than one who never smoked."
    )
    effect = f"{'saves' if each.saving >= 0 else 'adds'} {pounds(abs(each.saving) * inputs.quit_rate)}"
    if inputs.quit_rate == 1:
        return f"{cost} Quitting now {effect}."
    return f"{cost} If {words.percent(inputs.quit_rate, 0)} quit now, that {effect} for each smoker."


def headlines(inputs: Inputs, tables: Tables) -> dict[str, Headline]:
    each, year = per_person(tables), prices.price_label(inputs.prices, PRICE_YEAR)
    counted, rate = span(inputs, inputs.start_age).capitalize(), inputs.quit_rate
    quitting = "by quitting now" if rate == 1 else f"if {words.percent(rate, 0)} quit now"
    national = pounds(tables["national"]["cost_of_smoking_gbp"].iloc[-1])
    everyone = f"{span(inputs, FIRST_AGE).capitalize()}; {year}"
    return {
        "cost": Headline(f"Extra for a {person(inputs)}", pounds(each.cost), f"{counted}; {year}"),
        "saving": Headline(f"Saved {quitting}", pounds(each.saving * rate), f"For each such smoker; {year}"),
        "years": Headline("Life gained by a quitter", f"{words.number(each.years_gained, 1)} years", "Undiscounted"),
        "national": Headline(f"All smokers of {PRICE_YEAR}, aged {FIRST_AGE}+", national, everyone),
    }


def at_this_age(inputs: Inputs) -> str:
    """The report's own figure beside ours, if the two are far apart at the chosen age."""
    for quantity, name in ((SAVING, "saving"), (COST, "extra cost")):
        theirs, ours = at_age(quantity, inputs.sex, inputs.start_age)
        if abs(ours / theirs - 1) > TOLERANCES["by_age"]:
            return (
                f"At this age the study's {name} is {words.money(theirs)} and ours {words.money(ours)} (undiscounted, "
                f"{PRICE_YEAR} prices)."
            )
    return ""


def answer(inputs: Inputs, tables: Tables) -> Answer:
    limit = f"{_SCOPE} {at_this_age(inputs) or 'The study (Godfrey 2011) gives no ranges.'}"
    return Answer(_sentence(inputs, per_person(tables)), list(headlines(inputs, tables).values()), limit)


def agreement() -> str:
    def above(quantity: str, group: str) -> str:
        share = gap(quantity, group)
        return f"{words.percent(abs(share), 1 if abs(share) < 0.01 else 0)} {'above' if share >= 0 else 'below'}"

    everyone = f"sex=both;discount={100 * Inputs().discount_rate:g}"
    years = above("life_years", f"sex=male;status=ex_minus_current;discount=0;start_age={FIRST_AGE}")
    return (
        f"On Godfrey 2011's inputs, our national cost is {above(f'population_{COST}', everyone)} its own, our saving "
        f"{above(f'population_{SAVING}', everyone)}, and the life that men gain {years}."
    )
