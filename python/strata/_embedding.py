"""An estimator in the manner of scikit-learn, which is not needed for it."""

from __future__ import annotations

import sys
from typing import Any

import numpy as np
from numpy.typing import NDArray

from strata import _core
from strata._arrow import frame_of
from strata._columns import Floats
from strata._errors import UsageError
from strata._frames import block_of, columns_of
from strata._input import Points
from strata._keywords import flags_of
from strata._layout import layout
from strata._points import points_of
from strata._result import Result
from strata._watcher import Watcher

_NO_ROW = np.iinfo(np.uint32).max
_OWN = "n_neighbors n_components metric min_dist scale random_state n_jobs verbose".split()
#: They tune UMAP's optimiser or its search, which Strata does not have.
_ONLY_OF_UMAP = """
    a b angular_rp_forest force_approximation_algorithm init learning_rate local_connectivity
    low_memory metric_kwds n_epochs negative_sample_rate repulsion_strength set_op_mix_ratio spread
    target_metric target_n_neighbors target_weight tqdm_kwds transform_queue_size transform_seed
    unique""".split()


def _points_and_names(table: Any) -> tuple[Points, list[str] | None]:
    frame = frame_of(table)
    if frame is None:
        return points_of(table), None
    columns = columns_of(frame)
    return points_of(block_of(columns)), [c.name for c in columns]


def _geometric_medians(places: Floats, weights: Floats) -> Floats:
    """Of each row's neighbours. A mean could fall in the gap between two clusters."""
    apart = np.linalg.norm(places[:, :, None] - places[:, None], axis=3)
    costs = np.where(weights > 0, (apart * weights[:, None]).sum(axis=2), np.inf)
    medians: Floats = places[np.arange(len(places)), costs.argmin(axis=1)]
    for _ in range(10):  # Weiszfeld's iteration, softened at about the neighbours' own spacing
        pulls = weights / (np.linalg.norm(places - medians[:, None], axis=2) + 0.5)
        medians = (pulls[:, :, None] * places).sum(axis=1) / pulls.sum(axis=1, keepdims=True)
    return medians


