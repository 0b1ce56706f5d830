"""A visitor's inputs, kept for each model as they move between pages."""

from typing import Any

import streamlit as st

from smoking_model.core.declare import START, TODAY
from smoking_model.core.model import Model


def _set(model: Model) -> dict[str, Any]:
    """A page that has not been visited opens on today."""
    return st.session_state.setdefault(
        f"scenario/{model.name}", {START: TODAY} if START in model.inputs.declared() else {}
    )


def values(model: Model) -> dict[str, Any]:
    """Every input's current value. Each is in range, though they may contradict one another."""
    given = _set(model)
    return model.inputs.defaults(given) | given


def update(model: Model, /, **changes: Any) -> None:
    """Change inputs, from a widget's or a button's callback."""
    _set(model).update(changes)


def forget(model: Model, *names: str) -> None:
    """Put some inputs back to their defaults."""
    for name in names:
        _set(model).pop(name, None)


def reset(model: Model) -> None:
    """Back to the defaults of the starting point that is chosen."""
    forget(model, *_set(model).keys() - {START})


def changes(model: Model) -> dict[str, str]:
    return model.inputs.spell_changes(_set(model))
