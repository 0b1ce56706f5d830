"""The area model's tables."""

from collections.abc import Iterator
from functools import cached_property

import pandas as pd

from smoking_model import models
from smoking_model.core.tables import Row, Table, Tables, summary
from smoking_model.policy.area import account, bases, comparison, costs, cross_checks, everywhere
from smoking_model.policy.area.inputs import GIVEN, Inputs, PlaceInputs
from smoking_model.policy.area.plans import model as plans
from smoking_model.policy.area.setting import PLACE_TABLE, Setting
from smoking_model.policy.area.toll import Toll, toll_of
from smoking_model.uk import places

TABLES = {
    "summary": "What smoking costs the place, and what each plan returns and needs",
    **PLACE_TABLE,
    "costs": "Smokers, deaths, years of life lost and costs, with ranges",
    "path": "The smoking rate in the years ahead, with the smokefree generation law",
    "smokefree": "The year in which it reaches 5%, with its range",
    "payers": "The yearly total, by who pays it",
    "account": "Each line of the yearly account, with its evidence",
    "bridge": "From our yearly total to ASH's",
    "by_age": "Smokers, deaths and lost work by age",
    "by_cause": "Deaths due to smoking, by cause",
    "benchmarks": "The smoking rate beside its nation's and the UK's",
    "ranking": "Where the place stands among the others",
    "similar": "The place beside those most like it",
    "councils": "The councils that make up the place",
    "deprivation": "Smoking in each fifth of councils, from the most deprived",
    "map": "The smoking rate in each hexagon of the map",
    "places": "Smokers, deaths and costs in every place",
    "cross_checks": "Our figures beside published ones",
    **plans.TABLES,
}


class Results(Setting):
    inputs: Inputs

    @cached_property
    def toll(self) -> Toll:
        return toll_of(self.population)

    @cached_property
    def totals(self) -> dict[str, float]:
        return costs.totals(self.toll, self.inputs.discount_rate)

    @cached_property
    def ahead(self) -> Tables:
        """The outlook at its defaults. It builds on this package, so is found by name."""
        outlook = models.get("outlook")
        return outlook.run(
            outlook.inputs.parse({name: getattr(self.inputs, name) for name in PlaceInputs.declared()}), self.file
        )

    def bridge(self) -> pd.DataFrame:
        population, england = self.population, places.find(account.MEASURED_IN)
        usual = self.inputs.adults is None and self.inputs.discount_rate == GIVEN["discount_rate"].value
        return account.bridge(self.totals, to_published=usual and population.rate == england.rate)

    def summary_rows(self, tables: Tables) -> Iterator[Row]:
        population = self.population
        name, rate = population.place.name, population.rate
        yield Row("adults", name, population.adults, "people")
        yield Row("prevalence", name, rate.value, "share", rate.lower, rate.upper)
        if self.has_file:
            used = rate == self.uploaded.get(population.place.code)
            yield Row("prevalence_from_file", name, float(used), "1 if the file's rate was used")
        yield from costs.summary_rows(tables["costs"], name)


def run(inputs: Inputs, prevalence: pd.DataFrame | None = None) -> Tables:
    results = Results(inputs, prevalence)
    population, uploaded, rate = results.population, results.uploaded, inputs.discount_rate
    place, planned = population.place, plans.Plans(inputs, population)
    modelled, survey = bases.costs(inputs, population), bases.survey(population)
    ranged = f"{modelled} {bases.ranges(inputs, population)}"
    blanks = "An empty payback means never, and an empty target budget means that no reach gets there."
    tables: Tables = Tables(
        summary=Table(
            lambda: summary([*results.summary_rows(tables), *planned.summary_rows(tables)]),
            lambda: f"{ranged} {planned.basis(inputs.draws)} {blanks}",
        ),
        place=results.place_table(),
        costs=Table(lambda: costs.with_ranges(population, results.totals, rate, inputs.model_doubt), ranged),
        path=Table(lambda: results.ahead["path"], lambda: results.ahead.basis("path")),
        smokefree=Table(lambda: results.ahead["target"], lambda: results.ahead.basis("target")),
        payers=Table(lambda: account.payers(results.totals, inputs.wider), f"{modelled} {bases.scope(inputs.wider)}"),
        account=Table(lambda: account.table(results.totals, inputs.wider), f"{modelled} {bases.ACCOUNT}"),
        bridge=Table(results.bridge, f"{bases.BRIDGE} {modelled}"),
        by_age=Table(lambda: costs.by_age(results.toll, rate), modelled),
        by_cause=Table(lambda: costs.by_cause(population), f"{bases.place(population)} {bases.deaths()}"),
        benchmarks=Table(lambda: comparison.benchmarks(population, uploaded), survey),
        ranking=Table(lambda: comparison.ranking(population, uploaded), survey),
        similar=Table(lambda: comparison.similar(population, uploaded), f"{survey} {bases.SIMILAR}"),
        councils=Table(lambda: comparison.councils(place), f"{bases.COUNCILS} {bases.DEPRIVATION}"),
        deprivation=Table(lambda: comparison.deprivation(place), f"{bases.FIFTHS} {bases.DEPRIVATION}"),
        map=Table(lambda: everywhere.hex_map(population, uploaded, inputs.map), f"{survey} {bases.MAP}"),
        places=Table(lambda: everywhere.every_place(uploaded, rate), bases.every_place(inputs)),
        cross_checks=Table(lambda: cross_checks.table(place, rate), bases.cross_checks()),
        **planned.tables(),
    )
    return tables
