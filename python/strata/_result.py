"""A graph with its layout."""

from __future__ import annotations

import base64
import html
import os
import tempfile
from collections.abc import Hashable
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from strata import _core
from strata._columns import Column, Floats, Indices, axis_names
from strata._errors import UsageError
from strata._given_values import take_values
from strata._ids import Ids
from strata._keywords import Flags, flags_of
from strata._watcher import Progress, Watcher

if TYPE_CHECKING:
    import pandas
    from matplotlib.axes import Axes


@dataclass(frozen=True, eq=False)
class Level:
    """One level of the hierarchy. It consists of groups, or on level 0 of vertices.

    Attributes:
        names: What each group is called in the pictures.
        membership: For each vertex, the index of its group.
        sizes: How many vertices each group holds.
        parents: For each group, its index on the next level. Empty at the top.
        centres: A row of coordinates for each group.
        radii: The radius of each group's ball.
    """

    names: list[str]
    membership: Indices = field(repr=False)
    sizes: Indices
    parents: Indices = field(repr=False)
    centres: Floats = field(repr=False)
    radii: Floats = field(repr=False)


class Step(NamedTuple):
    """A filter, a join or an edit in plain words. `problem` says why it did nothing, if so."""

    description: str
    is_on: bool
    problem: str


class Duplicate(NamedTuple):
    """A vertex whose name looks like another spelling of that of `into`."""

    vertex: Hashable
    into: Hashable
    difference: str


class StrongComponent(NamedTuple):
    """Vertices that can all reach each other, and a shortest cycle through the first of them."""

    members: list[Hashable]
    cycle: list[Hashable]


class Group(NamedTuple):
    """A row of the table of groups. `id` and `parent` are indices into their levels' arrays."""

    level: int
    id: int
    name: str
    parent: int | None
    size: int
    inside: float
    leaving: float
    leaders: list[str]


class Ties(NamedTuple):
    """What joins two groups, and the weight that chance would give with the same degrees."""

    source: str
    target: str
    edges: int
    weight: float
    expected: float


