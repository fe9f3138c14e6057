"""Each kind of graph arrives whole. NetworkX reads the exports back, as the oracle."""

import datetime
import random
import tempfile
import unittest
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import scipy.io
import scipy.sparse

import strata


def exported(result):
    with tempfile.TemporaryDirectory() as folder:
        result.save(Path(folder, "a.graphml"))
        return nx.read_graphml(Path(folder, "a.graphml"))


class NetworkXInput(unittest.TestCase):
    def test_vertices_of_any_type_come_back_as_themselves(self):
        graph = nx.path_graph([1, "1", (0, 1), frozenset({2}), 2.5, "", "caf\xe9", "\udc80"])
        graph.add_node("alone")
        result = strata.layout(graph, highlight=(0, 1))
        self.assertEqual(result.ids, list(graph))
        self.assertEqual(result.measure("degree").tolist(), [d for _, d in graph.degree])
        self.assertEqual(result.pos[(0, 1)], tuple(result.positions[2]))

    def test_random_multigraphs_keep_every_edge_and_value(self):
        for seed in range(10):
            draw = random.Random(seed)
            graph = (nx.MultiDiGraph if seed % 2 else nx.MultiGraph)()
            for vertex in "abcdefgh":
                graph.add_node(vertex, code=draw.choice(["007", "12"]), mass=draw.random())
            for _ in range(30):
                graph.add_edge(*draw.choices("abcdefgh", k=2), weight=draw.uniform(-2, 9), n=seed)
            found = exported(strata.layout(graph))

            def listed(g):
                order = tuple if g.is_directed() else sorted
                return sorted((*order(e[:2]), e[2]["weight"], e[2]["n"]) for e in g.edges.data())

            self.assertEqual(listed(found), listed(graph))
            for key in ("code", "mass"):
                self.assertEqual(dict(found.nodes.data(key)), dict(graph.nodes.data(key)))

    def test_a_multigraph_keeps_its_keys(self):
        for keys in ([0, 1, 5], ["bus", "007", "7"]):
            graph = nx.MultiDiGraph([("a", "b", key, {"n": n}) for n, key in enumerate(keys)])
            for given in (graph, graph.edges(keys=True, data=True)):
                found = exported(strata.layout(given)).edges(data="key_")
                self.assertEqual([key for *_, key in found], keys)
            kept = exported(strata.layout(graph, where_edge=f"key == {keys[2]!r}"))
            self.assertEqual(list(kept.edges(data="n")), [("a", "b", 2)])
        graph = nx.MultiGraph([(1, 2), (1, 2), (2, 3)])
        self.assertEqual(strata.layout(graph.edges).measure("strength").tolist(), [2, 3, 1])
        self.assertWarnsRegex(strata.InputWarning, "keys", strata.layout, list(graph.edges))

    def test_an_option_names_a_vertex_by_any_equal_value(self):
        graph = nx.path_graph([1.0, 2, (3, 4), 5])
        for vertex in (1, 2.0, np.int64(2), (np.int64(3), 4.0)):
            found = strata.layout(graph, around=vertex).ids
            self.assertEqual(set(found), set(nx.ego_graph(graph, vertex)))

    def test_dates_flags_and_missing_values(self):
        graph = nx.path_graph(3)
        graph.nodes[0].update(born=datetime.date(2001, 2, 3), alive=True, age=np.int64(4))
        attributes = strata.layout(graph).attributes
        self.assertEqual(attributes["born"], ["2001-02-03", "", ""])
        self.assertEqual(attributes["alive"][0], "true")
        np.testing.assert_equal(attributes["age"], [4, np.nan, np.nan])

    def test_the_attribute_pos_can_be_kept(self):
        graph = nx.random_geometric_graph(30, 0.3, seed=1)
        wanted = [place for _, place in graph.nodes.data("pos")]
        np.testing.assert_equal(strata.layout(graph, keep=True).positions, wanted)

    def test_attributes_called_x_and_y_stay(self):
        graph = nx.path_graph(3)
        nx.set_node_attributes(graph, {v: {"x": v, "y": -v} for v in graph})
        self.assertEqual(strata.layout(graph).attributes["y"].tolist(), [0, -1, -2])
        self.assertEqual(strata.layout(graph, keep=True).pos[2], (2, -2))

    def test_a_weight_can_be_named_or_left_out(self):
        graph = nx.Graph([(0, 1, {"weight": 5, "calls": 2}), (1, 2, {"weight": 7, "calls": 3})])
        for options, middle in [({}, 12), ({"weight": "calls"}, 5), ({"weight": None}, 2)]:
            self.assertEqual(strata.layout(graph, **options).measure("strength")[1], middle)

    def test_the_empty_graph_and_one_vertex(self):
        self.assertEqual(strata.layout(nx.Graph()).pos, {})
        self.assertEqual(strata.layout(nx.empty_graph(1)).positions.shape, (1, 2))


