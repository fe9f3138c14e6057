"""Compares the measures in the folder's N.csv with NetworkX's for N.graphml.

The arguments are the names of the measures. Differences go to standard error, and fail the run.
"""

import csv
import sys
from collections import Counter
from pathlib import Path

import networkx as nx

NOT_IN_NETWORKX = {
    "community": "it comes from Strata's own heuristic",
    "spectral-order": "the Fiedler vector need not be unique, and the order is polished",
    "bisection": "the Fiedler vector need not be unique",
}
NUMBERINGS = ("component", "strong-component")


def simple(multigraph):
    """Repeats are merged into one edge with the sum of their weights."""
    graph = nx.DiGraph() if multigraph.is_directed() else nx.Graph()
    graph.add_nodes_from(multigraph)
    for u, v, weight in multigraph.edges(data="weight", default=1):
        graph.add_edge(u, v, weight=weight + graph.get_edge_data(u, v, {"weight": 0})["weight"])
    return graph


def eigenvector(graph):
    try:
        return nx.eigenvector_centrality(graph, tol=1e-10, max_iter=2000)
    except nx.PowerIterationFailedConvergence:
        return None


def parts_by_vertex(parts):
    return {v: part for part in parts for v in part}


def measures(graph):
    """By name and vertex. A numbering gives each vertex's part. None if NetworkX gives up."""
    positive = graph.copy()
    positive.remove_edges_from([(u, v) for u, v, w in graph.edges(data="weight") if w <= 0])
    for *_, edge in positive.edges(data=True):
        edge["length"] = 1 / edge["weight"]
    pairs = nx.Graph(graph)
    pairs.remove_edges_from(list(nx.selfloop_edges(pairs)))
    dag = nx.condensation(graph.to_directed())
    generations = enumerate(nx.topological_generations(dag))
    is_directed = graph.is_directed()
    return {
        "degree": dict(pairs.degree),
        "in-degree": dict(graph.in_degree if is_directed else pairs.degree),
        "out-degree": dict(graph.out_degree if is_directed else pairs.degree),
        "strength": dict(graph.degree(weight="weight")),
        "in-strength": dict((graph.in_degree if is_directed else graph.degree)(weight="weight")),
        "out-strength": dict((graph.out_degree if is_directed else graph.degree)(weight="weight")),
        "betweenness": nx.betweenness_centrality(graph, normalized=False),
        "closeness": nx.closeness_centrality(graph),
        "weighted-betweenness": nx.betweenness_centrality(
            positive, normalized=False, weight="length"
        ),
        "weighted-closeness": nx.closeness_centrality(positive, distance="length"),
        "eigenvector": eigenvector(graph),
        "pagerank": nx.pagerank(positive, tol=1e-12, max_iter=1000),
        "clustering": nx.clustering(graph),
        "core": nx.core_number(pairs),
        "component": parts_by_vertex(nx.connected_components(pairs)),
        "strong-component": parts_by_vertex(part for _, part in dag.nodes(data="members")),
        "depth": {
            v: depth for depth, parts in generations for p in parts for v in dag.nodes[p]["members"]
        },
    }


def differences(name, cells, expected):
    if cells.keys() != expected.keys():
        yield "the vertices differ"
        return
    for v, cell in cells.items():
        if name in NUMBERINGS:
            agrees = {u for u in cells if cells[u] == cell} == expected[v]
        else:
            agrees = abs(float(cell) - expected[v]) <= 1e-6  # false for NaN
        if not agrees:
            yield f"{v} has {cell}, not {expected[v]}"


def faults_in(paths, names):
    compared = Counter()
    for path in paths:
        with open(path.with_suffix(".csv"), encoding="utf-8") as table:
            rows = list(csv.DictReader(table))
        expected = measures(simple(nx.read_graphml(path)))
        for name in filter(expected.__contains__, names):
            if expected[name] is None:
                print(f"{name} skipped on {path}: NetworkX's iteration does not converge")
                continue
            compared[name] += 1
            cells = {row["id"]: row[name] for row in rows}
            for difference in differences(name, cells, expected[name]):
                yield f"{path}, {name}: {difference}"
    for name in names:
        if name in NOT_IN_NETWORKX:
            print(f"{name} skipped: {NOT_IN_NETWORKX[name]}")
        elif 2 * compared[name] <= len(paths):
            yield f"{name} was compared on only {compared[name]} of {len(paths)} graphs"


def main(names):
    paths = sorted(Path().glob("*.graphml"))
    if not paths or not names:
        sys.exit("there are no graphs, or no measures, to check")
    if faults := list(faults_in(paths, names)):
        sys.exit("\n".join(faults))
    print(f"checked {len(paths)} graphs")


main(sys.argv[1:])
