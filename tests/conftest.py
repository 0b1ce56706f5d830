import os
import sys

import pytest
from hypothesis import settings

MUTATING = "MUTANT_UNDER_TEST" in os.environ

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=8 if MUTATING else 40, database=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=MUTATING)
def _forget_cached_results(request):
    """Under mutation testing, a result cached before the code was changed would hide the change."""
    # While mutmut learns which test runs which function, each test must start afresh.
    if os.environ["MUTANT_UNDER_TEST"] != "stats" and request.node is not request.session.items[0]:
        return
    for name, module in list(sys.modules.items()):
        if name.startswith(("smoking_model.policy", "smoking_model.tools.psa", "tests.")):
            for item in vars(module).values():
                if hasattr(item, "cache_clear") and item.__module__ == name:
                    item.cache_clear()
