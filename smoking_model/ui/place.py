"""The chosen place, which follows the reader between the pages that are about one."""

import json
from functools import cache
from typing import Any

import streamlit as st

from smoking_model import models
from smoking_model.core.errors import InputError
from smoking_model.core.model import Model
from smoking_model.policy.area import wording
from smoking_model.policy.area.inputs import PlaceInputs
from smoking_model.ui import scenario, scripts, show
from smoking_model.uk import places

_DEFAULTS = {name: declared.default for name, declared in PlaceInputs.declared().items()}


@cache
def _about_a_place() -> list[Model]:
    return [model for name in models.NAMES if issubclass((model := models.get(name)).inputs, PlaceInputs)]


def _share(values: dict[str, Any]) -> None:
    st.session_state["place"] = values
    for model in _about_a_place():
        scenario.update(model, **values)


def _found(text: str) -> places.Place | None:
    """If the text means no place, the reason is kept for the page to show."""
    try:
        return places.find(text)
    except InputError as error:
        st.session_state["place refused"] = error
        return None


def current() -> places.Place:
    return places.find(st.session_state.get("place", _DEFAULTS)["area"])


def choose(text: str) -> None:
    """Change the place, from a callback. Figures typed for the last place do not follow."""
    if (place := _found(text[: int(PlaceInputs.declared()["area"].high)])) and place.code != current().code:
        _share(_DEFAULTS | ({} if place.kind == places.WHOLE_UK else {"area": place.code}))


def follow(model: Model) -> None:
    """Give the open page's place to the others, before any link to them is drawn. An unknown one changes nothing."""
    model = model.inner(scenario.values(model)) or model
    if model in _about_a_place():
        values = {name: scenario.values(model)[name] for name in _DEFAULTS}
        _share(values if _found(values["area"]) else st.session_state.get("place", _DEFAULTS))


@cache
def options() -> str:
    """Each place's code, name, kind and other spellings, as JSON."""
    spelt: dict[str, list[str]] = {code: [] for code in places.places()}
    for name, alike in places.spellings().items():
        for place in alike:
            spelt[place.code] += [name] * (name != place.name.lower())
    return json.dumps(
        [
            (code, place.name, wording.boundaries(place), ";".join(spelt[code]))
            for code, place in places.places().items()
        ],
        separators=(",", ":"),
    )


def picker() -> None:
    def picked() -> None:
        if isinstance(text := st.session_state["picker"].picked, str):
            choose(text)

    place = current()
    data = {
        "name": place.name,
        "kind": wording.boundaries(place),
        "options": options(),
        "postcode": places.advice("N1"),
    }
    scripts.mount("picker", "picker", data, on_picked_change=picked)


def offer(words: str, others: list[places.Place], key: str, **style: Any) -> None:
    """Buttons that choose."""
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.markdown(words, width="content")
        for other in others:
            kind = f" ({other.kind})" if other.kind not in other.name.lower() and "ICB" not in other.name else ""
            st.button(other.name + kind, key=f"{key}/{other.code}", on_click=choose, args=(other.code,), **style)


def refusal() -> None:
    """Say why the last thing typed chose nothing."""
    if error := st.session_state.pop("place refused", None):
        offered = places.suggestions(error.text) if isinstance(error, places.UnknownPlace) else []
        reason = f"'{error.text[:60]}' is not the name of one place." if offered else str(error)
        show.caution(f"{reason} This is still {wording.named(current())}.")
        if offered:
            offer("Did you mean", offered, "suggestion")
