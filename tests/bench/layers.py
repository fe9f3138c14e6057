"""Layered drawings beside Graphviz's dot, and trees."""

import csv
import gzip
import json
import shlex
import statistics
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from bench.harness import STRATA, WORK, Context, Table, Word, find_graph, measure

SMALL = "graphviz-unix debian-git flare-imports debian-gimp graphviz-root cell-ontology".split()
LARGE = ["debian-gnome-core", "graphviz-b100"]

Route = tuple[str, str, NDArray[np.float64]]  # the two ends, and the points from one to the other


def count_crossings(routes: list[Route]) -> int:
    """The pairs of edges without a common end that cross or touch."""
    ends = np.unique([route[:2] for route in routes], return_inverse=True)[1].reshape(-1, 2)
    owners = np.concatenate([[i] * (len(route[2]) - 1) for i, route in enumerate(routes)])
    starts = np.concatenate([route[2][:-1] for route in routes])
    stops = np.concatenate([route[2][1:] for route in routes])
    low, high = np.minimum(starts, stops), np.maximum(starts, stops)

    def parts(line: NDArray[np.intp], other: NDArray[np.intp]) -> NDArray[np.bool_]:
        way = stops[line] - starts[line]
        offsets = (points[other] - starts[line] for points in (starts, stops))
        one, two = (np.sign(way[:, 0] * to[:, 1] - way[:, 1] * to[:, 0]) for to in offsets)
        return np.asarray(one != two)

    count = 0
    for edge in range(len(routes)):
        later = np.flatnonzero((owners > edge) & ~np.isin(ends, ends[edge]).any(axis=1)[owners])
        met: set[int] = set()
        for piece in np.flatnonzero(owners == edge):
            level = later[(low[later, 1] <= high[piece, 1]) & (high[later, 1] >= low[piece, 1])]
            near = level[(low[level, 0] <= high[piece, 0]) & (high[level, 0] >= low[piece, 0])]
            own = np.full(len(near), piece)
            met.update(owners[near[parts(own, near) & parts(near, own)]].tolist())
        count += len(met)
    return count


def figures_of(routes: list[Route]) -> tuple[int, float, float]:
    """The crossings, the share of edges that point down, and the width over the height."""
    width, height = np.ptp(np.concatenate([route[2] for route in routes]), axis=0)
    downward = statistics.mean(float(points[-1, 1] < points[0, 1]) for *_, points in routes)
    return count_crossings(routes), downward, float(width / height)


def by_strata(path: Path, *options: str) -> tuple[list[Route], float]:
    outputs = ["-o", "layout.csv", "--edge-table", "edges.csv"]
    run = measure([STRATA, "layout", path, *options, *outputs], repeats=5)
    with (WORK / "layout.csv").open(encoding="utf-8") as file:
        at = {row["id"]: [row["x"], row["y"]] for row in csv.DictReader(file)}
    routes = []
    with (WORK / "edges.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            source, target = row["source"], row["target"]
            numbers = at[source] + row.get("route", "").lstrip("'").split() + at[target]
            routes.append((source, target, np.array(numbers, float).reshape(-1, 2)))
    return routes, run.seconds


def by_dot(path: Path, program: Word) -> tuple[list[Route], float]:
    """With points for vertices and straight pieces for edges, which is its quickest form."""
    with gzip.open(path, "rt", encoding="utf-8") as file:
        lines = [f'"{row["source"]}" -> "{row["target"]}"' for row in csv.DictReader(file)]
    text = "\n".join(['digraph { node [shape=point, label=""];', *lines, "}"])
    (WORK / "graph.gv").write_text(text, encoding="utf-8")
    run = measure([program, "-Gsplines=polyline", "-Tplain", "graph.gv"])
    rows = [shlex.split(line) for line in run.output.replace("\\\n", "").splitlines()]
    at = {row[1]: np.array(row[2:4], float) for row in rows if row[0] == "node"}
    routes = []
    for _, source, target, count, *rest in (row for row in rows if row[0] == "edge"):
        knots = np.array(rest[: 2 * int(count)], float).reshape(-1, 2)[::3]
        if np.linalg.norm(knots[0] - at[source]) > np.linalg.norm(knots[-1] - at[source]):
            knots = knots[::-1]
        routes.append((source, target, np.vstack([at[source], knots[1:-1], at[target]])))
    return routes, run.seconds


def against_dot(context: Context) -> None:
    columns = "Crossings", "Over dot's", "Down", "dot", "Shape", "dot", "s", "Times as fast"
    table = Table("Layers beside dot", "Graph", *columns)
    ratios = []
    for name in SMALL if context.quick else SMALL + LARGE:
        path = context.data / "directed" / f"{name}.csv.gz"
        if not path.exists():
            table.add(name, "missing", *[""] * 7)
            continue
        own, seconds = by_strata(path, "--method", "layered")
        peer, dot_seconds = by_dot(path, context.peers.get("dot", "dot"))
        crossings, down, shape = figures_of(own)
        dot_crossings, dot_down, dot_shape = figures_of(peer)
        ratios.append(crossings / dot_crossings)
        pairs = down, dot_down, shape, dot_shape
        table.add(name, crossings, ratios[-1], *pairs, seconds, dot_seconds / seconds)
    if ratios:
        table.add("geometric mean", "", statistics.geometric_mean(ratios), *[""] * 6)


def against_maps(context: Context) -> None:
    columns = "Graph", "Method", "s", "MB", "Fill", "Times the time of its map by forces"
    table = Table("Large diagrams", *columns)
    debian = context.data / "directed" / "debian.csv.gz"
    for path, method in (debian, "layered"), (find_graph(context, "tree-of-life").path, "tree"):
        if not path.exists():
            table.add(path.name, method, "missing", "", "", "")
            continue
        command: list[Word] = [STRATA, "layout", path, "-o", "layout.csv"]
        if (names := find_graph(context, "tree-of-life").vertices) and method == "tree":
            command += ["--vertices", names]
        forces = measure([*command, "--set", "diagrams=false"], repeats=3)
        run = measure([*command, "--method", method], repeats=3)
        fill = json.loads(measure([STRATA, "metrics", path, "layout.csv", "--json"]).output)["fill"]
        table.add(path.name, method, run.seconds, run.megabytes, fill, run.seconds / forces.seconds)
