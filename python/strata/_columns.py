"""Attributes of any Python type, as numbers or text."""

from __future__ import annotations

import datetime
import numbers
import sys
from collections.abc import Mapping, Sequence
from typing import Union

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.uint32]
Column = Union[Floats, list[str]]

_MAY_BE_NAN = (float, np.floating, np.datetime64, np.timedelta64)


class Booleans(list[str]):
    """The words "true" and "false", from values that were no strings."""

    are_booleans = True


def is_missing(value: object) -> bool:
    pandas = sys.modules.get("pandas")
    return (
        value is None
        or (isinstance(value, _MAY_BE_NAN) and bool(value != value))
        or (pandas is not None and (value is pandas.NA or value is pandas.NaT))
    )


def _fits_a_float(value: object) -> bool:
    if isinstance(value, numbers.Integral):
        return not isinstance(value, (bool, np.timedelta64)) and abs(int(value)) <= 2**53
    return isinstance(value, numbers.Number) and not isinstance(value, complex)


def text_of(value: object) -> str:
    """As a cell of a table would spell it."""
    if isinstance(value, str):
        return as_unicode(str(value))
    if is_missing(value):
        return ""
    if isinstance(value, (bool, np.bool_)):
        return "true" if value else "false"
    if isinstance(value, datetime.date):
        return value.isoformat()
    if isinstance(value, (list, tuple)) or (isinstance(value, np.ndarray) and value.ndim):
        return "; ".join(map(text_of, value))
    if isinstance(value, (set, frozenset)):
        return "; ".join(sorted(map(text_of, value)))
    return as_unicode(str(value))


def as_unicode(text: str) -> str:
    """With lone surrogates spelt out, since UTF-8 has none."""
    return text if text.isascii() else text.encode(errors="backslashreplace").decode()


def column_of(values: Sequence[object]) -> Column:
    if set(map(type, values)) <= {float, type(None)}:
        return np.array(values, dtype=np.float64)
    if all(_fits_a_float(value) or is_missing(value) for value in values):
        return np.array([None if is_missing(v) else v for v in values], dtype=np.float64)
    if all(isinstance(value, (bool, np.bool_)) or is_missing(value) for value in values):
        return Booleans(map(text_of, values))
    return [text_of(value) for value in values]


def columns_in(records: Sequence[Mapping[object, object]]) -> dict[object, list[object]]:
    keys = dict.fromkeys(key for record in records for key in record)
    return {key: [record.get(key) for record in records] for key in keys}


def axis_names(dimension: int) -> list[str]:
    """As in the CSV files that Strata writes."""
    return ["xyz"[axis] if axis < 3 else f"x{axis + 1}" for axis in range(dimension)]


def places_in(values: Sequence[object]) -> Floats | None:
    """None unless each value is a point in two or three dimensions."""
    if not all(isinstance(value, (tuple, list, np.ndarray)) for value in values):
        return None
    try:
        places = np.array(values, dtype=np.float64)
    except (TypeError, ValueError):
        return None
    return places if places.ndim == 2 and places.shape[1] in (2, 3) else None
