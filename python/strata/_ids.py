"""Between the caller's vertices, which are any values, and the core's ids, which are text."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable

import numpy as np

from strata._columns import as_unicode


def _without_numpy(value: Hashable) -> Hashable:
    """NumPy 2 spells a number in a tuple as np.int64(1)."""
    if type(value) is tuple:
        return tuple(map(_without_numpy, value))
    return value.item() if isinstance(value, (np.number, np.str_)) else value


def spelling_of(vertex: Hashable) -> str:
    return as_unicode(str(_without_numpy(vertex) if type(vertex) is tuple else vertex))


def spelling_in_table(vertex: Hashable) -> str:
    """A column of whole numbers turns to floats when one is missing, so 7.0 is spelt 7."""
    if isinstance(vertex, (float, np.floating)) and float(vertex).is_integer():
        return str(int(vertex))
    return spelling_of(vertex).strip()


class Ids:
    """Values that are equal, such as 1 and 1.0, have one id. Others have different ones."""

    def __init__(self) -> None:
        self._by_vertex: dict[Hashable, str] = {}
        self._vertices: dict[str, Hashable] = {}

    def add_distinct(
        self, vertices: Iterable[Hashable], spell: Callable[[Hashable], str] = spelling_of
    ) -> list[tuple[Hashable, Hashable]]:
        """Returns the pairs that print alike, such as 1 and "1". There the text gets quotes."""
        alike = []
        for vertex in sorted(vertices, key=lambda vertex: isinstance(vertex, str)):
            if vertex in self._by_vertex:
                continue
            text = spell(vertex)
            if text in self._vertices:
                alike.append((self._vertices[text], vertex))
                text = as_unicode(repr(_without_numpy(vertex)))
            first, copy = text, 1
            while text in self._vertices:
                copy += 1
                text = f"{first} ({copy})"
            self._by_vertex[vertex] = text
            self._vertices[text] = vertex
        return alike

    def add_references(self, values: Iterable[Hashable]) -> None:
        """Each names the vertex that it equals or is spelt like, or else a new one."""
        for value in values:
            self._vertices.setdefault(self._by_vertex.setdefault(value, self.of(value)), value)

    def of(self, vertex: Hashable) -> str:
        """A vertex's id. An unknown value gives its spelling, which may be a label."""
        known = self._by_vertex.get(vertex)
        return spelling_in_table(vertex) if known is None else known

    def vertices_of(self, ids: list[str]) -> list[Hashable]:
        return [self._vertices.get(each, each) for each in ids]


class FileIds(Ids):
    """A file's ids are text, even where a table of vertices spells them as numbers."""

    def of(self, vertex: Hashable) -> str:
        return as_unicode(vertex) if isinstance(vertex, str) else super().of(vertex)

    def vertices_of(self, ids: list[str]) -> list[Hashable]:
        return list(ids)


class RowIds(Ids):
    """A matrix's rows are numbers, which need no dictionary."""

    def vertices_of(self, ids: list[str]) -> list[Hashable]:
        return [int(each) if each.isdecimal() else self._vertices.get(each, each) for each in ids]
