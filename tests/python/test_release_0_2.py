"""All that the module of release 0.2 offered, as a script of that time would use it.

It passes with that release too, and nothing may be taken out of it.
"""

import contextlib
import dataclasses
import io
import os
import tempfile
import unittest
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import scipy.sparse

import strata

OPTIONS = """
    output edge_table levels trace attribute threads method preset set dim seed init keep x y
    vertices format separator encoding header source target list project weight weights repeats
    neighbours radius gamma threshold member directed decimal dates zeros two_mode vertex_id where
    where_edge largest_component k_core strongest around depth no_filters colour_by colour_scale
    palette size_by vertex_size outlines edge_style edge_colour edge_colour_by edge_width_by
    edge_opacity edge_width labelling label_count label_size font filter_by filter_from filter_to
    time from_ to label_by theme edges large_hubs balls legend colours region_names level size
    transparent vectors highlight sheet focus zoom view camera yaw pitch
""".split()

PARAMETERS = {
    "auto": "quality=normal favour=auto locality=1",
    "multilevel": """
        base=forceatlas2 local_iterations=30 global_iterations=0 coarsener=modularity
        coarsening_factor=0.1 top_iterations=1000 ball_speed=size make_room=true
    """,
    "forceatlas2": """
        iterations=2000 scaling=2 gravity=1 strong_gravity=false linlog=false dissuade_hubs=false
        prevent_overlap=false weight_influence=1 law=gephi vertex_radius=5 tolerance=1 orientation=1
        theta=1.2 settle=0.001
    """,
    "lgs": """
        k=100 alpha=0.6 walk_length=5 decay=0.1 iterations=150 lengths=hops dense_up_to=5000
        pivots=256
    """,
    "stress": "iterations=60 lengths=hops dense_up_to=5000 pivots=256",
    "spectral": "normalised=false",
    "functional": "iterations=1000 attraction=10000 repulsion=1 search_points=axes settle=0.001",
    "force2vec": "model=t epochs=1200 rate=0.02 samples=5 batch=384 walk_length=5",
    "drl": "edge_cut=0.8",
    "fruchterman-reingold": "iterations=500",
    "kamada-kawai": "moves=50",
}

KITE = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")]


def degrees(result):
    return dict(zip(result.ids, result.measure("degree").tolist()))


class InFolder(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, text):
        (self.folder / name).write_text(text, encoding="utf-8")
        return self.folder / name

    def saved(self, result, name="a.svg", **options):
        self.assertIsNone(result.save(path=self.folder / name, **options))
        return (self.folder / name).read_bytes()


class Listings(unittest.TestCase):
    def test_names(self):
        names = "Error InputError Level Method Parameter Result UsageError layout methods options"
        for name in [*names.split(), "__version__"]:
            self.assertIn(name, strata.__all__)
            self.assertTrue(hasattr(strata, name), name)
        self.assertRegex(strata.__version__, r"^\d+\.\d+")
        self.assertTrue(Path(strata.__file__).with_name("py.typed").exists())

    def test_options(self):
        options = strata.options()
        for keyword in OPTIONS:
            self.assertIsInstance(options[keyword], str)

    def test_methods(self):
        for name, defaults in PARAMETERS.items():
            method = strata.methods()[name]
            summary, parameters = method
            self.assertIsInstance(summary, str)
            self.assertEqual(method, strata.Method(summary=summary, parameters=parameters))
            keywords = dict(each.split("=") for each in defaults.split())
            for keyword in keywords:
                default, takes, meaning = parameter = method.parameters[keyword]
                self.assertEqual(parameter, (parameter.default, parameter.takes, parameter.help))
                self.assertEqual(
                    parameter, strata.Parameter(default=default, takes=takes, help=meaning)
                )
                self.assertEqual(set(map(type, parameter)), {str})
            self.assertEqual(strata.layout(KITE, name, **keywords).positions.shape, (4, 2))


