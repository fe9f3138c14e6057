"""How smooth the window is, with the CPU painter and with Mesa's software OpenGL."""

import json
from collections.abc import Sequence
from itertools import product

from bench.harness import BUILD, WORK, Context, Graph, Table, Word, find_graph, generate, measure


def _display(width: int, height: int) -> list[Word]:
    return ["xvfb-run", "--auto-servernum", f"--server-args=-screen 0 {width}x{height}x24"]


def _figures(launcher: Sequence[Word], command: Sequence[Word]) -> dict[str, float]:
    output = measure([*launcher, *command]).output
    figures: dict[str, float] = json.loads(output[output.index("{"):])
    return figures


def _figures_of(graph: Graph, *mode: str) -> dict[str, float]:
    files = [graph.path, graph.vertices] if graph.vertices else [graph.path]
    return _figures(_display(1280, 800), [BUILD / "bin" / "window_bench", *mode, *files])


def _editing(graphs: list[Graph]) -> None:
    edits = {"cell": "A cell", "later cell": "The same after 1,000", "merge": "A merge"}
    edits["delete"] = "A deletion"
    title = "Edits, in ms until the document has them (and until the screen shows them)"
    table = Table(title, "Graph", *edits.values(), "Longest stall", "Find duplicates")
    for graph in graphs:
        ms = {key: 1000.0 * value for key, value in _figures_of(graph, "--editing").items()}
        cells = [f"{ms[key]:.0f} ({ms[key + ' shown']:.0f})" for key in edits]
        table.add(graph.name, *cells, ms["stall"], ms["duplicates"])


def _motion(graphs: list[Graph]) -> None:
    motions = {"orbit": "Orbit", "live": "Live drag", "slider": "Slider", "hover": "Hover"}
    title = "Motion, in ms a frame (and the CPU time outside the surface's painting)"
    table = Table(title, "Graph", "Window", "Painter", *motions.values())
    for graph in graphs:
        projects = [WORK / f"motion-{dimension}.strata" for dimension in (2, 3)]
        for dimension, project in zip((2, 3), projects):
            names = f"--vertices {graph.vertices}" if graph.vertices else ""
            graph.layout(f"{names} --dim {dimension} -o {project}", repeats=1)
        for (width, height), painter in product([(1280, 800), (3840, 2160)], ["cpu", "gl"]):
            found = _figures(
                [*_display(width, height), "env", f"STRATA_PAINTER={painter}"],
                [BUILD / "bin" / "motion_bench", width, height, *projects],
            )
            cells = [
                f"{1000 * found[key]:.0f} ({1000 * found[key + ' cpu']:.1f})"
                if key in found
                else ""
                for key in motions
            ]
            used = "OpenGL" if found["is gl"] else "CPU"
            table.add(graph.name, f"{width} x {height}", used, *cells)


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
    small = generate("sbm, 5,000", "sbm vertices=5000")
    _motion([small, *(graph for graph in graphs if graph.vertices)])
