"""Maps of vectors beside umap-learn and openTSNE, their growth, and a map of texts."""

import csv
import gzip
import re
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from sklearn import datasets
from sklearn.metrics import silhouette_score
from sklearn.neighbors import KDTree

from bench.harness import BUILD, STRATA, WORK, Context, Measured, Table, Word, measure

Floats = NDArray[np.float32]
Classes = NDArray[np.int64]

PEER_PYTHON = BUILD / "peer-python" / "bin" / "python"
FASHION = Path("/usr/share/datasets/fashion-mnist")  # from dataset-fashion-mnist
NEIGHBOURS = 10


def fashion() -> tuple[Floats, Classes]:
    def part(name: str, header_bytes: int) -> NDArray[np.uint8]:
        files = [FASHION / f"{half}-{name}-ubyte.gz" for half in ("train", "t10k")]
        content = b"".join(gzip.decompress(file.read_bytes())[header_bytes:] for file in files)
        return np.frombuffer(content, np.uint8)

    pixels = part("images-idx3", 16).reshape(-1, 28 * 28)
    return pixels.astype(np.float32), part("labels-idx1", 8).astype(np.int64)


def drawn_neighbours(places: Floats) -> NDArray[np.int64]:
    return KDTree(places).query(places, NEIGHBOURS + 1, return_distance=False)[:, 1:]


def class_accuracy(places: Floats, classes: Classes) -> float:
    votes = np.zeros((len(places), classes.max() + 1))
    np.add.at(votes, (np.arange(len(places))[:, None], classes[drawn_neighbours(places)]), 1)
    return float(np.mean(votes.argmax(axis=1) == classes))


class Truth:
    """The exact distances from 1,000 of the vectors to all of them."""

    def __init__(self, vectors: Floats, classes: Classes) -> None:
        self.classes = classes
        self.anchors = np.linspace(0, len(vectors) - 1, min(1000, len(vectors))).astype(int)
        exact = vectors.astype(np.float64)
        self.squared = (exact**2).sum(axis=1) - 2 * exact[self.anchors] @ exact.T
        self.tenth = np.partition(self.squared, NEIGHBOURS, axis=1)[:, [NEIGHBOURS]]
        self.pairs = np.random.default_rng(1).integers(len(vectors), size=(len(self.anchors), 100))

    def recall(self, places: Floats) -> float:
        drawn = np.take_along_axis(self.squared, drawn_neighbours(places)[self.anchors], axis=1)
        return float(np.mean(drawn <= self.tenth))

    def triplets(self, places: Floats) -> float:
        true = np.take_along_axis(self.squared, self.pairs, axis=1)
        drawn = ((places[self.pairs] - places[self.anchors, None]) ** 2).sum(axis=2)
        return float(np.mean(np.diff(true) * np.diff(drawn) > 0))

    def scores(self, places: Floats) -> list[float]:
        some = self.anchors
        silhouette = float(silhouette_score(places[some], self.classes[some]))
        accuracy = class_accuracy(places, self.classes)
        return [self.recall(places), accuracy, self.triplets(places), silhouette]


def by_strata(*arguments: Word, repeats: int = 5) -> tuple[Measured, Floats]:
    run = measure([STRATA, "layout", *arguments, "-o", "layout.csv"], repeats)
    with open(WORK / "layout.csv", encoding="utf-8") as file:
        return run, np.array([(row["x"], row["y"]) for row in csv.DictReader(file)], np.float32)


def against_peers(context: Context) -> None:
    """A peer's time is that of its fit alone, and Strata's that from the file to the CSV."""
    sets = {"digits": datasets.load_digits(return_X_y=True)}
    if not context.quick:
        sets["Fashion-MNIST"] = fashion()
    peers = ["umap", "opentsne"] if PEER_PYTHON.exists() else []
    columns = ["Seconds", "Times Strata's", "Recall", "Class", "Triplets", "Silhouette"]
    table = Table("Vectors", "Vectors", "Program", *columns)
    WORK.mkdir(parents=True, exist_ok=True)
    for name, (vectors, classes) in sets.items():
        np.save(WORK / "vectors.npy", vectors.astype(np.float32))
        truth = Truth(vectors, classes)
        own, places = by_strata("vectors.npy")
        table.add(name, "Strata", own.seconds, 1, *truth.scores(places))
        for peer in peers:
            script = Path(__file__).with_name("embedder.py")
            seconds = float(measure([PEER_PYTHON, script, peer, "vectors.npy", "peer.npy"]).output)
            scores = truth.scores(np.load(WORK / "peer.npy"))
            table.add(name, peer, seconds, seconds / own.seconds, *scores)


def growth(context: Context) -> None:
    """Vectors of 50 numbers in round clusters, which is the hardest shape for the search."""
    columns = ["Seconds", "Growth", "Found", "MB", "MB of its graph alone", "MB of the vectors"]
    table = Table("Ten times as many vectors", "Clusters", "Vectors", *columns)
    WORK.mkdir(parents=True, exist_ok=True)
    for clusters in (10, 100):
        seconds: list[float] = []
        for count in (10_000, 100_000) if context.quick else (100_000, 1_000_000):
            vectors = datasets.make_blobs(count, 50, centers=clusters, random_state=1)[0]
            np.save(WORK / "vectors.npy", vectors.astype(np.float32))
            run = by_strata("vectors.npy", repeats=3)[0]
            seconds.append(run.seconds)
            measure([STRATA, "layout", "vectors.npy", "--preset", "draft", "-o", "neighbours.mtx"])
            plain = by_strata("neighbours.mtx", "--set", "favour=communities", repeats=1)[0]
            found = re.search(r"found (\d+%)", run.errors)
            times = [run.seconds, run.seconds / seconds[0], found[1] if found else "100%"]
            table.add(clusters, count, *times, run.megabytes, plain.megabytes, count * 200 / 2**20)


def texts(context: Context) -> None:
    path = context.data / "directed" / "debian.vertices.csv.gz"
    if not path.exists():
        print("\nThe map of texts is skipped, since Debian's descriptions are absent.")
        return
    with gzip.open(path, "rt", encoding="utf-8") as file:
        sections = np.unique([row["section"] for row in csv.DictReader(file)], return_inverse=True)
    run, places = by_strata(path, "--text", "description", "-o", "texts.png")
    table = Table("Texts", "Descriptions", "Seconds to CSV and PNG", "Class, by section")
    table.add(len(places), run.seconds, class_accuracy(places, sections[1]))
