"""Values that stand where the name of a column could: an array, a series or a dictionary."""

from __future__ import annotations

from collections.abc import Mapping, Sized
from dataclasses import dataclass
from typing import Any

import numpy as np

from strata._arrow import ListedValues
from strata._errors import UsageError
from strata._frames import FrameColumn
from strata._ids import Ids, RowIds
from strata._input import Table, is_instance
from strata._watcher import Watcher

#: The keywords that take such values, and what their columns are called.
_COLUMNS = {
    "colour_by": "value",
    "color_by": "value",
    "shape_by": "kind",
    "size_by": "amount",
    "rank_by": "rank",
    "label_by": "caption",
    "name_by": "text",
    "text": "text",
    "group_by": "group",
}


def _holds_values(keyword: str, value: object) -> bool:
    if keyword == "group_by" and isinstance(value, (list, tuple)):  # it may name several columns
        return len(value) > 20 or not all(isinstance(each, str) for each in value)
    return isinstance(value, Sized) and not isinstance(value, (str, bytes))


@dataclass
class GivenValues:
    keyword: str
    values: Any

    def table_for(self, vertices: list[str], ids: Ids, taken: list[str], watcher: Watcher) -> Table:
        """A table of ids and values, under a series' own name or else one not `taken` yet."""
        name = getattr(self.values, "name", None)
        if not isinstance(name, str) or name in ("", "id"):
            name = _COLUMNS[self.keyword]
            while name in taken:
                name += "_"
        keys, values = self._by_vertex(vertices, ids, watcher)
        column = FrameColumn(name, values)
        texts = [1] if column.is_text() else []
        return Table(self.keyword, ["id", name], [keys, column.cells()], "id", texts)

    def _by_vertex(self, vertices: list[str], ids: Ids, watcher: Watcher) -> tuple[list[str], Any]:
        given = self.values
        is_series = is_instance(given, "pandas", "Series")
        if is_series and isinstance(ids, RowIds) and len(given) == len(vertices):
            # An array has no index, and comes from the same rows as the series.
            keys = list(map(ids.of, given.index))
            if keys != vertices and set(keys) == set(vertices):
                watcher.warn(f"{self.keyword}= is taken in its order; to_dict() goes by its index")
        elif is_series or isinstance(given, Mapping):
            keys = [ids.of(key) for key in given.keys()]
            known = set(vertices)
            rows = np.flatnonzero([key in known for key in keys])
            counts_rows = is_series and given.index.tolist() == list(range(len(vertices)))
            if len(rows) == len(vertices) or (len(rows) > 0 and not counts_rows):
                values = given if is_series else ListedValues(list(given.values()))
                return [keys[row] for row in rows], values.take(rows)
            if not counts_rows:
                raise UsageError(f"none of the keys of {self.keyword}= is a vertex", self.keyword)
        elif isinstance(given, np.ndarray):
            given = ListedValues(given.tolist() if given.ndim == 1 else [])
        else:
            given = ListedValues(given)
        if len(given) != len(vertices):
            raise UsageError(
                f"{self.keyword}= needs one value for each of the {len(vertices):,} vertices",
                self.keyword,
            )
        return vertices, given


def name_columns_of(frame: Any, options: dict[str, object]) -> Any:
    """Returns the table with the texts as a column, and puts the names of columns into `options`.

    The reader needs both, since texts may decide the edges and shown classes must not.
    """
    for keyword in _COLUMNS:
        values: Any = options.get(keyword)
        if is_instance(values, "pandas", "Series") and hasattr(frame, "iloc"):
            if isinstance(values.name, str) and values.equals(frame.get(values.name)):
                options[keyword] = values.name
    texts: Any = options.get("text")
    if _holds_values("text", texts) and len(texts) == len(frame) and "source" not in options:
        options["text"] = "text_" if "text" in frame.columns else "text"
        by_row = [texts.get(row) for row in frame.index] if isinstance(texts, Mapping) else texts
        return frame.assign(**{options["text"]: by_row})
    return frame


def take_values(options: dict[str, object]) -> list[GivenValues]:
    """Removes from `options` the keywords that hold values, and returns those."""
    keywords = [key for key in _COLUMNS if key in options and _holds_values(key, options[key])]
    return [GivenValues(keyword, options.pop(keyword)) for keyword in keywords]
