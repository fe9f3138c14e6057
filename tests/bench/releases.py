"""The hierarchy beside GVE-Leiden, and whole runs beside an earlier release."""

import re
import statistics
from pathlib import Path

from bench.auto import memory_bound
from bench.harness import STRATA, Context, Graph, Table, Word, find_graph, generate, measure

BLOCK_MODELS = {
    "sbm, 100,000": "sbm vertices=100000 blocks=60 inner-degree=24 outer-degree=4",
    "sbm, 1 million": "sbm vertices=1000000 blocks=200 inner-degree=24 outer-degree=4",
}
# Of the size of the multilevel paper's largest graph.
HUGE = "sbm vertices=4000000 blocks=400 inner-degree=48 outer-degree=5"


def gve_leiden(program: Path, graph: Graph) -> tuple[float, float]:
    """Its own figures for the seconds, without the reading, and for the modularity."""
    output = measure([program, graph.path, 1, 0]).output  # symmetric, and without weights
    found = re.search(r"\{([\d.]+)ms,.* ([\d.]+) modularity.*leidenStaticOmp", output)
    if found is None:
        raise SystemExit(f"{program} printed no line for leidenStaticOmp:\n{output}")
    return float(found[1]) / 1000, float(found[2])


def communities(context: Context) -> None:
    columns = "Graph", "s", "Modularity", "GVE-Leiden's s", "Its modularity", "Times its time"
    table = Table("All levels of the hierarchy, beside one partition by GVE-Leiden", *columns)
    program = context.peers.get("gve-leiden")
    graphs = [find_graph(context, name) for name in ("cnr-2000", "map-of-github")]
    graphs += [generate(name, recipe) for name, recipe in BLOCK_MODELS.items()]
    for graph in graphs[:1] if context.quick else graphs:
        own: list[float] = []
        peer: list[tuple[float, float]] = []
        for _ in range(3):
            run = graph.layout("--set quality=draft -o layout.csv", repeats=1)
            own.append(run.phases()["hierarchy"])
            peer += [gve_leiden(program, graph)] if program else []
        seconds = statistics.median(own)
        figures: list[Word] = [seconds, max(graph.metrics()["modularity"])]
        if peer:
            peer_seconds, peer_modularity = sorted(peer)[1]
            figures += [peer_seconds, peer_modularity, seconds / peer_seconds]
        table.add(graph.name, *figures)


def against_earlier(context: Context) -> None:
    earlier = context.peers.get("earlier")
    if earlier is None:
        print("\nWithout --peer earlier=PATH, no other release is compared.")
        return
    columns = "Graph", "s", "Earlier s", "Times as fast", "np", "Earlier np"
    table = Table("The default layout beside an earlier release", *columns)
    for name, pairs in (("pubmed", 21), ("luxembourg", 11), ("map-of-github", 5)):
        graph = find_graph(context, name)
        # In turns, so that a drift of the machine meets both.
        times = [
            [
                measure([program, "layout", graph.path, "-o", output]).seconds
                for program, output in ((STRATA, "layout.csv"), (earlier, "earlier.csv"))
            ]
            for _ in range(1 if context.quick else pairs)
        ]
        own, other = (statistics.median(column) for column in zip(*times))
        kept = (graph.score(layout)[0] for layout in ("layout.csv", "earlier.csv"))
        table.add(graph.name, own, other, other / own, *kept)


def huge(context: Context) -> None:
    if context.quick:
        return
    table = Table("106 million edges, to a PNG", "Program", "s", "Phases, s", "MB", "Bound, MB")
    graph = generate("sbm, 4 million", HUGE)
    programs = {"this release": STRATA, "earlier": context.peers.get("earlier")}
    for name, program in programs.items():
        if program is None:
            continue
        run = measure([program, "layout", graph.path, "--times", "-o", "huge.png"])
        phases = ", ".join(f"{phase} {s:.1f}" for phase, s in run.phases().items())
        table.add(name, run.seconds, phases, run.megabytes, memory_bound(graph))
