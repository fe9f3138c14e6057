"""embedder.py umap|opentsne VECTORS.npy OUT.npy: runs a peer, and prints the seconds of its fit.

It runs in build/peer-python. A first fit on a few rows keeps compiling out of the time.
"""

import sys
import time
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float32]


def embedder(name: str) -> Callable[[Array], Array]:
    if name == "umap":
        import umap

        return lambda vectors: np.asarray(umap.UMAP(n_jobs=2).fit_transform(vectors))
    import openTSNE

    return lambda vectors: np.asarray(openTSNE.TSNE(n_jobs=2).fit(vectors))


def main(name: str, source: str, target: str) -> None:
    embed, vectors = embedder(name), np.load(source)
    if name == "umap":
        embed(vectors[:5000])
    start = time.perf_counter()
    places = embed(vectors)
    print(time.perf_counter() - start)
    np.save(target, places)


if __name__ == "__main__":
    main(*sys.argv[1:])
