#include <array>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <filesystem>

#include <fmt/format.h>
#include <unistd.h>

#include "core/document/open_input.h"
#include "core/document/projects/project_file.h"
#include "core/document/replay.h"
#include "core/graph/data/timing.h"
#include "core/io/bytes/archive.h"
#include "core/io/bytes/encoding.h"
#include "core/io/vertex_table.h"
#include "core/steps/spelling.h"

using namespace strata;

namespace {

constexpr std::array names{"a",      "a.csv",  "a.txt", "a.mtx", "a.graph", "a.col", "a.graphml",
                           "a.gexf", "a.gml",  "a.net", "a.gv",  "a.sif",   "a.dl",  "a.lgl",
                           "a.json", "a.xlsx", "a.gdf", "a.tgf", "a.xgmml", "a.nwk", "a.rb",
                           "a.obj",  "a.off",  "a.ply", "a.cx",  "a.npz"};

void require(bool holds) {
    if (!holds) std::abort();
}

constexpr const char* sampleEdges =
    "source,target,weight,kind,start,end,paid\n"
    "a,b,2,x,2024-01-31,2024-03-01T10:00:00+01:00,yes\nb,c,-1,,2023-12-01,,no\n";

Dataset sample() {
    static const Dataset dataset = parseInput({"a.csv", sampleEdges}).document.dataset;
    return dataset;
}

/// The members of the oldest project, and of one in today's format with columns of every type.
std::array<std::vector<Source>, 2> savedProjects() {
    const auto path =
        std::filesystem::temp_directory_path() / fmt::format("fuzzed-{}.strata", getpid());
    writeProject(path, withStep(Document::of(sample()), stepOf("delete-vertex", {}, {{"a"}})));
    std::array projects{unpack(loadSource(STRATA_SAVED_PROJECT)), unpack(loadSource(path))};
    std::filesystem::remove(path);
    return projects;
}

void checkTimes(const Dataset& dataset) {
    for (const std::string& column : timeColumnsOf(dataset)) {
        const Timing timing(dataset, column);
        for (std::size_t row = 0; row < dataset.edgeCount(); ++row) {
            for (const Interval interval : timing.of(row))
                require(!std::isnan(interval.first) && !std::isnan(interval.last));
        }
        timing.spell(timing.range().first);
    }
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
    checkTimes(dataset);
}

template <class Read>
void readOrRefuse(const Read& read) {
    try {
        checkPromises(read());
    } catch (const Error&) {  // a refusal is a right answer
    }
}

}  // namespace

/// The bytes are read under one name, as a table of vertices, as the value of a step, and as one
/// member of a project, whose zip file's checksums would stop every mutation.
// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const auto projects = savedProjects();
    const std::string bytes(data, data + size);
    const std::size_t choice = size == 0 ? 0 : data[size - 1];
    for (const char* name : {names[0], names[choice % names.size()]})
        readOrRefuse([&] { return parseInput({name, bytes}).document.dataset; });
    readOrRefuse([&] {
        Dataset dataset = sample();
        Source table{choice % 4 == 1 ? "v.json" : "v.csv", bytes};
        decodeText(table, "");
        joinVertexText(dataset, table, choice % 2 == 0);
        return dataset;
    });
    readOrRefuse([&] {
        const StepKind& kind = stepKinds()[choice % stepKinds().size()];
        const bool readsFile = kind.spelling == "FILE";
        Step step = readsFile ? stepOf(kind.name) : parseStep(kind, bytes.substr(0, size - 1));
        if (readsFile) step.file = std::make_shared<const StepFile>(StepFile{{"s.csv", bytes}});
        Dataset dataset = sample();
        applyStep(step, dataset);
        return dataset;
    });
    std::vector<Source> members = projects.at(choice / 128);
    members[choice % members.size()].bytes = bytes.substr(0, size - 1);
    readOrRefuse([&] { return parseProject("a.strata", members).document.dataset; });
    return 0;
}
