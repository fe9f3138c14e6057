"""A pyarrow or polars table, with as much of pandas' interface as Strata reads it through."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from strata._columns import is_missing
from strata._input import is_instance


class ListedValues:
    """In place of a series, or of an index without a name. `values` is a list, or a column."""

    name = None
    names = (None,)

    def __init__(self, values: Any, kind: type = object) -> None:
        self._values = values
        self.dtype: np.dtype[Any] = np.dtype(kind)

    def __len__(self) -> int:
        return len(self._values)

    def __iter__(self) -> Iterator[Any]:
        return iter(self.tolist())

    def tolist(self) -> list[Any]:
        for method in ("to_pylist", "to_list"):
            if hasattr(self._values, method):
                return list(getattr(self._values, method)())
        return list(self._values)

    def isna(self) -> NDArray[np.bool_]:
        return np.fromiter(map(is_missing, self.tolist()), bool, len(self))

    def take(self, rows: NDArray[np.int_]) -> ListedValues:
        if hasattr(self._values, "to_pylist"):
            return ListedValues(self._values.take(rows))
        if hasattr(self._values, "to_list"):
            return ListedValues(self._values[rows])
        return ListedValues([self._values[row] for row in rows])

    def to_numpy(self, dtype: DTypeLike, na_value: float) -> NDArray[Any]:
        """Both libraries give NaN for a missing number."""
        return np.asarray(self._values).astype(dtype)

    def get_level_values(self, level: int) -> ListedValues:
        return self


class ArrowFrame:
    """A table whose index counts the rows."""

    def __init__(self, names: Sequence[str], columns: Sequence[Any]) -> None:
        self.columns = list(names)
        self._values = [ListedValues(column) for column in columns]
        self.index = ListedValues(range(len(columns[0]) if columns else 0), int)
        self.shape = (len(self.index), len(names))

    def __len__(self) -> int:
        return self.shape[0]

    def items(self) -> Iterator[tuple[str, ListedValues]]:
        return zip(self.columns, self._values)

    def assign(self, **columns: Any) -> ArrowFrame:
        held = [values._values for values in self._values]
        return ArrowFrame([*self.columns, *columns], [*held, *map(list, columns.values())])


def frame_of(value: Any) -> Any | None:
    """A pandas table as it is, and None for what is no table."""
    if is_instance(value, "pandas", "DataFrame") or isinstance(value, ArrowFrame):
        return value
    if is_instance(value, "polars", "LazyFrame"):
        value = value.collect()
    if is_instance(value, "polars", "DataFrame"):
        return ArrowFrame(value.columns, value.get_columns())
    if is_instance(value, "pyarrow", "Table") or is_instance(value, "pyarrow", "RecordBatch"):
        return ArrowFrame(value.schema.names, value.columns)
    return None
