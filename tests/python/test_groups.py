"""Own groups, their tables and collapsing, against NetworkX."""

import random
import unittest

import networkx as nx

import strata


def teams(seed, directed):
    chance = random.Random(seed)
    graph = nx.gnm_random_graph(40, 130, seed=seed, directed=directed)
    graph.add_edge(3, 3)
    for vertex in graph:
        graph.nodes[vertex]["team"] = chance.choice("abcd")
    for edge in graph.edges:
        graph.edges[edge]["weight"] = chance.randint(1, 9)
    return graph, {t: {v for v in graph if graph.nodes[v]["team"] == t} for t in "abcd"}


class GroupsTest(unittest.TestCase):
    def test_the_tables_agree_with_networkx(self):
        for seed in range(8):
            graph, members = teams(seed, directed=seed % 2 == 1)
            result = strata.layout(graph, group_by="team")
            self.assertAlmostEqual(
                result.assortativity(), nx.attribute_assortativity_coefficient(graph, "team")
            )
            for group in result.groups():
                own = members[group.name]
                self.assertEqual(group.size, len(own))
                self.assertEqual(group.inside, graph.subgraph(own).size("weight"))
                self.assertEqual(group.leaving, nx.cut_size(graph, own, set(graph) - own, "weight"))
            rows = result.mixing()
            self.assertEqual(len(rows), 16 if graph.is_directed() else 10)
            counts = nx.attribute_mixing_dict(graph, "team")
            for row in rows:
                if graph.is_directed() or row.source != row.target:
                    self.assertEqual(row.edges, counts[row.source].get(row.target, 0))
            total = graph.size("weight")
            self.assertAlmostEqual(sum(row.expected for row in rows), total)
            self.assertAlmostEqual(
                sum(row.weight - row.expected for row in rows if row.source == row.target) / total,
                nx.community.modularity(graph, members.values()),
            )

    def test_a_collapsed_group_keeps_the_weight_that_leaves_it(self):
        graph, members = teams(1, directed=True)
        result = strata.layout(graph, group_by=["team"], collapse_all=True)
        for name, strength in zip(result.ids, result.measure("out-strength")):
            leaving = nx.edge_boundary(graph, members[name], data="weight")
            self.assertEqual(strength, sum(weight for _, _, weight in leaving))
        some = strata.layout(graph, group_by="team", collapse=["a", "b"])
        self.assertEqual(set(some.ids), {"a", "b"} | members["c"] | members["d"])

    def test_the_resolution_and_the_names_reach_the_result(self):
        graph = nx.les_miserables_graph()
        coarse = strata.layout(graph, resolution=0.5)
        fine = strata.layout(graph, resolution=3, attribute="community-name")
        self.assertLess(len(coarse.communities.names), len(fine.communities.names))
        self.assertEqual(fine.attributes["community-name"], list(fine.to_pandas()["community"]))


if __name__ == "__main__":
    unittest.main()
