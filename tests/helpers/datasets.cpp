#include "tests/helpers/datasets.h"

#include <algorithm>
#include <array>

#include "core/io/vertex_table.h"
#include "core/support/text.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/files.h"
#include "tests/helpers/graphs.h"

namespace strata::test {

Dataset parsed(const std::string& name, const std::string& content, const ReadOptions& options) {
    return parseInput({name, content}, readOptionsTable().write(options)).document.dataset;
}

std::string edgesOf(const Dataset& dataset) {
    std::vector<std::string> edges;
    dataset.graph->forEdges([&](Vertex u, Vertex v, double weight) {
        const std::string from = dataset.ids[u];
        const std::string to = dataset.ids[v];
        edges.push_back(fmt::format("{}-{}:{}", std::min(from, to), std::max(from, to), weight));
    });
    std::ranges::sort(edges);
    return joined(edges, " ");
}

std::string edgesOf(const std::string& name, const std::string& content,
                    const ReadOptions& options) {
    return edgesOf(parsed(name, content, options));
}

std::string rowsOf(const Dataset& dataset) {
    const auto table = dataset.edges();
    std::vector<std::string> rows;
    for (std::size_t row = 0; const auto [from, to] : table->edges) {
        rows.push_back(dataset.ids[from] + (table->isDirected(row) ? '>' : '-') + dataset.ids[to]);
        if (dataset.hasWeights()) rows.back() += ':' + exactText(table->weights[row]);
        ++row;
    }
    return joined(rows, " ");
}

Dataset arbitraryMultigraph(Seed seed) {
    Random random(seed);
    const bool hasWeights = random.below(2) == 0;
    const Vertex ways = random.below(3);
    std::string text = "source,target,type,kind,weight\n";
    for (Vertex row = 5 + random.below(40); row > 0; --row) {
        const Vertex from = random.below(12);
        const Vertex to = random.below(12);
        const bool isDirected = ways == 2 ? random.below(2) == 0 : ways == 1;
        const std::string weight = hasWeights ? exactText(0.5 * random.below(12) - 1.25) : "";
        text += fmt::format("v{},v{},{},k{},{}\n", from, to, isDirected ? "Directed" : "Undirected",
                            row % 4, weight);
    }
    return parsed("a.csv", text);
}

std::string errorOf(const std::string& name, const std::string& content,
                    const ReadOptions& options) {
    return failureOf<InputError>([&] { parsed(name, content, options); });
}

std::string caseFile(const std::string& name) {
    return sourceFolder().filePath("tests/core/io/cases/").toStdString() + name;
}

Dataset readCase(const std::string& name, const ReadOptions& options, const std::string& vertices) {
    Dataset dataset = readDataset(caseFile(name), options);
    if (!vertices.empty()) joinVertexTable(dataset, caseFile(vertices), true, options);
    return dataset;
}

std::string notesOf(const Dataset& dataset) {
    return joined(dataset.notes, "\n");
}

std::string valuesOf(std::span<const Attribute> attributes, std::string_view name) {
    const auto found = std::ranges::find(attributes, name, &Attribute::name);
    if (found == attributes.end()) return "absent";
    std::vector<std::string> values(found->size());
    for (std::size_t row = 0; row < values.size(); ++row) values[row] = found->text(row);
    return joined(values, "|");
}

Dataset arbitraryDataset(Seed seed) {
    constexpr std::array awkward{"007",  "a,b",        "\"q\"", "<&>",         "=1+1",
                                 " pad", "two\nlines", "东京",  "back\\slash", "'",
                                 "-",    "node",       "#"};
    Dataset dataset{"arbitrary", share(together({arbitraryList(seed, 20), path(3)}))};
    std::vector<std::string> ids;
    Attribute::Texts notes;
    Attribute::Numbers scores;
    for (Vertex v = 0; v < dataset.graph->vertexCount(); ++v) {
        ids.push_back(awkward[(seed + v) % awkward.size()] + std::to_string(v));
        notes.emplace_back(awkward[(seed / 7 + v) % awkward.size()]);
        scores.push_back(v == 1 ? NAN : v / 3.0 - 1);
    }
    dataset.ids = VertexIds(ids);
    dataset.attributes = {{"note", notes}, {"score", scores}};
    return dataset;
}

}  // namespace strata::test
