"""What Strata raises."""

from __future__ import annotations

from collections.abc import Iterable, Mapping


def keyword_of(key: str) -> str:
    """The keyword for an option of the command line."""
    return "from_" if key == "from" else key.replace("-", "_")


class Error(Exception):
    """Any failure of Strata's, such as a file that cannot be written.

    Attributes:
        option: The keyword that would settle it, or None.
        line: The line of the input that is to blame, or None.
        choices: For a table that can be read in several ways, the keywords of each.
    """

    __module__ = "strata"

    def __init__(
        self,
        message: str,
        option: str = "",
        line: int = 0,
        choices: Iterable[Mapping[str, str]] = (),
    ) -> None:
        super().__init__(message)
        self.option = keyword_of(option) or None
        self.line = line or None
        self.choices = [{keyword_of(key): each[key] for key in each} for each in choices]


class UsageError(Error, ValueError):
    """An unknown name, or a value that an option does not take."""

    __module__ = "strata"


class InputError(Error, ValueError):
    """A graph that cannot be read, or not without a choice."""

    __module__ = "strata"


class InputWarning(UserWarning):
    """An input was read in one of several ways that fit it. The message says how to choose."""

    __module__ = "strata"
