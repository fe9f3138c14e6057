"""The columns of a pandas table, as cells for the core. pandas is not imported here."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from strata._columns import is_missing, text_of
from strata._errors import InputError
from strata._ids import Ids, spelling_in_table
from strata._input import Table

if TYPE_CHECKING:
    import pandas

_LISTS = (list, set, np.ndarray)


def is_id_name(name: str, words: Iterable[str] = ("id", "nodeid", "vertexid")) -> bool:
    return re.sub(r"[\W_]", "", name.lower()) in words


def _list_cell(items: Iterable[str]) -> str:
    return "[" + ", ".join(f'"{item}"' if "'" in item else f"'{item}'" for item in items) + "]"


def _items_of(value: Any) -> list[Hashable]:
    items = value.tolist() if isinstance(value, np.ndarray) else value
    items = sorted(items, key=str) if isinstance(items, (set, frozenset)) else items
    return [
        item if isinstance(item, Hashable) else str(item) for item in items if not is_missing(item)
    ]


def _cell_of(value: object) -> str:
    if isinstance(value, _LISTS):
        return _list_cell(map(text_of, _items_of(value)))
    if isinstance(value, float) and value.is_integer() and abs(value) < 2**53:
        return str(int(value))
    if isinstance(value, (bool, np.bool_)):
        return str(value)
    return spelling_in_table(value) if isinstance(value, tuple) else text_of(value)


@dataclass(eq=False)
class FrameColumn:
    """A column, or a level of the index."""

    name: str
    values: pandas.Series | pandas.Index

    @cached_property
    def objects(self) -> list[Any]:
        """None stands for every kind of missing value."""
        objects: list[Any] = self.values.tolist()
        if getattr(self.values, "nlevels", 1) == 1:
            for row in np.flatnonzero(self.values.isna()):
                objects[row] = None
        return objects

    @cached_property
    def types(self) -> set[type]:
        return set(map(type, self.objects)) - {type(None)}

    def sample(self, most: int = 300) -> FrameColumn:
        """Evenly spaced rows."""
        count = len(self.values)
        rows = np.linspace(0, count - 1, min(count, most)).astype(int)
        return FrameColumn(self.name, self.values.take(rows))

    def is_numeric(self) -> bool:
        return all(issubclass(each, (int, float, np.number)) for each in self.types)

    def is_text(self) -> bool:
        return all(issubclass(each, str) for each in self.types)

    def is_unique(self) -> bool:
        """Whether at least nine in ten values are distinct, as in a column of ids."""
        filled = len(self.objects) - sum(value is None for value in self.objects)
        return not self._holds(_LISTS) and 10 * len(self.distinct_ids()) >= 9 * filled

    def cells(self) -> list[str]:
        dtype = self.values.dtype
        if isinstance(dtype, np.dtype) and dtype.kind == "f" and dtype.itemsize < 8:
            return [_cell_of(float(text)) for text in self.values.to_numpy().astype(str)]
        if self.types <= {int}:
            return ["" if value is None else str(value) for value in self.objects]
        return list(map(_cell_of, self.objects))

    def distinct_ids(self, splits_tuples: bool = False) -> list[Hashable]:
        """The distinct values, with the items of any lists."""
        lists = (*_LISTS, tuple, frozenset) if splits_tuples else _LISTS
        values = self._hashable
        if self._holds(lists):
            values = [i for v in values for i in (_items_of(v) if isinstance(v, lists) else [v])]
        return [value for value in dict.fromkeys(values) if value is not None]

    def id_cells(self, ids: Ids, splits_tuples: bool = False) -> list[str]:
        lists = (*_LISTS, tuple, frozenset) if splits_tuples else _LISTS
        cell_of = {value: ids.of(value) for value in self.distinct_ids(splits_tuples)}
        cell_of[None] = ""
        if not self._holds(lists):
            return list(map(cell_of.__getitem__, self._hashable))
        return [
            _list_cell(cell_of[i] for i in _items_of(v)) if isinstance(v, lists) else cell_of[v]
            for v in self._hashable
        ]

    def _holds(self, kinds: tuple[type, ...]) -> bool:
        return any(issubclass(each, kinds) for each in self.types)

    @cached_property
    def _hashable(self) -> list[Any]:
        """The values, with anything unhashable as text. Lists stay as they are."""
        if all(issubclass(each, Hashable) for each in self.types):
            return self.objects
        return [v if isinstance(v, (Hashable, *_LISTS)) else str(v) for v in self.objects]


def _name_of(label: object) -> str:
    return " ".join(map(_name_of, label)).strip() if isinstance(label, tuple) else _cell_of(label)


def columns_of(frame: pandas.DataFrame) -> list[FrameColumn]:
    return [FrameColumn(_name_of(name), values) for name, values in frame.items()]


def block_of(columns: list[FrameColumn]) -> NDArray[Any]:
    """The columns as one array, with NaN where a value is missing."""
    fit_floats = all(str(c.values.dtype) in ("float32", "float16", "uint8") for c in columns)
    height = len(columns[0].values) if columns else 0
    block = np.empty((len(columns), height), np.float32 if fit_floats else np.float64)
    for row, column in zip(block, columns):
        try:
            row[:] = column.values.to_numpy(dtype=block.dtype, na_value=np.nan)
        except (TypeError, ValueError) as error:
            raise InputError(f"table: '{column.name}' must hold numbers, but {error}") from None
    return block.T


def levels_of(frame: pandas.DataFrame) -> list[FrameColumn]:
    index = frame.index
    return [FrameColumn(_name_of(n), index.get_level_values(i)) for i, n in enumerate(index.names)]


def has_row_names(frame: pandas.DataFrame) -> bool:
    """False for an index of whole numbers that has no name, which may only count the rows."""
    return frame.index.dtype.kind not in "iu" or frame.index.name is not None


def table_of(name: str, columns: list[FrameColumn], has_header: bool = True) -> Table:
    header = [column.name for column in columns] if has_header else []
    texts = [i for i, column in enumerate(columns) if column.is_text()]
    return Table(name, header, [column.cells() for column in columns], text_columns=texts)
