"""Stress, LGS, spectral, the bases and Force2Vec."""

import json
import statistics
import time
from pathlib import Path

from scipy import io, sparse
from scipy.sparse import csgraph, linalg

from bench import peers
from bench.harness import STRATA, THREADS, WORK, Context, Graph, Table, Word, find_graph, measure

LGS_PAPER_GRAPHS = (
    "lesmis football mesh3e1 connected_watts_300 netscience dwt_419 powerlaw500 block_model_500 "
    "grid_cluster price_1000 connected_watts_1000 dwt_1005 sierpinski3d EVA"
).split()
# For each k, the means over those graphs of the paper's tables 1 and 3.
LGS_PAPER_MEANS = {32: (0.455, 0.362), 100: (0.493, 0.282), 200: (0.484, 0.254)}


def stress_and_lgs(context: Context) -> None:
    table = Table("Stress and LGS", "Graph", "Method", "np", "Stress", "s", "MB", "sfdp s", "Ratio")
    names = ["netscience", "block_2000", "sierpinski3d", "3elt"]
    for name in names if context.quick else [*names, "luxembourg"]:
        graph = find_graph(context, name)
        peer = peers.sfdp(graph).seconds
        for method in ("stress", "lgs"):
            run = graph.layout(f"--method {method} -o layout.csv")
            costs = run.seconds, run.megabytes, peer, peer / run.seconds
            table.add(graph.name, method, *graph.score(), *costs)


def lgs_against_paper(context: Context) -> None:
    graphs = [Graph(name, context.data / "graphs" / f"{name}.mtx") for name in LGS_PAPER_GRAPHS]
    if not all(graph.path.exists() for graph in graphs):
        print("\nThe LGS paper's graphs are absent, so its tables are not compared.")
        return
    title = "LGS beside its paper, as means over 14 of its graphs"
    table = Table(title, "k", "Neighbourhood error", "Paper", "Twice the stress", "Paper")
    for k, (published_error, published_stress) in LGS_PAPER_MEANS.items():
        scores: list[tuple[float, float]] = []
        for graph in graphs:
            graph.layout(f"--method lgs --set k={k} -o layout.csv", repeats=1)
            scores.append(graph.score())
        kept, stress = map(statistics.mean, zip(*scores))
        table.add(k, 1 - kept, published_error, 2 * stress, published_stress)


def scipy_seconds(graph: Graph) -> float:
    laplacian = sparse.csc_matrix(csgraph.laplacian(io.mmread(graph.path)))
    start = time.perf_counter()
    linalg.eigsh(laplacian, k=3, sigma=-1e-8)
    return time.perf_counter() - start


def spectral(context: Context) -> None:
    table = Table("Spectral, from file to CSV", "Graph", "s", "MB", "SciPy's solve alone, s")
    for name in ("luxembourg", "pubmed", "mdual"):
        graph = find_graph(context, name)
        run = graph.layout("--method spectral -o layout.csv", repeats=1 if name == "mdual" else 3)
        peer: Word = scipy_seconds(graph) if name == "luxembourg" else "not run"
        table.add(graph.name, run.seconds, run.megabytes, peer)


def bases(context: Context) -> None:
    title = "A slow method alone, and as the base of multilevel"
    columns = "Graph", "Method", "Global iterations", "Alone s", "As base s", "Ratio"
    table = Table(title, *columns, "np alone", "np as base")
    trials = ("netscience", "functional", 10), ("USPowerGrid", "kamada-kawai", 0)
    for name, method, passes in trials:
        graph = find_graph(context, name)
        alone = graph.layout(f"--method {method} -o layout.csv", repeats=1).seconds
        kept_alone = graph.score()[0]
        options = f"--method multilevel --set base={method} --set global-iterations={passes}"
        helped = graph.layout(f"{options} -o layout.csv").seconds
        times = alone, helped, alone / helped
        table.add(graph.name, method, passes, *times, kept_alone, graph.score()[0])


def evaluate(graph: Graph, vectors: Path) -> str:
    labels = graph.path.with_suffix(".labels")
    extra: list[Word] = ["--labels", labels] if labels.exists() else []
    found = json.loads(measure([STRATA, "evaluate", graph.path, vectors, "--json", *extra]).output)
    return " / ".join(f"{found[key]:.3f}" for key in ("link_accuracy", "f1_micro") if key in found)


def authors_force2vec(program: Path, graph: Graph, option: int) -> tuple[float, str]:
    for old in WORK.glob("*.embd"):
        old.unlink()
    files: list[Word] = ["-input", graph.path, "-output", "./"]
    seconds = measure([program, *files, "-threads", THREADS, "-option", option]).seconds
    return seconds, evaluate(graph, next(WORK.glob("*.embd")))


def force2vec(context: Context) -> None:
    columns = "Graph", "Model", "s", "Link / F1", "Authors' option", "s", "Link / F1", "Ratio"
    table = Table("Force2Vec at 128 dimensions and 1,200 epochs", *columns)
    # Option 11 is the authors' fastest form of t, with kernels written by hand for AVX-512.
    has_avx512 = "avx512dq" in Path("/proc/cpuinfo").read_text(encoding="utf-8")
    options = {"t": [5, 11] if has_avx512 else [5], "sigmoid": [6], "walk": [7]}
    program = context.peers.get("force2vec")
    for name in ("cora",) if context.quick else ("cora", "pubmed"):
        graph = find_graph(context, name)
        for model, numbers in options.items():
            run = graph.layout(f"--method force2vec --dim 128 --set model={model} -o vectors.emb")
            own = graph.name, model, run.seconds, evaluate(graph, WORK / "vectors.emb")
            if program is None:
                table.add(*own, "not run", "", "", "")
                continue
            for option in numbers:
                seconds, scores = authors_force2vec(program, graph, option)
                table.add(*own, option, seconds, scores, seconds / run.seconds)
