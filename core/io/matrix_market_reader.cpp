#include <fmt/core.h>

#include "core/io/dataset_builder.h"
#include "core/io/line_reader.h"
#include "core/io/readers.h"
#include "core/support/text.h"

namespace strata {

Dataset readMatrixMarket(const Source& source, const Progress& progress) {
    LineReader reader(source);
    reader.advanceToContent("");
    const std::string banner = lowerCase(reader.line());
    const auto says = [&](std::string_view word) { return banner.find(word) != std::string::npos; };
    if (!says("matrixmarket")) reader.fail("a Matrix Market file starts with '%%MatrixMarket'");
    if (!says("coordinate") || says("complex")) {
        reader.fail("only 'coordinate' matrices of real, integer or pattern entries can be read");
    }
    if (!reader.advanceToContent("%")) reader.fail("the file ends before its size line");
    Words sizes(reader.line());
    const std::size_t rows = reader.integer(sizes.next(), "the number of rows", 0, maxVertices);
    const std::size_t columns =
        reader.integer(sizes.next(), "the number of columns", 0, maxVertices);
    const std::size_t entries = reader.integer(sizes.next(), "the number of entries", 0, maxEdges);
    if (rows != columns) reader.fail("the matrix is not square");

    DatasetBuilder builder(source);
    builder.setVertexCount(rows, reader.number());
    const bool hasValues = !says("pattern");
    for (std::size_t read = 0; read < entries; ++read) {
        if (!reader.advanceToContent("%")) {
            reader.fail(fmt::format("the file ends after {} of {}", withCommas(read),
                                    counted(entries, "entry", "entries")));
        }
        reader.report(progress);
        Words words(reader.line());
        const auto row = static_cast<Vertex>(reader.integer(words.next(), "the row", 1, rows) - 1);
        const auto column =
            static_cast<Vertex>(reader.integer(words.next(), "the column", 1, columns) - 1);
        if (hasValues) {
            builder.addEdge(row, column, reader.real(words.next(), "the value"));
        } else {
            builder.addEdge(row, column);
        }
    }
    if (reader.advanceToContent("%")) {
        reader.fail("the size line promises only " + counted(entries, "entry", "entries"));
    }
    return builder.finish();
}

}  // namespace strata
