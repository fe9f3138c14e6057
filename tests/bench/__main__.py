import argparse
import re
from collections.abc import Callable
from pathlib import Path

from bench import auto, fit, layers, maps, measures, methods, multilevel, page, pictures, python
from bench import readers, releases, threads, vectors, window
from bench.harness import ROOT, THREADS, Context

SUITES: dict[str, Callable[[Context], None]] = {
    "auto": auto.against_peers,
    "maps": maps.against_peers,
    "large-maps": maps.large,
    "groups": maps.own_groups,
    "levels": maps.levels,
    "communities": releases.communities,
    "earlier": releases.against_earlier,
    "huge": releases.huge,
    "layers": layers.against_dot,
    "diagrams": layers.against_maps,
    "vectors": vectors.against_peers,
    "many-vectors": vectors.growth,
    "texts": vectors.texts,
    "threads": threads.serial_share,
    "busy": threads.under_load,
    "kernel": auto.kernel,
    "scale": auto.scale,
    "multilevel": multilevel.speed,
    "iteration": multilevel.iteration,
    "preconditioning": multilevel.preconditioning,
    "stress": methods.stress_and_lgs,
    "lgs-paper": methods.lgs_against_paper,
    "spectral": methods.spectral,
    "bases": methods.bases,
    "force2vec": methods.force2vec,
    "pictures": pictures.against_csv,
    "page": page.speed,
    "window": window.smoothness,
    "measures": measures.against_igraph,
    "analysing": measures.in_the_window,
    "python": python.from_scipy,
    "readers": readers.against_igraph,
    "growth": readers.growth,
}
# These search for constants, and run only when they are named.
FITS: dict[str, Callable[[Context], None]] = {"fit-maps": fit.maps, "fit-distances": fit.distances}


def processor() -> str:
    found = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text(encoding="utf-8"))
    return found[1] if found else "an unknown processor"


def main() -> None:
    parser = argparse.ArgumentParser("./dev bench", description="Measure Strata and its peers.")
    known = SUITES | FITS
    parser.add_argument("suites", nargs="*", metavar="SUITE", help=f"any of {', '.join(known)}")
    parser.add_argument("--quick", action="store_true", help="leave out the runs that take minutes")
    parser.add_argument(
        "--data",
        type=Path,
        default=ROOT.parent / "shared",
        help="a folder with graphs/NAME.mtx and networks/NAME.mtx.gz; generated graphs stand in "
        "for any that it lacks",
    )
    parser.add_argument(
        "--peer",
        action="append",
        default=[],
        metavar="NAME=PATH",
        help="a program that is already built: force2vec, dot, gve-leiden, earlier for another "
        "release of Strata, or under any other name one that takes a Matrix Market file and the "
        "path of a CSV file of id,x,y to write",
    )
    arguments = parser.parse_args()
    if unknown := set(arguments.suites) - set(known):
        parser.error(f"no such suite: {', '.join(sorted(unknown))}")
    print(f"{THREADS} threads on {processor()}")
    peers = {name: Path(path).resolve() for name, path in (p.split("=", 1) for p in arguments.peer)}
    for name in arguments.suites or SUITES:
        known[name](Context(arguments.data.resolve(), arguments.quick, peers))


main()
