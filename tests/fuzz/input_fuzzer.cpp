#include <array>
#include <cmath>
#include <cstdint>
#include <cstdlib>

#include "core/io/bytes/archive.h"
#include "core/io/read_dataset.h"

using namespace strata;

namespace {

constexpr std::array names{"a",      "a.csv",  "a.txt", "a.mtx", "a.graph", "a.col", "a.graphml",
                           "a.gexf", "a.gml",  "a.net", "a.gv",  "a.sif",   "a.dl",  "a.lgl",
                           "a.json", "a.xlsx", "a.gdf", "a.tgf", "a.xgmml", "a.nwk", "a.rb",
                           "a.obj",  "a.off",  "a.ply", "a.cx",  "a.npz"};

void require(bool holds) {
    if (!holds) std::abort();
}

/// What the rest of the program takes for granted.
void checkPromises(const Dataset& dataset) {
    const Graph& graph = *dataset.graph;
    graph.forEdges([&](Vertex, Vertex v, double weight) {
        require(v < graph.vertexCount() && weight > 0 && std::isfinite(weight));
    });
    for (const Attribute& attribute : dataset.attributes)
        require(attribute.size() == graph.vertexCount());
    for (const Attribute& attribute : dataset.edgeAttributes)
        require(attribute.size() == dataset.edgeCount());
    const auto table = dataset.edges();
    require(table->vertexCount == graph.vertexCount() &&
            (table->weights.empty() || table->weights.size() == table->size()));
    for (const auto [from, to] : table->edges)
        require(from == to || std::ranges::binary_search(graph.neighbours(from), to));
    require(!dataset.positions || dataset.positions->rows() == graph.vertexCount());
}

template <class Read>
void readOrRefuse(const Read& read) {
    try {
        checkPromises(read().dataset);
    } catch (const Error&) {  // a refusal is a right answer
    }
}

}  // namespace

/// The bytes are read under one name, as an expression, and as one member of a project, whose zip
/// file's checksums would stop every mutation.
// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const std::vector<Source> project = unpack(loadSource(STRATA_SAVED_PROJECT));
    const std::string bytes(data, data + size);
    const std::size_t choice = size == 0 ? 0 : data[size - 1];
    for (const char* name : {names[0], names[choice % names.size()]})
        readOrRefuse([&] { return parseInput({name, bytes}).project; });
    readOrRefuse([&] {
        const Dataset dataset =
            parseInput({"a.csv", "source,target,weight,kind\na,b,2,x\nb,c,-1,\n"}).project.dataset;
        const Filter filter{choice % 2 == 0 ? Filter::Kind::Vertices : Filter::Kind::Edges, bytes};
        return Project{subsetOf(dataset, applyFilters(dataset, {&filter, 1}))};
    });
    std::vector<Source> members = project;
    members[choice % members.size()].bytes = bytes.substr(0, size - 1);
    readOrRefuse([&] { return parseProject("a.strata", members); });
    return 0;
}
