"""What a picture costs beside the layout itself, and how large its files are."""

from bench.fit import MAP_GRAPHS
from bench.harness import WORK, Context, Table, find_graph
from bench.maps import LARGE, OTHERS

SPARE_SECONDS = 0.3


def against_csv(context: Context) -> None:
    columns = "Network", "CSV, s", "PNG, s", "Ratio", "Allowed, s", "SVG, MB", "PDF, MB"
    table = Table("From file to picture", *columns)
    names = MAP_GRAPHS + OTHERS + ["chicago-roads", "tree-of-life", "luxembourg"] + LARGE
    for name in names[:3] if context.quick else names:
        graph = find_graph(context, name)
        named = f"--vertices {graph.vertices}" if graph.vertices else ""
        csv = graph.layout(f"{named} -o layout.csv").seconds
        png = graph.layout(f"{named} -o picture.png").seconds
        graph.layout(f"{named} -o picture.svg -o picture.pdf", repeats=1)
        sizes = [(WORK / f"picture.{kind}").stat().st_size / 1e6 for kind in ("svg", "pdf")]
        table.add(graph.name, csv, png, png / csv, max(2 * csv, csv + SPARE_SECONDS), *sizes)
