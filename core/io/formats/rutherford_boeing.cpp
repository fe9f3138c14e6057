#include <cmath>

#include "core/io/bytes/line_reader.h"
#include "core/io/formats/formats.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// The formats on a line such as "(16I5) (1P, 4E20.12)", in lower case and without blanks.
std::vector<std::string> fortranFormatsIn(std::string_view line) {
    std::vector<std::string> formats;
    int depth = 0;
    for (const char letter : lowerCase(line)) {
        if (letter == '(' && depth++ == 0) formats.emplace_back();
        if (depth > 0 && letter != ' ') formats.back() += letter;
        if (letter == ')' && depth > 0) --depth;
    }
    return formats;
}

/// The numbers of one section. They may touch, so a Fortran format such as (16I5) gives their
/// width.
class Fields {
public:
    Fields(LineReader& reader, std::string_view format) : reader_(reader) {
        const auto digitsAfter = [&](std::size_t mark) {
            const std::string_view rest = mark < format.size() ? format.substr(mark + 1) : "";
            return rest.substr(0, rest.find_first_not_of("0123456789"));
        };
        // The first such letter, since a second E gives the width of the exponent. ES and EN read
        // as E does.
        const std::size_t letter =
            format.find_first_not_of("sn", format.find_first_of("iedfg") + 1);
        width_ = reader.integer(digitsAfter(letter - 1), "the width in a Fortran format", 1, 200);
        decimals_ = parseNumber<std::uint8_t>(digitsAfter(format.find('.'))).value_or(0);
        if (const std::size_t mark = format.find('p'); mark != std::string_view::npos)
            scale_ = std::clamp(parseNumber<int>(format.substr(1, mark - 1)).value_or(0), -99, 99);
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

    /// As in Fortran, the format's decimals apply to a field without a point, and its scale factor
    /// to one without an exponent. An exponent of three digits may lack its letter.
    double nextReal() {
        const std::string_view field = next();
        const std::size_t mark = std::min(field.find_first_of("eEdD+-", 1), field.size());
        const std::string_view digits = field.substr(0, mark);
        const bool hasLetter = mark < field.size() && field[mark] != '+' && field[mark] != '-';
        const std::optional<std::int16_t> exponent =
            mark == field.size()
                ? static_cast<std::int16_t>(-scale_)
                : parseNumber<std::int16_t>(field.substr(mark + (hasLetter ? 1 : 0)));
        if (!exponent || !parseNumber<double>(digits)) return reader_.real(field, "a value");
        const int shift = digits.find('.') == std::string_view::npos ? decimals_ : 0;
        return reader_.real(std::string(digits) + 'e' + std::to_string(*exponent - shift),
                            "a value");
    }

private:
    LineReader& reader_;
    std::size_t width_ = 1;
    int decimals_ = 0;
    int scale_ = 0;
    std::vector<std::string_view> waiting_;  ///< The rest of the line's fields, in reverse order.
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
    std::vector<std::string> formats = fortranFormatsIn(reader.line());
    formats.resize(3);
    Fields starts(reader, formats[0]);
    Fields indices(reader, formats[1]);
    std::optional<Fields> values;
    if (type[0] != 'p' && type[0] != 'q') values.emplace(reader, formats[2]);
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