class Result:
    """What `layout` returns. In a notebook it shows itself as an interactive map.

    Attributes:
        positions: A row of coordinates for each vertex, in the order of `ids`. With `dim` above 3
            it is the embedding.
        notes: What was guessed, merged or sampled on the way.
    """

    def __init__(
        self,
        core: _core.Map,
        ids: Ids,
        progress: Progress,
        notes: list[str],
    ) -> None:
        self._core = core
        self._ids = ids
        self._progress = progress
        self.positions = core.positions()
        self.notes = notes

    @cached_property
    def ids(self) -> list[Hashable]:
        """The vertices that the steps left: the graph's own, a matrix's rows, or a file's ids."""
        return self._ids.vertices_of(self._core.ids())

    @cached_property
    def pos(self) -> dict[Hashable, tuple[float, ...]]:
        """{vertex: (x, y)}, as NetworkX's drawing functions take it."""
        return dict(zip(self.ids, map(tuple, self.positions.tolist())))

    @cached_property
    def routes(self) -> dict[tuple[Hashable, Hashable], list[tuple[float, float]]]:
        """{(source, target): the points at which that edge bends}, without its two ends."""
        return {(self.ids[u], self.ids[v]): bends for u, v, bends in self._core.routes()}

    @cached_property
    def levels(self) -> list[Level]:
        """The hierarchy, from the vertices at 0 up to the coarsest level."""
        with self._watcher() as watcher:
            return [Level(*self._core.level(i, watcher)) for i in range(self._core.level_count())]

    @property
    def communities(self) -> Level:
        """The level of the communities, or of the finest groups of `group_by`."""
        return self.levels[self._core.community_level()]

    @cached_property
    def attributes(self) -> dict[str, Column]:
        """The columns of the vertices. A missing value is NaN, or an empty string."""
        with self._watcher() as watcher:
            return {n: self._core.attribute(n, watcher) for n in self._core.attribute_names()}

    def measure(self, name: str) -> Floats:
        """A number for each vertex, such as "degree", "pagerank" or "betweenness"."""
        with self._watcher() as watcher:
            values = self._core.attribute(name, watcher)
        if isinstance(values, list):
            raise UsageError(f"'{name}' holds text, so it is in the result's attributes")
        return values

    @property
    def steps(self) -> list[Step]:
        """What was done to the data, in its order."""
        return [Step(*each) for each in self._core.steps()]

    def duplicates(self) -> list[Duplicate]:
        """The names that differ by case, accents, punctuation, word order or a letter or two."""
        with self._watcher() as watcher:
            found = self._core.duplicates(watcher)
        return [Duplicate(self.ids[v], self.ids[into], why) for v, into, why in found]

    def cycles(self) -> list[StrongComponent]:
        """The strong components of several vertices, the largest first. Needs directed edges."""
        with self._watcher() as watcher:
            found = self._core.cycles(watcher)
        return [StrongComponent(*([self.ids[v] for v in part] for part in each)) for each in found]

    def groups(self) -> list[Group]:
        """Each group and named part, from the coarsest level down."""
        with self._watcher() as watcher:
            return [Group(*row) for row in self._core.groups(watcher)]

    def mixing(self) -> list[Ties]:
        """The ties between each pair of groups or communities."""
        with self._watcher() as watcher:
            return [Ties(*row) for row in self._core.mixing(watcher)[0]]

    def assortativity(self) -> float:
        """1 if all edges lie inside the groups, and 0 at chance. NaN if there is only one group."""
        with self._watcher() as watcher:
            return self._core.mixing(watcher)[1]

    def quality(self) -> dict[str, float | None]:
        """How true the layout is to the graph, as `strata metrics` measures it."""
        with self._watcher() as watcher:
            return self._core.quality(watcher)

    def to_pandas(self) -> pandas.DataFrame:
        """A row for each vertex, with its coordinates, its community and its attributes."""
        import pandas

        axes = axis_names(self.positions.shape[1])
        columns: dict[str, object] = dict(zip(axes, self.positions.T))
        columns["community"] = [self.communities.names[i] for i in self.communities.membership]
        for name, values in self.attributes.items():
            while name in columns:
                name += "_"
            columns[name] = values
        return pandas.DataFrame(columns, pandas.Index(self.ids, name="id", tupleize_cols=False))

    def save(self, path: str | os.PathLike[str], **options: object) -> None:
        """Write any output of `strata layout`, in the format of the path's extension.

        Options of appearance and of pictures, such as `colour_by="class"` or `size=(800, 600)`,
        go over those that `layout` was given. As there, `colour_by` and its kin also take an array
        in the order of `ids`, or a dictionary.
        """
        with self._watcher() as watcher:
            core, flags = self._styled({**options, "output": path}, watcher)
            core.save(flags, watcher)

    def plot(self, ax: Axes | None = None, **options: object) -> Axes:
        """Draw the map on matplotlib's axes, with its regions, names and legend.

        The options are those of `save`. In two dimensions, the axes' coordinates are those of
        `positions`, so more can be drawn on top.
        """
        from strata._plot import Drawing, inches_of

        if ax is None:
            from matplotlib import pyplot

            ax = pyplot.figure(figsize=(8, 7)).add_axes((0.01, 0.01, 0.98, 0.94))
        size = "{:.1f}x{:.1f}mm".format(*(25.4 * side for side in inches_of(ax)))
        with self._watcher() as watcher:
            core, flags = self._styled({"size": size, "label_size": 15, **options}, watcher)
            Drawing(**core.draw(flags, watcher)).paint(ax)
        return ax

    def _styled(self, options: dict[str, object], watcher: Watcher) -> tuple[_core.Map, Flags]:
        """The map with the values that the options hold as columns, and the flags that use them."""
        core = self._core
        for values in take_values(options):
            table = values.table_for(core.ids(), self._ids, core.attribute_names(), watcher)
            core = core.joined(table, watcher)
            options[values.keyword] = table.header[1]
        if "text" in options:
            options["name_by"] = options.pop("text")
        return core, flags_of(options, self._ids.of)

    def _watcher(self) -> Watcher:
        return Watcher(self._progress, self.notes)

    def __getstate__(self) -> dict[str, Any]:
        """The map travels as a project file. A function for progress stays behind."""
        with tempfile.TemporaryDirectory() as folder, self._watcher() as watcher:
            path = Path(folder, "map.strata")
            remainder = self._core.store(os.fsencode(path), watcher)
            core = (path.read_bytes(), remainder)
        state = {k: v for k, v in vars(self).items() if not hasattr(Result, k)}  # not the caches
        progress = False if callable(self._progress) else self._progress
        return {**state, "_core": core, "_progress": progress}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        project, remainder = state["_core"]
        with tempfile.TemporaryDirectory() as folder, self._watcher() as watcher:
            path = Path(folder, "map.strata")
            path.write_bytes(project)
            self._core = _core.restore(os.fsencode(path), remainder, watcher)

    def __repr__(self) -> str:
        counts = f"{len(self.positions):,} vertices, {self._core.edge_count():,} edges"
        return f"<strata.Result: {counts}; {self._core.ending()}>"

    def _repr_html_(self) -> str:
        with tempfile.TemporaryDirectory() as folder:
            page = Path(folder, "map.html")
            self.save(page)
            source = html.escape(page.read_text(encoding="utf-8"))
        return (
            f'<iframe title="Map" sandbox="allow-scripts" srcdoc="{source}" '
            'style="width: 100%; height: 600px; border: 0"></iframe>'
        )

    def _repr_png_(self) -> bytes:
        with tempfile.TemporaryDirectory() as folder:
            self.save(Path(folder, "map.png"), size=(900, 600))
            return Path(folder, "map.png").read_bytes()

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, str]:
        """The page covers a still picture, which shows where frames or scripts are not allowed."""
        png = base64.b64encode(self._repr_png_()).decode()
        hidden = html.escape("<noscript><style>html { display: none }</style></noscript>")
        frame = self._repr_html_().replace("&lt;/head&gt;", hidden + "&lt;/head&gt;", 1)
        return {
            "image/png": png,
            "text/html": '<div style="display: grid; height: 600px; overflow: hidden">'
            f'<img alt="Map" src="data:image/png;base64,{png}" style="grid-area: 1 / 1; '
            'max-width: 100%; max-height: 600px; margin: auto">'
            f'<div style="grid-area: 1 / 1; z-index: 1">{frame}</div></div>',
        }
