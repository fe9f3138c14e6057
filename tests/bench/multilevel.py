"""The multilevel method and ForceAtlas2."""

import csv

from bench import peers
from bench.harness import WORK, Context, Graph, Table, find_graph


def speed(context: Context) -> None:
    table = Table("Multilevel, from file to CSV", "Graph", "Settings", "s", "MB", "sfdp s", "Ratio")
    graph = find_graph(context, "pubmed" if context.quick else "luxembourg")
    peer = peers.sfdp(graph).seconds
    for label, options in (("the paper's", "--preset paper"), ("default", "")):
        run = graph.layout(f"--method multilevel {options} -o layout.csv", repeats=5)
        table.add(graph.name, label, run.seconds, run.megabytes, peer, peer / run.seconds)


def iteration(context: Context) -> None:
    table = Table("One global ForceAtlas2 iteration", "Graph", "ms", "graphology ms", "Ratio")
    count = 30
    for name in ("pubmed", "luxembourg"):
        graph = find_graph(context, name)
        run = graph.layout(f"--method forceatlas2 --set iterations={count} -o layout.csv")
        own = run.phases()["global"] / count
        peer = float(peers.graphology(graph, count).output)
        table.add(graph.name, 1000 * own, 1000 * peer, peer / own)


def residuals(graph: Graph, law: str, start: str, count: int) -> list[float]:
    scaling = 1 if law == "paper" else 2
    graph.layout(
        f"--method forceatlas2 --init {start} --set law={law} --set scaling={scaling} "
        f"--set iterations={count} --set settle=0 --trace trace.csv",
        repeats=1,
    )
    with (WORK / "trace.csv").open(encoding="utf-8") as file:
        return [float(row["value"]) for row in csv.DictReader(file)]


def preconditioning(context: Context) -> None:
    marks = (1, 10, 30, 100, 1000)
    title = "Residual from a random start over that from a multilevel start, by iteration"
    table = Table(title, "Graph", "Force law", *map(str, marks))
    for name in ("netscience", "USPowerGrid", "luxembourg"):
        graph = find_graph(context, name)
        for law in ("paper", "gephi"):
            plain = residuals(graph, law, "random", marks[-1])
            helped = residuals(graph, law, "multilevel", marks[-1])
            table.add(graph.name, law, *(plain[mark - 1] / helped[mark - 1] for mark in marks))
