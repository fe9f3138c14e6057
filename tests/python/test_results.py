"""What a layout returns, saves and raises."""

import contextlib
import html
import io
import os
import pickle
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd

import strata

MANUAL = Path(__file__).parents[2] / "docs" / "python.md"


def run_program(*arguments):
    command = [os.environ["STRATA_PROGRAM"], "layout", *arguments]
    return subprocess.run(command, capture_output=True, text=True)


class InAFolder(unittest.TestCase):
    def setUp(self):
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.enterContext(tempfile.TemporaryDirectory()))


class Results(InAFolder):
    def test_every_output_has_the_bytes_of_the_command_line(self):
        endings = ["csv", "png", "svg", "gexf", "geojson", "html", "emb"]
        flags = "--seed 5 --set quality=draft --k-core 2 --size 400x300"
        flags += " --color-by degree --no-legend"
        run_program("example:sbm", *flags.split(), *(f"-oa.{end}" for end in endings))
        result = strata.layout("example:sbm", seed=5, quality="draft", k_core=2, size=(400, 300))
        for end in endings:
            result.save(f"b.{end}", color_by="degree", legend=False)
            self.assertTrue(Path(f"a.{end}").read_bytes() == Path(f"b.{end}").read_bytes(), end)

    def test_every_method_in_space_and_an_embedding(self):
        graph = nx.karate_club_graph()
        for method in strata.methods():
            positions = strata.layout(graph, method, dim=3).positions
            self.assertEqual(positions.shape, (34, 3), method)
            self.assertTrue(np.isfinite(positions).all() and positions.std() > 0, method)
        embedded = strata.layout(graph, "force2vec", dim=16, epochs=20, model="sigmoid")
        embedded.save("a.emb")
        stored = np.loadtxt("a.emb", skiprows=1)[:, 1:]
        np.testing.assert_allclose(embedded.positions, stored, rtol=1e-6)

    def test_levels_are_planted_cliques_and_bear_their_class(self):
        graph = nx.connected_caveman_graph(4, 12)
        nx.set_node_attributes(graph, {v: f"cave {v // 12}" for v in graph}, "home")
        result = strata.layout(graph)
        found = result.communities
        self.assertEqual([found.names[i] for i in found.membership], result.attributes["home"])
        for below, above in zip(result.levels, result.levels[1:]):
            np.testing.assert_equal(below.parents[below.membership], above.membership)
            np.testing.assert_equal(np.bincount(above.membership), above.sizes)

    def test_measures_agree_with_networkx(self):
        graph = nx.gnp_random_graph(60, 0.1, seed=2, directed=True)
        wanted = nx.betweenness_centrality(graph, normalized=False)
        found = strata.layout(graph).measure("betweenness")
        np.testing.assert_allclose(found, list(wanted.values()))
        self.assertLess(strata.layout(nx.path_graph(9), "stress").quality()["stress"], 0.01)

    def test_a_start_is_gone_on_from(self):
        graph = nx.grid_2d_graph(8, 8)
        mirrored = {v: (-float(v[0]), float(v[1])) for v in graph}
        first = strata.layout(graph, init=mirrored)
        from_array = strata.layout(graph, init=np.array(list(mirrored.values())))
        self.assertEqual(from_array.pos, first.pos)
        graph.add_edge((0, 0), "new")
        for result in (first, strata.layout(graph, init=first)):
            across = [result.pos[v][0] for v in mirrored]
            self.assertLess(np.corrcoef(across, [v[0] for v in mirrored])[0, 1], -0.95)

    def test_a_start_finds_equal_vertices_that_are_spelt_otherwise(self):
        first = strata.layout(nx.path_graph([1, 2, "a,b", 4]))
        second = strata.layout(nx.path_graph([1.0, 2.0, "a,b", 4.0]), init=first)
        self.assertEqual(second.notes, [])

    def test_a_pickled_result_is_whole(self):
        graph = nx.relabel_nodes(nx.karate_club_graph(), lambda v: (v, "x"))
        table = nx.to_pandas_edgelist(nx.les_miserables_graph())
        for given, options in [
            (graph, dict(colour_by="club", size=(300, 200), highlight=(0, "x"))),
            (graph, dict(method="force2vec", dim=8, epochs=20)),
            (table, dict(k_core=2, size_by="pagerank", dim=3, progress=lambda *_: None)),
            (nx.to_scipy_sparse_array(graph), dict(method="multilevel")),
            ("example:sbm", {}),
        ]:
            result = strata.layout(given, **options)
            loaded = pickle.loads(pickle.dumps(result))
            for name in ("pos", "notes"):
                self.assertEqual(getattr(loaded, name), getattr(result, name))
            self.assertEqual(repr(loaded), repr(result))
            self.assertEqual(loaded.quality(), result.quality())
            pd.testing.assert_frame_equal(loaded.to_pandas(), result.to_pandas())
            for end in ("svg", "html", "gexf", "emb", "csv"):
                for name, each in [("a", result), ("b", loaded)]:
                    tables = {t: f"{name}.{t}" for t in ("trace", "levels", "edge_table")}
                    each.save(f"{name}.{end}", size_by="degree", focus=result.ids[1], **tables)
                for kind in (end, *tables):
                    self.assertTrue(Path(f"a.{kind}").read_text() == Path(f"b.{kind}").read_text())
        self.assertEqual(pickle.loads(pickle.dumps(strata.layout(nx.Graph()))).ids, [])

    def test_a_notebook_gets_the_page_in_a_frame(self):
        result = strata.layout(nx.florentine_families_graph())
        result.save("a.html")
        source = re.fullmatch(r'<iframe [^>]*srcdoc="([^"]*)"[^>]*></iframe>', result._repr_html_())
        self.assertEqual(html.unescape(source[1]), Path("a.html").read_text())

    def test_progress_goes_to_a_function_or_a_bar(self):
        reports = []
        strata.layout("example:road", quality="best", progress=lambda *args: reports.append(args))
        self.assertTrue(reports and all(stage and 0 <= share <= 1 for stage, share in reports))
        for progress, shows in [(True, True), (None, False)]:
            with contextlib.redirect_stderr(io.StringIO()) as errors:
                strata.layout("example:road", progress=progress)
            self.assertEqual("\r[" in errors.getvalue(), shows)

    def test_the_manual_runs_as_written(self):
        names = ("python.md", "editing.md", "vectors.md")
        pages = "".join(MANUAL.with_name(name).read_text() for name in names)
        blocks = re.findall(r"^```python\n(.*?)^```", pages, re.S | re.M)
        self.assertGreater(len(blocks), 2)
        with contextlib.redirect_stdout(io.StringIO()):
            exec("".join(blocks), {})
        self.assertTrue(Path("map.html").exists())


