"""The place that a run is about, and the `place` table that every model of one place gives."""

import pandas as pd

from smoking_model.core.tables import Table
from smoking_model.policy.area import bases, comparison
from smoking_model.policy.area.inputs import PlaceInputs
from smoking_model.policy.area.population import population_of
from smoking_model.policy.area.uploaded import uploaded_rates
from smoking_model.uk.places import context, health

PLACE_TABLE = {"place": "The place's adults, smoking rate, life expectancy, pay and deprivation"}


class Setting:
    def __init__(self, inputs: PlaceInputs, prevalence: pd.DataFrame | None) -> None:
        self.inputs, self.file, self.has_file = inputs, prevalence, prevalence is not None
        self.uploaded, self.unmatched = uploaded_rates(prevalence)
        self.population = population_of(inputs, self.uploaded)

    def place_table(self) -> Table:
        return Table(self._place, lambda: f"{bases.place(self.population)} {bases.local(self.population.place)}")

    def _place(self) -> pd.DataFrame:
        population = self.population
        place, rate = population.place, population.rate
        deprived, (men, women) = context.deprivation(place), health.life_expectancy(place)
        row = {
            "area_code": place.code,
            "area_name": place.name,
            "adults": population.adults,
            "adults_source": population.people_source,
            "prevalence": rate.value,
            "lower_prevalence": rate.lower,
            "upper_prevalence": rate.upper,
            "prevalence_source": rate.source,
            "ranked_among": comparison.ranked_among(population, self.uploaded)[0],
            "note": bases.file_note(population, self.uploaded, self.unmatched) if self.has_file else "",
            "kind": place.kind,
            "prevalence_period": rate.period,
            "prevalence_is_official": rate == place.rate,
            "male_life_expectancy_years": men,
            "female_life_expectancy_years": women,
            "pay_ratio": population.pay_ratio,
            "deprivation_score": deprived.score,
            "deprivation_rank": deprived.rank,
        }
        return pd.DataFrame([row])
