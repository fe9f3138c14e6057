"""A pandas table of vertices, and which of its index and columns holds their ids."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

from strata import _core
from strata._errors import InputError
from strata._frames import FrameColumn, columns_of, has_row_names, is_id_name, levels_of, table_of
from strata._ids import Ids, RowIds
from strata._input import Table
from strata._watcher import Watcher

if TYPE_CHECKING:
    import pandas

_NAME = "vertex table"
_ID_WORDS = ("id", "nodeid", "vertexid", "node", "vertex")


class Join:
    """Makes tables of vertices for a graph that is already read."""

    def __init__(self, graph: _core.Opened, ids: Ids, watcher: Watcher) -> None:
        self._graph = graph
        self._ids = ids
        self._watcher = watcher

    def table_of(self, frame: pandas.DataFrame, vertex_id: object) -> Table:
        index = FrameColumn(levels_of(frame)[0].name or "index", frame.index)
        others = columns_of(frame)
        if len(frame.index.names) > 1 and vertex_id != "index" and not self._matches(index):
            index, *levels = levels_of(frame)  # its tuples are no vertices
            others = levels + others
        is_named = has_row_names(frame)
        key: FrameColumn | None
        if vertex_id is not None:
            key = _column_called(str(vertex_id), index, others, is_named)
        elif is_named or any(is_id_name(column.name, _ID_WORDS) for column in others):
            key = self._stated_key(index, others)
        else:
            key = self._key_beside_numbers(index, others)

        kept = [index, *others] if is_named else others
        table = table_of(_NAME, [column for column in kept if column is not key])
        if key is None:
            cells = self._vertex_ids
        else:
            self._ids.add_references(key.distinct_ids())
            cells = key.id_cells(self._ids)
        table.header.insert(0, "id")
        table.columns.insert(0, cells)
        table.text_columns = [i + 1 for i in table.text_columns]
        table.id_column = "id"
        return table

    @cached_property
    def _vertex_ids(self) -> list[str]:
        return self._graph.ids()

    @cached_property
    def _names(self) -> set[str]:
        return {*self._vertex_ids, *self._graph.labels()}

    def _matches(self, column: FrameColumn) -> int:
        return sum(self._ids.of(value) in self._names for value in column.distinct_ids())

    def _stated_key(self, index: FrameColumn, others: list[FrameColumn]) -> FrameColumn:
        """As in a file, a column of ids is trusted, unless another matches far more."""
        called = (c for c in [index, *others] if is_id_name(c.name, _ID_WORDS))
        return self._unless_outmatched(next(called, index), [index, *others])

    def _unless_outmatched(self, key: FrameColumn, columns: list[FrameColumn]) -> FrameColumn:
        needed = 2 * self._matches(key)
        if needed >= min(len(key.objects), len(self._names)):
            return key
        best = max((c for c in columns if c.is_unique()), key=self._matches, default=key)
        if self._matches(best) <= needed:
            return key
        self._watcher.note(f"the {_NAME} is joined by '{best.name}'")
        return best

    def _key_beside_numbers(
        self, index: FrameColumn, others: list[FrameColumn]
    ) -> FrameColumn | None:
        """For an index of whole numbers without a name. None joins the rows in order."""
        rows, count = len(index.objects), len(self._vertex_ids)
        counts_rows = index.objects == list(range(rows))
        matched = self._matches(index)
        if len(others) > 1:
            for column in others:
                if column.is_unique() and 2 * self._matches(column) > min(rows, count):
                    is_usual = counts_rows and column is others[0]
                    return self._index_or(column, index, is_usual)
        if counts_rows and rows == count and matched < rows and len(others) == 1:
            tell = self._watcher.warn if matched else self._watcher.note
            tell(
                f"the rows of the {_NAME} are joined to the vertices in order, since its index is "
                "not their ids; set_index() gives it those"
            )
            return None
        if counts_rows and rows == count and 0 < matched < rows:
            self._watcher.warn(
                f"the {_NAME} is joined by its index, though only {matched:,} of its {rows:,} "
                'numbers are ids; give it the ids, or confirm it with vertex_id="index"'
            )
            return index
        return index if matched else self._unless_outmatched(index, others)

    def _index_or(self, column: FrameColumn, index: FrameColumn, is_usual: bool) -> FrameColumn:
        """Both name vertices. `is_usual` says that the table has the form of a CSV file of ids."""
        if not column.is_numeric() or column.objects == index.objects:
            self._watcher.note(f"the {_NAME} is joined by '{column.name}'")
            return column
        lead = self._matches(column) - self._matches(index)
        takes_column = lead > 0 or (is_usual and not isinstance(self._ids, RowIds))
        taken = f"'{column.name}'" if takes_column else "its index"
        if lead == 0 or (lead < 0 and takes_column):
            self._watcher.warn(
                f"the {_NAME} is joined by {taken}, but both its index and '{column.name}' could "
                f'be the ids; say which with vertex_id="index" or vertex_id="{column.name}"'
            )
        else:
            self._watcher.note(f"the {_NAME} is joined by {taken}")
        return column if takes_column else index


def _column_called(
    name: str, index: FrameColumn, others: list[FrameColumn], is_index_named: bool
) -> FrameColumn:
    columns = [index, *others] if is_index_named else others
    for column in columns:
        if column.name.lower() == name.lower():
            return column
    if name.lower() in ("index", "id"):
        return index
    if name.isdecimal() and 1 <= int(name) <= len(columns):
        return columns[int(name) - 1]
    raise InputError(
        f"{_NAME}: vertex_id= names the column '{name}', which the table lacks; it has "
        + ", ".join(column.name for column in [index, *others][:20]),
        "vertex-id",
    )
