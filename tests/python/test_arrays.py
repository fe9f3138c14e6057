"""Arrays cross in both directions, and one that fits several readings is not guessed in silence."""

import unittest

import networkx as nx
import numpy as np
import scipy.sparse
import scipy.spatial
from test_inputs import exported
from test_tables import WithoutWarnings, degrees

import strata


class Crossing(unittest.TestCase):
    def test_every_array_of_a_result_has_its_own_values(self):
        graph = nx.disjoint_union(nx.complete_graph(14), nx.star_graph(19))
        nx.set_node_attributes(graph, {v: v / 2 for v in graph}, "half")
        result = strata.layout(graph)
        self.assertEqual(degrees(result), dict(graph.degree))
        self.assertEqual(result.attributes["half"].tolist(), [v / 2 for v in graph])
        self.assertEqual(len(set(result.pos.values())), len(graph))
        first = result.levels[0]
        self.assertEqual(first.membership.tolist(), list(graph))
        self.assertEqual(first.centres.tolist(), result.positions.tolist())
        for level in result.levels:
            self.assertEqual(np.bincount(level.membership).tolist(), level.sizes.tolist())
        self.assertEqual(first.parents.tolist(), result.levels[1].membership.tolist())
        self.assertEqual(sorted(result.communities.sizes), [14, 20])
        self.assertEqual(len(set(result.communities.radii)), 2)

    def test_a_matrix_of_any_type_and_order(self):
        wide = np.triu(np.arange(64).reshape(8, 8) % 7, 1)
        wide += wide.T
        for matrix in (wide, wide.T, wide[::2, ::2], wide[::-1, ::-1]):
            for dtype in ("u1", ">i4", "f2", "f4", ">f8", np.longdouble):
                found = strata.layout(matrix.astype(dtype, copy=False)).measure("strength")
                self.assertEqual(found.tolist(), matrix.sum(axis=0).tolist(), dtype)

    def test_positions_of_any_order(self):
        graph = nx.path_graph(4)
        places = np.asfortranarray(np.arange(8, dtype="f4").reshape(4, 2) ** 2)
        nx.set_node_attributes(graph, dict(enumerate(places)), "pos")
        self.assertEqual(strata.layout(graph, keep=True).positions.tolist(), places.tolist())


class Readings(WithoutWarnings):
    def test_a_small_square_may_be_edges(self):
        array = np.array([[0, 1, 5], [1, 2, 6], [2, 3, 7]])
        with self.assertWarnsRegex(strata.InputWarning, 'format="edges"'):
            self.assertEqual(strata.layout(array).ids, [0, 1, 2])
        self.assertEqual(strata.layout(array, format="matrix").ids, [0, 1, 2])
        self.assertEqual(degrees(strata.layout(array, format="edges")), {0: 1, 1: 2, 2: 2, 3: 1})

    def test_a_small_adjacency_matrix_is_plain_as_an_array_but_not_as_a_list(self):
        array = nx.to_numpy_array(nx.path_graph(3))
        self.assertEqual(degrees(strata.layout(array)), {0: 1, 1: 2, 2: 1})
        self.assertWarns(strata.InputWarning, strata.layout, array.tolist())
        found = degrees(strata.layout(array.tolist(), format="matrix"))
        self.assertEqual(found, {0: 1, 1: 2, 2: 1})

    def test_points_are_not_taken_for_edges(self):
        points = np.random.default_rng(1).random((30, 2))
        with self.assertRaises(strata.InputError) as raised:
            strata.layout(points)
        result = strata.layout(points, **raised.exception.choices[0], neighbours=1)
        self.assertEqual(result.ids, list(range(30)))
        nearest = scipy.spatial.KDTree(points).query(points, 2)[1]
        found = {frozenset(map(int, edge)) for edge in exported(result).edges}
        self.assertEqual(found, set(map(frozenset, nearest.tolist())))

    def test_weights_do_not_make_floats_of_the_ids(self):
        result = strata.layout(np.array([[0, 1, 0.5], [1, 2, 2], [2, 7, 1], [7, np.nan, 1]]))
        self.assertEqual(list(map(repr, result.ids)), ["0", "1", "2", "7"])
        self.assertEqual(result.measure("strength").tolist(), [0.5, 2.5, 3, 1])

    def test_sources_above_targets(self):
        self.assertWarns(strata.InputWarning, strata.layout, np.array([[0, 1, 2], [1, 2, 3]]))
        with self.assertRaisesRegex(strata.InputError, "transpose"):
            strata.layout(np.array([[0, 1, 2, 3], [1, 2, 3, 4]]))

    def test_zeros_and_ones_may_join_rows_to_columns(self):
        array = np.array([[1, 0], [1, 1], [0, 1], [1, 0]])
        self.assertWarns(strata.InputWarning, strata.layout, array)
        found = strata.layout(array, format="matrix").measure("degree")
        self.assertEqual(found.tolist(), [*array.sum(axis=1), *array.sum(axis=0)])

    def test_correlations(self):
        array = np.array([[1, 0.9, -0.2], [0.9, 1, 0.1], [-0.2, 0.1, 1]])
        result = strata.layout(array, format="correlation", threshold=0)
        self.assertEqual(degrees(result), {0: 1, 1: 2, 2: 1})

    def test_entries_mean_what_they_do_in_scipy_and_networkx(self):
        twice = scipy.sparse.coo_matrix(([1, 1, 1, 2, -2], ([0, 0, 1, 0, 0], [1, 1, 2, 2, 2])))
        twice.resize(3, 3)
        self.assertEqual(strata.layout(twice).measure("strength").tolist(), [2, 3, 1])
        graph = nx.path_graph(5)
        found = degrees(strata.layout(nx.to_numpy_array(graph, nonedge=np.nan)))
        self.assertEqual(found, dict(graph.degree))