class OtherInputs(unittest.TestCase):
    def test_igraph_by_name_or_by_index(self):
        graph = igraph.Graph.Famous("Zachary")
        self.assertEqual(strata.layout(graph).ids, list(range(34)))
        graph.vs["name"] = [f"member {i}" for i in range(34)]
        graph.es["weight"] = range(1, 79)
        result = strata.layout(graph)
        self.assertEqual(result.ids, graph.vs["name"])
        self.assertEqual(result.measure("strength").tolist(), graph.strength(weights="weight"))

    def test_a_matrix_is_laid_out_as_its_file_is(self):
        matrix = scipy.sparse.random(200, 200, 0.03, random_state=1, format="csr")
        for each in (matrix, matrix + matrix.T, matrix[:50], (matrix > 0).astype(int)):
            with tempfile.TemporaryDirectory() as folder:
                field = "pattern" if each.dtype == int else "real"
                scipy.io.mmwrite(Path(folder, "a.mtx"), each, "", field, 18, "general")
                wanted = strata.layout(Path(folder, "a.mtx"))
            for form in (each.tocsr(), each.tocoo()):
                result = strata.layout(form)
                np.testing.assert_equal(result.positions, wanted.positions)
                self.assertEqual(result.ids, list(range(len(wanted.ids))))
                self.assertEqual(repr(result), repr(wanted))

    def test_a_dense_matrix_and_a_list_of_edges(self):
        graph = nx.les_miserables_graph()
        wanted = dict(graph.degree(weight="weight"))
        dense = strata.layout(nx.to_numpy_array(graph))
        self.assertEqual(dense.measure("strength").tolist(), list(wanted.values()))
        for edges in (graph.edges(data="weight"), graph.edges(data=True)):
            result = strata.layout(edges)
            self.assertEqual(dict(zip(result.ids, result.measure("strength"))), wanted)
        self.assertRaises(strata.InputError, strata.layout, np.ones((3, 5)))
        self.assertRaises(TypeError, strata.layout, 7)

    def test_a_table_keeps_the_types_of_its_ids(self):
        graph = nx.karate_club_graph()
        table = nx.to_pandas_edgelist(graph)
        grouped = table.set_index(["source", "target"])
        bare = pd.DataFrame(list(graph.edges))
        for each in (table, table[table.weight > 0].astype(float), grouped, bare):
            self.assertEqual(set(strata.layout(each).pos), set(graph))
        self.assertEqual(set(strata.layout(table.astype(str)).pos), set(map(str, graph)))
        self.assertEqual(set(strata.layout(nx.to_pandas_adjacency(graph)).pos), set(graph))

    def test_a_table_takes_the_options_of_a_file(self):
        table = pd.DataFrame(dict(day=[1, 2, 3], p=list("abc"), q=list("bca"), n=[1.5, 2, 4]))
        people = pd.DataFrame({"team": ["x", "y", "y"]}, index=list("cab"))
        result = strata.layout(table, source="p", target="q", weight="n", vertices=people)
        self.assertEqual(dict(zip(result.ids, result.measure("strength"))), dict(a=5.5, b=3.5, c=6))
        self.assertEqual(result.to_pandas().team.to_dict(), people.team.to_dict())

    def test_a_table_beside_a_matrix_describes_its_rows(self):
        matrix = scipy.sparse.csr_matrix(nx.to_numpy_array(nx.cycle_graph(4)))
        result = strata.layout(matrix, vertices=pd.DataFrame({"kind": list("pqrs")}))
        self.assertEqual(result.attributes["kind"], list("pqrs"))
