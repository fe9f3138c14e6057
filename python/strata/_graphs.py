"""Graphs of NetworkX and igraph, and lists of edges. Neither library is imported here."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from strata._columns import Indices, as_unicode, column_of, columns_in, is_missing, places_in
from strata._errors import InputError
from strata._ids import Ids
from strata._input import GraphData, Input, is_instance
from strata._watcher import Watcher

if TYPE_CHECKING:
    import igraph
    import networkx


def _pairs(ends: ArrayLike) -> Indices:
    return np.array(ends, dtype=np.uint32).reshape(-1, 2)


def _with_vertices(
    data: GraphData,
    vertices: Sequence[Hashable],
    attributes: Mapping[object, list[object]],
    edge_attributes: Mapping[object, list[object]],
) -> Input:
    ids = Ids()
    ids.add_distinct(vertices)
    data.ids = list(map(ids.of, vertices))
    data.positions = places_in(attributes["pos"]) if "pos" in attributes else None
    for key, values in attributes.items():
        if key != "pos" or data.positions is None:
            data.attributes[as_unicode(str(key))] = column_of(values)
    for key, values in edge_attributes.items():
        data.edge_attributes[as_unicode(str(key))] = column_of(values)
    return Input(data, ids)


def _add_keys(columns: dict[object, list[object]], keys: list[object]) -> None:
    name = "key"
    while columns.get(name, keys) != keys:
        name += "_"
    columns[name] = keys


def from_networkx(graph: networkx.Graph) -> Input:
    index = {vertex: i for i, vertex in enumerate(graph)}
    is_keyed = graph.is_multigraph()
    edges = list(graph.edges(keys=True, data=True) if is_keyed else graph.edges(data=True))
    ends = _pairs([index[end] for edge in edges for end in edge[:2]])
    edge_attributes = columns_in([edge[-1] for edge in edges])
    if is_keyed:
        _add_keys(edge_attributes, [edge[2] for edge in edges])
    return _with_vertices(
        GraphData("NetworkX graph", len(index), ends, graph.is_directed()),
        list(index),
        columns_in([record for _, record in graph.nodes(data=True)]),
        edge_attributes,
    )


def from_igraph(graph: igraph.Graph, watcher: Watcher) -> Input:
    count = graph.vcount()
    attributes = {key: graph.vs[key] for key in graph.vs.attributes()}
    names = attributes.get("name", [])
    is_named = len({n for n in names if isinstance(n, Hashable) and not is_missing(n)}) == count
    if names and not is_named:
        watcher.note("some vertices have no name or the same one, so the ids are their indices")
    return _with_vertices(
        GraphData("igraph graph", count, _pairs(graph.get_edgelist()), graph.is_directed()),
        names if is_named else range(count),
        attributes,
        {key: graph.es[key] for key in graph.es.attributes()},
    )


def _yields_keys(edges: object) -> bool:
    """Whether `edges` is a multigraph's view whose third items are the keys."""
    views = "networkx.classes.reportviews"
    return is_instance(edges, views, "OutMultiEdgeView") or (
        is_instance(edges, views, "OutMultiEdgeDataView") and bool(getattr(edges, "keys"))
    )


def _look_like_keys(edges: list[Any]) -> bool:
    """Whether the third items count the edges of each pair from 0, as a multigraph's keys do."""
    counts: Counter[tuple[Hashable, ...]] = Counter()
    for edge in edges:
        if len(edge) != 3 or type(edge[2]) is not int or edge[2] != counts[edge[0], edge[1]]:
            return False
        counts[edge[0], edge[1]] += 1
    return bool(edges)


def from_edges(given: Iterable[Any], watcher: Watcher) -> Input:
    is_keyed = _yields_keys(given)
    listed = list(given)
    for number, edge in enumerate(listed, 1):
        if not isinstance(edge, (tuple, list)) or len(edge) - is_keyed not in (2, 3):
            raise InputError(
                f"list of edges: item {number} is neither (source, target) nor (source, target, "
                "weight)"
            )
    vertices = list(dict.fromkeys(end for edge in listed for end in edge[:2]))
    edges = listed
    if any(map(is_missing, vertices)):
        edges = [edge for edge in listed if not any(map(is_missing, edge[:2]))]
        vertices = [vertex for vertex in vertices if not is_missing(vertex)]
        watcher.note(f"edges without a source or a target skipped: {len(listed) - len(edges):,}")
    index = {vertex: i for i, vertex in enumerate(vertices)}
    ends = _pairs([index[end] for edge in edges for end in edge[:2]])
    extras = [edge[-1] if len(edge) - is_keyed > 2 else {} for edge in edges]
    columns = columns_in([e if isinstance(e, Mapping) else {"weight": e} for e in extras])
    if is_keyed:
        _add_keys(columns, [edge[2] for edge in edges])
    elif _look_like_keys(edges):
        watcher.warn(
            "the edges' third items are read as weights, but look like a multigraph's keys; "
            'pass the graph itself, or weights="ignore"'
        )
    data = GraphData("list of edges", len(index), ends, is_directed=False)
    return _with_vertices(data, vertices, {}, columns)
