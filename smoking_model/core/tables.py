"""What a model returns: named tidy tables."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import wraps
from typing import Any, NamedTuple, TypeVar

import numpy as np
import pandas as pd

View = TypeVar("View")
NONE = float("nan")  # no such figure: an empty cell in a file, and words on a page


class Row(NamedTuple):
    """A line of a `summary` table."""

    quantity: str
    group: str
    value: float
    unit: str
    lower: float = NONE
    upper: float = NONE


def summary(rows: Iterable[Row]) -> pd.DataFrame:
    listed = list(rows)

    def column(name: str) -> Any:
        cells = [getattr(row, name) for row in listed]
        return np.array(cells, dtype=float) if Row.__annotations__[name] is float else cells

    return pd.DataFrame({name: column(name) for name in ("quantity", "group", "value", "lower", "upper", "unit")})


class Table(NamedTuple):
    make: Callable[[], pd.DataFrame]
    # The source, the price year, and what is estimated or assumed. It stands beneath the table or
    # its chart, and goes into every download. A function puts off the work until it is read.
    basis: str | Callable[[], str]


class Tables(Mapping[str, pd.DataFrame]):
    """Tables by name. Each is worked out when first read, so a page pays only for what it shows."""

    def __init__(self, **tables: Table) -> None:
        self._tables = tables
        self._made: dict[str, pd.DataFrame] = {}
        self.views: dict[object, Any] = {}

    def __getitem__(self, name: str) -> pd.DataFrame:
        if name not in self._made:
            self._made[name] = self._tables[name].make()
        return self._made[name].copy(deep=False)

    def __contains__(self, name: object) -> bool:
        return name in self._tables

    def __iter__(self) -> Iterator[str]:
        return iter(self._tables)

    def __len__(self) -> int:
        return len(self._tables)

    def basis(self, name: str) -> str:
        basis = self._tables[name].basis
        return basis if isinstance(basis, str) else basis()

    def row(self, quantity: str, group: str) -> Row:
        """One line of the summary."""
        return _rows(self)[quantity, group]


def once(read: Callable[[Tables], View]) -> Callable[[Tables], View]:
    """For a view of some tables that several sentences use. It is kept with them, so must not be changed."""

    @wraps(read)
    def kept(tables: Tables) -> View:
        if read not in tables.views:
            tables.views[read] = read(tables)
        return tables.views[read]

    return kept


@once
def _rows(tables: Tables) -> dict[tuple[str, str], Row]:
    table = tables["summary"]
    rows = map(Row._make, zip(*(table[name].tolist() for name in Row._fields), strict=True))
    return {(row.quantity, row.group): row for row in rows}
