"""Real networks as maps: beside graph t-SNE, at a large size, and their levels."""

import json
import random
import sys
from dataclasses import dataclass
from pathlib import Path

from bench.auto import QUALITIES, memory_bound
from bench.fit import MAP_GRAPHS
from bench.harness import STRATA, Context, Graph, Table, Word, find_graph, measure

OTHERS = ["openflights", "scholar-topics", "marvel-heroes", "pbmc-knn"]
LARGE = ["email-Enron", "cnr-2000", "dblp-2010", "map-of-github"]
# The file, its column of groups, and how many levels that gives.
GROUPED = [
    ("directed/flare-imports.csv.gz", "package", 3),
    ("networks/facebook-pages.mtx.gz", "class", 1),
    ("networks/wiki-science.mtx.gz", "class", 1),
    ("directed/debian.csv.gz", "section", 1),
]
FIGURES = "Recall", "Class", "Whole", "Fill", "Stress"


@dataclass(frozen=True)
class MapScores:
    figures: list[Word]  # as in FIGURES
    modularity: list[float]
    parts: list[float]


def score(graph: Graph) -> MapScores:
    """Of layout.csv. Whole is the least from level 2 up."""
    table: list[Word] = ["--vertices", graph.vertices] if graph.vertices else []
    found = graph.metrics("layout.csv", *table)
    whole = min(found["whole"][1:], default="")
    figures = [found["recall"], found["class"] or "", whole, found["fill"], found["stress"]]
    return MapScores(figures, found["modularity"], found["parts"])


def against_peers(context: Context) -> None:
    table = Table("Maps beside graph t-SNE", "Network", "Program", *FIGURES, "s")
    script = Path(__file__).with_name("graph_tsne.py")
    for name in MAP_GRAPHS[:2] if context.quick else MAP_GRAPHS + OTHERS:
        graph = find_graph(context, name)
        run = measure([sys.executable, script, graph.path, "layout.csv"])
        table.add(graph.name, "graph t-SNE", *score(graph).figures, run.seconds)
        for quality in QUALITIES:
            run = graph.layout(f"--set quality={quality} -o layout.csv")
            table.add(graph.name, quality, *score(graph).figures, run.seconds)


def large(context: Context) -> None:
    columns = "Network", *FIGURES, "s", "MB", "Bound, MB"
    table = Table("Large maps", *columns)
    for name in LARGE[:1] if context.quick else LARGE:
        graph = find_graph(context, name)
        run = graph.layout("-o layout.csv")
        figures = score(graph).figures
        table.add(graph.name, *figures, run.seconds, run.megabytes, memory_bound(graph))


def own_groups(context: Context) -> None:
    columns = "Network", "Column", "Whole", "Fill", "s", "Times the plain map's time"
    table = Table("Maps of own groups", *columns)
    for file, column, depth in GROUPED:
        path = context.data / file
        vertices = path.with_name(path.name.split(".")[0] + ".vertices.csv.gz")
        if not path.exists():
            table.add(path.name, column, "missing", "", "", "")
            continue
        command: list[Word] = [STRATA, "layout", path, "--vertices", vertices, "-o", "layout.csv"]
        plain = measure(command, repeats=5)
        run = measure([*command, "--group-by", column], repeats=5)
        metrics: list[Word] = [STRATA, "metrics", path, "layout.csv", "--vertices", vertices]
        found = json.loads(measure([*metrics, "--json"]).output)
        figures = min(found["whole"][-depth:]), found["fill"], run.seconds
        table.add(path.name, column, *figures, run.seconds / plain.seconds)


def leiden_modularity(graph: Graph) -> float:
    """By igraph, with two iterations."""
    import igraph  # the other suites run without these
    from scipy import io, sparse

    edges = sparse.tril(io.mmread(graph.path), -1).tocoo()
    peer = igraph.Graph(edges.shape[0], list(zip(edges.row.tolist(), edges.col.tolist())))
    weights = edges.data.tolist()
    random.seed(1)
    found = peer.community_leiden("modularity", weights, n_iterations=2)
    return float(peer.modularity(found, weights))


def levels(context: Context) -> None:
    columns = "Network", "Modularity", "Over Leiden's", "Parts, from level 1 up", "Steepest fall"
    table = Table("The hierarchy", *columns)
    names = MAP_GRAPHS + OTHERS + LARGE + ["chicago-roads", "tree-of-life"]
    for name in names[:2] if context.quick else names:
        graph = find_graph(context, name)
        graph.layout("--method multilevel -o layout.csv", repeats=1)
        scores = score(graph)
        count = json.loads(measure([STRATA, "info", graph.path, "--json"]).output)["vertices"]
        fall = max(finer / parts for finer, parts in zip([count, *scores.parts], scores.parts))
        best = max(scores.modularity)
        listed = "; ".join(f"{parts:,.0f}" for parts in scores.parts)
        table.add(graph.name, best, best / leiden_modularity(graph), listed, fall)
