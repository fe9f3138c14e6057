"""From Python's keywords to the flags of the command line."""

from __future__ import annotations

import datetime
import difflib
import os
import re
from collections.abc import Callable, Hashable, Iterable, Mapping
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from strata import _core
from strata._errors import UsageError, keyword_of
from strata._steps import step_flags

Flags = list[tuple[str, bytes]]

_NAMING_VERTICES = {
    "around",
    "focus",
    "highlight",
    "highlight-downstream",
    "highlight-upstream",
    "root",
}
_LISTING_COLUMNS = ("columns", "leave-out")
_BY_VERTEX = ("label-places", "label-texts", "notes")
_OF_AROUND = ("depth", "follow")
_SINGLE = (str, bytes, frozenset, Mapping)  # a frozenset may be one vertex


class _Option(NamedTuple):
    help: str
    is_repeated: bool
    choices: list[str]


class Parameter(NamedTuple):
    """A setting of a method, with its default as the command line spells it."""

    default: str
    takes: str
    help: str


class Method(NamedTuple):
    """A way to lay a graph out, with its parameters by keyword."""

    summary: str
    parameters: dict[str, Parameter]


@lru_cache(maxsize=None)
def _options() -> dict[str, _Option]:
    return {each[0]: _Option(*each[1:]) for each in _core.options()}


def options() -> dict[str, str]:
    """Every keyword of `layout` that is no parameter of a method, with its meaning."""
    return {keyword_of(key): option.help for key, option in _options().items()}


def methods() -> dict[str, Method]:
    """Every layout method, by name."""
    return {
        name: Method(summary, {keyword_of(each[0]): Parameter(*each[1:]) for each in parameters})
        for name, summary, parameters in _core.methods()
    }


def _spelt(value: object, choices: Iterable[str] = ()) -> str:
    if isinstance(value, (bool, np.bool_)):
        words = ("yes", "no") if "yes" in choices else ("on", "off") if "on" in choices else None
        return (words or ("true", "false"))[not value]
    if isinstance(value, (bytes, os.PathLike)):
        return os.fsdecode(value)
    if isinstance(value, datetime.date):
        return value.isoformat()
    if isinstance(value, Mapping):
        return ";".join(f"{_escaped(key)}={_escaped(item)}" for key, item in value.items())
    if isinstance(value, (tuple, list)) and len(value) == 2:  # a range, or an offset
        return ",".join(map(_spelt, value))
    return str(value)


def _escaped(value: object) -> str:
    return re.sub(r"[\\;=]", r"\\\g<0>", str(value))


def _values_of(key: str, value: object, id_of: Callable[[Hashable], str]) -> list[str]:
    option = _options()[key]
    if key == "set" and isinstance(value, Mapping):
        return [f"{name.replace('_', '-')}={_spelt(item)}" for name, item in value.items()]
    if key in _BY_VERTEX and isinstance(value, Mapping):
        by_id = {k if isinstance(k, str) else id_of(k): _spelt(v) for k, v in value.items()}
        return [_spelt(by_id)]
    if key in _LISTING_COLUMNS and isinstance(value, Iterable) and not isinstance(value, str):
        return [",".join(map(str, value))]
    if key == "size" and isinstance(value, (tuple, list)):
        return ["x".join(map(str, value))]
    # A tuple may be one vertex, as in NetworkX's grids.
    is_one = not option.is_repeated or (key in _NAMING_VERTICES and isinstance(value, tuple))
    items: list[Hashable] = [value]
    if isinstance(value, Iterable) and not isinstance(value, _SINGLE) and not is_one:
        items = list(value)
    return [id_of(i) if key in _NAMING_VERTICES else _spelt(i, option.choices) for i in items]


def _in_order(keywords: Mapping[str, object]) -> list[tuple[str, object]]:
    """As they were given, but with the settings of `around` right after it."""
    if "around" not in keywords:
        return list(keywords.items())
    names = [name for name in keywords if name not in _OF_AROUND]
    after = names.index("around") + 1
    names[after:after] = [name for name in _OF_AROUND if name in keywords]
    return [(name, keywords[name]) for name in names]


def flags_of(keywords: Mapping[str, object], id_of: Callable[[Hashable], str]) -> Flags:
    """None is no value. A keyword that is no option is a parameter of the method."""
    flags: list[tuple[str, str]] = []
    for keyword, value in _in_order(keywords):
        key = keyword.rstrip("_").replace("_", "-")
        key = key.replace("color", "colour").replace("neighbor", "neighbour")
        if key == "weight" and value is None:  # as in NetworkX
            flags.append(("weights", "ignore"))
        elif value is not None and (steps := step_flags(key, value, id_of, _spelt)) is not None:
            flags += steps
        elif key in _options():
            flags += [] if value is None else [(key, v) for v in _values_of(key, value, id_of)]
        elif keyword in (known := {name for m in methods().values() for name in m.parameters}):
            flags += [] if value is None else [("set", f"{key}={_spelt(value)}")]
        else:
            nearest = difflib.get_close_matches(keyword, [*options(), *known], 1)
            raise UsageError(
                f"unknown keyword '{keyword}'; "
                + (f"did you mean '{nearest[0]}'?" if nearest else "strata.options() lists them")
            )
    return [(key, value.encode(errors="surrogateescape")) for key, value in flags]
