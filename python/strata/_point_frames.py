"""A table with a point or a text in each row."""

from __future__ import annotations

import numbers
from collections.abc import Mapping
from typing import TYPE_CHECKING

import numpy as np

from strata import _core
from strata._arrow import ListedValues
from strata._columns import column_of
from strata._frames import FrameColumn, block_of, columns_of, has_row_names, is_id_name, table_of
from strata._ids import Ids, spelling_in_table
from strata._input import Input, Points
from strata._keywords import flags_of
from strata._points import MOST_KEPT_COLUMNS, asks_for_points, graph_of, points_of
from strata._watcher import Watcher

if TYPE_CHECKING:
    import pandas

_NAME = "table"
_READING_DONE = dict.fromkeys(("format", "header", "columns", "leave_out"))


def _vector_length_in(column: FrameColumn) -> int:
    """0 unless its cells are vectors."""
    first = next((value for value in column.sample(50).objects if value is not None), None)
    values = first.tolist() if isinstance(first, np.ndarray) else first
    if not isinstance(values, (list, tuple)) or len(values) < 2:
        return 0
    return len(values) if all(isinstance(value, numbers.Real) for value in values) else 0


def _id_column(frame: pandas.DataFrame, columns: list[FrameColumn]) -> FrameColumn:
    called = [column for column in columns if is_id_name(column.name)]
    return called[0] if called else FrameColumn("id", frame.index)


def _distinct(key: FrameColumn, watcher: Watcher) -> FrameColumn:
    if len(key.distinct_ids()) == len(key.objects):
        return key
    watcher.note("the rows are numbered from 0, since their ids do not tell them apart")
    return FrameColumn("id", ListedValues(list(range(len(key.objects)))))


def _from_block(
    points: Points,
    names: list[str],
    key: FrameColumn,
    others: list[FrameColumn],
    options: Mapping[str, object],
    watcher: Watcher,
) -> Input:
    """Many coordinates would take far too long as cells of text."""
    ids, data = Ids(), graph_of(_NAME, points, options)
    vertices = _distinct(key, watcher).objects
    ids.add_distinct(vertices, spelling_in_table)
    data.ids = list(map(ids.of, vertices))
    data.coordinate_names = names
    data.attributes = {c.name: column_of(c.objects) for c in others if c is not key}
    return Input(data, ids, dict(_READING_DONE))


def from_column_of_vectors(
    frame: pandas.DataFrame, options: Mapping[str, object], watcher: Watcher
) -> Input | None:
    """None unless the caller wants points, and one column has a whole vector in each cell."""
    asked = options.get("columns")
    if asked is None and options.get("text") is None and not asks_for_points(options):
        return None
    columns = columns_of(frame)
    named = [c for c in columns if asked is None or [c.name] == np.ravel(np.array(asked)).tolist()]
    vectors = next((column for column in named if _vector_length_in(column)), None)
    if vectors is None:
        return None
    watcher.note(f"the vectors in '{vectors.name}' are the coordinates")
    width = _vector_length_in(vectors)
    rows = [np.full(width, np.nan) if row is None else row for row in vectors.objects]
    others = [column for column in columns if column is not vectors]
    return _from_block(points_of(rows), [], _id_column(frame, others), others, options, watcher)


def from_point_frame(
    frame: pandas.DataFrame, is_numbered: bool, options: Mapping[str, object], watcher: Watcher
) -> Input:
    """The ids come from a column called id or one of names, or else from the index."""
    columns = columns_of(frame)
    if is_numbered:
        columns = [FrameColumn(f"column {i}", c.values) for i, c in enumerate(columns, 1)]
    # With a column of texts, a few numbers are coordinates only if the caller says so.
    keywords: dict[str, object] = {"header": True}
    if options.get("text") is None:
        keywords["format"] = "points"
    sample = table_of(_NAME, [column.sample() for column in columns])
    flags = flags_of({**options, **keywords}, str)
    found, axes = _core.point_columns_of(sample, flags, watcher)
    key = _id_column(frame, columns)
    if key not in columns and found is not None and not has_row_names(frame):
        key = columns[found] if columns[found].is_unique() else key

    if len(axes) > MOST_KEPT_COLUMNS:
        block = block_of([columns[axis] for axis in axes])
        others = [columns[i] for i in sorted(set(range(len(columns))) - set(axes))]
        if left := [f"'{c.name}'" for c in others if c is not key and c.is_numeric()]:
            watcher.note(f"left out of the coordinates: {', '.join(left[:20])}")
        names = [columns[axis].name for axis in axes]
        return _from_block(points_of(block), names, key, others, options, watcher)

    if key not in columns:
        key = _distinct(key, watcher)
        columns.append(key)  # last, so that the others keep their numbers
    ids = Ids()
    ids.add_references(key.distinct_ids())
    table = table_of(_NAME, columns)
    place = columns.index(key)
    table.columns[place] = key.id_cells(ids)
    table.text_columns = [i for i in table.text_columns if i != place]
    return Input(table, ids, keywords)
