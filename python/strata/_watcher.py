"""Progress and notes, while the core works."""

from __future__ import annotations

import logging
import sys
import time
import traceback
import warnings
from typing import Callable, Union

from strata._errors import InputWarning

Progress = Union[bool, None, Callable[[str, float], object]]

_QUIET_SECONDS = 0.5
_BAR_WIDTH = 24


def _is_watched() -> bool:
    """Whether a person sees standard error, in a terminal or a notebook."""
    return sys.stderr is not None and ("ipykernel" in sys.modules or sys.stderr.isatty())


class Watcher:
    """Draws a bar or calls the caller's function, and adds new notes to a list."""

    def __init__(self, progress: Progress, notes: list[str]) -> None:
        self._progress = _is_watched() if progress is None else progress
        self._notes = notes
        self._first_drawn = time.monotonic() + (_QUIET_SECONDS if progress is None else 0)
        self._drawn_width = 0

    def __enter__(self) -> Watcher:
        return self

    def __exit__(self, *failure: object) -> None:
        if self._drawn_width:
            self._draw("")
            print(end="\r", file=sys.stderr, flush=True)

    def note(self, text: str) -> None:
        if text not in self._notes:
            self._notes.append(text)
            logging.getLogger("strata").info("%s", text)

    def warn(self, text: str) -> None:
        """A note that is also a warning, at the line that called Strata."""
        self.note(text)
        frames = traceback.walk_stack(sys._getframe())
        own = sum(frame.f_globals.get("__package__") == "strata" for frame, _ in frames)
        warnings.warn(text, InputWarning, stacklevel=own + 1)

    def progress(self, stage: str, share: float) -> None:
        if callable(self._progress):
            self._progress(stage, share)
        elif self._progress and time.monotonic() >= self._first_drawn:
            self._draw(f"[{'=' * int(share * _BAR_WIDTH):{_BAR_WIDTH}}] {stage}")

    def _draw(self, line: str) -> None:
        # Blanks, since a notebook knows no code for clearing a line.
        print("\r" + line.ljust(self._drawn_width), end="", file=sys.stderr, flush=True)
        self._drawn_width = len(line)
