"""From a graph to a Result."""

from __future__ import annotations

import os
import tempfile
from collections.abc import Iterable, Mapping
from contextlib import ExitStack
from pathlib import Path
from typing import Any

import numpy as np

from strata import _core
from strata._arrays import from_array, from_list, from_sparse
from strata._arrow import frame_of
from strata._edge_frames import from_frame
from strata._errors import UsageError
from strata._given_values import name_columns_of, take_values
from strata._graphs import from_edges, from_igraph, from_networkx
from strata._ids import FileIds
from strata._input import Input, is_instance
from strata._keywords import flags_of
from strata._points import asks_for_points, from_points
from strata._result import Result
from strata._starts import Start, write_start
from strata._vertex_frames import Join
from strata._watcher import Progress, Watcher


def _input_of(graph: Any, options: Mapping[str, object], watcher: Watcher) -> Input:
    if isinstance(graph, (str, bytes, os.PathLike)):
        return Input(os.fsencode(graph), FileIds())
    if is_instance(graph, "networkx", "Graph"):
        return from_networkx(graph)
    if is_instance(graph, "igraph", "Graph"):
        return from_igraph(graph, watcher)
    is_series = is_instance(graph, "pandas", "Series")
    if is_series and graph.index.nlevels == 2 and graph.dtype != object:
        graph = graph.to_frame("weight")  # as groupby() gives it
    if (frame := frame_of(graph)) is not None:
        return from_frame(frame, options, watcher)
    if asks_for_points(options) and (hasattr(graph, "shape") or isinstance(graph, list)):
        return from_points(graph, options)
    if hasattr(graph, "tocoo"):
        return from_sparse(graph)
    if isinstance(graph, np.ndarray) and graph.ndim == 2:
        return from_array(graph, options.get("format"), watcher)
    if isinstance(graph, (list, np.ndarray)):
        rows = graph if isinstance(graph, list) else graph.tolist()
        return from_list(rows, options.get("format"), watcher)
    if isinstance(graph, Iterable) and (not isinstance(graph, Mapping) or _is_edge_view(graph)):
        return from_edges(graph, watcher)
    raise TypeError(
        "a graph is a path, a NetworkX or igraph graph, a matrix, a pandas table or a list of "
        f"edges, not {type(graph).__name__}"
    )


def _is_edge_view(graph: object) -> bool:
    return is_instance(graph, "networkx.classes.reportviews", "OutEdgeView")


def _frames_and_paths(vertices: object) -> tuple[list[Any], list[Any]]:
    given = vertices if isinstance(vertices, (list, tuple)) else [vertices]
    frames, paths = [], []
    for table in given:
        if is_instance(table, "pandas", "Series"):
            frames.append(table.to_frame("value" if table.name is None else table.name))
        elif (frame := frame_of(table)) is not None:
            frames.append(frame)
        elif isinstance(table, (str, bytes, os.PathLike)):
            paths.append(table)
        elif table is not None:
            raise UsageError(
                f"vertices= takes paths and pandas tables, not {type(table).__name__}", "vertices"
            )
    return frames, paths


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
        graph: A path or "example:realms", a NetworkX or igraph graph, a SciPy matrix, a NumPy
            array, a pandas, polars or pyarrow table, or a list of (source, target) or of (source,
            target, weight). `format` says whether an array holds a "matrix", "edges" or "points".
        method: One of `methods()`. The default is "auto".
        dim: 2 by default, 3 for space, and more for an embedding.
        seed: The seed of all random choices.
        init: The start: "random", a method's name, a layout file, {vertex: (x, y)}, an array of
            positions, or a result, which may be of an earlier version of the graph.
        vertices: A table of vertices to join, as a path or a pandas table or series, or a list of
            those. A table's ids are its column "id", or else its index.
        threads: By default, one for each core that the process may use.
        progress: True or False for a bar, or a function of the stage's name and its finished
            share. By default a long run shows a bar in a terminal or a notebook.
        **options: The method's parameters, such as `quality="best"`, and any flag of `strata
            layout` with _ for -, such as `weight="calls"`, `where="degree > 1"` or
            `colour_by="class"`. `options()` lists them. Filters and edits, such as
            `merge={"garlick": "garlic"}` or `column={"hub": "degree > 9"}`, act in their order.
            `colour_by`, `size_by`, `label_by`, `group_by` and `text` also take an array with a
            value for each vertex, a series, or a dictionary by vertex.

    Raises:
        InputError: The graph cannot be read, or not without a choice.
        UsageError: A name is unknown, or a value is out of range.

    Warns:
        InputWarning: An array or a table fits another reading too.
    """
    frames, paths = _frames_and_paths(vertices)
    if (frame := frame_of(graph)) is not None:
        graph = name_columns_of(frame, options)
    elif options.get("text") is not None and len(set(getattr(graph, "shape", ()))) > 1:
        options.setdefault("format", "points")
    given = take_values(options)
    notes: list[str] = []
    with ExitStack() as stack:
        watcher = stack.enter_context(Watcher(progress, notes))
        source = _input_of(graph, options, watcher)
        if isinstance(init, (Result, Mapping, np.ndarray)):
            start = Path(stack.enter_context(tempfile.TemporaryDirectory()), "start.csv")
            write_start(start, init, source)
            init = start
        named = dict(method=method, dim=dim, seed=seed, init=init, vertices=paths, threads=threads)
        flags = flags_of({**named, **options, **source.keywords}, source.ids.of)
        opened = _core.read(source.graph, flags, watcher)
        join = Join(opened, source.ids, watcher)
        tables = [join.table_of(frame, options.get("vertex_id")) for frame in frames]
        taken = opened.attribute_names() + [name for table in tables for name in table.header]
        for values in given:
            tables.append(values.table_for(opened.ids(), source.ids, taken, watcher))
            taken.append(tables[-1].header[1])
            flags += flags_of({values.keyword: taken[-1]}, source.ids.of)
        core = _core.layout(opened, tables, flags, watcher)
    return Result(core, source.ids, progress, notes)