class Inputs(InFolder):
    def test_paths(self):
        path = self.write("a.csv", "source,target\n1,2\n2,3\n")
        for graph in (path, str(path), os.fsencode(path)):
            self.assertEqual(strata.layout(graph=graph).ids, ["1", "2", "3"])
        self.assertEqual(len(strata.layout("example:grid", "spectral").ids), 2500)

    def test_networkx(self):
        for kind in (nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph):
            graph = kind([(1, "1", {"calls": 3}), ("1", (0, 1), {"calls": 4})])
            for i, vertex in enumerate(graph):
                graph.add_node(vertex, pos=(i, i * i), age=i, team="red")
            result = strata.layout(graph, keep=True, weight="calls", highlight=(0, 1))
            self.assertEqual(result.pos, dict(graph.nodes(data="pos")))
            self.assertEqual(result.attributes["team"], ["red"] * 3)
            self.assertEqual(result.measure("strength").tolist(), [3, 7, 4])
            self.assertEqual(result.measure("in-degree")[0], 0 if graph.is_directed() else 1)

    def test_igraph(self):
        graph = igraph.Graph([(0, 1), (1, 2)], directed=True, edge_attrs={"weight": [2, 3]})
        self.assertEqual(strata.layout(graph).ids, [0, 1, 2])
        graph.vs["name"], graph.vs["age"] = list("abc"), [4, 5, 6]
        result = strata.layout(graph)
        self.assertEqual(result.ids, list("abc"))
        self.assertEqual(result.attributes["age"].tolist(), [4, 5, 6])
        self.assertEqual(result.measure("out-strength").tolist(), [2, 3, 0])

    def test_matrices(self):
        dense = np.array([[0, 2, 0], [2, 0, 3], [0, 3, 0]])
        sparse = scipy.sparse
        for kind in (np.array, sparse.csr_matrix, sparse.coo_matrix, sparse.csc_array):
            result = strata.layout(kind(dense), vertices=pd.DataFrame({"age": [7, 8, 9]}))
            self.assertEqual(result.ids, [0, 1, 2])
            self.assertEqual(result.measure("strength").tolist(), [2, 5, 3])
            self.assertEqual(result.measure("age").tolist(), [7, 8, 9])
        self.assertEqual(strata.layout(np.triu(dense)).measure("in-degree").tolist(), [0, 1, 1])
        self.assertEqual(strata.layout(sparse.csr_matrix(dense[:2])).ids, [0, 1, 2, 3, 4])

    def test_pandas(self):
        calls = pd.DataFrame({"caller": [7, 8], "called": [8, 9], "minutes": [5, 2]})
        result = strata.layout(calls, source="caller", target="called", weight="minutes")
        self.assertEqual(result.ids, [7, 8, 9])
        self.assertEqual(result.measure("strength").tolist(), [5, 7, 2])
        expected = {"a": 2, "b": 2, "c": 3, "d": 1}
        for table in (pd.DataFrame(KITE), nx.to_pandas_adjacency(nx.Graph(KITE))):
            self.assertEqual(degrees(strata.layout(table)), expected)

    def test_lists_of_edges(self):
        pairs = [(5, 6), (6, 7), (7, 8)]
        for edges in (pairs, iter(pairs), np.array(pairs), nx.Graph(pairs).edges(data=True)):
            self.assertEqual(degrees(strata.layout(edges)), {5: 1, 6: 2, 7: 2, 8: 1})
        weighted = [("a", "b", 2), ["b", "c", {"weight": 3}]]
        self.assertEqual(strata.layout(weighted).measure("strength").tolist(), [2, 5, 3])
        ignored = strata.layout(weighted, weight=None)
        self.assertEqual(ignored.measure("strength").tolist(), [1, 2, 1])

    def test_tables_of_vertices(self):
        path = self.write("v.csv", "id,age\na,1\nb,2\nc,3\nd,4\n")
        frame = pd.DataFrame({"team": list("xxyy")}, list("abcd"))
        for tables, names in [(path, "age"), (frame, "team"), ([str(path), frame], "age team")]:
            attributes = strata.layout(KITE, vertices=tables).attributes
            self.assertLessEqual(set(names.split()), set(attributes))


