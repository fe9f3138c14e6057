#include <array>
#include <cmath>
#include <cstdint>
#include <cstdlib>

#include "core/io/archive.h"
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
        require(attribute.size() == graph.edgeCount());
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

/// The bytes are read under one name, and as one member of a project, whose zip file's checksums
/// would stop every mutation.
// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const std::vector<Source> project = unpack(loadSource(STRATA_SAVED_PROJECT));
    const std::string bytes(data, data + size);
    const std::size_t choice = size == 0 ? 0 : data[size - 1];
    for (const char* name : {names[0], names[choice % names.size()]})
        readOrRefuse([&] { return parseInput({name, bytes}).project; });
    std::vector<Source> members = project;
    members[choice % members.size()].bytes = bytes.substr(0, size - 1);
    readOrRefuse([&] { return parseProject("a.strata", members); });
    return 0;
}
