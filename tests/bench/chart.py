"""The chart of quality against time."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from matplotlib.figure import Figure
from matplotlib.ticker import NullFormatter


@dataclass(frozen=True)
class Mark:
    """One program on one graph, relative to sfdp there."""

    program: str
    time: float
    quality: float


def write_chart(path: Path, marks: Sequence[Mark]) -> None:
    figure = Figure(figsize=(7, 4), layout="tight")
    axes = figure.subplots()
    for index, program in enumerate(dict.fromkeys(mark.program for mark in marks)):
        own = [mark for mark in marks if mark.program == program]
        times, qualities = [mark.time for mark in own], [mark.quality for mark in own]
        axes.scatter(times, qualities, label=program, marker="Xos^vDP"[index % 7])
    axes.set(xscale="log", yscale="log", xlabel="Time over sfdp's", ylabel="np over sfdp's")
    axes.set_yticks([0.5, 1, 2, 4], ["0.5", "1", "2", "4"])
    axes.yaxis.set_minor_formatter(NullFormatter())
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(path)
