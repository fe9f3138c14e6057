#include "core/io/positions_reader.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <unordered_map>

#include <fmt/core.h>

#include "core/io/csv.h"
#include "core/io/read_dataset.h"
#include "core/io/tables/cells.h"
#include "core/io/tables/delimited_reader.h"
#include "core/support/memory.h"
#include "core/support/text.h"

namespace strata {
namespace {

struct Columns {
    std::size_t id = 0;
    std::vector<std::size_t> axes;
    bool isWord2Vec = false;
};

Columns readHeader(DelimitedReader& reader) {
    reader.advance();
    Columns columns;
    if (reader.cells().size() == 2 && parseNumber<std::size_t>(reader.cell(0))) {
        const std::size_t dimension = parseNumber<std::size_t>(reader.cell(1)).value_or(0);
        if (dimension < 1 || dimension > 100'000)
            reader.fail("the first line must give the number of rows and their dimension");
        columns.axes.resize(dimension);
        std::iota(columns.axes.begin(), columns.axes.end(), 1);
        columns.isWord2Vec = true;
        return columns;
    }
    std::vector<std::string> header;
    for (const std::string_view cell : reader.cells()) header.push_back(lowerCase(cell));
    const auto columnOf = [&](const std::string& name) {
        return static_cast<std::size_t>(std::ranges::find(header, name) - header.begin());
    };
    columns.id = columnOf("id");
    while (columnOf(axisName(columns.axes.size())) < header.size())
        columns.axes.push_back(columnOf(axisName(columns.axes.size())));
    if (columns.id == header.size() || columns.axes.empty())
        reader.fail("the header must name the columns id, x and y");
    return columns;
}

std::unordered_map<std::string, Vertex> verticesById(const Dataset& dataset, bool asWord2Vec) {
    std::unordered_map<std::string, Vertex> vertices;
    for (Vertex v = 0; v < dataset.graph->vertexCount(); ++v)
        vertices.emplace(asWord2Vec ? word2VecId(dataset.ids[v]) : dataset.ids[v], v);
    return vertices;
}

char separatorOf(const Source& source) {
    const std::size_t first = source.bytes.find_first_of(",;\t\r\n");
    return first == std::string::npos || source.bytes[first] == '\r' || source.bytes[first] == '\n'
               ? ' '
               : source.bytes[first];
}

}  // namespace

Points readPositions(const std::string& path, const Dataset& dataset, const Progress& progress) {
    const Source source = loadText(path, progress);
    const char separator = separatorOf(source);
    DelimitedReader reader(source, separator);
    const Columns columns = readHeader(reader);
    auto unplaced = verticesById(dataset, columns.isWord2Vec);
    requireMemory(8.0 * dataset.graph->vertexCount() * static_cast<double>(columns.axes.size()),
                  path);
    Points positions(dataset.graph->vertexCount(), columns.axes.size());
    while (reader.advance()) {
        progress.checkpoint();
        const auto found = unplaced.find(std::string(reader.cell(columns.id)));
        if (found == unplaced.end())
            reader.fail(inQuotes(reader.cell(columns.id)) +
                        " is no vertex of the graph, or comes twice");
        for (std::size_t axis = 0; axis < columns.axes.size(); ++axis) {
            const std::string_view cell = reader.cell(columns.axes[axis]);
            const double value = positions[found->second][axis] =
                numberIn(cell, separator == ';' && cell.find(',') != std::string_view::npos)
                    .value_or(NAN);
            if (!(std::abs(value) < 1e30))
                reader.fail(fmt::format("{} must be a number between -1e30 and 1e30, not {}",
                                        axisName(axis), inQuotes(cell)));
        }
        unplaced.erase(found);
    }
    if (!unplaced.empty()) {
        source.fail(0, fmt::format("there is no position for {}, such as {}",
                                   counted(unplaced.size(), "vertex", "vertices"),
                                   inQuotes(unplaced.begin()->first)));
    }
    return positions;
}

}  // namespace strata
