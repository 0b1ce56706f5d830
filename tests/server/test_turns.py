import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from smoking_model.server.turns import Turns


def test_runs_do_not_overlap_and_a_failure_passes_the_turn_on():
    turns, inside, seen = Turns(patience=60), [], []

    def run(number):
        with turns.taken():
            inside.append(number)
            threading.Event().wait(0.002)
            seen.append(len(inside))
            inside.remove(number)
            raise KeyError(number)

    with ThreadPoolExecutor(8) as pool:
        for future in [pool.submit(run, number) for number in range(24)]:
            with pytest.raises(KeyError):
                future.result(30)
    assert seen == [1] * 24


def test_a_long_run_holds_up_nobody():
    turns = Turns(patience=0.01)

    def run():
        with turns.taken():
            return "drawn"

    with ThreadPoolExecutor(3) as pool, turns.taken():
        assert [future.result(30) for future in [pool.submit(run) for _ in range(3)]] == ["drawn"] * 3
