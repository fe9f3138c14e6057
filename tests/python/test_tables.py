"""pandas tables keep their ids and values. pandas and NetworkX give the expected results."""

import datetime
import tempfile
import unittest
import warnings
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd

import strata


def degrees(result):
    return dict(zip(result.ids, result.measure("degree")))


def values(result, name):
    return dict(zip(result.ids, result.attributes[name]))


def typed(ids):
    return {(type(each), each) for each in ids}


class WithoutWarnings(unittest.TestCase):
    def setUp(self):
        self.enterContext(warnings.catch_warnings())
        warnings.simplefilter("error")


class Edges(WithoutWarnings):
    def test_ids_of_every_dtype_come_back_as_themselves(self):
        days = pd.date_range("2024-01-01", periods=4)
        texts = ["007", "7", "1.10", "1.1"]
        for ids in [
            pd.Series([3, -1, 2**62 + 1, 2**62]),
            pd.Series([3, 1, 4, 15], dtype="Int64"),
            pd.Series([3, 1, 4, 15], dtype="uint8"),
            pd.Series([3, 1, 4, 15], dtype="category"),
            pd.Series([0.1, 1.0, 2.5, 1e20]),
            pd.Series([0.1, 1.0, 2.5, 7], dtype="float32"),
            *(pd.Series(texts, dtype=dtype) for dtype in (object, str, "string", "category")),
            pd.Series(["# a", "'=q", 'say "b", c', "two\nlines"]),
            pd.Series(["-x", "@y", "null", "\udc80"], dtype=object),
            pd.Series([(0, 0), (0, 1), (1, "a"), ()]),
            pd.Series([frozenset({1}), b"x", 2, datetime.date(2020, 1, 2)]),
            pd.Series(days),
            pd.Series(days.tz_localize("Asia/Tokyo")),
            pd.Series(days.to_period("D")),
        ]:
            with self.subTest(ids=ids.tolist(), dtype=str(ids.dtype)):
                ends = {"source": [0, 1, 1, 2], "target": [1, 2, 3, 3]}
                table = pd.DataFrame({k: ids[v].reset_index(drop=True) for k, v in ends.items()})
                result = strata.layout(table, highlight=[ids[1]])
                self.assertEqual(degrees(result), dict(zip(ids.tolist(), [1, 3, 2, 2])))
                self.assertEqual(typed(result.ids), typed(ids.tolist()))

    def test_equal_numbers_are_one_vertex(self):
        table = pd.DataFrame({"source": [1.0, 2.5, 3.0, None], "target": [2, 1, 1, 3]})
        for each in (table, table.convert_dtypes(), table.astype(object)):
            result = strata.layout(each, around=1.0, depth=5)
            self.assertEqual(degrees(result), {1: 3, 2: 1, 2.5: 1, 3: 1})
            self.assertEqual(set(map(str, result.ids)), {"1", "2", "2.5", "3"})

    def test_a_number_and_its_text_are_two_vertices_with_a_warning(self):
        table = pd.DataFrame({"source": [1, 2], "target": ["2", "x"]})
        with self.assertWarnsRegex(strata.InputWarning, "2 and '2'") as caught:
            result = strata.layout(table)
        self.assertEqual(caught.filename, __file__)
        self.assertEqual(degrees(result), dict(nx.from_pandas_edgelist(table).degree))

    def test_other_columns_lend_no_types_to_the_ids(self):
        table = pd.DataFrame({"source": ["1", "2"], "target": ["2", "3"], "rank": [1, 2]})
        table = pd.concat([table, table.assign(rank=3)])
        self.assertEqual(strata.layout(table).ids, ["1", "2", "3"])

    def test_blanks_around_an_id_are_dropped(self):
        result = strata.layout(pd.DataFrame({"source": ["a", "b"], "target": [" b", " c"]}))
        self.assertEqual(degrees(result), {"a": 1, "b": 2, " c": 1})

    def test_a_column_of_lists_in_any_container(self):
        teams = [[1, 2, 3], [2, 3], [3, 4]]
        for container in (list, tuple, set, np.array):
            table = pd.DataFrame({"authors": list(map(container, teams)), "year": [1, 2, 3]})
            result = strata.layout(table, list="authors")
            strengths = dict(zip(result.ids, result.measure("strength")))
            self.assertEqual(strengths, {1: 2, 2: 3, 3: 4, 4: 1}, container)

    def test_counts_from_groupby(self):
        calls = pd.DataFrame({"source": list("aab"), "target": list("bbc")})
        result = strata.layout(calls.groupby(["source", "target"]).size())
        self.assertEqual(dict(zip(result.ids, result.measure("strength"))), dict(a=2, b=3, c=1))

    def test_an_adjacency_table_in_any_order(self):
        for graph in (nx.lollipop_graph(4, 3), nx.grid_2d_graph(2, 3)):
            table = nx.to_pandas_adjacency(graph)
            for each in (table, table.iloc[::-1]):
                self.assertEqual(degrees(strata.layout(each)), dict(graph.degree))
        small = nx.to_pandas_adjacency(nx.path_graph(3))
        self.assertWarns(strata.InputWarning, strata.layout, small)
        self.assertEqual(degrees(strata.layout(small, format="matrix")), {0: 1, 1: 2, 2: 1})

    def test_the_index_names_points(self):
        table = pd.DataFrame({"x": [0.5, 1.5, 9.5, 8.5], "y": 0.5}, index=[40, 10, 30, 20])
        result = strata.layout(table, format="points", neighbours=1, keep=True)
        self.assertEqual(result.pos, {i: (x, y) for i, x, y in table.itertuples()})

    def test_bare_columns_by_their_labels(self):
        table = pd.DataFrame([["a", 5, "b"], ["b", 7, "c"]])
        for columns in ({"source": 0, "target": 2}, {"source": 1, "target": 3}):
            self.assertEqual(strata.layout(table, **columns).ids, list("abc"))
        self.assertWarns(strata.InputWarning, strata.layout, table, source=1, target=2)