class Arguments(InFolder):
    def test_named_arguments(self):
        def place(**keywords):
            return strata.layout(KITE, **keywords).positions.tolist()

        names = "method dim seed init vertices threads progress where quality"
        self.assertEqual(place(**dict.fromkeys(names.split())), place(method="auto", dim=2, seed=1))
        self.assertEqual(place(threads=1), place(threads=2))
        self.assertNotEqual(place(method="stress", seed=2), place(method="stress", seed=3))
        self.assertEqual(np.shape(place(method="force2vec", dim=8, epochs=5)), (4, 8))
        self.assertEqual(place(preset="draft"), place(quality="draft"))
        expected = place(method="forceatlas2", strong_gravity=True)
        self.assertNotEqual(place(method="forceatlas2"), expected)
        for settings in ({"strong_gravity": True}, "strong-gravity=true", ["strong-gravity=true"]):
            self.assertEqual(place(method="forceatlas2", set=settings), expected)

    def test_starts(self):
        first = strata.layout(KITE)
        first.save(self.folder / "a.csv")
        starts = [first, first.pos, first.positions, self.folder / "a.csv"]
        places = [strata.layout(KITE, "forceatlas2", init=s, iterations=0).pos for s in starts]
        self.assertEqual(places, places[:1] * 4)
        for start in ("random", "spectral", first):
            self.assertEqual(len(strata.layout([*KITE, ("d", "e")], init=start).ids), 5)

    def test_values_of_python(self):
        self.assertEqual(strata.layout(KITE, k_core=2, largest_component=True).ids, list("abc"))
        self.assertEqual(strata.layout(KITE, around="d").ids, list("cd"))
        self.assertEqual(strata.layout(KITE, around=["a", "d"], depth=1).ids, list("abcd"))
        self.assertEqual(strata.layout(KITE, where=["degree > 1", "id != 'a'"]).ids, list("bc"))
        self.assertEqual(strata.layout(KITE, directed=True).measure("in-degree")[0], 1)
        timed = [("a", "b", {"year": 2001}), ("b", "c", {"year": 2005})]
        table, outputs = self.folder / "edges.csv", [self.folder / "a.csv", self.folder / "a.gv"]
        strata.layout(timed, time="year", from_=2003, to=2009, edge_table=table, output=outputs)
        self.assertEqual(pd.read_csv(table)["year"].tolist(), [2005])
        self.assertTrue(all(path.exists() for path in outputs))

    def test_progress_and_notes(self):
        calls = []
        strata.layout("example:sbm", progress=lambda stage, share: calls.append((stage, share)))
        self.assertTrue(calls)
        self.assertTrue(all(isinstance(stage, str) and 0 <= share <= 1 for stage, share in calls))
        for is_shown in (True, False):
            with contextlib.redirect_stderr(io.StringIO()) as bar:
                strata.layout("example:sbm", progress=is_shown)
            self.assertEqual(bool(bar.getvalue()), is_shown)
        with self.assertLogs("strata", "INFO") as logged:
            notes = strata.layout([*KITE, ("a", "a")]).notes
        self.assertEqual(notes, [record.getMessage() for record in logged.records])


