"""A widget for each declared input."""

from collections.abc import Callable, Collection, Mapping
from typing import Any

import streamlit as st

from smoking_model.core import words
from smoking_model.core.declare import MAIN, ON_PAGE, SHARE, Declaration
from smoking_model.core.model import Model
from smoking_model.ui import scenario
from smoking_model.ui.text import escape


def _help(declared: Declaration) -> str | None:
    source = declared.source and {
        "setting": declared.source,
        "published": f"Source: {declared.source}",
    }.get(declared.status, f"{declared.status.capitalize()}: {declared.source}")
    return "\n\n".join(escape(part) for part in (declared.help, source) if part) or None


def _decimals(*numbers: float) -> int:
    return min(4, max(len(f"{number:.6f}".rstrip("0").partition(".")[2]) for number in numbers))


def control(
    model: Model,
    name: str,
    *,
    choices: Mapping[str, str] | None = None,
    placeholder: str | None = None,
    declared: Declaration | None = None,
    unset: Any = None,
    then: Callable[[], None] | None = None,
) -> None:
    """Draw one input.

    `choices` gives a text or a selection its options, and `placeholder` fills an empty box. Where the range
    or the default depends on the results, `declared` replaces the declaration and `unset` is shown in place
    of an empty value. `then` is called after a change.
    """
    values = scenario.values(model)
    declared = declared or model.inputs.declared_from(values)[name]
    value, key = values[name], f"{model.name}/{name}"
    options = dict(choices or declared.choices)
    if unset is not None and (value in (None, "") or (declared.kind == "choice" and value not in options)):
        value = unset
    label = escape(declared.label + (" (assumed)" if declared.status == "assumed" and not declared.box else ""))

    def bind(shown: Any, read: Callable[[Any], Any] = lambda shown: shown) -> dict[str, Any]:
        def changed() -> None:
            scenario.update(model, **{name: read(st.session_state[key])})
            if then:
                then()

        if key not in st.session_state or st.session_state[key] != shown:
            st.session_state[key] = shown
        return {"key": key, "on_change": changed, "help": _help(declared)}

    if declared.kind == "switch":
        st.toggle(label, **bind(value))
    elif declared.kind == "selection":
        kept = [item for item in value if item in options]
        st.multiselect(label, options, format_func=options.__getitem__, placeholder=placeholder, **bind(kept, tuple))
    elif declared.kind == "text" and not options:
        st.text_input(label, max_chars=200, placeholder=placeholder, **bind(value))
    elif declared.kind == "choice" and len(options) <= 3:
        st.radio(label, options, format_func=lambda option: escape(options[option]), horizontal=True, **bind(value))
    elif options:
        shown = value if value in options else None
        bound = bind(shown, lambda shown: declared.default if shown is None else shown)
        st.selectbox(label, options, format_func=options.__getitem__, placeholder=placeholder, **bound)
    else:
        _number(declared, label, value, bind, placeholder)


def _number(
    declared: Declaration,
    label: str,
    value: Any,
    bind: Callable[..., dict[str, Any]],
    placeholder: str | None,
) -> None:
    scale = 100 if declared.unit == SHARE else 1
    whole = declared.kind == "integer"

    def show(number: Any) -> Any:
        return number if number is None else int(number) if whole else round(float(number) * scale, 10)

    def read(shown: Any) -> Any:
        return declared.default if shown is None else shown if whole else round(shown / scale, 12)

    low, high, step = map(show, (declared.low, declared.page_high or declared.high, declared.step))
    # A published figure may be finer than the step, but a fraction such as 17/146 need not run on.
    digits = "d" if whole else f".{min(_decimals(step, show(value or 0)), max(_decimals(step) + 1, 2))}f"
    symbol = words.SYMBOLS.get(declared.unit, "")
    bound = bind(show(value), read)
    if declared.unit == "year":
        st.slider(label, low, high, step=step, format="%d", **bound)
    elif declared.box:
        unit = "%" if scale == 100 else symbol.strip() or declared.unit
        label += f" ({escape(unit)})" if unit and unit.lower() not in label.lower() else ""
        start = None if declared.default is None else "min"
        placeholder = placeholder or ("Optional" if declared.default is None else None)
        st.number_input(label, low, high, start, step, f"%{digits}", placeholder=placeholder, **bound)  # type: ignore[arg-type]
    else:
        unit = "%%" if scale == 100 else f" {declared.unit}" if declared.unit and not symbol else ""
        st.slider(label, low, high, step=step, format=f"{symbol}%,{digits}{unit}", **bound)


def panel(model: Model, without: Collection[str] = ()) -> None:
    """The inputs that matter most, then the rest in folds that are drawn only when open."""
    values, changed = scenario.values(model), scenario.changes(model)
    groups: dict[str, list[str]] = {MAIN: []}
    for name, declared in model.inputs.declared().items():
        if declared.group != ON_PAGE and name not in without and declared.applies(values):
            groups.setdefault(declared.group, []).append(name)
    for name in groups.pop(MAIN):
        control(model, name)
    for group, names in groups.items():
        fold = st.expander(group, key=f"fold/{model.name}/{group}", on_change="rerun")
        if fold.open:
            with fold:
                for name in names:
                    control(model, name)
    if folded := [name for names in groups.values() for name in names if name in changed]:
        labels = [model.inputs.declared()[name].label for name in folded]
        st.caption(escape(f"Also changed: {'; '.join(labels)}."))
