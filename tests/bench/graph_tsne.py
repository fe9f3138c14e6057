"""Graph t-SNE on scikit-learn's Barnes-Hut gradient: graph_tsne.py GRAPH.mtx LAYOUT.csv

Each vertex's edges share one unit of affinity. It starts from the Laplacian's eigenvectors, and
runs 250 iterations at an exaggeration of 12 and 500 at 1.
"""

import os
import sys

import numpy as np
from scipy import io, sparse
from sklearn.manifold import spectral_embedding
from sklearn.manifold._t_sne import _gradient_descent, _kl_divergence_bh


def main(graph_path: str, layout_path: str) -> None:
    adjacency = sparse.csr_matrix(io.mmread(graph_path), dtype=np.float64)
    count = adjacency.shape[0]
    shares = sparse.diags(1 / np.asarray(adjacency.sum(axis=1)).ravel()) @ adjacency
    affinities = ((shares + shares.T) / (2 * count)).tocsr()
    start = spectral_embedding(adjacency, n_components=2, eigen_solver="lobpcg", random_state=0)
    points = (1e-4 * start / start[:, 0].std()).astype(np.float32).ravel()
    threads = int(os.environ.get("OMP_NUM_THREADS", "1"))
    for exaggeration, iterations, momentum in ((12, 250, 0.5), (1, 500, 0.8)):
        points = _gradient_descent(
            _kl_divergence_bh,
            points,
            0,
            iterations,
            n_iter_check=iterations,
            momentum=momentum,
            learning_rate=count / exaggeration / 4,
            args=[exaggeration * affinities, 1, count, 2],
            kwargs={"angle": 0.5, "num_threads": threads},
        )[0]
    rows = np.column_stack([np.arange(1, count + 1), points.reshape(count, 2)])
    np.savetxt(layout_path, rows, ["%d", "%g", "%g"], ",", header="id,x,y", comments="")


if __name__ == "__main__":
    main(*sys.argv[1:])
