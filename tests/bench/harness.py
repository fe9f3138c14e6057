"""Running programs under a stopwatch, finding graphs, and printing tables."""

import gzip
import json
import os
import re
import subprocess
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / "build"
WORK = BUILD / "bench"
STRATA = BUILD / "bin" / "strata"
THREADS = 2
MDUAL = Path("/usr/share/doc/libmetis-dev/examples/graphs/mdual.graph")  # from libmetis-doc

Word = str | int | float | Path

# What stands in for a published graph that is not at hand: a family and its settings.
STAND_INS: dict[str, str] = {
    "netscience": "powerlaw vertices=379 degree=5",
    "block_2000": "sbm vertices=2000",
    "sierpinski3d": "sierpinski3d depth=5",
    "cora": "powerlaw vertices=2708 degree=4",
    "ca-GrQc": "powerlaw vertices=4158 degree=6.5",
    "EVA": "powerlaw vertices=4475 degree=2.1",
    "3elt": "grid rows=59 columns=80",
    "USPowerGrid": "road vertices=4941 chain=0.3",
    "fe_4elt2": "grid rows=86 columns=130",
    "pubmed": "powerlaw vertices=19717 degree=4.5",
    "luxembourg": "road vertices=114599 chain=10",
    "mdual": "grid rows=500 columns=517",
    "chicago-roads": "road vertices=12979 chain=0.3",
    "tree-of-life": "road vertices=35960 loops=0",
    "cora-lcc": "powerlaw vertices=2485 degree=4",
    "wikispeedia": "powerlaw vertices=4589 degree=46 mixing=0.5",
    "pubmed-lcc": "powerlaw vertices=19717 degree=4.5",
    "facebook-pages": "powerlaw vertices=22470 degree=15",
    "wiki-science": "powerlaw vertices=32426 degree=8 mixing=0.25",
    "openflights": "powerlaw vertices=3214 degree=12 mixing=0.2",
    "scholar-topics": "powerlaw vertices=5947 degree=9 mixing=0.2",
    "marvel-heroes": "powerlaw vertices=6421 degree=53 mixing=0.4",
    "pbmc-knn": "sbm vertices=8381 blocks=14",
    "email-Enron": "powerlaw vertices=36692 degree=10 mixing=0.3",
    "cnr-2000": "powerlaw vertices=325557 degree=17 exponent=2.1",
    "dblp-2010": "powerlaw vertices=326186 degree=5",
    "map-of-github": "powerlaw vertices=689517 degree=7",
}


@dataclass(frozen=True)
class Context:
    data: Path
    quick: bool
    peers: dict[str, Path]


@dataclass(frozen=True)
class Measured:
    seconds: float
    megabytes: float
    output: str
    errors: str

    def phases(self) -> dict[str, float]:
        """The seconds that `strata layout --times` gave for each phase."""
        return {name: float(s) for name, s in re.findall(r"time (\w+) ([\d.]+) s", self.errors)}

    def seconds_in_parallel(self) -> float:
        return float(re.findall(r"([\d.]+) s in parallel", self.errors)[0])


def measure(command: Sequence[Word], repeats: int = 1, threads: int = THREADS) -> Measured:
    """The median run of a whole process."""
    WORK.mkdir(parents=True, exist_ok=True)
    peak = WORK / "peak.txt"
    words = ["/usr/bin/time", "-f", "%M", "-o", str(peak), *map(str, command)]
    environment = os.environ | {"OMP_NUM_THREADS": str(threads)}
    runs: list[Measured] = []
    for _ in range(repeats):
        start = time.perf_counter()
        done = subprocess.run(words, capture_output=True, text=True, env=environment, cwd=WORK)
        seconds = time.perf_counter() - start
        if done.returncode != 0:
            raise SystemExit(f"{' '.join(words[5:])} failed:\n{done.stderr}")
        runs.append(Measured(seconds, int(peak.read_text()) / 1024, done.stdout, done.stderr))
    return sorted(runs, key=lambda run: run.seconds)[repeats // 2]


def set_flags(settings: Iterable[str]) -> list[str]:
    return [word for setting in settings for word in ("--set", setting)]


@dataclass(frozen=True)
class Graph:
    name: str
    path: Path
    vertices: Path | None = None

    def layout(self, options: str, repeats: int = 3, threads: int = THREADS) -> Measured:
        """`strata layout` with options that blanks separate. Files go to the work folder."""
        command: list[Word] = [STRATA, "layout", self.path, "--times", *options.split()]
        return measure(command, repeats, threads)

    def metrics(self, layout: str = "layout.csv", *options: Word) -> dict[str, Any]:
        run = measure([STRATA, "metrics", self.path, layout, "--json", *options])
        found: dict[str, Any] = json.loads(run.output)
        return found

    def score(self, layout: str = "layout.csv") -> tuple[float, float]:
        """Neighbourhood preservation and stress."""
        found = self.metrics(layout)
        return 1 - found["neighborhood_error"], found["stress"]


def generate(name: str, recipe: str) -> Graph:
    family, *settings = recipe.split()
    path = WORK / (re.sub(r"\W", "_", recipe) + ".mtx")
    if not path.exists():
        measure([STRATA, "generate", family, *set_flags(settings), "-o", path])
    return Graph(name, path)


def find_graph(context: Context, name: str) -> Graph:
    published = context.data / "graphs" / f"{name}.mtx"
    if name == "mdual" and MDUAL.exists():
        published = WORK / "mdual.mtx"
        measure([STRATA, "layout", MDUAL, "--method", "multilevel", "-o", published])
    network = context.data / "networks" / f"{name}.mtx.gz"
    if network.exists():
        published = WORK / network.stem
        WORK.mkdir(parents=True, exist_ok=True)
        published.write_bytes(gzip.decompress(network.read_bytes()))
        table = network.with_name(f"{name}.vertices.csv.gz")
        return Graph(name, published, table if table.exists() else None)
    if published.exists():
        return Graph(name, published)
    return generate(f"stand-in for {name}", STAND_INS[name])


class Table:
    """A Markdown table, printed a row at a time."""

    def __init__(self, title: str, *columns: str) -> None:
        print(f"\n## {title}\n")
        self.add(*columns)
        print("|" + "---|" * len(columns))

    def add(self, *cells: Word) -> None:
        print("| " + " | ".join(map(format_cell, cells)) + " |", flush=True)


def format_cell(cell: Word) -> str:
    if isinstance(cell, float):
        return f"{cell:,.0f}" if cell >= 100 else f"{cell:#.3g}"
    return f"{cell:,}" if isinstance(cell, int) else str(cell)
