"""A start that the caller holds in memory, as the layout file that the core takes."""

from __future__ import annotations

import csv
import os
from collections.abc import Hashable, Iterable, Mapping
from pathlib import Path
from typing import Union

from strata import _core
from strata._columns import Floats, axis_names
from strata._errors import UsageError
from strata._input import GraphData, Input, Table
from strata._result import Result

Places = Union[Mapping[Hashable, Iterable[float]], Floats]
Start = Union[str, "os.PathLike[str]", Result, Places]


def _write_rows(path: Path, header: list[str], rows: Iterable[list[str]]) -> None:
    path.write_bytes(_core.csv_of(Table("start", header, [list(each) for each in zip(*rows)])))


def _write_result(path: Path, result: Result, source: Input) -> None:
    result.save(path)
    ids = list(map(source.ids.of, result.ids))
    if ids == result._core.ids():
        return
    # The same vertex has another id in the new graph, as 1 has where it is now 1.0.
    with path.open(encoding="utf-8-sig", newline="") as file:
        header, *rows = csv.reader(file)
    _write_rows(path, header, ([new, *row[1:]] for new, row in zip(ids, rows)))


def write_start(path: Path, start: Result | Places, source: Input) -> None:
    graph = source.graph
    if isinstance(start, Result):
        return _write_result(path, start, source)
    if isinstance(start, Mapping):
        ids, places = list(map(source.ids.of, start)), list(start.values())
    elif isinstance(graph, GraphData) and start.ndim == 2 and len(start) == graph.vertex_count:
        ids, places = graph.ids or list(map(str, range(len(start)))), start.tolist()
    else:
        raise UsageError(
            "an array for init= needs a row for each vertex of a graph object or a matrix; "
            "otherwise give {vertex: (x, y)}"
        )
    rows = [[each, *(repr(float(x)) for x in place)] for each, place in zip(ids, places)]
    if len(set(map(len, rows))) > 1:
        raise UsageError("the positions for init= must all have the same number of coordinates")
    _write_rows(path, ["id", *axis_names(len(rows[0]) - 1 if rows else 2)], rows)
