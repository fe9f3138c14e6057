"""The marks of a picture as matplotlib's artists. The core has decided what is drawn, and where."""

from __future__ import annotations

import io
import math
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from matplotlib import collections, font_manager, image, patches, patheffects
from matplotlib.axes import Axes
from matplotlib.path import Path

from strata._columns import Floats

Colour = tuple[float, float, float, float]


class TextLine(NamedTuple):
    words: str
    x: float
    y: float
    size: float
    angle: float
    family: str
    is_bold: bool
    colour: Colour
    halo: Colour


class Layer(NamedTuple):
    """The arrays hold the fields of the C++ structs, mark after mark."""

    name: str
    png: bytes
    polygons: list[tuple[list[Floats], Colour, Colour, float]]
    lines: Floats
    curves: Floats
    discs: Floats
    boxes: Floats
    texts: list[tuple[Any, ...]]


def inches_of(axes: Axes) -> tuple[float, float]:
    box = axes.get_position(original=True).transformed(axes.figure.transFigure)
    return box.width / axes.figure.dpi, box.height / axes.figure.dpi


@dataclass
class Drawing:
    """Marks in pixels, with y down. `centre` and `zoom` relate those to the layout."""

    size: tuple[float, float]
    centre: tuple[float, float]
    zoom: float
    background: Colour
    rim_width: float
    halo_width: float
    layers: list[tuple[Any, ...]]

    def paint(self, axes: Axes) -> None:
        (left, top), (right, bottom) = self._in_layout(np.array([(0, 0), self.size]))
        points = 72 * inches_of(axes)[0] / self.size[0]  # in a pixel
        for number, layer in enumerate(map(Layer._make, self.layers)):
            artists = [
                *self._areas(axes, layer, points),
                *self._strokes(axes, layer, points),
                *self._texts(axes, layer, points),
            ]
            if layer.png:
                pixels = image.imread(io.BytesIO(layer.png), format="png")
                artists.insert(0, axes.imshow(pixels, extent=(left, right, bottom, top)))
            for rank, artist in enumerate(artists):  # below 1, so the caller's own lie on top
                artist.set(gid=layer.name, zorder=(number + rank / len(artists)) / len(self.layers))
        axes.set(xlim=(left, right), ylim=(bottom, top), aspect="equal", xticks=[], yticks=[])
        axes.set_facecolor(self.background)
        for spine in axes.spines.values():
            spine.set_visible(False)

    def _in_layout(self, pixels: Floats) -> Floats:
        offsets: Floats = (pixels - np.divide(self.size, 2)) * (1, -1) / self.zoom
        return offsets + self.centre

    def _areas(self, axes: Axes, layer: Layer, points: float) -> list[Any]:
        artists = []
        for rings, fill, border, width in layer.polygons:
            corners = [self._in_layout(ring.reshape(-1, 2)) for ring in rings]
            outline = Path.make_compound_path(*(Path([*c, c[0]], closed=True) for c in corners))
            patch = patches.PathPatch(outline, fc=fill, ec=border, lw=width * points)
            artists.append(axes.add_artist(patch))
        return artists

    def _strokes(self, axes: Axes, layer: Layer, points: float) -> list[Any]:
        made = []
        if len(lines := layer.lines.reshape(-1, 9)):
            ends = self._in_layout(lines[:, :4].reshape(-1, 2, 2))
            made.append(collections.LineCollection(ends, lw=lines[:, 4] * points, ec=lines[:, 5:]))
        if len(curves := layer.curves.reshape(-1, 13)):
            codes = [Path.MOVETO] + 3 * [Path.CURVE4]
            paths = [Path(each, codes) for each in self._in_layout(curves[:, :8].reshape(-1, 4, 2))]
            style = dict(fc="none", lw=curves[:, 8] * points, ec=curves[:, 9:])
            made.append(collections.PathCollection(paths, **style))
        if len(discs := layer.discs.reshape(-1, 11)):
            style = dict(fc=discs[:, 3:7], ec=discs[:, 7:], lw=self.rim_width * points)
            style.update(offsets=self._in_layout(discs[:, :2]), offset_transform=axes.transData)
            widths = 2 * discs[:, 2] / self.zoom
            made.append(collections.EllipseCollection(widths, widths, 0, units="xy", **style))
        if len(boxes := layer.boxes.reshape(-1, 8)):
            corners = self._in_layout(boxes[:, [[0, 1], [2, 1], [2, 3], [0, 3]]])
            made.append(collections.PolyCollection(corners, fc=boxes[:, 4:], lw=0))
        return [axes.add_collection(each, autolim=False) for each in made]

    def _texts(self, axes: Axes, layer: Layer, points: float) -> list[Any]:
        installed = {font.name for font in font_manager.fontManager.ttflist}
        artists = []
        for line in map(TextLine._make, layer.texts):
            size = line.size * points
            text = axes.text(*self._in_layout(np.array([line.x, line.y])), line.words, size=size)
            text.set(ha="center", va="baseline", color=line.colour, parse_math=False, clip_on=True)
            text.set(rotation=-math.degrees(line.angle), rotation_mode="anchor")
            text.set(weight="bold" if line.is_bold else "normal")
            if line.family in installed:
                text.set_family([line.family, "sans-serif"])
            if line.halo[3] > 0:
                halo = dict(linewidth=2 * self.halo_width * size, foreground=line.halo)
                text.set_path_effects([patheffects.withStroke(**halo)])
            artists.append(text)
        return artists
