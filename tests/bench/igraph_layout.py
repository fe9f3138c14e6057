"""igraph's default layout for large graphs, as a program: MATRIX_MARKET_FILE CSV_FILE."""

import sys
from pathlib import Path

import igraph


def main(source: Path, target: Path) -> None:
    rows = [line.split() for line in source.read_text().splitlines() if not line.startswith("%")]
    graph = igraph.Graph(int(rows[0][0]), [(int(row[0]) - 1, int(row[1]) - 1) for row in rows[1:]])
    lines = (f"{v},{x},{y}" for v, (x, y) in enumerate(graph.simplify().layout_drl(), start=1))
    target.write_text("\n".join(["id,x,y", *lines]))


main(Path(sys.argv[1]), Path(sys.argv[2]))
