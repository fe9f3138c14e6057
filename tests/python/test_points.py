"""Vectors and texts, from arrays and tables, against scikit-learn and SciPy."""

import importlib.util
import pickle
import subprocess
import sys
import unittest
from pathlib import Path

import numpy as np
import pandas as pd
import scipy.sparse
from scipy.spatial import distance
from sklearn import base, datasets, metrics, model_selection, neighbors, pipeline, preprocessing
from test_results import InAFolder, run_program

import strata

HAS_ARROW = all(map(importlib.util.find_spec, ("pyarrow", "polars")))


def edges_of(result):
    result.save("a.csv", edge_table="edges.csv")
    return pd.read_csv("edges.csv")


def accuracy(places, classes):
    voter = neighbors.KNeighborsClassifier(10)
    return model_selection.cross_val_score(voter, places, classes).mean()


class Points(InAFolder):
    def test_distances_are_scipys(self):
        points = np.random.default_rng(1).normal(size=(60, 7))
        for metric in ("euclidean", "cosine", "correlation"):
            apart = distance.squareform(distance.pdist(points, metric))
            nearest = apart.argsort(axis=1)[:, 1:4]
            expected = {(min(v, u), max(v, u)) for v, row in enumerate(nearest) for u in row}
            for given in (points, np.asfortranarray(points), scipy.sparse.csc_matrix(points)):
                edges = edges_of(strata.layout(given, metric=metric, neighbours=3))
                self.assertEqual(set(zip(edges.source, edges.target)), expected)
                np.testing.assert_allclose(edges.distance, apart[edges.source, edges.target], 1e-4)

    def test_times_keep_their_digits_by_every_way_in(self):
        near = np.random.default_rng(1).integers(4000, size=(80, 70)) / 8
        far = near + 1.7e9
        np.save("far.npy", far)
        np.savetxt("far.csv", far, "%.3f", ",")
        expected = edges_of(strata.layout(near, format="points")).distance.tolist()
        for given in (far, pd.DataFrame(far), "far.npy", "far.csv"):
            found = edges_of(strata.layout(given, format="points"))
            self.assertEqual(found.distance.tolist(), expected)
        embedding, kept = strata.Embedding().fit(far), far.copy()
        far *= 2
        np.testing.assert_array_equal(embedding.transform(kept), embedding.embedding_)

    def test_a_file_an_array_and_a_project_give_one_map(self):
        digits = datasets.load_digits()
        result = strata.layout(digits.data, format="points")
        self.assertGreater(metrics.silhouette_score(result.positions, digits.target), 0.5)
        np.save("digits.npy", digits.images.astype(np.float16))
        result.save("digits.strata")
        for path, options in (("digits.npy", {}), ("digits.strata", {"seed": 1})):
            again = strata.layout(path, **options)
            np.testing.assert_array_equal(again.positions, result.positions)
        some = strata.layout("digits.strata", where="degree > 11", seed=1)
        classes = digits.target[list(map(int, some.ids))]
        self.assertGreater(metrics.silhouette_score(some.positions, classes), 0.45)

    def test_an_embedding_of_strata_is_read_again(self):
        vectors = strata.layout("example:grid-cluster", "force2vec", dim=8, epochs=20)
        vectors.save("a.emb")
        self.assertEqual(strata.layout("a.emb").ids, vectors.ids)

    def test_wine_is_standardised(self):
        wine = datasets.load_wine(as_frame=True)
        result = strata.layout(wine.frame.set_index(wine.frame.index * 3), format="points")
        self.assertEqual(result.ids, list(range(0, 3 * 178, 3)))
        self.assertIn("standardised", " ".join(result.notes))
        self.assertGreater(accuracy(result.positions, wine.target), 0.92)
        raw = strata.layout(wine.frame, scale="none")
        self.assertLess(accuracy(raw.positions, wine.target), 0.8)

    def test_what_colours_the_picture_does_not_shape_it(self):
        random = np.random.default_rng(2)
        table = pd.DataFrame(random.integers(9, size=(300, 5)), columns=list("abcde"))
        table["sick"] = random.integers(2, size=300) * 20
        table.to_csv("noise.csv", index=False)
        run_program("noise.csv", "--format=points", "--colour-by=sick", "-oa.strata")
        for result in (
            strata.layout(table, format="points", colour_by="sick"),
            strata.layout(table, format="points", colour_by=table.sick),
            strata.layout("a.strata", reload=True, seed=1),
        ):
            self.assertLess(accuracy(result.positions, table.sick), 0.65)

    def test_a_wide_table_and_a_column_of_vectors_are_like_an_array(self):
        points = datasets.make_blobs(200, 90, random_state=1)[0].astype(np.float32)
        index = [f"cell {i}" for i in range(200)]
        expected = strata.layout(points, format="points").positions.tolist()
        wide = pd.DataFrame(points, index).add_prefix("e").assign(year=range(1800, 2000))
        packed = pd.DataFrame({"vector": list(points), "year": range(1800, 2000)}, index)
        for table in (wide, packed):
            result = strata.layout(table, format="points")
            self.assertEqual((result.ids, result.positions.tolist()), (index, expected))
            self.assertEqual(result.attributes["year"].tolist(), list(range(1800, 2000)))

    def test_texts_name_the_regions_of_vectors_or_place_the_rows(self):
        points, classes = datasets.make_blobs(90, 20, centers=3, random_state=1)
        phrases = ["Red kites", "Квантовые точки", "机器学习"]
        titles = [f"{phrases[c]} {i}" for i, c in enumerate(classes)]
        table = pd.DataFrame({"title": titles}, range(100, 190))
        np.save("a.npy", points)
        table.to_csv("titles.csv", index=False)
        for result in (
            strata.layout(points, text=titles),
            strata.layout("a.npy", vertices="titles.csv", text="title"),
            strata.layout(pd.DataFrame({"year": range(90)}), text=titles),
            strata.layout(table, text="title"),
        ):
            self.assertEqual(list(result.to_pandas().community), [phrases[c] for c in classes])
        self.assertEqual(result.ids, list(table.index))
        with self.assertRaisesRegex(strata.UsageError, "titel"):
            strata.layout(points, format="points", text="titel")

    @unittest.skipUnless(HAS_ARROW, "pyarrow and polars are absent")
    def test_arrow_and_polars_tables_are_like_pandas(self):
        import polars
        import pyarrow

        ties = {"source": [1, 2, 3, 3], "target": [2, 3, 1, 4], "weight": [1.5, None, 2.0, 1.0]}
        people = {"id": [4, 3, 2, 1], "team": ["a", None, "b", "b"]}
        points = datasets.make_blobs(50, 70, random_state=1)[0]
        wide = {f"e{i}": column for i, column in enumerate(points.T)}

        def results(make):
            graph = strata.layout(make(ties), vertices=make(people))
            cloud = strata.layout(make(wide), format="points")
            fitted = strata.Embedding().fit_transform(make(wide))
            return graph.pos, graph.attributes, cloud.pos, fitted.tolist()

        for make in (pyarrow.table, polars.DataFrame):
            self.assertEqual(results(make), results(pd.DataFrame))


