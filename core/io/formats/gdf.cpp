#include <algorithm>
#include <array>

#include "core/io/bytes/line_reader.h"
#include "core/io/formats/declared_vertices.h"
#include "core/io/formats/formats.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// The quote that closes the one at the start, or npos. A quote that no comma follows is an
/// apostrophe.
std::size_t closingQuoteIn(std::string_view line) {
    if (!line.starts_with('\'') && !line.starts_with('"')) return std::string_view::npos;
    std::size_t close = line.find(line[0], 1);
    for (; close != std::string_view::npos; close = line.find(line[0], close + 1)) {
        const std::string_view rest = line.substr(close + 1);
        if (trimmed(rest).empty() || trimmed(rest).starts_with(',')) break;
        if (rest.size() > 1 && rest[0] == line[0] &&
            rest.find(line[0], 1) != std::string_view::npos)
            ++close;  // doubled
    }
    return close;
}

std::string withSingleQuotes(std::string_view text, char quote) {
    std::string single;
    for (std::size_t at = 0; at < text.size(); ++at) {
        single += text[at];
        if (text[at] == quote && text.substr(at + 1).starts_with(quote)) ++at;
    }
    return single;
}

/// Splits a line at commas, except inside either kind of quotes.
std::vector<std::string> cellsOf(std::string_view line) {
    std::vector<std::string> cells;
    for (bool isLast = false; !isLast;) {
        line = trimmed(line);
        const std::size_t close = closingQuoteIn(line);
        const std::size_t end = line.find(',', close == std::string_view::npos ? 0 : close);
        cells.push_back(close == std::string_view::npos
                            ? std::string(trimmed(line.substr(0, end)))
                            : withSingleQuotes(line.substr(1, close - 1), line[0]));
        isLast = end == std::string_view::npos;
        line.remove_prefix(isLast ? line.size() : end + 1);
    }
    return cells;
}

/// GDF writes a colour as '255,128,0'.
std::string asHexColour(const std::string& cell) {
    Words words(cell, ",");
    std::string hex = "#";
    for (int channel = 0; channel < 3; ++channel) {
        const auto value = parseNumber<std::uint8_t>(words.next());
        if (!value) return cell;
        hex += {"0123456789abcdef"[*value / 16], "0123456789abcdef"[*value % 16]};
    }
    return hex;
}

/// Without the sizes of types, as in DECIMAL(5,2), whose commas are no separators.
std::string withoutSizes(std::string line) {
    for (std::size_t open = line.find('('); open != std::string::npos;
         open = line.find('(', open + 1)) {
        const std::size_t close = line.find_first_not_of("0123456789, ", open + 1);
        const std::size_t comma = line.find(',', open);
        if (close != std::string::npos && line[close] == ')' && comma < close)
            line.erase(comma, close - comma);
    }
    return line;
}

struct GdfColumn {
    std::string name;
    std::string fallback{};
    bool isText = false;
};

/// Each is a name, a type and perhaps a default.
std::vector<GdfColumn> columnsIn(std::string_view line) {
    constexpr auto textTypes = std::to_array<std::string_view>({"varchar", "char", "string"});
    constexpr auto otherTypes = std::to_array<std::string_view>(
        {"int", "tinyint", "smallint", "bigint", "integer", "long", "double", "float", "real",
         "decimal", "numeric", "boolean", "bool"});
    std::vector<GdfColumn> columns;
    for (const std::string& cell : cellsOf(withoutSizes(std::string(line)))) {
        Words words(cell);
        GdfColumn column{std::string(words.nextQuoted())};
        for (std::string_view word = words.next(); !word.empty(); word = words.next()) {
            const std::string key = lowerCase(word.substr(0, word.find('(')));
            if (key == "default") {
                column.fallback = cellsOf(words.rest()).front();
                break;
            }
            if (std::ranges::count(textTypes, key) > 0) {
                column.isText = true;
            } else if (std::ranges::count(otherTypes, key) == 0) {
                (column.name += ' ') += word;
            }
        }
        columns.push_back(std::move(column));
    }
    return columns;
}

}  // namespace

void readGdf(const Input& input, DatasetBuilder& builder) {
    DeclaredVertices vertices(builder);
    std::vector<GdfColumn> columns;
    std::size_t ends = 0;
    for (LineReader reader(input.source); reader.advanceToContent("");) {
        input.progress.checkpoint();
        const std::string start = lowerCase(reader.line().substr(0, 8));
        if (start == "nodedef>" || start == "edgedef>") {
            ends = start == "nodedef>" ? 1 : 2;
            columns = columnsIn(reader.line().substr(8));
            continue;
        }
        if (ends == 0) reader.fail("a GDF file starts with nodedef>");
        const std::vector<std::string> cells = cellsOf(reader.line());
        if (cells.size() < ends || cells[0].empty() || cells[ends - 1].empty())
            reader.fail("this line lacks the id of a vertex");
        std::size_t row = ends == 1 ? vertices.declare(cells[0], reader.number())
                                    : vertices.refer(cells[0], reader.number());
        if (ends == 2)
            row = builder.addEdge(static_cast<Vertex>(row),
                                  vertices.refer(cells[1], reader.number()), true);
        bool isDirected = false;
        for (std::size_t at = ends; at < std::max(cells.size(), columns.size()); ++at) {
            const bool isGiven = at < cells.size() && !cells[at].empty();
            if (at >= columns.size() && isGiven)
                reader.fail("this line has more cells than were declared: " + inQuotes(cells[at]) +
                            " is left over");
            if (at >= columns.size()) continue;
            const GdfColumn& column = columns[at];
            const std::string& cell = isGiven ? cells[at] : column.fallback;
            if (ends == 2 && column.name == "directed") {
                isDirected = lowerCase(cell) == "true" || cell == "1";
            } else {
                (ends == 1 ? builder.vertexValues() : builder.edgeValues())
                    .set(row, column.name, column.name == "color" ? asHexColour(cell) : cell,
                         column.isText);
            }
        }
        if (ends == 2 && !isDirected) builder.clearDirection(row);
    }
    vertices.report();
}

}  // namespace strata
