"""Layered drawings beside Graphviz's dot, and trees."""

import csv
import gzip
import json
import statistics
from dataclasses import dataclass
from pathlib import Path

from shapely.geometry import LineString, MultiLineString
from shapely.prepared import prep
from shapely.strtree import STRtree

from bench.harness import STRATA, WORK, Context, Table, Word, find_graph, measure

SMALL = "graphviz-unix debian-git flare-imports debian-gimp graphviz-root cell-ontology".split()
LARGE = ["debian-gnome-core", "graphviz-b100"]


@dataclass(frozen=True)
class Drawing:
    """Each edge as a polyline from its source to its target."""

    edges: list[tuple[str, str]]
    lines: list[LineString]
    seconds: float

    def crossings(self) -> int:
        """The pairs of edges without a common end that cross or touch."""
        index = STRtree(self.lines)
        number_of = {id(line): number for number, line in enumerate(self.lines)}
        count = 0
        for number, line in enumerate(self.lines):
            ends, prepared = set(self.edges[number]), prep(line)
            for found in index.query(line):
                # Shapely 1 gives the lines, and Shapely 2 their numbers.
                other = number_of[id(found)] if isinstance(found, LineString) else int(found)
                if other < number and ends.isdisjoint(self.edges[other]):
                    count += prepared.intersects(self.lines[other])
        return count

    def share_pointing_down(self) -> float:
        return statistics.mean(line.coords[0][1] > line.coords[-1][1] for line in self.lines)

    def shape(self) -> float:
        left, bottom, right, top = MultiLineString(self.lines).bounds
        return float((right - left) / (top - bottom))


def by_strata(path: Path, edges: list[tuple[str, str]]) -> Drawing:
    import strata

    outputs = ["-o", "layout.csv", "--edge-table", "edges.csv"]
    run = measure([STRATA, "layout", path, "--method", "layered", *outputs], repeats=5)
    result = strata.layout(path, method="layered", progress=False)
    lines = [
        LineString([result.pos[u], *result.routes.get((u, v), []), result.pos[v]]) for u, v in edges
    ]
    return Drawing(edges, lines, run.seconds)


def by_dot(program: Word, edges: list[tuple[str, str]]) -> Drawing:
    """With points for vertices and straight pieces for edges, which is its quickest form."""
    statements = "".join(f'"{u}" -> "{v}"\n' for u, v in edges)
    text = f'digraph {{ node [shape=point, label=""]; edge [arrowhead=none]\n{statements}}}'
    (WORK / "graph.gv").write_text(text, encoding="utf-8")
    run = measure([program, "-Gsplines=polyline", "-Tjson0", "graph.gv"])
    drawn = json.loads(run.output)
    ends, lines = [], []
    for edge in drawn["edges"]:
        tail, head = (drawn["objects"][edge[end]] for end in ("tail", "head"))
        # The position is a cubic spline, with two control points between any two corners.
        corners = [tail["pos"], *edge["pos"].split()[3:-1:3], head["pos"]]
        ends.append((tail["name"], head["name"]))
        lines.append(LineString([tuple(map(float, corner.split(","))) for corner in corners]))
    return Drawing(ends, lines, run.seconds)


def against_dot(context: Context) -> None:
    columns = "Crossings", "Over dot's", "Down", "dot", "Shape", "dot", "s", "Times as fast"
    table = Table("Layers beside dot", "Graph", *columns)
    ratios = []
    for name in SMALL if context.quick else SMALL + LARGE:
        path = context.data / "directed" / f"{name}.csv.gz"
        if not path.exists():
            table.add(name, "missing", *[""] * 7)
            continue
        with gzip.open(path, "rt", encoding="utf-8") as file:
            edges = [(row["source"], row["target"]) for row in csv.DictReader(file)]
        own, dot = by_strata(path, edges), by_dot(context.peers.get("dot", "dot"), edges)
        crossings = own.crossings()
        ratios.append(crossings / dot.crossings())
        pairs = own.share_pointing_down(), dot.share_pointing_down(), own.shape(), dot.shape()
        table.add(name, crossings, ratios[-1], *pairs, own.seconds, dot.seconds / own.seconds)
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
