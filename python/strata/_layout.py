"""From a graph to a Result."""

from __future__ import annotations

import csv
import os
import tempfile
from collections.abc import Hashable, Iterable, Mapping
from contextlib import ExitStack
from pathlib import Path
from typing import Union

import numpy as np

from strata import _core
from strata._columns import Floats, axis_names
from strata._errors import UsageError
from strata._inputs import GraphData, Input, input_of, is_instance, vertex_table_of
from strata._keywords import flags_of
from strata._result import Result
from strata._watcher import Progress, Watcher

Places = Union[Mapping[Hashable, Iterable[float]], Floats]
Start = Union[str, "os.PathLike[str]", Result, Places]


def _write_start(path: Path, start: Places, source: Input) -> None:
    graph = source.graph
    if isinstance(start, Mapping):
        rows = [[source.id_of(vertex), *map(float, place)] for vertex, place in start.items()]
    elif isinstance(graph, GraphData) and start.ndim == 2 and len(start) == graph.vertex_count:
        rows = [[i, *place] for i, place in zip(graph.ids or range(len(start)), start.tolist())]
    else:
        raise UsageError(
            "an array for init= needs a row for each vertex of a graph object or a matrix; "
            "otherwise give {vertex: (x, y)}"
        )
    with path.open("w", encoding="utf-8", newline="") as file:
        axes = axis_names(len(rows[0]) - 1 if rows else 2)
        csv.writer(file).writerows([["id", *axes], *rows])


def layout(
    graph: object,
    method: str | None = None,
    *,
    dim: int | None = None,
    seed: int | None = None,
    init: Start | None = None,
    vertices: object = None,
    threads: int | None = None,
    progress: Progress = None,
    **options: object,
) -> Result:
    """Lay a graph out. The same graph and seed give the same result on any number of threads.

    Args:
        graph: A path or "example:realms", a NetworkX or igraph graph, a SciPy or square NumPy
            matrix, a pandas table of edges, or a list of (source, target) or of (source, target,
            weight).
        method: One of `methods()`. The default is "auto".
        dim: 2 by default, 3 for space, and more for an embedding.
        seed: The seed of all random choices.
        init: The start: "random", a method's name, a layout file, {vertex: (x, y)}, an array of
            positions, or a result, which may be of an earlier version of the graph.
        vertices: A table of vertices to join, as a path or a pandas table, or a list of those.
        threads: By default, one for each core that the process may use.
        progress: True or False for a bar, or a function of the stage's name and its finished
            share. By default a long run shows a bar in a terminal or a notebook.
        **options: The method's parameters, such as `quality="best"`, and any flag of `strata
            layout` with _ for -, such as `weight="calls"`, `where="degree > 1"` or
            `colour_by="class"`. `options()` lists them.

    Raises:
        InputError: The graph cannot be read, or not without a choice.
        UsageError: A name is unknown, or a value is out of range.
    """
    source = input_of(graph)
    tables = vertices if isinstance(vertices, list) else [] if vertices is None else [vertices]
    frames = [vertex_table_of(t, source) for t in tables if is_instance(t, "pandas", "DataFrame")]
    paths = [table for table in tables if not is_instance(table, "pandas", "DataFrame")]
    notes: list[str] = []
    with ExitStack() as stack:
        if isinstance(init, (Result, Mapping, np.ndarray)):
            start = Path(stack.enter_context(tempfile.TemporaryDirectory()), "start.csv")
            if isinstance(init, Result):
                init.save(start)
            else:
                _write_start(start, init, source)
            init = start
        named = dict(method=method, dim=dim, seed=seed, init=init, vertices=paths, threads=threads)
        flags = flags_of({**source.keywords, **named, **options}, source.id_of)
        watcher = stack.enter_context(Watcher(progress, notes))
        core = _core.layout(source.graph, frames, flags, watcher)
    return Result(core, source.id_of, source.vertices_of, progress, notes)
