import csv
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

import networkx as nx

import strata


def digraphs():
    return [nx.gnm_random_graph(40, 30 + 5 * seed, seed, directed=True) for seed in range(10)]


def edges_left(graph, **options):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "edges.csv")
        strata.layout(graph, edge_table=path, **options)
        rows = [line.split(",") for line in path.read_text().splitlines()[1:]]
    return {(int(row[0]), int(row[1])) for row in rows}


class Questions(unittest.TestCase):
    def test_upstream_and_downstream_are_ancestors_and_descendants(self):
        for graph in digraphs():
            for follow, reached in ("out", nx.descendants), ("in", nx.ancestors):
                result = strata.layout(graph, follow=follow, depth="all", around=3)
                self.assertEqual(set(result.ids), reached(graph, 3) | {3})
            near = strata.layout(graph, around=3, depth=2, follow="out")
            self.assertEqual(set(near.ids), set(nx.ego_graph(graph, 3, 2)))

    def test_strong_components_and_their_cycles(self):
        for graph in digraphs():
            result = strata.layout(graph)
            expected = set(map(frozenset, nx.strongly_connected_components(graph)))
            numbers = dict(zip(result.ids, result.measure("strong-component")))
            self.assertEqual(set(map(frozenset, nx.utils.groups(numbers).values())), expected)
            found = result.cycles()
            self.assertEqual(
                {frozenset(each.members) for each in found}, {c for c in expected if len(c) > 1}
            )
            for _, cycle in found:
                self.assertTrue(nx.is_path(graph, cycle + cycle[:1]))
                hops = nx.shortest_path_length(graph, cycle[0])
                shortest = min(hops[v] for v in graph.pred[cycle[0]] if v in hops) + 1
                self.assertEqual(len(cycle), shortest)

    def test_an_undirected_graph_is_not_said_to_have_no_cycles(self):
        with self.assertRaisesRegex(strata.Error, "needs directed edges"):
            strata.layout(nx.cycle_graph(4)).cycles()

    def test_the_transitive_reduction_of_a_dag(self):
        for size in 12, 60, 700:
            pairs = nx.gnm_random_graph(size, 4 * size, size).edges
            dag = nx.DiGraph((37 * min(p) % 701, 37 * max(p) % 701) for p in pairs)
            expected = set(nx.transitive_reduction(dag).edges)
            self.assertEqual(edges_left(dag, transitive_reduction=True), expected)

    def test_a_reduction_keeps_what_is_reachable_despite_cycles(self):
        for graph in digraphs():
            reduced = nx.create_empty_copy(graph)
            reduced.add_edges_from(edges_left(graph, transitive_reduction=True))
            for v in graph:
                self.assertEqual(nx.descendants(reduced, v), nx.descendants(graph, v))
        with self.assertRaisesRegex(strata.Error, "needs directed edges"):
            strata.layout(nx.cycle_graph(4), transitive_reduction=True)

    def test_the_verb_prints_cycles(self):
        def cycles(*flags):
            command = [os.environ["STRATA_PROGRAM"], "cycles", "-", *flags]
            text = "digraph { a -> b -> c -> a; c -> d -> e -> d; e -> f }"
            return subprocess.run(command, input=text, capture_output=True, text=True).stdout

        self.assertEqual(cycles(), "3 vertices: a -> b -> c -> a\n2 vertices: d -> e -> d\n")
        self.assertEqual(json.loads(cycles("--json"))[1]["members"], ["d", "e"])


class Diagrams(unittest.TestCase):
    def test_a_long_edge_has_a_route_in_the_result_and_in_the_table(self):
        graph = nx.DiGraph([(1, 2), (2, 3), (3, 4), (1, 4)])
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "edges.csv")
            result = strata.layout(graph, method="layered", direction="right", edge_table=path)
            with path.open() as table:
                rows = {(row["source"], row["target"]): row for row in csv.DictReader(table)}
        bends = result.routes[1, 4]
        written = [float(word) for word in rows["1", "4"]["route"].lstrip("'").split()]
        self.assertEqual(written, [number for bend in bends for number in bend])
        along = [result.pos[1][0], *(x for x, _ in bends), result.pos[4][0]]
        self.assertEqual(along, sorted(along))

    def test_the_root_is_a_vertex_of_the_graph_and_its_subtrees_are_the_communities(self):
        tree = nx.relabel_nodes(nx.balanced_tree(3, 3), lambda v: ("v", v))
        result = strata.layout(tree, root=("v", 7))
        self.assertEqual(max(result.pos, key=lambda v: result.pos[v][1]), ("v", 7))
        self.assertEqual(list(result.measure("community") - 1), list(result.communities.membership))

    def test_the_note_names_the_keyword_that_gives_the_other_picture(self):
        tree = nx.balanced_tree(2, 4)
        self.assertIn("; diagrams=False lays it out by forces", strata.layout(tree).notes[0])
        self.assertNotIn("tree", " ".join(strata.layout(tree, diagrams=False).notes))
