"""How a place compares, in words."""

import math

import pandas as pd

from smoking_model.core import words
from smoking_model.core.data import load
from smoking_model.core.tables import Tables
from smoking_model.policy.area.comparison import HIGHER, LOWER
from smoking_model.policy.area.inputs import CostInputs
from smoking_model.policy.area.wording import named
from smoking_model.uk import places
from smoking_model.uk.places import context

FIFTHS = {1: "Most deprived", 2: "Second fifth", 3: "Middle fifth", 4: "Fourth fifth", 5: "Least deprived"}


def survey_years() -> str:
    rate = places.find("UK").rate
    return rate.period.replace("-", " to ") if rate else ""


def survey_source(tables: Tables) -> str:
    own = "" if tables["place"]["prevalence_is_official"].iloc[0] else ", with your own figures"
    return f"ONS Annual Population Survey, {survey_years()} average{own}."


def spread(tables: Tables) -> str:
    """The map's finding."""
    table = tables["map"]
    if table["area_code"].iloc[0] not in places.authorities():
        return "Each constituency is shaded by its councils' smoking rates"
    low, high = table["prevalence"].min(), table["prevalence"].max()
    return f"Between councils, smoking runs from {words.span(low, high, words.percent)}"


def standing(inputs: CostInputs, tables: Tables) -> str:
    """The place's rank, and how little the survey can tell it from its neighbours in the list."""
    ranking, among, place = tables["ranking"], tables["place"]["ranked_among"].iloc[0], places.find(inputs.area)
    if not ranking["chosen"].any():
        ends = [f"{words.percent(row.prevalence)} in {row.area_name}" for row in ranking.iloc[[-1, 0]].itertuples()]
        unranked = (
            " Constituencies have no rates of their own, so are not ranked."
            if place.kind == places.CONSTITUENCY
            else ""
        )
        return f"Among {among}, smoking runs from {ends[0]} to {ends[1]}.{unranked}"
    own, others = next(ranking[ranking["chosen"]].itertuples()), ranking[~ranking["chosen"]]
    joint = "joint " if (others["rank"] == own.rank).any() else ""
    rank = joint + ("highest" if own.rank == 1 else f"{words.ordinal(own.rank)} highest")
    sentence = (
        f"At {words.percent(own.prevalence)}, {named(place)} has the {rank} smoking rate of {len(ranking)} {among}."
    )
    if math.isnan(own.lower_prevalence):
        return f"{sentence} This rate has no survey limits, so treat the rank as rough."
    ranks = [1 + int((others["prevalence"] > end).sum()) for end in (own.upper_prevalence, own.lower_prevalence)]
    limits = words.span(own.lower_prevalence, own.upper_prevalence, words.percent)
    anywhere = (
        f", which would put it anywhere from {words.span(ranks[0], ranks[1], words.ordinal)}"
        if ranks[0] != ranks[1]
        else ""
    )
    return f"{sentence} The survey's 95% limits are {limits}{anywhere}."


def among_similar(inputs: CostInputs, tables: Tables) -> str:
    """The finding, which calls a rate higher only where the survey's limits do not overlap."""
    table, place = tables["similar"], places.find(inputs.area)
    others = table[~table["chosen"]]
    subject = named(place)
    if place.kind == places.CONSTITUENCY:
        subject = f"{named(context.main_council(place))}, its main council,"
    if place.kind in (places.AUTHORITY, places.COUNTY, places.CONSTITUENCY):
        group = f"{len(others)} similar places"
    elif place.kind == places.GROUP:
        group = f"its {len(others)} councils"
    else:
        group = f"the {'other ' if place.kind != places.WHOLE_UK else ''}{len(others)} {context.peers(place)[0]}"
    above, below = (int((others["compared"] == verdict).sum()) for verdict in (LOWER, HIGHER))
    said = [f"{way} than in {count}" for way, count in (("higher", above), ("lower", below)) if count]
    if not said:
        return f"Smoking in {subject} is not clearly different from {group}"
    return f"Smoking in {subject} is clearly {' and '.join(said)} of {group}"


def similar_table(tables: Tables, most: int = 1000) -> pd.DataFrame:
    """`most` keeps the rows nearest the place's own."""
    table = tables["similar"]
    first = max(0, min(int(table["chosen"].argmax()) - most // 2, len(table) - most))
    return pd.DataFrame(
        {
            "Place": row.area_name,
            "Adults who smoke": words.percent(row.prevalence) if math.isfinite(row.prevalence) else "No figure",
            "95% limits": words.span(row.lower_prevalence, row.upper_prevalence, words.percent)
            if math.isfinite(row.lower_prevalence)
            else "None",
            "Its rate is": row.compared.capitalize(),
            "Deaths per 100,000": words.rounded(row.standardised_deaths)
            if math.isfinite(row.standardised_deaths)
            else "",
        }
        for row in table[first : first + most].itertuples()
    )


def gradient(tables: Tables) -> str:
    table = tables["deprivation"]
    most, least = (words.percent(rate) for rate in table["prevalence"].iloc[[0, -1]])
    return f"In {table['country'].iloc[0]}, {most} smoke in the most deprived councils and {least} in the least"


def deprivation_source(tables: Tables) -> str:
    official = tables["deprivation"]["country"].iloc[0] == "England"
    index = "MHCLG's index of deprivation" if official else "mySociety's composite index, which is unofficial"
    return f"ONS smoking rates, by fifths of councils on {index}. The gradient does not show cause."


def deprivation(inputs: CostInputs, tables: Tables) -> str:
    place, nation = places.find(inputs.area), tables["deprivation"]["country"].iloc[0]
    own, said = context.deprivation(place), []
    if math.isfinite(own.rank):
        rank = f"{words.ordinal(own.rank)} " if own.rank > 1 else ""
        said.append(f"{place.name} is the {rank}most deprived of the {own.out_of} councils in {nation}.")
    elif math.isfinite(own.score):
        whole = context.mean_score(places.find(nation))
        said.append(
            f"Its councils' deprivation scores average {own.score:.1f}, against {whole:.1f} for all of {nation}."
        )
    for row in load("places/smoking_by_group").query("topic == 'deprivation' and country == @nation").itertuples():
        said.append(
            f"Gaps between neighbourhoods are wider: in {row.period}, {row.smokers_pct}% smoked in the most deprived "
            f"tenth and {row.compared_pct}% in the least (ONS)."
        )
    return " ".join(said)


def sums(tables: Tables) -> str:
    """How far the parts add up to the wholes."""
    table = tables["places"]
    whole = table.set_index("area_name")["yearly_cost_gbp"]
    councils = table.query("kind == @places.AUTHORITY and country == 'England'")["yearly_cost_gbp"].sum()
    nations = table.query("kind == @places.NATION")["yearly_cost_gbp"].sum()
    return (
        "Counties and nations are worked out from their own figures, not by adding others. So England's councils sum "
        f"to {words.percent(councils / whole['England'], 0)} of its cost, and the nations to "
        f"{words.percent(nations / whole['United Kingdom'])} of the UK's."
    )


def similar_source(inputs: CostInputs) -> str:
    neighbours = places.find(inputs.area).kind in (places.AUTHORITY, places.COUNTY, places.CONSTITUENCY)
    return " Similar places are the ONS's statistical nearest neighbours." if neighbours else ""