class Embedding:
    """Places vectors on a map. It takes the place of `umap.UMAP`, also in a pipeline.

    Args:
        n_neighbors: How many of its nearest each row is joined to.
        n_components: The dimension of the map.
        metric: "euclidean", "cosine" or "correlation".
        min_dist: Less gives tighter clusters, as in UMAP.
        scale: "auto" standardises columns whose units seem to differ. Or "none", or "standard".
        random_state: The seed. Without one, too, each fit gives the same map.
        n_jobs: The number of threads. By default, one for each core.
        verbose: Whether to show a bar.
        **options: Keywords of `layout`, such as `quality="best"`. Those of UMAP's optimiser, such
            as `n_epochs`, are accepted and have no effect.

    Attributes:
        embedding_: The places of the rows that were fitted.
        result_: Their map, with its regions and notes.
    """

    __module__ = "strata"
    embedding_: NDArray[np.float32]
    result_: Result

    def __init__(
        self,
        n_neighbors: int = 10,
        n_components: int = 2,
        metric: str = "euclidean",
        *,
        min_dist: float = 0.1,
        scale: str = "auto",
        random_state: int | np.random.RandomState | None = None,
        n_jobs: int | None = None,
        verbose: bool = False,
        **options: Any,
    ) -> None:
        self.n_neighbors = n_neighbors
        self.n_components = n_components
        self.metric = metric
        self.min_dist = min_dist
        self.scale = scale
        self.random_state = random_state
        self.n_jobs = n_jobs
        self.verbose = verbose
        self._options = options
        self._sklearn_output_config: dict[str, str] = {}  # the name under which clone() copies it

    def get_params(self, deep: bool = True) -> dict[str, Any]:
        return {**{name: getattr(self, name) for name in _OWN}, **self._options}

    def set_params(self, **params: Any) -> Embedding:
        for name, value in params.items():
            (vars(self) if name in _OWN else self._options)[name] = value
        return self

    def set_output(self, *, transform: str | None = None) -> Embedding:
        """With "pandas" or "polars" the results are tables, and with "default" arrays."""
        if transform is not None:
            self._sklearn_output_config = {"transform": transform}
        return self

    def get_feature_names_out(self, input_features: object = None) -> NDArray[np.object_]:
        return np.array([f"embedding{axis}" for axis in range(self.n_components)], dtype=object)

    def fit(self, X: Any, y: object = None) -> Embedding:
        """Lay out the rows of an array, a sparse matrix or a table. `y` never shapes the map."""
        points, names = _points_and_names(X)
        seed = self.random_state
        if isinstance(seed, np.random.RandomState):
            seed = int(seed.randint(2**31))
        options = {key: value for key, value in self._options.items() if key not in _ONLY_OF_UMAP}
        if self.min_dist != 0.1:
            options.setdefault("locality", (0.15 / (max(self.min_dist, 0) + 0.05)) ** 0.6)
        options.update(self._search(), format="points", dim=self.n_components, seed=seed)
        self.result_ = layout(points, progress=bool(self.verbose), **options)
        self.embedding_ = self.result_.positions.astype(np.float32)
        self.n_features_in_ = points.shape[1]
        if isinstance(points, np.ndarray):
            points = points.copy()  # the caller may change theirs
        self._points, self._names, self._fitted_search = points, names, self._search()
        return self

    def fit_transform(self, X: Any, y: object = None) -> Any:
        """The place of each row."""
        return self._output(self.fit(X).embedding_, X)

    def transform(self, X: Any) -> Any:
        """Place new rows among their nearest on the fitted map, which does not move."""
        if not hasattr(self, "embedding_"):
            failures = sys.modules.get("sklearn.exceptions")
            failure = failures.NotFittedError if failures else UsageError
            raise failure("the Embedding has no map yet; call fit() first")
        queries, names = _points_and_names(X)
        if names and self._names and names != self._names:
            raise UsageError("the table must have the columns that were fitted, in that order")
        with Watcher(bool(self.verbose), []) as watcher:
            flags = flags_of(self._fitted_search, str)
            rows, distances = _core.matches_of(self._points, queries, flags, watcher)
            rows = rows.reshape(distances.shape)
            if lost := int((rows[:, :1] == _NO_ROW).all(axis=1).sum()):
                watcher.warn(f"rows that are near to none are put in the map's middle: {lost:,}")
        places = np.empty((len(rows), self.embedding_.shape[1]), np.float32)
        for first in range(0, len(rows), 2000):
            some = slice(first, first + 2000)
            places[some] = self._places_among(rows[some, :15], distances[some, :15])
        return self._output(places, X)

    def _places_among(self, rows: NDArray[np.uint32], distances: Floats) -> Floats:
        known = self.result_.positions
        places: Floats = np.tile(known.mean(axis=0), (len(rows), 1))
        has_any = (rows != _NO_ROW).any(axis=1)
        if has_any.any():
            rows, distances = rows[has_any], distances[has_any]
            near = known[np.where(rows == _NO_ROW, 0, rows)]
            medians = _geometric_medians(near, (rows != _NO_ROW) / (2 + np.arange(rows.shape[1])))
            places[has_any] = np.where(distances[:, :1] == 0, near[:, 0], medians)
        return places

    def _search(self) -> dict[str, object]:
        threads = self.n_jobs if self.n_jobs is not None and self.n_jobs > 0 else None
        metric = "euclidean" if self.metric == "l2" else self.metric
        return dict(neighbours=self.n_neighbors, metric=metric, scale=self.scale, threads=threads)

    def _output(self, places: NDArray[np.float32], rows: Any) -> Any:
        kind = self._sklearn_output_config.get("transform", "default")
        columns = dict(zip(self.get_feature_names_out(), places.T))
        if kind == "pandas":
            import pandas

            return pandas.DataFrame(columns, rows.index if hasattr(rows, "iloc") else None)
        if kind == "polars":
            import polars

            return polars.DataFrame(columns)
        return places

    def __sklearn_tags__(self) -> object:
        from sklearn import utils

        return utils.Tags(
            estimator_type=None,
            target_tags=utils.TargetTags(required=False),
            transformer_tags=utils.TransformerTags(preserves_dtype=["float32"]),
            input_tags=utils.InputTags(sparse=True, allow_nan=True),
        )

    def __repr__(self) -> str:
        usual = Embedding().get_params()
        given = {k: v for k, v in self.get_params().items() if repr(usual.get(k)) != repr(v)}
        return f"Embedding({', '.join(f'{k}={v!r}' for k, v in given.items())})"
