"""The base of every model's inputs: frozen, validated, and plain about what is wrong."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from typing import Any, ClassVar, Self

import pandas as pd
from pydantic import BaseModel, ConfigDict, ValidationError, ValidationInfo, field_validator, model_validator

from smoking_model.core.data import Given
from smoking_model.core.declare import SHARE, START, TODAY, Declaration
from smoking_model.core.errors import InputError, suggest


class BaseInputs(BaseModel):
    """Refuse contradictory inputs in a pydantic `model_validator` that raises `InputError`."""

    model_config = ConfigDict(frozen=True, extra="forbid", protected_namespaces=())
    # The defaults that `start=today` changes. Give a figure as a `Given`, so that its source follows it.
    TODAY: ClassVar[Mapping[str, Any]] = {}

    @classmethod
    def declared_from(cls, values: Mapping[str, Any]) -> dict[str, Declaration]:
        """The declarations, with the defaults and sources of the starting point that `values` names."""
        return _declared_today(cls) if _is_today(values) else cls.declared()

    @classmethod
    def defaults(cls, values: Mapping[str, Any]) -> dict[str, Any]:
        return dict(_defaults(cls, _is_today(values)))

    @classmethod
    def spell_changes(cls, values: Mapping[str, Any]) -> dict[str, str]:
        defaults = _defaults(cls, _is_today(values))
        return {name: spell(values[name]) for name, usual in defaults.items() if values.get(name, usual) != usual}

    @model_validator(mode="before")
    @classmethod
    def _from_the_start(cls, values: Any) -> Any:
        defaults = cls.defaults(values) if cls.TODAY else {}
        return {name: defaults[name] for name in cls.TODAY} | values

    @field_validator("*", mode="before")
    @classmethod
    def _read_text(cls, value: Any, info: ValidationInfo) -> Any:
        declared = cls.declared().get(info.field_name or "")
        if declared is None:
            return value
        if isinstance(value, str):
            value = value.strip()
            if declared.kind == "selection":
                value = tuple(part.strip() for part in value.split(";") if part.strip())
            elif declared.default is None and not value:
                value = None
        if declared.choices:
            spelt = {key.casefold(): key for key in declared.choices}
            many = declared.kind == "selection" and isinstance(value, list | tuple)
            chosen = [str(item) for item in (value if many else [value])]
            for item in chosen:
                if item.casefold() not in spelt:
                    advice = suggest(item, declared.choices)
                    raise InputError(f"{info.field_name} ({declared.label}) cannot be '{item}'. {advice}")
            chosen = [spelt[item.casefold()] for item in chosen]
            return tuple(chosen) if many else chosen[0]
        return value

    @classmethod
    def declared(cls) -> dict[str, Declaration]:
        return _declared(cls)

    @classmethod
    def parse(cls, values: Mapping[str, Any]) -> Self:
        """Inputs from numbers or text, or an `InputError` that names the first fault."""
        try:
            return cls.model_validate(dict(values))
        except ValidationError as error:
            raise InputError(cls._explain(error.errors()[0])) from None

    @classmethod
    def parse_one(cls, name: str, value: Any) -> Any:
        """One input's value, checked by itself: it may yet contradict another."""
        try:
            return getattr(_alone(cls).model_validate({name: value}), name)
        except ValidationError as error:
            raise InputError(cls._explain(error.errors()[0])) from None

    @classmethod
    def _explain(cls, fault: Any) -> str:
        if fault["type"] == "value_error":
            return str(fault["ctx"]["error"])
        name = str(fault["loc"][0])
        if name not in cls.declared():
            return f"There is no input called '{name}'. {suggest(name, cls.declared())}"
        declared = cls.declared()[name]
        return f"{name} ({declared.label}) cannot be '{str(fault['input'])[:60]}'. Give {allowed(declared)}."

    def but(self, **changes: Any) -> Self:
        """A validated copy with some inputs changed. Every other keeps its value, even if `start` is one of them."""
        return self.parse({**dict(self), **changes})

    def changed(self) -> dict[str, str]:
        """The inputs that are not at their defaults, as a URL or a command line spells them."""
        return self.spell_changes(dict(self))

    def in_link(self) -> dict[str, str]:
        """The same with the starting point always named, since a bare address opens on today."""
        return ({START: getattr(self, START)} if START in self.declared() else {}) | self.changed()

    def listing(self) -> pd.DataFrame:
        """Every input with its value and provenance."""
        changed = self.changed()
        return pd.DataFrame(
            {
                "name": name,
                "label": declared.label,
                "value": spell(getattr(self, name)),
                "unit": declared.unit,
                "default": spell(declared.default),
                "status": "set by the user" if name in changed else declared.status,
                "source": declared.source,
            }
            for name, declared in self.declared_from(dict(self)).items()
        )


@cache
def _declared(cls: type[BaseInputs]) -> dict[str, Declaration]:
    return {
        name: item for name, info in cls.model_fields.items() for item in info.metadata if isinstance(item, Declaration)
    }


@cache
def _declared_today(cls: type[BaseInputs]) -> dict[str, Declaration]:
    found = dict(cls.declared())
    for name, today in cls.TODAY.items():
        if isinstance(today, Given):
            found[name] = replace(found[name], default=today.value, source=today.source, status=today.status)
        else:
            found[name] = replace(found[name], default=today)
    return found


def _is_today(values: Mapping[str, Any]) -> bool:
    return str(values.get(START, "")).strip().casefold() == TODAY


@cache
def _defaults(cls: type[BaseInputs], today: bool) -> dict[str, Any]:
    return {name: declared.default for name, declared in (_declared_today if today else _declared)(cls).items()}


@cache
def _alone(cls: type[BaseInputs]) -> type[BaseInputs]:
    """The same fields without the checks between them."""
    annotations = {name: info.annotation for name, info in cls.model_fields.items()}
    return type(cls.__name__, (BaseInputs,), {"__annotations__": annotations, **cls.model_fields})


def spell(value: Any) -> str:
    """A value as text that reads back exactly."""
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, tuple):
        return ";".join(value)
    return repr(float(value)).removesuffix(".0") if isinstance(value, float) else str(value)


def allowed(declared: Declaration) -> str:
    """What an input accepts, in words."""
    span = f"from {spell(declared.low)} to {spell(declared.high)}"
    return {
        "number": f"a fraction {span} (0.05 means 5%)" if declared.unit == SHARE else f"a number {span}",
        "integer": f"a whole number {span}",
        "choice": f"one of {', '.join(declared.choices)}",
        "switch": "true or false",
        "text": f"up to {spell(declared.high)} characters",
        "selection": "names separated by semicolons",
    }[declared.kind]