class Embedding(unittest.TestCase):
    def test_new_rows_land_in_their_class_in_a_pipeline(self):
        digits = datasets.load_digits()
        steps = pipeline.make_pipeline(
            preprocessing.Normalizer(),
            strata.Embedding(n_neighbors=15, min_dist=0.05, n_epochs=200, random_state=42),
            neighbors.KNeighborsClassifier(),
        )
        grid = {"embedding__n_components": [2, 5]}
        search = model_selection.GridSearchCV(steps, grid, cv=3, error_score="raise")
        scores = search.fit(digits.data, digits.target).cv_results_["mean_test_score"]
        self.assertGreater(scores.min(), 0.93)

    def test_it_is_an_estimator(self):
        wine = datasets.load_wine(as_frame=True).data
        embedding = base.clone(strata.Embedding(metric="cosine", quality="draft"))
        self.assertEqual(repr(embedding), "Embedding(metric='cosine', quality='draft')")
        self.assertRaises(ValueError, embedding.transform, wine)
        last = pipeline.make_pipeline(preprocessing.StandardScaler(), embedding)
        places = last.set_output(transform="pandas").fit_transform(wine)
        self.assertEqual(places.shape, (178, 2))
        self.assertTrue(pickle.loads(pickle.dumps(last)).transform(wine[5:9]).equals(places[5:9]))
        with self.assertRaisesRegex(ValueError, "3 columns"):
            embedding.transform(np.ones((2, 3)))

    def test_sparse_rows_are_placed_among_sparse_rows(self):
        rows = scipy.sparse.random(300, 3000, 0.01, "csr", random_state=1)
        embedding = strata.Embedding(metric="cosine").fit(rows)
        places = embedding.transform(rows[:9].toarray())
        np.testing.assert_array_equal(places, embedding.embedding_[:9])
        self.assertWarns(strata.InputWarning, embedding.transform, np.zeros((1, 3000)))

    def test_it_needs_only_numpy(self):
        script = """if True:
            import sys
            sys.modules.update(sklearn=None, scipy=None, matplotlib=None)
            import strata
            fitted = strata.Embedding().fit([[0, 1, 2], [1, 1, 2], [9, 9, 9]])
            assert fitted.transform([[1, 1, 1]]).shape == (1, 2)"""
        subprocess.run([sys.executable, "-c", script], check=True)


