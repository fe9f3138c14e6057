"""What a second thread gains, on a quiet machine and beside busy programs."""

import subprocess
from collections.abc import Iterator
from contextlib import contextmanager

from bench.harness import Context, Graph, Measured, Table, find_graph, generate

BUSY_PROGRAMS = (1, 2, 8)


def median_pair(graph: Graph, options: str, pairs: int) -> tuple[Measured, Measured]:
    """On one thread and on two. They take turns, since the machine's speed drifts."""
    runs = [(graph.layout(options, 1, 1), graph.layout(options, 1, 2)) for _ in range(pairs)]
    return sorted(runs, key=lambda pair: pair[0].seconds / pair[1].seconds)[pairs // 2]


def serial_share(context: Context) -> None:
    columns = "Graph", "Output", "One thread, s", "Two, s", "Ratio", "Serial share, %"
    table = Table("auto on one thread and two", *columns)
    graphs = [find_graph(context, name) for name in ("luxembourg", "cnr-2000")]
    if not context.quick:
        graphs.append(find_graph(context, "map-of-github"))
        graphs.append(generate("road, 2 million", "road vertices=2000000"))
    for graph in graphs:
        for kind in ("csv", "png"):
            one, two = median_pair(graph, f"-o layout.{kind}", 3)
            share = 100 * (two.seconds - two.seconds_in_parallel()) / one.seconds
            table.add(graph.name, kind, one.seconds, two.seconds, one.seconds / two.seconds, share)


@contextmanager
def busy_programs(count: int) -> Iterator[None]:
    programs = [subprocess.Popen(["sh", "-c", "while :; do :; done"]) for _ in range(count)]
    try:
        yield
    finally:
        for program in programs:
            program.kill()
            program.wait()


def under_load(context: Context) -> None:
    title = "The time on two threads over that on one, by the number of busy programs"
    table = Table(title, "Graph", "Method", *map(str, BUSY_PROGRAMS))
    for name, method, options in (
        ("wiki-science", "auto", "-o layout.csv"),
        ("luxembourg", "multilevel", "-o layout.csv"),
        ("3elt", "forceatlas2", "--set iterations=500 --set settle=0 -o layout.csv"),
        ("cora", "force2vec", "--dim 128 -o vectors.emb"),
    ):
        graph = find_graph(context, name)
        ratios: list[float] = []
        for count in BUSY_PROGRAMS:
            with busy_programs(count):
                one, two = median_pair(graph, f"--method {method} {options}", 5)
            ratios.append(two.seconds / one.seconds)
        table.add(graph.name, method, *ratios)
