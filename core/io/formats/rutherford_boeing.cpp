#include <cmath>

#include "core/io/bytes/line_reader.h"
#include "core/io/formats/formats.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// The numbers of one section. They may touch, so a Fortran format such as (16I5) gives their
/// width.
class Fields {
public:
    Fields(LineReader& reader, const std::string& format) : reader_(reader) {
        const std::size_t letter = format.find_last_of("iedfg");
        const std::string width =
            letter == std::string::npos
                ? ""
                : format.substr(letter + 1,
                                format.find_first_not_of("0123456789", letter + 1) - letter - 1);
        width_ = reader.integer(width, "the width in a Fortran format", 1, 200);
    }

    std::string_view next() {
        while (waiting_.empty()) {
            if (!reader_.advance()) reader_.fail("the file ends before its matrix does");
            // The numbers stand to the right in their fields, and the line has lost its leading
            // blanks.
            for (std::string_view line = reader_.line(); !line.empty();) {
                const std::size_t blank = line.find_last_of(" \t");
                const std::size_t start =
                    std::max(blank + 1, line.size() - std::min(width_, line.size()));
                waiting_.push_back(line.substr(start));
                line = trimmed(line.substr(0, start));
            }
        }
        const std::string_view field = waiting_.back();
        waiting_.pop_back();
        return field;
    }

    double nextReal() {
        std::string text(next());
        std::ranges::replace_if(
            text, [](char letter) { return letter == 'D' || letter == 'd'; }, 'e');
        return reader_.real(text, "a value");
    }

private:
    LineReader& reader_;
    std::size_t width_ = 1;
    std::vector<std::string_view> waiting_;  ///< The last first.
};

}  // namespace

/// Harwell-Boeing's files too, which may have a fifth line about right-hand sides.
void readRutherfordBoeing(const Input& input, DatasetBuilder& builder) {
    LineReader reader(input.source);
    const auto nextLine = [&] {
        if (!reader.advance()) reader.fail("the file ends before its header does");
        return Words(reader.line());
    };
    nextLine();
    Words counts = nextLine();
    for (int skipped = 0; skipped < 4; ++skipped) counts.next();
    const bool hasRightSides = parseNumber<int>(counts.next()).value_or(0) > 0;
    Words shape = nextLine();
    const std::string type = lowerCase(shape.next());
    if (type.size() != 3 || type[2] != 'a')
        reader.fail("only an assembled matrix can be read, and this one is of the type " +
                    inQuotes(type));
    const std::size_t rows = reader.integer(shape.next(), "the number of rows", 0, maxVertices);
    const std::size_t columns =
        reader.integer(shape.next(), "the number of columns", 0, maxVertices);
    const std::size_t entries = reader.integer(shape.next(), "the number of entries", 0, maxEdges);
    builder.at(reader.number());
    builder.setVertexCount(rows == columns ? rows : rows + columns);
    builder.expectBothWays();
    nextLine();
    Words formats(reader.line(), ")");
    Fields starts(reader, lowerCase(formats.next()));
    Fields indices(reader, lowerCase(formats.next()));
    std::optional<Fields> values;
    if (type[0] != 'p' && type[0] != 'q') values.emplace(reader, lowerCase(formats.next()));
    if (hasRightSides) nextLine();

    std::vector<std::size_t> offsets;
    for (std::size_t column = 0; column <= columns; ++column)
        offsets.push_back(reader.integer(starts.next(), "the start of a column",
                                         column == 0 ? 1 : offsets.back() + 1,
                                         column == 0 ? 1 : entries + 1) -
                          1);
    if (offsets.back() != entries)
        reader.fail("the columns do not hold as many entries as the header says");
    std::vector<Vertex> rowOf;
    while (rowOf.size() < entries)
        rowOf.push_back(static_cast<Vertex>(reader.integer(indices.next(), "a row", 1, rows) - 1));
    for (std::size_t column = 0; column < columns; ++column) {
        for (std::size_t entry = offsets[column]; entry < offsets[column + 1]; ++entry) {
            double weight = values ? values->nextReal() : NAN;
            if (type[0] == 'c') weight = std::hypot(weight, values->nextReal());
            builder.at(reader.number());
            builder.addWeightedEdge(rowOf[entry],
                                    static_cast<Vertex>(rows == columns ? column : rows + column),
                                    weight, type[1] == 'u' && rows == columns);
        }
    }
}

}  // namespace strata
