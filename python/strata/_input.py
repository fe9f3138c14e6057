"""A graph or a table in the forms that the core takes."""

from __future__ import annotations

import sys
from dataclasses import dataclass, field
from typing import Any, Union

import numpy as np
from numpy.typing import NDArray

from strata._columns import Column, Floats, Indices
from strata._ids import Ids


@dataclass
class Table:
    """Cells that the core reads as it would a CSV file."""

    name: str
    header: list[str]
    columns: list[list[str]]
    id_column: str = ""
    #: The places of the columns that hold strings, which stay text whatever they spell.
    text_columns: list[int] = field(default_factory=list)

    @property
    def settings(self) -> dict[str, str]:
        of_join = {"vertex-id": self.id_column, "header": "yes"} if self.id_column else {}
        return {"separator": "comma", **of_join}


@dataclass
class SparsePoints:
    """Compressed sparse rows, whose arrays are contiguous and fit each other."""

    shape: tuple[int, int]
    offsets: Floats
    columns: Indices
    values: NDArray[np.float32]


#: An array has two dimensions, and is contiguous.
Points = Union[NDArray[Any], SparsePoints]


@dataclass
class GraphData:
    """The twin of the C++ struct of this name. Its arrays must be contiguous."""

    name: str
    vertex_count: int
    edges: Indices
    is_directed: bool
    weights: Floats | None = None
    ids: list[str] = field(default_factory=list)
    is_matrix: bool = False
    row_count: int = 0
    attributes: dict[str, Column] = field(default_factory=dict)
    edge_attributes: dict[str, Column] = field(default_factory=dict)
    positions: Floats | None = None
    points: Points | None = None
    may_shift: bool = False  #: Whether the metric is the same from any origin.
    coordinate_names: list[str] = field(default_factory=list)


@dataclass
class Input:
    """`keywords` take the place of those that the caller gave."""

    graph: bytes | Table | GraphData
    ids: Ids
    keywords: dict[str, object] = field(default_factory=dict)


def is_instance(value: object, module: str, name: str) -> bool:
    """isinstance() without importing: no value can come from a module that is not loaded."""
    return module in sys.modules and isinstance(value, getattr(sys.modules[module], name))
