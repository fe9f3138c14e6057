#include <fmt/format.h>

#include "core/io/bytes/line_reader.h"
#include "core/io/formats/formats.h"
#include "core/io/limits.h"
#include "core/io/points/join_points.h"
#include "core/support/memory.h"

namespace strata {
namespace {

std::size_t countWords(std::string_view line) {
    std::size_t count = 0;
    for (Words words(line); !words.next().empty();) ++count;
    return count;
}

/// Takes the numbers from the end of the line, since an id may have blanks in it. Returns the id,
/// or nothing if the line does not end in just that many numbers.
std::string_view readVector(std::string_view line, std::span<float> vector) {
    const auto takeNumber = [&]() -> std::optional<double> {
        std::size_t start = line.size();
        while (start > 0 && line[start - 1] != ' ' && line[start - 1] != '\t') --start;
        const auto number = parseNumber<double>(line.substr(start));
        if (start == 0 || !number) return std::nullopt;
        line = trimmed(line.substr(0, start));
        return number;
    };
    for (std::size_t left = vector.size(); left > 0; --left) {
        const std::optional<double> number = takeNumber();
        if (!number) return {};
        vector[left - 1] = static_cast<float>(*number);
    }
    return takeNumber() ? std::string_view() : line;
}

}  // namespace

void readWord2Vec(const Input& input, DatasetBuilder& builder) {
    std::vector<std::string_view> rows;
    PointSource source;
    std::optional<std::size_t> promised;
    std::size_t dimension = 0;
    for (LineReader reader(input.source); reader.advanceToContent("");) {
        // GloVe's files have no header.
        if (Words words(reader.line());
            dimension == 0 && countWords(reader.line()) == 2 &&
            reader.line().find_first_not_of("0123456789 \t") == std::string_view::npos) {
            promised = reader.integer(words.next(), "the number of vectors", 0, maxVertices);
            dimension = reader.integer(words.next(), "the dimension", 1, maxColumns);
            continue;
        }
        if (dimension == 0) dimension = countWords(reader.line()) - 1;
        if (dimension == 0 || reader.line().size() <= 2 * dimension)
            reader.fail("this line must have an id and " +
                        (dimension == 0 ? "some numbers" : counted(dimension, "number")));
        rows.push_back(reader.line());
        source.lines.push_back(reader.number());
    }
    if (promised && *promised != rows.size())
        input.source.fail(1, fmt::format("the header promises {}, but the file has {}",
                                         counted(*promised, "vector"), withCommas(rows.size())));
    requireMemory(4.0 * static_cast<double>(rows.size() * dimension), "these vectors");
    Vectors points(rows.size(), dimension);
    std::vector<std::string> ids(rows.size());
    const auto readRow = [&](std::size_t row) {
        input.progress.checkpoint();
        ids[row] = readVector(rows[row], points[row]);
    };
    parallelFor(rows.size(), readRow, 256);
    IdTable seen;
    for (Vertex row = 0; row < ids.size(); ++row) {
        builder.at(source.lines[row]);
        if (ids[row].empty())
            throw Error("this line must have an id and " + counted(dimension, "number"));
        if (seen.intern(ids[row]) != row)
            throw Error("a second vector is named " + inQuotes(ids[row]));
    }
    builder.adoptIds(std::move(ids));
    joinPoints(std::move(points), std::move(source), input, builder);
}

}  // namespace strata
