"""The readers' speed, and how their cost grows."""

import time
from collections.abc import Callable
from pathlib import Path

import igraph

from bench import peers
from bench.harness import STRATA, WORK, Context, Table, generate, measure

# For each format that Strata does not write: the head, a line for each edge, and the tail.
TEMPLATES: dict[str, Callable[[int, int], tuple[str, str, str]]] = {
    "txt": lambda n, m: ("", "{0} {1}", ""),
    "csv": lambda n, m: ("source,target", "v{0},v{1}", ""),
    "net": lambda n, m: (f"*Vertices {n}\n*Edges", "{0} {1}", ""),
    "col": lambda n, m: (f"p edge {n} {m}", "e {0} {1}", ""),
    "sif": lambda n, m: ("", "{0} pp {1}", ""),
    "lgl": lambda n, m: ("", "# {0}\n{1}", ""),
    "dl": lambda n, m: (f"DL n={n} format=edgelist1\ndata:", "{0} {1}", ""),
    "gml": lambda n, m: ("graph [", "edge [ source {0} target {1} ]", "]"),
    "json": lambda n, m: (
        '{"links": [',
        '{{"source": "{0}", "target": "{1}"}},',
        '{"source": "1", "target": "2"}]}',
    ),
}


def against_igraph(context: Context) -> None:
    vertices = 100_000 if context.quick else 1_000_000
    graph = generate("sbm", f"sbm vertices={vertices} inner-degree=18 outer-degree=2")
    listed = graph.path.with_suffix(".txt")
    listed.write_bytes(graph.path.read_bytes().split(b"\n", 2)[2])
    start = time.perf_counter()
    edges = igraph.Graph.Read_Edgelist(str(listed), directed=False).ecount()
    peer = time.perf_counter() - start
    table = Table(f"Reading {edges:,} edges", "Format", "s", "MB", "igraph s", "Ratio")
    for label, path in (("edge list", listed), ("Matrix Market", graph.path)):
        run = measure([STRATA, "info", path], repeats=3)
        table.add(label, run.seconds, run.megabytes, peer, peer / run.seconds)


def write_every_format(vertices: int) -> list[Path]:
    graph = generate("sbm", f"sbm vertices={vertices}")
    count, edges = peers.read_edges(graph)
    paths = [graph.path]
    for ending in ("graphml", "gexf", "gv", "strata"):
        paths.append(WORK / f"growth{vertices}.{ending}")
    graph.layout("--method multilevel " + " ".join(f"-o {p.name}" for p in paths[1:]), repeats=1)
    for ending, template in TEMPLATES.items():
        head, line, tail = template(count, len(edges))
        paths.append(WORK / f"growth{vertices}.{ending}")
        paths[-1].write_text("\n".join([head, *(line.format(*e) for e in edges), tail]).lstrip())
    return paths


def growth(_: Context) -> None:
    title = "Reading 1.1 million edges, against a tenth as many"
    table = Table(title, "Format", "s", "MB", "Times the time", "Times the memory")
    for few, many in zip(write_every_format(20_000), write_every_format(200_000)):
        small, large = (measure([STRATA, "info", path], repeats=5) for path in (few, many))
        ratios = large.seconds / small.seconds, large.megabytes / small.megabytes
        table.add(many.suffix, large.seconds, large.megabytes, *ratios)
