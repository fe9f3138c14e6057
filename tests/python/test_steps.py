"""Edits, computed columns and reloading."""

import pickle
import tempfile
import unittest
from pathlib import Path

import networkx as nx
import pandas as pd

import strata


class StepsTest(unittest.TestCase):
    def test_a_merge_agrees_with_networkx(self):
        graph = nx.MultiGraph(nx.grid_2d_graph(4, 4))
        result = strata.layout(graph, merge={(0, 0): (3, 3), (1, 1): (0, 0)})
        for vertex in [(0, 0), (1, 1)]:
            graph = nx.contracted_nodes(graph, (3, 3), vertex)
        self.assertEqual(dict(zip(result.ids, result.measure("strength"))), dict(graph.degree))

    def test_keywords_act_in_their_order(self):
        result = strata.layout(
            nx.path_graph(4),
            delete_vertex=0,
            add_vertex=["a, b"],
            add_edge=[("a, b", 3)],
            cell=[(1, "age", 7), (2, "age", None)],
            column={"twice": "2 * degree"},
            step={"step": "rename_column", "name": "age", "new": "years"},
        )
        self.assertEqual(result.ids, [1, 2, 3, "a, b"])
        self.assertEqual(list(result.attributes["twice"]), [2, 4, 4, 2])
        self.assertEqual(result.attributes["years"][0], 7)
        self.assertEqual(result.steps[0], ("Delete '0'", True, ""))
        self.assertEqual(pickle.loads(pickle.dumps(result)).steps, result.steps)
        with self.assertRaisesRegex(strata.UsageError, r"rows of \(source, target\)"):
            strata.layout(nx.path_graph(4), add_edge=[1])

    def test_duplicates_can_be_merged(self):
        edges = [("Crème", "salt"), ("creme", "oil"), ("creme", "salt")]
        found = strata.layout(edges).duplicates()
        self.assertEqual(found, [("Crème", "creme", "accents")])
        merged = strata.layout(edges, merge=pd.DataFrame(found))
        self.assertEqual(sorted(merged.ids), ["creme", "oil", "salt"])

    def test_a_reload_replays_a_joined_frame(self):
        with tempfile.TemporaryDirectory() as folder:
            source, project = Path(folder, "g.csv"), Path(folder, "g.strata")
            source.write_text("source,target\na,b\nb,c\n")
            ages = pd.DataFrame({"id": ["a", "b"], "age": [3, 4]})
            first = strata.layout(source, vertices=ages, delete_vertex="c")
            first.save(project)
            source.write_text("source,target\nd,a\na,b\nb,c\n")
            again = strata.layout(project, reload=True)
        self.assertEqual(again.ids, ["d", "a", "b"])
        self.assertEqual(again.pos["b"], first.pos["b"])
        self.assertEqual(again.attributes["age"][2], 4)

    def test_a_measure_is_of_the_span_of_time(self):
        edges = pd.DataFrame({"source": [1, 2], "target": [2, 3], "year": [2001, 2005]})
        self.assertEqual(list(strata.layout(edges, to=2003).measure("degree")), [1, 1, 0])
