"""The speed of the measures that search the graph, and of filters, tables and the timeline."""

import json
import time

import igraph

from bench import peers
from bench.harness import BUILD, STRATA, Context, Table, Word, find_graph, generate, measure

MOST_EXACT = 1e10


def against_igraph(context: Context) -> None:
    table = Table("Measures", "Graph", "Measure", "s", "igraph s", "Ratio")
    names = ["scholar-topics", "chicago-roads", "pubmed-lcc", "facebook-pages", "map-of-github"]
    for name in names[:1] if context.quick else names:
        graph = find_graph(context, name)
        count, edges = peers.read_edges(graph)
        peer = igraph.Graph(count, [(u - 1, v - 1) for u, v in edges]).simplify()
        reading = measure([STRATA, "info", graph.path], repeats=3).seconds
        for key in ("betweenness", "closeness"):
            # A filter that keeps everything computes the measure, and needs no layout.
            command: list[Word] = [STRATA, "info", graph.path, "--where", f"{key} >= 0"]
            seconds = measure(command, repeats=3).seconds - reading
            if count * peer.ecount() > MOST_EXACT:
                table.add(graph.name, f"{key}, sampled", seconds, "", "")
                continue
            start = time.perf_counter()
            getattr(peer, key)()
            theirs = time.perf_counter() - start
            table.add(graph.name, key, seconds, theirs, theirs / seconds)


def in_the_window(context: Context) -> None:
    columns = {
        "listing": "Edges listed",
        "search": "Searched",
        "sort": "Sorted",
        "filter": "Filtered",
        "stall": "Longest stall",
        "timeline": "Frame of a time drag",
    }
    table = Table("Tables, filters and the timeline, in ms", "Graph", *columns.values())
    paths = [generate("sbm", "sbm vertices=200000").path]
    if (contacts := context.data / "networks" / "primaryschool.csv.gz").exists():
        paths.append(contacts)
    for path in paths:
        display = ["xvfb-run", "--auto-servernum", "--server-args=-screen 0 1280x800x24"]
        output = measure([*display, BUILD / "bin" / "window_bench", "--analysing", path]).output
        found = json.loads(output[output.index("{"):])
        table.add(path.name, *(1000.0 * found[key] or "" for key in columns))
