#include "core/io/positions_reader.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <unordered_map>

#include <fmt/format.h>

#include "core/io/building/drawn_fields.h"
#include "core/io/bytes/line_reader.h"
#include "core/io/csv.h"
#include "core/io/read_dataset.h"
#include "core/io/tables/cells.h"
#include "core/io/tables/delimited_reader.h"
#include "core/layout/running/start.h"
#include "core/support/memory.h"
#include "core/support/text.h"

namespace strata {
namespace {

struct Columns {
    std::size_t id = 0;
    std::vector<std::size_t> axes;
    std::vector<std::size_t> levels;
    std::optional<std::size_t> pin;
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
    const auto nextLevel = [&] {
        return columnOf(fmt::format("aggregate_{}", columns.levels.size() + 1));
    };
    while (nextLevel() < header.size()) columns.levels.push_back(nextLevel());
    if (columnOf("pin") < header.size()) columns.pin = columnOf("pin");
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

/// The rows of word2vec's format, which knows no quotes and no formula guards.
class WordReader {
public:
    explicit WordReader(const Source& source) : lines_(source) { lines_.advanceToContent(""); }

    bool advance() {
        words_.clear();
        if (!lines_.advanceToContent("")) return false;
        for (Words words(lines_.line()); !words.rest().empty();) words_.push_back(words.next());
        return true;
    }

    std::string_view cell(std::size_t column) const {
        return column < words_.size() ? words_[column] : std::string_view();
    }
    [[noreturn]] void fail(std::string_view cause) const { lines_.fail(cause); }

private:
    LineReader lines_;
    std::vector<std::string_view> words_;
};

template <class Reader>
void readPosition(const Reader& reader, const Columns& columns, char separator,
                  std::span<double> position) {
    for (std::size_t axis = 0; axis < columns.axes.size(); ++axis) {
        const std::string_view cell = reader.cell(columns.axes[axis]);
        position[axis] =
            numberIn(cell, separator == ';' && cell.find(',') != std::string_view::npos)
                .value_or(NAN);
        if (!(std::abs(position[axis]) < 1e30))
            reader.fail(fmt::format("{} must be a number between -1e30 and 1e30, not {}",
                                    axisName(axis), inQuotes(cell)));
    }
}

/// Numbers the aggregates of one level, which another program may have called anything.
class AggregateNumbers {
public:
    explicit AggregateNumbers(Vertex most) : most_(most) {}

    Vertex of(std::string_view cell) {
        if (cell.empty()) return noVertex;
        const Vertex number = parseNumber<Vertex>(cell).value_or(0);
        if (number >= 1 && number <= most_) return number - 1;
        return others_.try_emplace(std::string(cell), most_ + others_.size()).first->second;
    }

private:
    Vertex most_;
    std::unordered_map<std::string, Vertex> others_;
};

/// Reads the rows that follow the header.
template <class Reader>
MatchedLayout matchRows(Reader reader, const Columns& columns, char separator,
                        const Dataset& dataset, Match match, const Progress& progress) {
    const auto vertices = verticesById(dataset, columns.isWord2Vec);
    const Vertex count = dataset.graph->vertexCount();
    MatchedLayout layout{Points(count, columns.axes.size()),
                         std::vector(columns.levels.size(), std::vector(count, noVertex))};
    std::ranges::fill(layout.positions.values(), NAN);
    if (columns.pin) layout.pins.resize(count);
    std::vector numbers(columns.levels.size(), AggregateNumbers(count));
    while (reader.advance()) {
        progress.checkpoint();
        const std::string_view id = reader.cell(columns.id);
        const auto found = vertices.find(std::string(id));
        if (found == vertices.end()) {
            if (match == Match::Exact) reader.fail(inQuotes(id) + " is no vertex of the graph");
            ++layout.lostCount;
            continue;
        }
        const Vertex v = found->second;
        if (isPlaced(layout.positions[v])) reader.fail(inQuotes(id) + " comes twice");
        readPosition(reader, columns, separator, layout.positions[v]);
        if (columns.pin && saysPinned(reader.cell(*columns.pin))) layout.pins[v] = 1;
        for (std::size_t level = 0; level < columns.levels.size(); ++level)
            layout.aggregates[level][v] = numbers[level].of(reader.cell(columns.levels[level]));
    }
    return layout;
}

}  // namespace

MatchedLayout readLayoutTable(const std::string& path, const Dataset& dataset, Match match,
                              const Progress& progress) {
    const Source source = loadText(path, progress);
    const char separator = separatorOf(source);
    DelimitedReader reader(source, separator);
    const Columns columns = readHeader(reader);
    const Vertex count = dataset.graph->vertexCount();
    requireMemory(8.0 * count * static_cast<double>(columns.axes.size()), path);
    MatchedLayout layout =
        columns.isWord2Vec && separator == ' '
            ? matchRows(WordReader(source), columns, separator, dataset, match, progress)
            : matchRows(std::move(reader), columns, separator, dataset, match, progress);
    for (Vertex v = 0; v < count; ++v) {
        if (!isPlaced(layout.positions[v])) layout.newVertices.push_back(v);
    }
    if (match == Match::Exact && !layout.newVertices.empty()) {
        source.fail(0, fmt::format("there is no position for {}, such as {}",
                                   counted(layout.newVertices.size(), "vertex", "vertices"),
                                   inQuotes(dataset.ids[layout.newVertices.front()])));
    }
    return layout;
}

std::optional<std::vector<std::string>> otherColumnsOfLayout(const std::string& path) try {
    const Source source = loadText(path);
    DelimitedReader reader(source, separatorOf(source));
    const Columns columns = readHeader(reader);
    if (columns.isWord2Vec) return std::vector<std::string>();
    std::vector<std::string> names;
    for (std::size_t column = 0; column < reader.cells().size(); ++column) {
        if (column != columns.id && std::ranges::count(columns.axes, column) == 0 &&
            std::ranges::count(columns.levels, column) == 0)
            names.emplace_back(reader.cell(column));
    }
    return names;
} catch (const InputError&) {
    return std::nullopt;
}

Points readPositions(const std::string& path, const Dataset& dataset, const Progress& progress) {
    return readLayoutTable(path, dataset, Match::Exact, progress).positions;
}

}  // namespace strata
