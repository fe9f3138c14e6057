#include <fmt/core.h>

#include "core/io/csv.h"
#include "core/io/output_file.h"
#include "core/io/writers.h"

namespace strata {
namespace {

void appendNumbers(std::string& text, std::span<const double> numbers) {
    for (const double number : numbers) appendNumber(text += ',', number);
}

std::string axisNames(std::size_t first, std::size_t end) {
    std::string names;
    for (std::size_t axis = first; axis < end; ++axis) names += ',' + axisName(axis);
    return names;
}

}  // namespace

void writePositionsCsv(const std::string& path, const Dataset& dataset, const Snapshot& snapshot,
                       const Progress& progress) {
    const Points& positions = snapshot.positions();
    OutputFile file(path);
    std::string header = "id" + axisNames(0, positions.columns());
    for (const Attribute& attribute : dataset.attributes)
        appendCsvCell(header += ',', attribute.name);
    file.write(header + '\n');
    const auto appendRow = [&](std::size_t row, std::string& text) {
        const auto v = static_cast<Vertex>(row);
        appendCsvCell(text, dataset.ids[v]);
        appendNumbers(text, positions[v]);
        for (const Attribute& attribute : dataset.attributes)
            appendCsvCell(text += ',', attribute.text(v));
        text += '\n';
    };
    file.writeRows(positions.rows(), appendRow, progress);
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
            appendCsvCell(text, level == 0 ? dataset.ids[v] : std::to_string(v + 1));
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
