#include "core/graph/generated/families.h"

#include "core/graph/data/roles.h"
#include "core/support/named.h"
#include "core/support/parameter_table.h"

namespace strata {
namespace {

template <class Options>
Family family(std::string name, std::string summary, const ParameterTable<Options>& table) {
    return {std::move(name), std::move(summary), table.parameters(),
            [table](const Settings& settings, Seed seed) {
                return generate(table.read(settings), seed);
            }};
}

std::vector<Family> makeFamilies() {
    const ParameterText vertices{"vertices", "Vertices", "How many vertices."};
    const ParameterText degree{"degree", "Degree", "The mean number of neighbours."};
    const Range count = logRange(1, 1e9);
    const Range share{0, 1};
    using Cluster = GridClusterOptions;
    using Blocks = BlockModelOptions;
    using Ring = WattsStrogatzOptions;
    return {
        family<GridOptions>(
            "grid", "A rectangular mesh.",
            {{&GridOptions::rows, {"rows", "Rows", "Vertices down."}, count},
             {&GridOptions::columns, {"columns", "Columns", "Vertices across."}, count}}),
        family<RoadOptions>(
            "road", "A planar network of junctions and winding streets.",
            {{&RoadOptions::vertices, vertices, count},
             {&RoadOptions::loops, {"loops", "Loops", "0 gives a tree, 1 every street."}, share},
             {&RoadOptions::chain, {"chain", "Chain", "Mean vertices along a street."}, {0, 100}}}),
        family<Blocks>(
            "sbm", "The stochastic block model.",
            {{&Blocks::vertices, vertices, count},
             {&Blocks::blocks, {"blocks", "Blocks", "How many blocks."}, count},
             {&Blocks::innerDegree,
              {"inner-degree", "Inner degree", "Mean neighbours in a vertex's own block."},
              {0, 1e4}},
             {&Blocks::outerDegree,
              {"outer-degree", "Outer degree", "Mean neighbours in other blocks."},
              {0, 1e4}}}),
        family<Cluster>(
            "grid-cluster", "Dense clusters on a square lattice, as in the LGS paper.",
            {{&Cluster::side, {"side", "Side", "Clusters along a side."}, {1, 1e4}},
             {&Cluster::clusterSize, {"size", "Size", "Vertices in a cluster."}, {1, 1e6}},
             {&Cluster::inner, {"inner", "Inner", "Chance of an edge in a cluster."}, share},
             {&Cluster::outer, {"outer", "Outer", "The same between adjacent clusters."}, share},
             {&Cluster::distant,
              {"distant", "Distant", "The same between any other two."},
              share}}),
        family<Ring>("watts-strogatz", "A ring with a few shortcuts: a small world.",
                     {{&Ring::vertices, vertices, count},
                      {&Ring::degree, degree, {2, 1e4}},
                      {&Ring::rewiring, {"rewiring", "Rewiring", "Chance of a shortcut."}, share}}),
        family<SierpinskiOptions>(
            "sierpinski3d", "The Sierpinski tetrahedron.",
            {{&SierpinskiOptions::depth, {"depth", "Depth", "Rounds of division."}, {0, 13}}}),
        family<RmatOptions>(
            "rmat", "The recursive matrix model: skewed degrees, many isolated vertices.",
            {{&RmatOptions::scale, {"scale", "Scale", "There are 2^scale vertices."}, {0, 30}},
             {&RmatOptions::edgeFactor,
              {"edge-factor", "Edge factor", "Edges a vertex."},
              {0, 1e4}},
             {&RmatOptions::a, {"a", "a", "Chance of the upper left quadrant."}, share},
             {&RmatOptions::b, {"b", "b", "Chance of the upper right quadrant."}, share},
             {&RmatOptions::c, {"c", "c", "Chance of the lower left quadrant."}, share}}),
        family<PowerLawOptions>(
            "powerlaw", "Hubs and communities of all sizes, like a social network.",
            {{&PowerLawOptions::vertices, vertices, count},
             {&PowerLawOptions::degree, degree, {2, 1e4}},
             {&PowerLawOptions::exponent, {"exponent", "Exponent", "Of the degrees."}, {2.1, 10}},
             {&PowerLawOptions::mixing,
              {"mixing", "Mixing", "Share of the edges between communities."},
              share}}),
        family<RealmsOptions>(
            "realms", "Towns with invented names, in provinces that lie in realms.",
            {{&RealmsOptions::vertices, vertices, logRange(1, 1e7)},
             {&RealmsOptions::realms, {"realms", "Realms", "How many realms."}, {1, 1000}},
             {&RealmsOptions::provinces,
              {"provinces", "Provinces", "Provinces in each realm."},
              {1, 1000}}}),
        family<PapersOptions>("papers", "Invented titles of papers, for a map of texts.",
                              {{&PapersOptions::vertices, vertices, logRange(1, 1e7)}}),
    };
}

}  // namespace

std::span<const Family> families() {
    static const std::vector<Family> all = makeFamilies();
    return all;
}

Dataset generateDataset(std::string_view family, const Settings& settings, Seed seed) {
    const Family& found = findNamed(families(), family, "family");
    checkSettings(settings, found.parameters);
    const Generated made = found.generate(settings, seed);
    Dataset dataset{.name = found.name,
                    .graph = std::make_shared<const Graph>(buildGraph(made.list)),
                    .attributes = made.attributes};
    if (!made.communities.empty()) {
        Attribute::Numbers numbers;
        for (const Vertex community : made.communities) numbers.push_back(community + 1);
        dataset.attributes.push_back({"community", std::move(numbers)});
    }
    settleRoles(dataset);
    return dataset;
}

std::span<const Example> examples() {
    static const std::vector<Example> all{
        {"realms", "Invented realms", "realms", {}},
        {"papers", "Titles of papers", "papers", {}, "title"},
        {"road", "Road network", "road", {{"vertices", "30000"}}},
        {"powerlaw", "Social network", "powerlaw", {{"vertices", "8000"}, {"mixing", "0.03"}}},
        {"sbm", "Ten communities", "sbm", {{"outer-degree", "0.3"}}},
        {"grid-cluster", "Grid of clusters", "grid-cluster", {}},
        {"watts-strogatz", "Small world", "watts-strogatz", {{"rewiring", "0.002"}}},
        {"sierpinski3d", "Sierpinski tetrahedron", "sierpinski3d", {}},
        {"grid", "Square mesh", "grid", {}},
        {"rmat", "Hubs and islands", "rmat", {{"edge-factor", "2"}}},
    };
    return all;
}

Dataset makeExample(std::string_view name) {
    const Example& example = findNamed(examples(), name, "example");
    Dataset dataset = generateDataset(example.family, example.settings);
    dataset.name = example.title;
    dataset.textColumn = example.textColumn;
    return dataset;
}

}  // namespace strata
