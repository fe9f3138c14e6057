#include <fmt/format.h>

#include "core/io/bytes/output_file.h"
#include "core/io/csv.h"
#include "core/io/writers/fields.h"
#include "core/io/writers/writers.h"
#include "core/support/text.h"

namespace strata {
namespace {

template <class Number>
void appendNumbers(std::string& text, std::span<const Number> numbers, char separator = ',') {
    for (const Number number : numbers) appendNumber(text += separator, number);
}

std::size_t coordinateCount(const Snapshot& snapshot) {
    return snapshot.embedding ? snapshot.embedding->columns() : snapshot.dimension();
}

void appendCoordinates(std::string& text, const Snapshot& snapshot, std::size_t v, char separator) {
    if (snapshot.embedding) return appendNumbers(text, (*snapshot.embedding)[v], separator);
    appendNumbers(text, snapshot.positions()[v], separator);
}

/// Also ends the line.
void appendFields(std::string& text, std::span<const Field> fields, std::size_t row) {
    for (const Field& field : fields) {
        text += ',';
        field.type == Field::Type::Text ? appendCsvCell(text, field.text(row))
                                        : static_cast<void>(text += field.text(row));
    }
    text += '\n';
}

std::string spellRoute(std::span<const Vec2> bends) {
    std::string text;
    for (const Vec2 bend : bends) appendNumbers<double>(text, std::array{bend.x, bend.y}, ' ');
    return text.erase(0, 1);
}

std::string axisNames(std::size_t first, std::size_t end) {
    std::string names;
    for (std::size_t axis = first; axis < end; ++axis) names += ',' + axisName(axis);
    return names;
}

}  // namespace

void writeVertexCsv(const std::string& path, const Results& results, const Progress& progress) {
    const Dataset& dataset = results.dataset;
    const Snapshot& snapshot = *results.snapshot;
    const std::vector<Field> fields = vertexFields(results);
    OutputFile file(path);
    std::string header = "id" + axisNames(0, coordinateCount(snapshot));
    for (const Field& field : fields) appendCsvCell(header += ',', field.name);
    file.write(header + '\n');
    const auto appendRow = [&](std::size_t row, std::string& text) {
        const auto v = static_cast<Vertex>(row);
        appendCsvId(text, dataset.ids[v]);
        appendCoordinates(text, snapshot, v, ',');
        appendFields(text, fields, row);
    };
    file.writeRows(dataset.graph->vertexCount(), appendRow, progress, coordinateCount(snapshot));
    file.commit();
}

void writeEdgeCsv(const std::string& path, const Dataset& dataset, const Progress& progress,
                  const BendsOf& bendsOf) {
    const std::vector<Field> fields = edgeFields(dataset, [&](const std::string& name) {
        return (dataset.isDirected() && lowerCase(name) == "type") || (bendsOf && name == "route");
    });
    OutputFile file(path);
    std::string header =
        fmt::format("source,target{}{}{}", dataset.isDirected() ? ",type" : "",
                    dataset.hasWeights() ? ",weight" : "", bendsOf ? ",route" : "");
    for (const Field& field : fields) appendCsvCell(header += ',', field.name);
    file.write(header + '\n');
    const auto appendEdge = [&](const ListedEdge& edge, std::string& text) {
        appendCsvId(text, dataset.ids[edge.from]);
        appendCsvId(text += ',', dataset.ids[edge.to]);
        if (dataset.isDirected()) text += edge.isDirected ? ",Directed" : ",Undirected";
        if (dataset.hasWeights()) text += ',';
        if (!std::isnan(edge.weight)) appendNumber(text, edge.weight);
        if (bendsOf) appendCsvCell(text += ',', spellRoute(bendsOf(edge.from, edge.to)));
        appendFields(text, fields, edge.row);
    };
    writeEdges(file, dataset, appendEdge, progress);
    file.commit();
}

void writeWord2Vec(const std::string& path, const Results& results, const Progress& progress) {
    const Dataset& dataset = results.dataset;
    const Snapshot& snapshot = *results.snapshot;
    OutputFile file(path);
    file.write(fmt::format("{} {}\n", dataset.graph->vertexCount(), coordinateCount(snapshot)));
    const auto appendRow = [&](std::size_t v, std::string& text) {
        text += word2VecId(dataset.ids[static_cast<Vertex>(v)]);
        appendCoordinates(text, snapshot, v, ' ');
        text += '\n';
    };
    file.writeRows(dataset.graph->vertexCount(), appendRow, progress, coordinateCount(snapshot));
    file.commit();
}

void writeLevelsCsv(const std::string& path, const Dataset& dataset, const Snapshot& snapshot,
                    const Progress& progress) {
    const Hierarchy& hierarchy = *snapshot.hierarchy;
    const std::size_t before = std::min<std::size_t>(2, snapshot.dimension());
    OutputFile file(path);
    file.write(fmt::format("level,id,parent,size{},radius{}\n", axisNames(0, before),
                           axisNames(before, snapshot.dimension())));
    for (std::size_t level = snapshot.finestLevel(); level < hierarchy.levelCount(); ++level) {
        const Balls& balls = *snapshot.levels[level];
        const auto appendRow = [&](std::size_t row, std::string& text) {
            const auto v = static_cast<Vertex>(row);
            text += std::to_string(level) + ',';
            appendCsvId(text, level == 0 ? dataset.ids[v] : std::to_string(v + 1));
            text += ',';
            if (level < hierarchy.topLevel())
                text += std::to_string(hierarchy.partition(level).partOf(v) + 1);
            text += ',' + std::to_string(hierarchy.sizes(level)[v]);
            appendNumbers(text, balls.centres[v].first(before));
            appendNumber(text += ',', balls.radii[v]);
            appendNumbers(text, balls.centres[v].subspan(before));
            text += '\n';
        };
        file.writeRows(balls.radii.size(), appendRow, progress);
    }
    file.commit();
}

void writeTraceCsv(const std::string& path, std::span<const TracePoint> trace) {
    OutputFile file(path);
    file.write("level,phase,iteration,value\n");
    for (const TracePoint& point : trace) {
        file.write(fmt::format("{},{},{},{}\n", point.level, point.phaseName(), point.iteration,
                               point.value));
    }
    file.commit();
}

}  // namespace strata
