#include "core/io/positions_reader.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include <fmt/core.h>

#include "core/io/csv.h"
#include "core/io/delimited_reader.h"
#include "core/support/text.h"

namespace strata {

Points readPositions(const std::string& path, const Dataset& dataset, const Progress& progress) {
    const Source source = loadSource(path, progress);
    DelimitedReader reader(source, ',');
    reader.advance();
    std::vector<std::string> header;
    for (const std::string_view cell : reader.cells()) header.push_back(lowerCase(cell));
    const auto columnOf = [&](const std::string& name) {
        return static_cast<std::size_t>(std::ranges::find(header, name) - header.begin());
    };
    const std::size_t idColumn = columnOf("id");
    std::vector<std::size_t> axes;
    while (columnOf(axisName(axes.size())) < header.size())
        axes.push_back(columnOf(axisName(axes.size())));
    if (idColumn == header.size() || axes.empty())
        reader.fail("the header must name the columns id, x and y");

    const Vertex count = dataset.graph->vertexCount();
    std::unordered_map<std::string, Vertex> unplaced;
    for (Vertex v = 0; v < count; ++v) unplaced.emplace(dataset.ids[v], v);
    Points positions(count, axes.size());
    while (reader.advance()) {
        const auto found = unplaced.find(std::string(reader.cell(idColumn)));
        if (found == unplaced.end()) {
            reader.fail(inQuotes(reader.cell(idColumn)) +
                        " is no vertex of the graph, or comes twice");
        }
        for (std::size_t axis = 0; axis < axes.size(); ++axis) {
            const auto value = parseNumber<double>(reader.cell(axes[axis]));
            if (!value || !std::isfinite(*value)) {
                reader.fail(fmt::format("{} must be a finite number, not {}", axisName(axis),
                                        inQuotes(reader.cell(axes[axis]))));
            }
            positions[found->second][axis] = *value;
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
