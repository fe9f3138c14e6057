"""The programs that Strata is compared with."""

import functools
import shutil
import sys
from pathlib import Path

from bench.harness import WORK, Graph, Measured, measure


def read_edges(graph: Graph) -> tuple[int, list[tuple[int, int]]]:
    """The vertex count, and the edges with their ends numbered from 1."""
    with graph.path.open(encoding="utf-8") as file:
        rows = [line.split() for line in file if not line.startswith("%")]
    return int(rows[0][0]), [(int(row[0]), int(row[1])) for row in rows[1:]]


@functools.cache
def sfdp(graph: Graph) -> Measured:
    """Positions only: no overlap removal, splines or labels."""
    count, edges = read_edges(graph)
    lines = ['graph { node [shape=point, label=""];', *map(str, range(1, count + 1))]
    lines += [f"{u} -- {v}" for u, v in edges] + ["}"]
    WORK.mkdir(parents=True, exist_ok=True)
    (WORK / "graph.gv").write_text("\n".join(lines), encoding="utf-8")
    return measure(["sfdp", "-Goverlap=true", "-Gsplines=false", "-Tplain", "graph.gv"])


def sfdp_layout(graph: Graph) -> Measured:
    """Also writes layout.csv."""
    run = sfdp(graph)
    nodes = (line.split()[1:4] for line in run.output.splitlines() if line.startswith("node "))
    (WORK / "layout.csv").write_text("\n".join(["id,x,y", *map(",".join, nodes)]))
    return run


def igraph_layout(graph: Graph) -> Measured:
    """DrL. Writes layout.csv."""
    script = Path(__file__).with_name("igraph_layout.py")
    return measure([sys.executable, script, graph.path, "layout.csv"])


def graphology(graph: Graph, iterations: int, output: str = "graphology.csv") -> Measured:
    """Prints the seconds for each Barnes-Hut iteration of ForceAtlas2."""
    if not (WORK / "node_modules" / "graphology-layout-forceatlas2").exists():
        packages = ["graphology@0.26", "graphology-layout-forceatlas2@0.10"]
        measure(["npm", "install", "--prefix", WORK, "--no-audit", "--no-fund", *packages])
    script = shutil.copy(Path(__file__).with_name("graphology.cjs"), WORK)
    return measure(["node", script, graph.path, iterations, output])
