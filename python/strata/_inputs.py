"""Graphs of other libraries, in the forms that the core takes. None of them is imported here."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from strata._columns import Column, Floats, Indices, as_unicode, column_of, columns_in, places_in
from strata._errors import InputError

if TYPE_CHECKING:
    import igraph
    import networkx
    import pandas


@dataclass
class Table:
    name: str
    csv: str


@dataclass
class GraphData:
    """The twin of the C++ struct of this name. Its arrays must be contiguous."""

    name: str
    vertex_count: int
    edges: Indices
    is_directed: bool
    weights: Floats | None = None
    ids: list[str] = field(default_factory=list)
    is_matrix: bool = False
    row_count: int = 0
    attributes: dict[str, Column] = field(default_factory=dict)
    edge_attributes: dict[str, Column] = field(default_factory=dict)
    positions: Floats | None = None


@dataclass
class Input:
    """A graph for the core, whose ids are text, with the ways to and from the caller's vertices."""

    graph: bytes | Table | GraphData
    id_of: Callable[[Hashable], str] = str
    vertices_of: Callable[[list[str]], list[Hashable]] = list
    keywords: dict[str, object] = field(default_factory=dict)


def is_instance(value: object, module: str, name: str) -> bool:
    """A library that is not loaded has made no values."""
    return module in sys.modules and isinstance(value, getattr(sys.modules[module], name))


def input_of(graph: Any) -> Input:
    if isinstance(graph, (str, bytes, os.PathLike)):
        return Input(os.fsencode(graph))
    if is_instance(graph, "networkx", "Graph"):
        return _from_networkx(graph)
    if is_instance(graph, "igraph", "Graph"):
        return _from_igraph(graph)
    if is_instance(graph, "pandas", "DataFrame"):
        return _from_pandas(graph)
    if hasattr(graph, "tocoo"):
        matrix = graph.tocoo(copy=False)
        return _from_matrix(matrix.shape, matrix.row, matrix.col, matrix.data)
    if isinstance(graph, np.ndarray) and graph.ndim == 2 and graph.shape[0] == graph.shape[1]:
        rows, columns = np.nonzero(graph)
        return _from_matrix(graph.shape, rows, columns, np.asarray(graph)[rows, columns])
    if isinstance(graph, Iterable) and not isinstance(graph, Mapping):
        return _from_edges(graph.tolist() if isinstance(graph, np.ndarray) else list(graph))
    raise TypeError(
        "a graph is a path, a NetworkX or igraph graph, a matrix, a pandas table or a list of "
        f"edges, not {type(graph).__name__}"
    )


def _with_vertices(
    data: GraphData,
    vertices: Sequence[Hashable],
    attributes: Mapping[object, list[object]],
    edge_attributes: Mapping[object, list[object]],
) -> Input:
    # 1 and "1" may be two vertices.
    spell: Callable[[Hashable], str] = str
    if len(set(map(str, vertices))) < len(vertices):
        spell = repr
    data.ids = [as_unicode(spell(vertex)) for vertex in vertices]
    by_id = dict(zip(data.ids, vertices))
    if len(by_id) < len(vertices):
        raise InputError(f"{data.name}: two vertices are spelt the same")
    data.positions = places_in(attributes["pos"]) if "pos" in attributes else None
    for key, values in attributes.items():
        if key != "pos" or data.positions is None:
            data.attributes[as_unicode(str(key))] = column_of(values)
    for key, values in edge_attributes.items():
        data.edge_attributes[as_unicode(str(key))] = column_of(values)
    return Input(data, lambda v: as_unicode(spell(v)), lambda ids: [by_id.get(i, i) for i in ids])


def _pairs(ends: ArrayLike) -> Indices:
    return np.array(ends, dtype=np.uint32).reshape(-1, 2)


def _from_networkx(graph: networkx.Graph) -> Input:
    index = {vertex: i for i, vertex in enumerate(graph)}
    edges = list(graph.edges(data=True))
    ends = _pairs([index[end] for edge in edges for end in edge[:2]])
    return _with_vertices(
        GraphData("NetworkX graph", len(index), ends, graph.is_directed()),
        list(index),
        columns_in([record for _, record in graph.nodes(data=True)]),
        columns_in([edge[2] for edge in edges]),
    )


