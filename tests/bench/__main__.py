import argparse
import re
from collections.abc import Callable
from pathlib import Path

from bench import multilevel
from bench.harness import ROOT, THREADS, Context

SUITES: dict[str, Callable[[Context], None]] = {
    "multilevel": multilevel.speed,
    "iteration": multilevel.iteration,
    "preconditioning": multilevel.preconditioning,
}


def processor() -> str:
    found = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text(encoding="utf-8"))
    return found[1] if found else "an unknown processor"


def main() -> None:
    parser = argparse.ArgumentParser(prog="./dev bench", description="Measure Strata and its peers.")
    parser.add_argument("suites", nargs="*", metavar="SUITE", help=f"any of {', '.join(SUITES)}")
    parser.add_argument("--quick", action="store_true", help="leave out the runs that take minutes")
    parser.add_argument(
        "--data",
        type=Path,
        default=ROOT.parent / "shared",
        help="a folder with graphs/NAME.mtx; generated graphs stand in for any that it lacks",
    )
    arguments = parser.parse_args()
    if unknown := set(arguments.suites) - set(SUITES):
        parser.error(f"no such suite: {', '.join(sorted(unknown))}")
    print(f"{THREADS} threads on {processor()}")
    for name in arguments.suites or SUITES:
        SUITES[name](Context(arguments.data.resolve(), arguments.quick))


main()
