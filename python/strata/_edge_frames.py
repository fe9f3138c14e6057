"""A pandas table as a graph. The core chooses its reading, as it does for a file."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from typing import TYPE_CHECKING

from strata import _core
from strata._arrays import looks_like_adjacency
from strata._frames import FrameColumn, columns_of, has_row_names, is_id_name, levels_of, table_of
from strata._ids import Ids, spelling_in_table
from strata._input import Input, Table
from strata._keywords import flags_of
from strata._point_frames import from_column_of_vectors, from_point_frame
from strata._points import MOST_KEPT_COLUMNS
from strata._watcher import Watcher

if TYPE_CHECKING:
    import pandas

_NAME = "pandas table"


def _is_numbered(frame: pandas.DataFrame) -> bool:
    return list(frame.columns) == list(range(frame.shape[1]))


def _is_adjacency(frame: pandas.DataFrame, asked: object, watcher: Watcher) -> bool:
    """Whether the index and the columns name the same vertices."""
    if len(frame) != frame.shape[1] or set(frame.index) != set(frame.columns):
        return False
    if len(frame) > 3 or not _is_numbered(frame) or asked in ("matrix", "correlation"):
        return True
    if asked in (None, "auto") and looks_like_adjacency(frame.to_numpy()):
        watcher.warn(
            "the table is read without its index, but may be a matrix; say which with "
            'format="edges" or format="matrix"'
        )
    return False


def _numbers_for_labels(
    width: int, options: Mapping[str, object], watcher: Watcher
) -> dict[str, object]:
    """pandas labels bare columns from 0, and the options number them from 1."""
    given = {key: options.get(key) for key in ("source", "target", "weight")}
    numbers = {key: value for key, value in given.items() if type(value) is int}
    if 0 in numbers.values():
        return {key: number + 1 for key, number in numbers.items()}
    if numbers and width not in numbers.values():
        key, number = next(iter(numbers.items()))
        watcher.warn(
            f"{key}={number} counts the columns from 1, so it is the one labelled {number - 1}; "
            "give the columns names to be sure"
        )
    return {}


def _id_columns(kind: str, named: list[int], columns: list[FrameColumn]) -> list[int]:
    if kind in ("edges", "roster", "lists"):
        return named
    if kind == "adjacency":
        return list(range(len(columns)))
    called = [i for i, column in enumerate(columns) if is_id_name(column.name)]
    return called[:1] if called and kind != "matrix" else [0] if columns[0].is_unique() else []


def _add_ends(ids: Ids, values: list[Hashable], watcher: Watcher) -> None:
    padded = [value for value in values if isinstance(value, str) and value != value.strip()]
    if padded:
        watcher.note(f"blanks around ids are dropped, as in {padded[0]!r}")
    is_padded = set(padded).__contains__
    alike = ids.add_distinct((v for v in values if not is_padded(v)), spelling_in_table)
    ids.add_references(padded)
    if alike:
        watcher.warn(
            f"{alike[0][0]!r} and {alike[0][1]!r} are different vertices; if they are one, give "
            "the columns one type, as astype(str) does"
        )


def _spell_ids(
    table: Table, columns: list[FrameColumn], kind: str, named: list[int], watcher: Watcher
) -> Ids:
    ids = Ids()
    chosen = _id_columns(kind, named, columns)
    # In a roster or a list column, a tuple is a list. Elsewhere it is one vertex.
    listing = {i for i in chosen if kind == "lists" and i == named[-1]}
    values = [v for i in chosen for v in columns[i].distinct_ids(splits_tuples=i in listing)]
    values.sort(key=lambda value: isinstance(value, float))  # of 1 and 1.0, the vertex is 1
    if kind == "edges":
        _add_ends(ids, values, watcher)
    else:
        ids.add_references(values)
    for i in chosen:
        table.columns[i] = columns[i].id_cells(ids, splits_tuples=i in listing)
    table.text_columns = [i for i in table.text_columns if i not in chosen]
    return ids


def from_frame(frame: pandas.DataFrame, options: Mapping[str, object], watcher: Watcher) -> Input:
    if (points := from_column_of_vectors(frame, options, watcher)) is not None:
        return points
    is_adjacency = _is_adjacency(frame, options.get("format"), watcher)
    has_index = is_adjacency or has_row_names(frame)
    index = [FrameColumn("", frame.index)] if is_adjacency else levels_of(frame)
    columns = (index if has_index else []) + columns_of(frame)
    has_header = has_index or not _is_numbered(frame)
    keywords = {} if has_header else _numbers_for_labels(len(columns), options, watcher)
    if options.get("header") is None:
        keywords["header"] = has_header
    flags = flags_of({**options, **keywords}, str)
    if len(columns) > MOST_KEPT_COLUMNS and not is_adjacency:  # all its cells could take minutes
        sample = table_of(_NAME, [column.sample() for column in columns], has_header)
        if len(frame) != frame.shape[1] and _core.reading_of(sample, flags, watcher)[0] == "points":
            return from_point_frame(frame, _is_numbered(frame), options, watcher)
    table = table_of(_NAME, columns, has_header)
    if is_adjacency:
        table.header[1:] = map(spelling_in_table, frame.columns)

    kind, named = _core.reading_of(table, flags, watcher)
    if kind == "points":
        return from_point_frame(frame, _is_numbered(frame), options, watcher)
    if kind == "matrix" and not has_header:
        columns.insert(0, FrameColumn("", frame.index))
        table = table_of(_NAME, columns)
        keywords.update(format=kind, header=True)

    ids = _spell_ids(table, columns, kind, named, watcher)
    if kind == "matrix":
        ids.add_references(frame.columns)
    return Input(table, ids, keywords)
