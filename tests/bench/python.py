"""What the Python module costs beyond the layout itself."""

import re
import statistics
import subprocess
import time

import scipy.io

from bench.harness import STRATA, Context, Table, generate


def from_scipy(context: Context) -> None:
    import strata

    table = Table("From a SciPy matrix", "Graph", "Edges", "Layout alone, s", "Python, s", "Ratio")
    for family, recipe in [("sbm", "sbm vertices=200000"), ("road", "road vertices=750000")]:
        graph = generate(family, recipe)
        matrix = scipy.io.mmread(graph.path).tocsr()
        alone, whole = [], []
        for _ in range(3 if context.quick else 7):
            command = [str(STRATA), "layout", str(graph.path), "-o", "-", "--times"]
            told = subprocess.run(command, capture_output=True, text=True, check=True).stderr
            phases = re.findall(r"time (\w+) ([\d.]+) s", told)
            alone.append(sum(float(s) for phase, s in phases if phase not in ("read", "write")))
            start = time.perf_counter()
            strata.layout(matrix, progress=False)
            whole.append(time.perf_counter() - start)
        ours, theirs = statistics.median(whole), statistics.median(alone)
        table.add(graph.name, matrix.nnz // 2, theirs, ours, ours / theirs)
