"""Arrays and sparse matrices with a point in each row."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

from strata._errors import InputError
from strata._ids import RowIds
from strata._input import GraphData, Input, Points, SparsePoints

#: As in a file, up to this many coordinates are also kept as attributes.
MOST_KEPT_COLUMNS = 64


def asks_for_points(options: Mapping[str, object]) -> bool:
    """Whether the caller said so, or gave an option that only points take."""
    if options.get("format") in (None, "auto"):
        keys = ("metric", "scale", "neighbours", "neighbors", "radius")
        return any(options.get(key) is not None for key in keys)
    return options["format"] == "points"


def _sparse_points_of(matrix: Any) -> SparsePoints:
    if len(matrix.shape) != 2 or matrix.dtype.kind not in "biuf" or max(matrix.shape) >= 2**31:
        raise InputError("matrix: points must be real numbers, in a row for each")
    rows = matrix.tocsr().astype(np.float32)  # a copy
    rows.check_format()
    rows.sum_duplicates()
    rows.eliminate_zeros()
    return SparsePoints(
        rows.shape, rows.indptr.astype(np.float64), rows.indices.astype(np.uint32), rows.data
    )


def points_of(values: Any) -> Points:
    """From a sparse matrix, or whatever NumPy can make a table of real numbers of."""
    if isinstance(values, SparsePoints):
        return values
    if hasattr(values, "tocsr"):
        return _sparse_points_of(values)
    try:
        is_masked = isinstance(values, np.ma.MaskedArray)
        array = np.asarray(values.astype(float).filled(np.nan) if is_masked else values)
        if array.dtype.kind == "c":
            raise TypeError("they are complex")
        if array.dtype.kind not in "iuf" or not array.dtype.isnative or array.itemsize > 8:
            array = array.astype(np.float64)
    except (TypeError, ValueError) as error:
        raise InputError(f"array: points must be real numbers, but {error}") from None
    if array.ndim < 2 or array.size == 0:
        raise InputError(f"array: it needs a row for each point, but its shape is {array.shape}")
    return np.ascontiguousarray(array).reshape(len(array), -1)


def graph_of(name: str, points: Points, options: Mapping[str, object]) -> GraphData:
    data = GraphData(name, points.shape[0], np.empty((0, 2), np.uint32), False, points=points)
    data.may_shift = options.get("metric") in (None, "euclidean")
    return data


def from_points(values: Any, options: Mapping[str, object]) -> Input:
    points = points_of(values)
    data = graph_of("array", points, options)
    if isinstance(points, np.ndarray) and points.shape[1] <= MOST_KEPT_COLUMNS:
        if points.shape[1] <= 3 or points.size <= 1_000_000:
            for number, column in enumerate(points.T, 1):
                data.attributes[f"column {number}"] = column.astype(np.float64)
    return Input(data, RowIds(), {"format": None})
