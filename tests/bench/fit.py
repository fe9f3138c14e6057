"""Refits the constants in constants.h by a random search, and prints the best."""

import math
import random
import subprocess
from collections.abc import Callable
from typing import NamedTuple

from bench.harness import BUILD, Context, find_graph

Constants = dict[str, float]

MAP_GRAPHS = ["cora-lcc", "wikispeedia", "pubmed-lcc", "facebook-pages", "wiki-science"]
MAP_CONSTANTS = """cutDiscount tether gravity growthPower scatter firstCoarseRepulsion
    lastCoarseRepulsion firstMapRepulsion lastMapRepulsion degreeFalloff rampShare mapSlack fade
    firstMapRate lastMapRate mapInertia mapLongestStep mostGain sharedRepulsion
    coarseTether""".split()

DISTANCE_GRAPHS = ["sierpinski3d", "EVA", "3elt", "USPowerGrid", "fe_4elt2", "netscience"]
DISTANCE_CONSTANTS = """nearStrength nearFalloff farStrength farFalloff shapingSlack
    shapingPivotStrength shapingInertia firstRepulsion lastRepulsion firstTension lastTension
    chainTension firstRate lastRate firstLongestStep lastLongestStep inertia pivotStiffness
    typicalStress hopLength verticesAlongHop""".split()

# These must stay below 1, so the search scales their distance from it.
SHARES = {"cutDiscount", "growthPower", "mapInertia", "shapingInertia", "inertia", "rampShare"}


class Scores(NamedTuple):
    recall: float
    whole: float
    fill: float
    evenness: float
    preservation: float
    stress: float
    spread: float


def merit_as_map(scores: Scores) -> float:
    """Recall, less the faults that it would overlook. The misses of dense graphs cost the most."""
    faults = (
        2 * max(0.0, 0.98 - scores.whole)
        + 0.3 * max(0.0, 0.6 - scores.fill)
        + 0.3 * max(0.0, 0.45 - scores.evenness)
        + 2 * max(0.0, scores.stress - 0.2)
    )
    return -0.15 / math.pow(scores.recall, 1.5) - faults


def merit_by_distances(scores: Scores) -> float:
    return math.log(scores.preservation) - 0.5 * math.log(scores.stress) - 0.02 * scores.spread


def varied(constants: Constants, names: list[str], rng: random.Random) -> Constants:
    result = dict(constants)
    for name in rng.sample(names, 3):
        if name in SHARES:
            result[name] = max(0.05, 1 - (1 - result[name]) * rng.lognormvariate(0, 0.15))
        else:
            result[name] *= rng.lognormvariate(0, 0.35)
    return result


def search(
    context: Context, graphs: list[str], names: list[str], merit: Callable[[Scores], float]
) -> None:
    paths = [find_graph(context, name).path for name in graphs]
    command = [BUILD / "bin" / "auto_trial", *paths]
    pipe = subprocess.PIPE
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, text=True) as trial:
        assert trial.stdin is not None and trial.stdout is not None
        requests, answers = trial.stdin, trial.stdout

        def mean_merit(constants: Constants) -> float:
            print(*(f"{name}={constants[name]}" for name in names), file=requests, flush=True)
            rows = [Scores(*map(float, answers.readline().split())) for _ in paths]
            return sum(map(merit, rows)) / len(rows)

        words = (word.split("=") for word in answers.readline().split())
        best = {name: float(value) for name, value in words}
        first = highest = mean_merit(best)
        rng = random.Random(1)
        for _ in range(10 if context.quick else 150):
            candidate = varied(best, names, rng)
            if (value := mean_merit(candidate)) > highest:
                best, highest = candidate, value
    print(f"\nThe mean merit on {', '.join(graphs)} went from {first:.4f} to {highest:.4f}\n")
    for name in names:
        print(f"double {name} = {best[name]:.2g};")


def maps(context: Context) -> None:
    search(context, MAP_GRAPHS, MAP_CONSTANTS, merit_as_map)


def distances(context: Context) -> None:
    search(context, DISTANCE_GRAPHS, DISTANCE_CONSTANTS, merit_by_distances)
