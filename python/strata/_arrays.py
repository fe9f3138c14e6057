"""Sparse matrices, and arrays, which may hold a matrix, edges or points."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from strata._errors import InputError, UsageError
from strata._graphs import from_edges
from strata._ids import RowIds
from strata._input import GraphData, Input, Table
from strata._watcher import Watcher

_MEANINGS = {"matrix": "a matrix", "edges": "an edge in each row", "points": "a point in each row"}


def _from_entries(
    shape: tuple[int, ...], rows: NDArray[Any], columns: NDArray[Any], values: NDArray[Any]
) -> Input:
    if values.dtype.kind not in "biuf":
        raise InputError(f"matrix: its entries must be real numbers, not {values.dtype}")
    kept = (values != 0) & (values == values)  # as in a table, NaN is no edge
    if not kept.all():
        rows, columns, values = rows[kept], columns[kept], values[kept]
    shift = 0 if shape[0] == shape[1] else shape[0]
    data = GraphData(
        "matrix",
        shift + shape[1],
        np.column_stack([rows.astype(np.uint32), columns.astype(np.uint32) + np.uint32(shift)]),
        is_directed=not shift,
        weights=None if np.all(values == 1) else np.ascontiguousarray(values, dtype=np.float64),
        is_matrix=True,
        row_count=shift,
    )
    return Input(data, RowIds())


def from_sparse(matrix: Any) -> Input:
    if len(matrix.shape) != 2:
        raise InputError(f"matrix: it must have two dimensions, not {len(matrix.shape)}")
    if sum(matrix.shape) >= 2**32:
        raise InputError("matrix: it has too many rows and columns")
    entries = matrix.tocoo(copy=False)
    if not getattr(matrix, "has_canonical_format", True):
        summed = entries.tocsr()  # an entry that is stored twice is the sum of the two
        entries = summed.tocoo() if summed.nnz < entries.nnz else entries
    return _from_entries(entries.shape, entries.row, entries.col, entries.data)


def looks_like_adjacency(array: NDArray[Any]) -> bool:
    """Whether the array is square, with no loops, and is symmetric or has only zeros and ones."""
    return (
        array.dtype.kind in "biuf"
        and array.shape == (len(array), len(array))
        and not array.diagonal().any()
        and bool((array == array.T).all() or np.isin(array, (0, 1)).all())
    )


def _formats_of(array: NDArray[Any]) -> list[str]:
    """The readings that fit an array. The first is taken."""
    height, width = array.shape
    if array.dtype.kind not in "biuf":
        return ["edges"] if width in (2, 3) else ["matrix"] if height == width else []
    ends = np.asarray(array)[:, :2]
    ends = ends[ends == ends]
    may_be_edges = width in (2, 3) and bool((ends == np.floor(ends.astype(np.float64))).all())
    if height == width:
        is_plain = isinstance(array, np.matrix) or looks_like_adjacency(array)
        return ["matrix", "edges"] if may_be_edges and not is_plain else ["matrix"]
    if not may_be_edges:
        return []
    is_incidence = isinstance(array, np.matrix) or (height > 3 and np.isin(ends, (0, 1)).all())
    return ["edges", "matrix"] if is_incidence else ["edges"]


def _choose_format(array: NDArray[Any], watcher: Watcher) -> str:
    formats = _formats_of(array)
    subject = f"the array of {array.shape[0]:,} by {array.shape[1]:,}"
    transposing = "; if its two rows are the sources and the targets, pass its transpose, .T"
    if not formats:
        raise InputError(
            f"{subject} is neither a square matrix nor a list of edges; say what it holds with "
            f'format="points" or format="matrix"{transposing if len(array) == 2 else ""}',
            "format",
            choices=[{"format": "points"}, {"format": "matrix"}],
        )
    taken = f"{subject} is read as {_MEANINGS[formats[0]]}"
    if len(formats) > 1:
        watcher.warn(
            f"{taken}, but may hold {_MEANINGS[formats[1]]}; say which with "
            f'format="{formats[0]}" or format="{formats[1]}"'
        )
    elif array.shape == (2, 3):
        watcher.warn(f'{taken}, as format="edges" confirms{transposing}')
    else:
        watcher.note(f"{taken}; format= names another reading")
    return formats[0]


def _from_rows_of_edges(array: NDArray[Any], watcher: Watcher) -> Input:
    if array.shape[1] not in (2, 3):
        raise InputError(f"an array of edges needs 2 or 3 columns, not {array.shape[1]:,}")
    rows = array.tolist()
    if array.dtype.kind == "f":  # a column of weights makes floats of the ids
        for row in rows:
            row[:2] = (int(e) if isinstance(e, float) and e.is_integer() else e for e in row[:2])
    return from_edges(rows, watcher)


def _from_correlations(array: NDArray[Any]) -> Input:
    ids = list(map(str, range(len(array))))
    columns = [ids, *(list(map(str, column)) for column in array.T.tolist())]
    return Input(Table("array", ["", *ids], columns), RowIds())


def from_array(array: NDArray[Any], asked: object, watcher: Watcher) -> Input:
    """For any reading but points."""
    kind = _choose_format(array, watcher) if asked in (None, "auto") else asked
    if kind == "correlation":
        return _from_correlations(array)
    if kind == "edges":
        source = _from_rows_of_edges(array, watcher)
    elif kind == "matrix":
        rows, columns = np.nonzero(array)
        source = _from_entries(array.shape, rows, columns, np.asarray(array)[rows, columns])
    else:
        raise UsageError(
            f"format= of an array must be matrix, edges, points or correlation, not {kind!r}",
            "format",
        )
    source.keywords["format"] = None
    return source


def from_list(rows: list[Any], asked: object, watcher: Watcher) -> Input:
    """A list holds edges, unless the caller says otherwise."""
    if asked not in (None, "auto", "edges"):
        if len({np.shape(row) for row in rows}) != 1 or np.ndim(rows[0]) != 1:
            raise InputError(f'list: with format="{asked}", its rows must have one length')
        return from_array(np.array(rows), asked, watcher)
    is_small_square = len(rows) in (2, 3) and all(
        isinstance(row, list) and len(row) == len(rows) and all(map(np.isscalar, row))
        for row in rows
    )
    if asked != "edges" and is_small_square and looks_like_adjacency(np.array(rows)):
        watcher.warn(
            "the list is read as edges, but may be a matrix; say which with "
            'format="edges" or format="matrix"'
        )
    source = from_edges(rows, watcher)
    source.keywords["format"] = None
    return source
