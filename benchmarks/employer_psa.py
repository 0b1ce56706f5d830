"""The employer PSA beside a per-draw loop and a plain NumPy version, on the same draws."""

import itertools
import resource
import subprocess
import sys

import numpy as np

from benchmarks.employer_reference import per_draw_loop, whole_array
from benchmarks.timing import best_of, header, row
from smoking_model.studies.employer import Inputs
from smoking_model.studies.employer.cohort import totals
from smoking_model.studies.employer.results import cohorts_of, draw_parameters

LONGEST_LOOP = 10_000  # draws; a million would take a quarter of an hour
MILLION = "import smoking_model; t = smoking_model.run('psa', draws=10**6); t['summary'], t['curves'], t['evpi']"


def main() -> None:
    seconds, _ = best_of(1, lambda: subprocess.run([sys.executable, "-c", MILLION], check=True))
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    print(f"A million draws with the CEAC and EVPI, in a new process: {seconds:.1f} s, peak memory {peak:.0f} MB")

    inputs, seeds = Inputs(), itertools.count()  # a seed used before would be answered from a cache
    values, cohorts = dict(inputs), cohorts_of(inputs, None)
    header("Draws", "Drawing", "Engine", "Engine, a draw", "Loop / engine", "NumPy / engine")
    for draws in (1_000, 10_000, 100_000, 1_000_000):
        repeats = 9 if draws <= 10_000 else 3
        drawing, drawn = best_of(repeats, lambda count: draw_parameters(inputs, count, next(seeds)), draws)
        fast, ours = best_of(repeats, totals, values, cohorts, drawn)
        ratios = []
        for reference, times in ((per_draw_loop, 1), (whole_array, min(repeats, 1_000_000 // draws))):
            if reference is per_draw_loop and draws > LONGEST_LOOP:
                ratios.append("not run")
                continue
            slow, theirs = best_of(times, reference, values, cohorts[0], drawn)
            np.testing.assert_allclose(ours, theirs, rtol=1e-10)
            ratios.append(f"{slow / fast:.1f}")
        row(f"{draws:,}", f"{drawing * 1e3:.0f} ms", f"{fast * 1e3:.1f} ms", f"{fast / draws * 1e6:.2f} µs", *ratios)


if __name__ == "__main__":
    main()
