"""The settings of a finished figure take Python's own values."""

import pathlib
import tempfile
import unittest

import networkx as nx
from matplotlib.figure import Figure

import strata


class Finishing(unittest.TestCase):
    def test_pairs_and_dictionaries_reach_the_picture(self):
        result = strata.layout(nx.grid_2d_graph(2, 3), labelling="on")
        with tempfile.TemporaryDirectory() as folder:
            path = pathlib.Path(folder, "a.svg")
            result.save(
                path,
                title="A grid",
                colour_by="degree",
                colour_range=(0, 7.5),
                notes={(0, 0): "A corner; the first"},
                label_places={(1, 2): (0, -3), (0, 1): "hide"},
            )
            svg = path.read_text()
        for text in ("A grid", "7.5", "A corner; the first"):
            self.assertIn(f">{text}</text>", svg)
        self.assertEqual(svg.split('id="labels"')[1].split("</g>")[0].count("<text"), 6)
        self.assertEqual(svg.split('id="leaders"')[1].split("</g>")[0].count("<line"), 2)

    def test_matplotlib_draws_shapes_from_a_list(self):
        axes = Figure().add_subplot()
        strata.layout(nx.cycle_graph(5), shape_by=list("aabbc")).plot(axes)
        shapes = [patch for patch in axes.patches if patch.get_gid() == "vertices"]
        self.assertEqual(sorted(len(patch.get_path()) - 1 for patch in shapes), [3, 4, 4])
