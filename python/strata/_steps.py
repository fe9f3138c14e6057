"""From Python's values to the flags of steps."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import Any

from strata import _core
from strata._errors import UsageError, keyword_of
from strata._input import is_instance

IdOf = Callable[[Hashable], str]
Spell = Callable[[object], str]

_VERTEX_FIELDS = {"id", "into", "new", "source", "target"}


def _items(value: Any) -> list[Any]:
    """A tuple is one item, since it may be one vertex or one row."""
    is_one = isinstance(value, (str, bytes, tuple, frozenset, Mapping))
    return list(value) if isinstance(value, Iterable) and not is_one else [value]


def _row(kind: str, cells: Any, id_of: IdOf, spell: Spell) -> list[str]:
    spelling, fields = _core.step_kinds()[kind]
    names = re.split("[,=]", spelling.lower())
    given = [cells] if len(names) == 1 else cells
    if not isinstance(given, (tuple, list)) or len(given) != len(names):
        raise UsageError(f"{keyword_of(kind)}= takes rows of ({', '.join(names)})", kind)
    texts = {
        name: id_of(cell) if name in _VERTEX_FIELDS else "" if cell is None else spell(cell)
        for name, cell in zip(names, given)
    }
    return [texts.get(field, "") for field in fields]


def _json_of(step: Mapping[str, Any], id_of: IdOf, spell: Spell) -> str:
    kind = str(step.get("step")).replace("_", "-")
    members: dict[str, object] = {
        key.replace("_", "-"): spell(value) for key, value in step.items() if key != "rows"
    }
    if "rows" in step and kind in _core.step_kinds():
        rows = step["rows"]
        listed = list(rows.items()) if isinstance(rows, Mapping) else _items(rows)
        members["rows"] = [_row(kind, cells, id_of, spell) for cells in listed]
    return json.dumps({**members, "step": kind})


def step_flags(key: str, value: Any, id_of: IdOf, spell: Spell) -> list[tuple[str, str]] | None:
    """None if the plain spelling of the value will do."""
    if key == "step":
        return [
            (key, _json_of(step, id_of, spell) if isinstance(step, Mapping) else spell(step))
            for step in _items(value)
        ]
    if key == "merge" and is_instance(value, "pandas", "DataFrame"):
        key, value = "merge-vertex", list(value.iloc[:, :2].itertuples(index=False, name=None))
    if key == "merge" and isinstance(value, Mapping):
        key = "merge-vertex"
    spelling, fields = _core.step_kinds().get(key, ("", []))
    if fields and key != "around":  # its depth= needs the plain flag
        if len(fields) > 1 and isinstance(value, str):
            return None
        return [("step", _json_of({"step": key, "rows": value}, id_of, spell))]
    if "=" in spelling and isinstance(value, Mapping):
        return [(key, f"{name}={spell(item)}") for name, item in value.items()]
    return None
