"""How large the interactive page is, and how quick in Chromium without a graphics card."""

import json
from pathlib import Path

from bench.harness import WORK, Context, Table, find_graph, measure

DRIVER = Path(__file__).with_name("page_driver.js")


def speed(context: Context) -> None:
    frames = [(kind, key) for kind in ("pan", "zoom") for key in ("median", "slowest")]
    columns = [f"{kind.title()}: {key} frame" for kind, key in frames]
    table = Table("The page, in ms", "Graph", "MB", "First picture", *columns, "Settled after")
    names = ["wiki-science", "luxembourg", "map-of-github"]
    for name in names[:2] if context.quick else names:
        graph = find_graph(context, name)
        named = f"--vertices {graph.vertices}" if graph.vertices else ""
        graph.layout(f"{named} -o map.html", repeats=1)
        page = WORK / "map.html"
        found = json.loads(measure(["node", DRIVER, page]).output)
        times = [found["opening"], *(found[kind][key] for kind, key in frames), found["settling"]]
        table.add(graph.name, page.stat().st_size / 1e6, *map(float, times))
