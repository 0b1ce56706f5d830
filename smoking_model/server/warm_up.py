"""Work that the first visitor would otherwise wait for. The server is not healthy until it is done."""

import gc
import inspect
import pkgutil
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib import import_module

import plotly.io

from smoking_model import charts, models, ui
from smoking_model.charts.style import figure
from smoking_model.core.declare import START, TODAY
from smoking_model.ui import place

FIRST_SCREEN = {"map", "payers", "path", "place"}  # tables that an answer does not need, but its page does


@asynccontextmanager
async def warmed(_: object) -> AsyncIterator[None]:
    for package in (charts, ui):
        for module in pkgutil.iter_modules(package.__path__):
            import_module(f"{package.__name__}.{module.name}")
    for part in ("stats", "interpolate", "optimize"):  # the models put these off, for the sake of the command line
        import_module(f"scipy.{part}")
    plotly.io.to_json(figure([{"type": kind, "x": [0]} for kind in ("bar", "scatter")]))
    for model in map(models.get, models.NAMES):
        if model.answer and model.name != "sources":  # which checks every study, and few visitors open
            inputs = model.inputs.parse({START: TODAY} if START in model.inputs.declared() else {})
            tables = model.run(inputs)
            model.answer(inputs, tables)
            for name in model.tables.keys() & FIRST_SCREEN:
                tables[name]
    place.options()
    inspect.stack()  # Streamlit does this on its first element, and Python then indexes every module
    gc.freeze()  # or the collector would search all this again during a slider move
    yield