class Results(InFolder):
    def setUp(self):
        super().setUp()
        people = pd.DataFrame({"id": list("abcd"), "age": [1, 2, 3, None], "team": [*"xxy", None]})
        self.result = strata.layout(KITE, vertices=people)

    def test_vertices(self):
        result = self.result
        self.assertIsInstance(result, strata.Result)
        self.assertEqual(result.ids, list("abcd"))
        self.assertEqual((result.positions.shape, result.positions.dtype), ((4, 2), np.float64))
        self.assertEqual(result.pos, dict(zip("abcd", map(tuple, result.positions))))
        np.testing.assert_array_equal(result.attributes["age"], [1, 2, 3, np.nan])
        self.assertEqual(result.attributes["team"], ["x", "x", "y", ""])
        table = result.to_pandas()
        self.assertEqual(list(table.columns), ["x", "y", "community", "age", "team"])
        self.assertEqual((table.index.name, list(table.index)), ("id", result.ids))
        self.assertIn("4 vertices, 4 edges", repr(result))
        self.assertIn("<iframe", result._repr_html_())

    def test_measures(self):
        for name in """degree in-degree out-degree strength in-strength out-strength betweenness
                closeness eigenvector pagerank clustering core component community spectral-order
                bisection age""".split():
            values = self.result.measure(name=name)
            self.assertEqual((values.shape, values.dtype), ((4,), np.float64))
        quality = self.result.quality()
        for name in """stress neighborhood_error cluster_distance edge_length_spread recall
                fill""".split():
            self.assertIsInstance(quality[name], (float, type(None)))

    def test_levels(self):
        result = strata.layout("example:sbm", quality="draft")
        self.assertIn(result.communities, result.levels[1:])
        for level, above in zip(result.levels, [*result.levels[1:], None]):
            count = len(level.names)
            self.assertIsInstance(level.names[0], str)
            np.testing.assert_array_equal(np.bincount(level.membership), level.sizes)
            self.assertEqual((level.centres.shape, level.radii.shape), ((count, 2), (count,)))
            self.assertEqual(len(level.parents), count if above else 0)
            if above:
                np.testing.assert_array_equal(level.parents[level.membership], above.membership)
        names = ["names", "membership", "sizes", "parents", "centres", "radii"]
        fields = {name: getattr(result.communities, name) for name in names}
        for made in (strata.Level(**fields), strata.Level(*fields.values())):
            self.assertIs(dataclasses.replace(made, names=[]).radii, fields["radii"])

    def test_saving(self):
        for extension in "png svg pdf html strata csv graphml gexf gv dot emb mtx".split():
            self.assertTrue(self.saved(self.result, f"a.{extension}"))
        self.assertEqual(strata.layout(self.folder / "a.strata").pos, self.result.pos)
        regions = strata.layout("example:sbm", outlines="regions")
        self.assertIn(b"Polygon", self.saved(regions, "a.geojson"))

    def test_appearance(self):
        result = self.result
        for spelt, same in [
            (dict(size="300x200"), dict(size=(300, 200))),
            (dict(colour_by="team"), dict(color_by="team")),
            (dict(edge_colour="length"), dict(edge_color="length")),
            (dict(labelling="off"), dict(labelling=False)),
            (dict(edges="false"), dict(edges=np.False_)),
            (dict(highlight="a"), dict(highlight=["a"])),
        ]:
            self.assertEqual(self.saved(result, **spelt), self.saved(result, **same))
            self.assertNotEqual(self.saved(result, **spelt), self.saved(result), spelt)
        self.assertIn(b"#cc3311", self.saved(result, colour_by="team", colours={"x": "#cc3311"}))
        dark = strata.layout(KITE, theme="dark", size=(321, 200))
        self.assertIn(b'width="321', self.saved(dark))
        self.assertNotEqual(self.saved(dark), self.saved(dark, theme="light"))


class Errors(InFolder):
    def test_classes_and_fields(self):
        self.assertTrue(issubclass(strata.Error, Exception))
        for kind in (strata.InputError, strata.UsageError):
            self.assertTrue(issubclass(kind, strata.Error) and issubclass(kind, ValueError))
        for kind in (strata.Error, strata.InputError, strata.UsageError):
            error = kind("wrong")
            self.assertEqual((error.option, error.line, error.choices), (None, None, []))
            fields = dict(message="wrong", option="two-mode", line=3, choices=[{"from": "1"}])
            for error in (kind(**fields), kind(*fields.values())):
                self.assertEqual((str(error), error.option, error.line), ("wrong", "two_mode", 3))
                self.assertEqual(error.choices, [{"from_": "1"}])

    def test_bad_input(self):
        with self.assertRaises(strata.InputError) as caught:
            strata.layout(self.write("a.dimacs", "p edge 2 1\ne 1 x\n"))
        self.assertEqual(caught.exception.line, 2)
        path = self.write("a.csv", "source,target,date\na,b,01/02/2024\n")
        with self.assertRaises(strata.InputError) as caught:
            strata.layout(path)
        self.assertEqual(caught.exception.option, "dates")
        self.assertGreater(len(caught.exception.choices), 1)
        for choice in caught.exception.choices:
            self.assertEqual(strata.layout(path, **choice).ids, ["a", "b"])
        self.assertRaises(strata.InputError, strata.layout, [(1, 2, 3, 4)])
        self.assertRaises(TypeError, strata.layout, 7)

    def test_wrong_usage_and_failed_writes(self):
        for keywords in (dict(absent=1), dict(method="absent"), dict(locality=31)):
            self.assertRaises(strata.UsageError, strata.layout, KITE, **keywords)
        result = strata.layout(KITE, vertices=pd.DataFrame({"id": ["a"], "team": ["x"]}))
        self.assertRaises(strata.UsageError, result.measure, "team")
        self.assertRaises(strata.Error, result.save, self.folder / "absent" / "a.csv")
