"""How smooth the window is, on Mesa's software renderer."""

import json

from bench.harness import BUILD, Context, Graph, Table, find_graph, generate, measure


def _figures_of(graph: Graph, *mode: str) -> dict[str, float]:
    display = ["xvfb-run", "--auto-servernum", "--server-args=-screen 0 1280x800x24"]
    files = [graph.path, graph.vertices] if graph.vertices else [graph.path]
    output = measure([*display, BUILD / "bin" / "window_bench", *mode, *files]).output
    figures: dict[str, float] = json.loads(output[output.index("{"):])
    return figures


def _editing(graphs: list[Graph]) -> None:
    edits = {"cell": "A cell", "later cell": "The same after 1,000", "merge": "A merge"}
    edits["delete"] = "A deletion"
    title = "Edits, in ms until the document has them (and until the screen shows them)"
    table = Table(title, "Graph", *edits.values(), "Longest stall", "Find duplicates")
    for graph in graphs:
        ms = {key: 1000.0 * value for key, value in _figures_of(graph, "--editing").items()}
        cells = [f"{ms[key]:.0f} ({ms[key + ' shown']:.0f})" for key in edits]
        table.add(graph.name, *cells, ms["stall"], ms["duplicates"])


def smoothness(context: Context) -> None:
    columns = {
        "median": "Median frame",
        "slowest": "Slowest frame",
        "zoom": "Settled after a zoom",
        "find": "Settled after a Find",
        "opening": "Stall: open, lay out",
        "writing": "Stall: save, export",
        "measuring": "Stall: metrics",
        "cancel": "Cancel",
    }
    table = Table("The window, in ms", "Graph", *columns.values(), "First picture, % of the run")
    graphs = [find_graph(context, name) for name in ("wiki-science", "luxembourg")]
    if not context.quick:
        graphs.append(find_graph(context, "map-of-github"))
        graphs.append(generate("road, 2 million", "road vertices=2000000"))
    for graph in graphs:
        found = _figures_of(graph)
        table.add(graph.name, *(1000.0 * found[key] for key in columns), 100.0 * found["first"])
    print(f"\nOn 2,000 vertices a slider shows its effect after {1000 * found['slider']:.0f} ms.")
    _editing([graph for graph in graphs if graph.vertices])