class Errors(InAFolder):
    def test_the_message_is_that_of_the_command_line(self):
        Path("a.mtx").write_text("%%MatrixMarket matrix coordinate pattern general\n2 2 1\n1 9\n")
        for path in ("a.mtx", "absent.csv"):
            with self.assertRaises(strata.InputError) as raised:
                strata.layout(path)
            self.assertEqual(run_program(path, "-oa.csv").stderr, f"strata: {raised.exception}\n")

    def test_an_error_carries_the_keyword_that_settles_it(self):
        table = pd.DataFrame({"source": list("abc"), "target": list("bca")})
        table["weight"] = [1, 2, "so --header"]
        with self.assertRaises(strata.InputError) as raised:
            strata.layout(table)
        self.assertIn("'so --header'; weights=\"ignore\"", str(raised.exception))
        self.assertEqual((raised.exception.option, raised.exception.line), ("weights", 4))

    def test_each_choice_of_an_ambiguous_table_reads_it(self):
        rows = [[f"v{(i * step + 1) % 11}" for step in (1, 3, 5)] for i in range(11)]
        table = pd.DataFrame(rows, columns=["red", "green", "blue"])
        with self.assertRaises(strata.InputError) as raised:
            strata.layout(table)
        self.assertGreater(len(raised.exception.choices), 1)
        for choice in raised.exception.choices:
            self.assertTrue(strata.layout(table, **choice).ids)

    def test_wrong_usage_names_the_nearest_word(self):
        for options, message in [
            ({"colour_bi": "x"}, "colour_by"),
            ({"method": "lsg"}, "lgs"),
            ({"dim": 0}, "dim= must be"),
            ({"where": "degre > 1"}, "degree"),
        ]:
            with self.assertRaisesRegex(strata.UsageError, message):
                strata.layout("example:grid", **options)
        result = strata.layout(nx.path_graph(3))
        self.assertRaisesRegex(strata.UsageError, "laid out", result.save, "a.png", seed=2)
        self.assertRaisesRegex(strata.Error, "folder does not exist", result.save, "no/a.png")
