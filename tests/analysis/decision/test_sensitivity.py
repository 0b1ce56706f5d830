import numpy as np
import pytest
from pydantic import model_validator

from smoking_model.analysis.decision.sensitivity import bars, sample, tornado
from smoking_model.core import declare
from smoking_model.core.data import assumed
from smoking_model.core.declare import Sweep
from smoking_model.core.distributions import Normal
from smoking_model.core.errors import InputError
from smoking_model.core.inputs import BaseInputs

TEN = assumed(10, "For the test")


class Toy(BaseInputs):
    fixed: float = declare.number("Fixed", TEN, "", 0, 100, 1)
    unused: float = declare.number("Unused", TEN, "", 0, 100, 1, distribution=Normal(1), when=lambda _: False)
    capped: float = declare.number("Capped", TEN, "", 9, 11.5, 1, distribution=Normal(1, assumed=True))
    idle: float = declare.number("Idle", TEN, "", 0, 100, 1, distribution=Normal(1))
    scaled: float = declare.number("Scaled", TEN, "GBP", 0, 100, 1, sweep=Sweep(0.5, 3, "published", relative=True))
    swept: float = declare.number("Swept", TEN, "", 0, 100, 1, sweep=Sweep(2, 40, "published"))
    whole: int = declare.integer("Whole", TEN, "", 0, 100, sweep=Sweep(0.74, 1.26, "published", relative=True))

    @model_validator(mode="after")
    def _not_too_much(self):
        if self.swept > 35:
            raise InputError("Too much.")
        return self


def test_each_input_with_a_range_has_a_bar_within_what_it_allows():
    assert [(bar.input, *bar[3:]) for bar in bars(Toy())] == [
        ("capped", 9, 11.5, "assumed"),
        ("idle", pytest.approx(8.04, abs=1e-3), pytest.approx(11.96, abs=1e-3), "95% limits"),
        ("scaled", 5, 30, "published"),
        ("swept", 2, 40, "published"),
        ("whole", 7, 13, "published"),
    ]
    assert [bar[:3] for bar in bars(Toy(), ["scaled"])] == [("scaled", "Scaled", "GBP")]


def test_a_tornado_is_widest_first_without_idle_inputs_and_holds_an_end_that_is_refused():
    table = tornado(Toy(), lambda toy: 100 + toy.capped - toy.scaled + toy.swept + 1e-14 * toy.idle)
    assert table[["input", "low_result", "high_result", "base_result", "swing"]].to_numpy().tolist() == [
        pytest.approx(row)
        for row in (["scaled", 115, 90, 110, 25], ["swept", 102, 110, 110, 8], ["capped", 109, 111.5, 110, 2.5])
    ]
    assert table.loc[1, ["high_input", "range_basis"]].tolist() == [10, "published; one end not possible"]


@pytest.mark.parametrize("draws", [500, 20_000])
def test_moving_one_input_leaves_the_others_draws_alone(draws):
    before, after = sample(Toy(), draws, 1), sample(Toy(idle=50), draws, 1)
    assert list(before) == ["capped", "idle"] and (before["capped"] == after["capped"]).all()
    assert after["idle"] == pytest.approx(before["idle"] + 40)
    assert abs(np.corrcoef(*before.values())[0, 1]) < 0.2
    assert (sample(Toy(), draws, 2)["idle"] != before["idle"]).all()