class Showing(InAFolder):
    def setUp(self):
        super().setUp()
        self.points, self.classes = datasets.make_blobs(2400, 9, centers=4, random_state=3)
        self.names = np.array(["ash", "box", "elm", "$1 $2"])[self.classes]

    def test_an_array_a_series_and_a_dictionary_colour_like_a_column(self):
        table = pd.DataFrame({"value": self.names})
        strata.layout(self.points, format="points", vertices=table, colour_by="value").save("a.png")
        result = strata.layout(self.points, format="points")
        by_id = table.value[::-1].to_dict()
        for values in (self.names, list(self.names), table.value.set_axis(range(7, 2407)), by_id):
            result.save("b.png", colour_by=values)
            self.assertEqual(Path("b.png").read_bytes(), Path("a.png").read_bytes())
        strata.layout(self.points, format="points", color_by=self.names).save("b.png")
        self.assertEqual(Path("b.png").read_bytes(), Path("a.png").read_bytes())
        self.assertNotIn("value", result.attributes)
        with self.assertRaisesRegex(strata.UsageError, "2,400 vertices"):
            result.save("b.png", size_by=[1, 2])

    def test_matplotlib_gets_regions_names_and_true_coordinates(self):
        from matplotlib.figure import Figure

        result = strata.layout(self.points, format="points", text=self.names)
        axes = result.plot(Figure(figsize=(9, 4)).add_subplot(1, 2, 2), size_by=self.classes + 1.5)
        self.assertLessEqual({"Ash", "Box", "Elm"}, {text.get_text() for text in axes.texts})
        discs = next(each for each in axes.collections if each.get_gid() == "vertices")
        misses = distance.cdist(discs.get_offsets(), result.positions).min(axis=1)
        self.assertLess(misses.max(), 1e-3)
        inside = sum(p.get_path().contains_points(result.positions) for p in axes.patches)
        self.assertGreater(np.mean(inside > 0), 0.95)
        axes.figure.savefig("a.pdf")

    def test_a_notebook_gets_a_still_picture_too(self):
        result = strata.layout("example:grid")
        bundle = result._repr_mimebundle_()
        self.assertTrue(result._repr_png_().startswith(b"\x89PNG"))
        self.assertRegex(bundle["text/html"][:200], '<img [^>]*src="data:image/png')
        self.assertIn("html { display: none }", bundle["text/html"])