def _from_igraph(graph: igraph.Graph) -> Input:
    count = graph.vcount()
    attributes = {key: graph.vs[key] for key in graph.vs.attributes()}
    names = attributes.get("name", [])
    is_named = None not in names and len(set(map(str, names))) == count
    return _with_vertices(
        GraphData("igraph graph", count, _pairs(graph.get_edgelist()), graph.is_directed()),
        names if is_named else range(count),
        attributes,
        {key: graph.es[key] for key in graph.es.attributes()},
    )


def _from_edges(edges: list[Sequence[Hashable]]) -> Input:
    for number, edge in enumerate(edges, 1):
        if not isinstance(edge, (tuple, list)) or len(edge) not in (2, 3):
            raise InputError(
                f"list of edges: item {number} is neither (source, target) nor (source, target, "
                "weight), and a matrix must be square or sparse"
            )
    vertices = list(dict.fromkeys(end for edge in edges for end in edge[:2]))
    index = {vertex: i for i, vertex in enumerate(vertices)}
    ends = _pairs([index[end] for edge in edges for end in edge[:2]])
    thirds = [edge[2] if len(edge) > 2 else {} for edge in edges]
    records = [third if isinstance(third, Mapping) else {"weight": third} for third in thirds]
    return _with_vertices(
        GraphData("list of edges", len(index), ends, is_directed=False),
        vertices,
        {},
        columns_in(records),
    )


def _from_matrix(
    shape: tuple[int, ...], rows: NDArray[Any], columns: NDArray[Any], values: NDArray[Any]
) -> Input:
    if values.dtype.kind not in "biuf":
        raise InputError(f"matrix: its entries must be real numbers, not {values.dtype}")
    if sum(shape) >= 2**32:
        raise InputError("matrix: it has too many rows and columns")
    if not values.all():
        kept = values != 0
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
    return Input(data, vertices_of=lambda ids: [int(i) if i.isdecimal() else i for i in ids])


def _has_row_names(frame: pandas.DataFrame) -> bool:
    return frame.index.dtype.kind not in "iu" or frame.index.name is not None


def _table_of(frame: pandas.DataFrame, name: str, index: bool, header: bool = True) -> Table:
    # A column of whole numbers turns to floats when one is missing, and 7.0 is not the id 7.
    frame = frame.convert_dtypes(convert_string=False, convert_floating=False)
    return Table(name, as_unicode(frame.to_csv(index=index, header=header)))


def _from_pandas(frame: pandas.DataFrame) -> Input:
    is_numbered = list(frame.columns) == list(range(frame.shape[1]))
    is_matrix = frame.index.equals(frame.columns) and (len(frame) > 3 or not is_numbered)
    has_index = is_matrix or _has_row_names(frame)
    has_header = has_index or not is_numbered

    def vertices_of(ids: list[str]) -> list[Hashable]:
        """The table's own values, so that 7 comes back as a number and "7" as text."""
        wanted = set(ids)
        by_id: dict[str, Hashable] = {}
        levels = [frame.index.get_level_values(i) for i in range(frame.index.nlevels)]
        columns = [frame.iloc[:, i] for i in range(frame.shape[1])] + (levels if has_index else [])
        spelt = [_values_by_id(column) for column in columns]
        for values in sorted(spelt, key=lambda values: len(wanted & values.keys())):
            by_id.update(values)  # the columns that hold most of the ids come last
        return [by_id.get(i, i) for i in ids]

    frame = frame.copy(deep=False)
    return Input(
        _table_of(frame, "pandas table", has_index, has_header),
        vertices_of=vertices_of,
        keywords={} if has_header else {"header": False},
    )


def _values_by_id(column: pandas.Series) -> dict[str, Hashable]:
    try:
        values = column.dropna().unique().tolist()
    except TypeError:  # lists, say, which are no ids
        return {}
    spelt = (int(v) if isinstance(v, float) and v.is_integer() else v for v in values)
    return {str(cell).strip(): value for cell, value in zip(spelt, values)}


def vertex_table_of(frame: pandas.DataFrame, graph: Input) -> Table:
    """Beside a matrix, a table without ids describes its rows in order."""
    is_matrix = isinstance(graph.graph, GraphData) and graph.graph.is_matrix
    has_ids = any(str(name).lower() == "id" for name in frame.columns)
    if not has_ids and frame.index.name is None and (is_matrix or _has_row_names(frame)):
        frame = frame.rename_axis("id") if frame.index.nlevels == 1 else frame
    return _table_of(frame, "table of vertices", _has_row_names(frame))