class Vertices(WithoutWarnings):
    graph = nx.karate_club_graph()

    def test_an_integer_index_is_the_ids_for_every_kind_of_graph(self):
        scores = pd.Series(nx.closeness_centrality(self.graph), name="score").sort_values()
        folder = self.enterContext(tempfile.TemporaryDirectory())
        nx.write_edgelist(self.graph, Path(folder, "a.txt"), data=False)
        for graph in [
            self.graph,
            list(self.graph.edges),
            nx.to_pandas_edgelist(self.graph),
            nx.to_scipy_sparse_array(self.graph),
            Path(folder, "a.txt"),
        ]:
            for table in (scores, scores.to_frame(), scores.to_frame().assign(kind="k")):
                found = values(strata.layout(graph, vertices=table), "score")
                self.assertEqual({int(v): x for v, x in found.items()}, scores.to_dict())

    def test_values_that_look_like_ids_stay_values(self):
        ranks = pd.Series([2, 0, 3, 1], index=[3, 1, 0, 2], name="rank")
        for table in (ranks, ranks.sort_index(), ranks.iloc[:2]):
            found = values(strata.layout([(2, 1), (1, 0), (0, 3)], vertices=table), "rank")
            self.assertEqual({v: found[v] for v in table.index}, table.to_dict())

    def test_a_column_of_ids_goes_before_a_leftover_index(self):
        graph = nx.path_graph([1, 2, 3, 4])
        for name in ("id", "node", "person"):
            table = pd.DataFrame({name: [4, 2, 3, 1], "team": list("pqrs")})
            for each in (table, table.sort_values(name), table.set_index(name)):
                found = values(strata.layout(graph, vertices=each), "team")
                self.assertEqual(found, {4: "p", 2: "q", 3: "r", 1: "s"})

    def test_it_warns_where_the_index_and_a_column_both_fit(self):
        graph = nx.path_graph(3)
        table = pd.DataFrame({"rank": [2, 0, 1], "team": list("pqr")}, index=[1, 2, 0])
        with self.assertWarnsRegex(strata.InputWarning, 'vertex_id="rank"'):
            self.assertEqual(strata.layout(graph, vertices=table).attributes["team"], list("rpq"))
        for key, teams in [("index", "rpq"), ("rank", "qrp")]:
            result = strata.layout(graph, vertices=table, vertex_id=key)
            self.assertEqual(result.attributes["team"], list(teams))
        self.assertRaises(strata.InputError, strata.layout, graph, vertices=table, vertex_id="no")

    def test_one_column_without_ids_goes_by_position(self):
        table = pd.DataFrame({"team": list("pqq")})
        result = strata.layout(nx.path_graph("cab"), vertices=table)
        self.assertEqual(values(result, "team"), dict(c="p", a="q", b="q"))
        with self.assertWarnsRegex(strata.InputWarning, "in order"):
            result = strata.layout(nx.path_graph([1, 2, 3]), vertices=table)
        self.assertEqual(values(result, "team"), {1: "p", 2: "q", 3: "q"})
        with self.assertRaises(strata.InputError):
            strata.layout(nx.path_graph("cab"), vertices=table.iloc[::-1])

    def test_rows_match_by_equality_and_new_vertices_keep_their_types(self):
        for vertices, index in [
            ([1.0, 2.0], [2, 1, 9]),
            ([1, 2], [2.0, 1.0, 9.5]),
            ([1, "1"], ["1", 1, 9]),
            ([(0, 0), (0, 1)], pd.MultiIndex.from_tuples([(0, 1), (0, 0), (5, 5)])),
            ([datetime.datetime(2024, 1, d) for d in (1, 2)], pd.date_range("2024", periods=3)),
        ]:
            table = pd.DataFrame({"team": list("pqr")}, index=index)
            result = strata.layout(nx.path_graph(vertices), vertices=table)
            self.assertEqual(values(result, "team"), table.team.to_dict())
            self.assertEqual(typed(result.ids), typed([*vertices, table.index.tolist()[2]]))

    def test_rows_match_labels(self):
        graph = nx.path_graph(3)
        nx.set_node_attributes(graph, dict(enumerate(["Ann", "Bo", "Cy"])), "label")
        table = pd.DataFrame({"who": ["Cy", "Ann", "Bo"], "age": [30, 10, 20]})
        for each in (table, table.set_index("who")):
            self.assertEqual(values(strata.layout(graph, vertices=each), "age")[2], 30)

    def test_columns_that_are_labelled_with_numbers(self):
        table = pd.DataFrame([[0.5, 1.5], [2.5, 3.5]])
        result = strata.layout(nx.path_graph(2), vertices=table)
        self.assertEqual(result.attributes["1"].tolist(), [1.5, 3.5])
