#include "core/io/bytes/line_reader.h"
#include "core/io/formats/declared_vertices.h"
#include "core/io/formats/formats.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// Commas part them, except inside either kind of quotes.
std::vector<std::string> cellsOf(std::string_view line) {
    std::vector<std::string> cells;
    for (bool isLast = false; !isLast;) {
        line = trimmed(line);
        std::size_t close =
            line.starts_with('\'') || line.starts_with('"') ? 0 : std::string_view::npos;
        // A quote that no comma follows is an apostrophe.
        while (close != std::string_view::npos &&
               (close == 0 || !(trimmed(line.substr(close + 1)).empty() ||
                                trimmed(line.substr(close + 1)).starts_with(','))))
            close = line.find(line[0], close + 1);
        const std::size_t end = line.find(',', close == std::string_view::npos ? 0 : close);
        cells.emplace_back(close == std::string_view::npos ? trimmed(line.substr(0, end))
                                                           : line.substr(1, close - 1));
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

/// Each is a name, a type and perhaps a default.
std::vector<std::string> declare(std::string_view line, AttributeColumns& values) {
    std::vector<std::string> names;
    for (const std::string& cell : cellsOf(line)) {
        Words words(cell);
        std::string& name = names.emplace_back(words.nextQuoted());
        for (std::string_view word = words.next(); !word.empty(); word = words.next()) {
            const std::string key = lowerCase(word);
            if (key == "default") {
                values.setDefault(name, cellsOf(words.rest()).front());
                break;
            }
            const bool isType = key.starts_with("varchar") || key == "int" || key == "tinyint" ||
                                key == "bigint" || key == "integer" || key == "double" ||
                                key == "float" || key == "boolean";
            if (!isType) (name += ' ') += word;
        }
    }
    return names;
}

}  // namespace

void readGdf(const Input& input, DatasetBuilder& builder) {
    DeclaredVertices vertices(builder);
    std::vector<std::string> names;
    std::size_t ends = 0;
    for (LineReader reader(input.source); reader.advanceToContent("");) {
        input.progress.checkpoint();
        const std::string start = lowerCase(reader.line().substr(0, 8));
        if (start == "nodedef>" || start == "edgedef>") {
            ends = start == "nodedef>" ? 1 : 2;
            names = declare(reader.line().substr(8),
                            ends == 1 ? builder.vertexValues() : builder.edgeValues());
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
        for (std::size_t column = ends; column < cells.size(); ++column) {
            if (column >= names.size() && !cells[column].empty())
                reader.fail("this line has more cells than were declared: " +
                            inQuotes(cells[column]) + " is left over");
            if (column >= names.size()) continue;
            if (ends == 2 && names[column] == "directed") {
                isDirected = lowerCase(cells[column]) == "true";
            } else {
                (ends == 1 ? builder.vertexValues() : builder.edgeValues())
                    .set(row, names[column],
                         names[column] == "color" ? asHexColour(cells[column]) : cells[column]);
            }
        }
        if (ends == 2 && !isDirected) builder.clearDirection(row);
    }
    vertices.report();
}

}  // namespace strata
