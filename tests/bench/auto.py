"""The default method beside its peers, and on very large graphs."""

import math
from collections.abc import Callable, Iterator
from functools import partial

from bench import peers
from bench.chart import Mark, write_chart
from bench.harness import (
    BUILD,
    STRATA,
    WORK,
    Context,
    Graph,
    Measured,
    Table,
    find_graph,
    generate,
    measure,
)

SMALL = "netscience block_2000 sierpinski3d ca-GrQc EVA 3elt USPowerGrid fe_4elt2 pubmed".split()
LARGE = ["luxembourg", "mdual"]
QUALITIES = ("draft", "normal", "best")

# Stand-ins for the multilevel paper's table 2, with its seconds on 1 and 36 threads.
PAPER_SIZES = {
    "road, 200,000": ("road vertices=200000", ""),
    "road, 2 million": ("road vertices=2000000", "157, 6"),
    "1.1 million, 3 million edges": ("powerlaw vertices=1100000 degree=5.5", "212, 54"),
    "4 million, 28 million edges": ("powerlaw vertices=4000000 degree=14", "452, 25"),
    "3 million, 106 million edges": ("powerlaw vertices=3000000 degree=71", "841, 48"),
}


def contenders(context: Context, graph: Graph) -> Iterator[tuple[str, Callable[[], Measured]]]:
    """Each writes layout.csv. sfdp comes first, since the others are compared with it."""
    yield "sfdp", partial(peers.sfdp_layout, graph)
    for quality in QUALITIES:
        yield quality, partial(graph.layout, f"--set quality={quality} -o layout.csv")
    yield "distances", partial(graph.layout, "--set favour=distances -o layout.csv")
    if graph.name in SMALL[: 3 if context.quick else 7]:  # they take minutes on the others
        yield "igraph", partial(peers.igraph_layout, graph)
        yield "graphology", partial(peers.graphology, graph, 300, "layout.csv")
    for name, program in context.peers.items():
        if name not in ("force2vec", "earlier", "dot", "gve-leiden"):
            yield name, partial(measure, [program, graph.path, "layout.csv"])


def against_peers(context: Context) -> None:
    columns = "Graph", "Program", "np", "Stress", "s", "MB", "Times as fast as sfdp"
    table = Table("auto and its peers", *columns)
    marks: list[Mark] = []
    for name in SMALL if context.quick else SMALL + LARGE:
        graph = find_graph(context, name)
        yardstick = (math.nan, math.nan)
        for program, lay_out in contenders(context, graph):
            run = lay_out()
            kept, stress = graph.score()
            if program == "sfdp":
                yardstick = run.seconds, kept
            speed = yardstick[0] / run.seconds
            table.add(graph.name, program, kept, stress, run.seconds, run.megabytes, speed)
            marks.append(Mark(program, 1 / speed, kept / yardstick[1]))
    write_chart(WORK / "quality-time.svg", marks)


def kernel(_: Context) -> None:
    columns = "Kernel, GFLOP/s", "Bare multiply-adds, GFLOP/s", "%"
    table = Table("The repulsion kernel on one core", *columns)
    own, limit = map(float, measure([BUILD / "bin" / "kernel_bench"], repeats=3).output.split())
    table.add(own / 1e9, limit / 1e9, 100 * own / limit)


def memory_bound(graph: Graph) -> float:
    """300 bytes a vertex and 40 an edge, beyond the program's own."""
    with graph.path.open(encoding="utf-8") as file:
        vertices, _, edges = map(int, next(line for line in file if line[0] != "%").split())
    return measure([STRATA, "--version"]).megabytes + (300 * vertices + 40 * edges) / 2**20


def scale(context: Context) -> None:
    columns = "Graph", "Method", "s", "Phases, s", "MB", "Bound, MB"
    table = Table("Large graphs", *columns, "The paper's s on 1, 36 threads")
    for name, (recipe, paper) in list(PAPER_SIZES.items())[: 2 if context.quick else None]:
        graph = generate(name, recipe)
        bound = memory_bound(graph)
        for method, preset in (("multilevel", "--preset paper"), ("auto", "")):
            run = graph.layout(f"--method {method} {preset} -o layout.csv", repeats=1)
            phases = ", ".join(f"{phase} {s:.1f}" for phase, s in run.phases().items() if s >= 0.05)
            row = name, method, run.seconds, phases, run.megabytes, bound
            table.add(*row, paper if preset else "")
