#include "core/hierarchy/own_groups.h"

#include "core/hierarchy/coarsening.h"
#include "core/hierarchy/groups.h"
#include "core/support/text.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/datasets.h"
#include "tests/helpers/graphs.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

Dataset groupedBy(const std::vector<Attribute::Texts>& columns) {
    Dataset dataset{"", share(path(static_cast<Vertex>(columns[0].size())))};
    for (const Attribute::Texts& values : columns) {
        dataset.groupRequest.columns.push_back("c" + std::to_string(dataset.attributes.size()));
        dataset.attributes.emplace_back(dataset.groupRequest.columns.back(), values);
    }
    return dataset;
}

/// A line for each level from the top, with each vertex's group.
std::string spelt(const Dataset& dataset, std::string GivenName::*field = &GivenName::name) {
    const std::shared_ptr<const Hierarchy> hierarchy = hierarchyOf(dataset, {});
    std::vector<std::string> lines;
    for (std::size_t level = hierarchy->topLevel(); hierarchy->isOwnLevel(level); --level) {
        std::vector<std::string> names;
        for (const Vertex group : hierarchy->aggregatesOfInput(level))
            names.push_back(hierarchy->names(level)[group].*field);
        lines.push_back(joined(names, "|"));
    }
    return joined(lines, "\n");
}

std::string speltFile(const std::string& name, const std::string& content,
                      const std::string& column) {
    Dataset dataset = parsed(name, content);
    dataset.groupRequest.columns = {column};
    return spelt(dataset);
}

}  // namespace

class OwnGroupsTest : public QObject {
    Q_OBJECT

private slots:
    void pathsNestBelowTheirSharedRoot() {
        const Dataset dataset = groupedBy({{"r/a/x", "r/a/x", "r/a", "r/b/y/z", "r/b/y/z", ""}});
        QCOMPARE(spelt(dataset),
                 "r/a|r/a|r/a|r/b/y/z|r/b/y/z|no value\nr/a/x|r/a/x|r/a|r/b/y/z|r/b/y/z|no value");
        QCOMPARE(spelt(dataset, &GivenName::label),
                 "a|a|a|b/y/z|b/y/z|no value\nx|x|rest of a|b/y/z|b/y/z|no value");
    }

    void aValueUnderTwoParentsIsTwoGroups() {
        QCOMPARE(spelt(groupedBy({{"N", "N", "S", "S"}, {"sales", "lab", "sales", "sales"}})),
                 "N|N|S|S\nN/sales|lab|S/sales|S/sales");
    }

    void filesAreGroupedByTheirFolders() {
        QCOMPARE(spelt(groupedBy({{"a/1.c", "a/2.c", "a/3.c", "b/1.c", "b/2.c"}})), "a|a|a|b|b");
    }

    void aColumnThatGathersNothingIsRefused() {
        const auto refusal = [](const Dataset& dataset) {
            return failureOf<UsageError>([&] { checkGroupColumns(dataset); });
        };
        QVERIFY(refusal(groupedBy({{"a", "b", "c", "d", "e"}}))
                    .find("5 different values for 5 vertices") != std::string::npos);
        QVERIFY(refusal(groupedBy({{"", ""}})).find("no vertex has a value") != std::string::npos);
        Dataset misspelt = groupedBy({{"a", "a"}});
        misspelt.groupRequest.columns = {"c00"};
        QVERIFY(refusal(misspelt).find("did you mean 'c0'") != std::string::npos);
    }

    void theNestingOfFilesGivesGroups() {
        QCOMPARE(speltFile("a.gv",
                           "graph { x; subgraph cluster_a { label=Out; p; q; subgraph cluster_b { "
                           "graph [label=In]; q; r } } subgraph cluster_c { s } }",
                           "cluster"),
                 "no value|Out|Out|Out|cluster_c\nno value|Out|Out/In|Out/In|cluster_c");
        QCOMPARE(
            speltFile(
                "a.gexf",
                R"(<gexf><graph><nodes><node id="p" label="P"><nodes><node id="a"/></nodes></node>
            <node id="b"><parents><parent for="p"/></parents></node><node id="c" pid="p"/><node id="d"/></nodes></graph></gexf>)",
                "parent"),
            "P|P|P|P|no value");
        QCOMPARE(
            speltFile(
                "a.graphml",
                R"(<graphml><graph><node id="p"><graph><node id="a"/><node id="q"><graph><node id="b"/>
            </graph></node></graph></node><node id="r"><graph><node id="c"/></graph></node></graph></graphml>)",
                "parent"),
            "p|p|p|p|r|r\np|p|p/q|p/q|r|r");
    }

    void parentsInACircleEnd() {
        QCOMPARE(
            speltFile(
                "a.gexf",
                R"(<gexf><graph><nodes><node id="p" pid="q"/><node id="q" pid="p"/></nodes></graph></gexf>)",
                "parent"),
            "q/p|p/q");
    }

    void anyGraphAndColumnGiveTheirGroupsOnAnyThreads() {
        QVERIFY(holdsForAnySeed(30, [](Seed seed) {
            Random random(seed);
            Dataset dataset{"", share(arbitraryList(seed, 900))};
            const std::uint32_t kinds = 1 + random.below(6);
            Attribute::Texts values;
            for (Vertex v = 0; v < dataset.graph->vertexCount(); ++v)
                values.push_back(std::to_string(random.below(kinds)));
            if (values.empty()) return true;
            dataset.attributes = {{"kind", values}};
            dataset.groupRequest.columns = {"kind"};
            const auto build = [&] {
                dataset.graph.cache().clear();
                return hierarchyOf(dataset, {});
            };
            const auto hierarchy = onThreads(1, build);
            return spelt(dataset) == joined(values, "|") &&
                   meetsGroupRequest(*hierarchy, dataset) &&
                   onThreads(3, build)->aggregatesOfInput(1) == hierarchy->aggregatesOfInput(1);
        }));
    }

    void theResolutionDividesARingOfCliquesAsTheFormulaSays() {
        // Joining two of k cliques pays while k > resolution * (2 * edges in one + 2).
        constexpr Vertex cliques = 48;
        EdgeList list = together(std::vector(cliques, complete(4)));
        for (Vertex i = 0; i < cliques; ++i)
            list.edges.push_back({4 * i, 4 * ((i + 1) % cliques) + 1});
        const auto countAt = [&](double resolution) {
            const Hierarchy hierarchy = buildHierarchy(share(list), {.resolution = resolution});
            return hierarchy.graph(hierarchy.groupLevel()).vertexCount();
        };
        QCOMPARE(countAt(3.6), cliques);
        QVERIFY(countAt(3.2) < cliques);
        QVERIFY(countAt(0.1) < countAt(1));
        QCOMPARE(countAt(100), 4 * cliques);
    }
};

STRATA_SUITE(OwnGroupsTest)
#include "own_groups_test.moc"
