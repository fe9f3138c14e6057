"""Prints each measure in the folder's N.csv that differs from NetworkX's for N.graphml."""

import csv
from pathlib import Path

import networkx as nx


def simple(multigraph):
    """Repeats are merged into one edge with the sum of their weights."""
    graph = nx.DiGraph() if multigraph.is_directed() else nx.Graph()
    graph.add_nodes_from(multigraph)
    for u, v, weight in multigraph.edges(data="weight", default=1):
        graph.add_edge(u, v, weight=weight + graph.get_edge_data(u, v, {"weight": 0})["weight"])
    return graph


def measures(graph):
    positive = graph.copy()
    positive.remove_edges_from([(u, v) for u, v, w in graph.edges(data="weight") if w <= 0])
    for *_, edge in positive.edges(data=True):
        edge["length"] = 1 / edge["weight"]
    found = {
        "weighted-betweenness": nx.betweenness_centrality(
            positive, normalized=False, weight="length"
        ),
        "weighted-closeness": nx.closeness_centrality(positive, distance="length"),
        "strength": dict(graph.degree(weight="weight")),
        "betweenness": nx.betweenness_centrality(graph, normalized=False),
        "closeness": nx.closeness_centrality(graph),
        "clustering": nx.clustering(graph),
        "pagerank": nx.pagerank(positive, tol=1e-12, max_iter=1000),
    }
    if graph.is_directed():
        found["in-degree"] = dict(graph.in_degree)
        found["out-degree"] = dict(graph.out_degree)
        found["in-strength"] = dict(graph.in_degree(weight="weight"))
        dag = nx.condensation(graph)
        generations = enumerate(nx.topological_generations(dag))
        found["depth"] = {
            v: depth for depth, parts in generations for p in parts for v in dag.nodes[p]["members"]
        }
    try:
        found["eigenvector"] = nx.eigenvector_centrality(graph, tol=1e-10, max_iter=2000)
    except nx.PowerIterationFailedConvergence:
        pass
    return found


for path in sorted(Path().glob("*.graphml")):
    with open(path.with_suffix(".csv"), encoding="utf-8") as table:
        rows = list(csv.DictReader(table))
    for name, values in measures(simple(nx.read_graphml(path))).items():
        for row in rows:
            if abs(float(row[name]) - values[row["id"]]) > 1e-6:
                print(path, name, row["id"], row[name], values[row["id"]])
print("checked")
