"""From the loss that Weng 2013 printed for 2010 to today's, one change at a time.

The study is rerun with each change added to those before. Today's deaths are then valued as the study values those of
England and Wales, first at its employment rates and then at today's. What is left is the remainder.
"""

from functools import lru_cache

import numpy as np
import pandas as pd

from smoking_model import uk
from smoking_model.core.arrays import Array
from smoking_model.core.data import printed
from smoking_model.core.tables import Tables
from smoking_model.policy import area
from smoking_model.policy.area import national
from smoking_model.policy.area.toll import official_toll
from smoking_model.studies.productivity import Inputs, human_capital, loss, run, surveyed
from smoking_model.studies.productivity.population import ENGLAND_AND_WALES, peoples
from smoking_model.studies.productivity.results import UK
from smoking_model.uk import places


@lru_cache(maxsize=8)
def _study(inputs: Inputs, quantity: str = "productivity_loss") -> float:
    return run(inputs).row(quantity, UK).value


def _earnings_ahead(inputs: Inputs, employment: Array) -> Array:
    """At the study's pay and lifespans. Axes, as for `employment`: sex, age."""
    pay = loss.yearly_pay(dict(inputs))
    men_and_women = (people for people in peoples() if people.country == ENGLAND_AND_WALES)
    return np.stack(
        [
            human_capital(people.life, uk.AGES, pay[people.group_at_age], in_work, inputs.discount_rate)
            for people, in_work in zip(men_and_women, employment, strict=True)
        ]
    )


def bridge(discount_rate: float, today: Tables) -> pd.DataFrame:
    """`today` is the area model's run for the UK, at the same discount rate."""
    rebuilt = Inputs(draws=0)
    corrected = rebuilt.but(method="corrected")
    discounted = corrected.but(discount_rate=discount_rate)
    uprated = discounted.but(prices="latest")
    deaths = official_toll(places.find(area.Inputs().area)).deaths  # sex, age
    reached = {
        "published": printed("productivity", "productivity_loss", UK),
        "rebuild": _study(rebuilt),
        "correction": _study(corrected),
        "discount_rate": _study(discounted),
        "pay": _study(uprated),
        "number_of_deaths": _study(uprated) * deaths.sum() / _study(uprated, "attributable_deaths"),
        "ages_at_death": np.sum(deaths * _earnings_ahead(uprated, surveyed("employment_rate", uk.AGES))),
        "employment": np.sum(deaths * _earnings_ahead(uprated, np.broadcast_to(national.employment(), deaths.shape))),
        "remainder": today["costs"].set_index("quantity").at["lost_earnings", "value"],
    }
    if discounted == corrected:
        del reached["discount_rate"]
    levels, steps = list(reached.values()), [*reached, "today"]
    return pd.DataFrame(
        {
            "step": steps,
            "amount_gbp": [*np.diff(levels, prepend=0), levels[-1]],
            "running_total_gbp": [*levels, levels[-1]],
            "is_total": [step in ("published", "today") for step in steps],
        }
    )
