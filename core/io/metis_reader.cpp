#include <fmt/core.h>

#include "core/io/dataset_builder.h"
#include "core/io/line_reader.h"
#include "core/io/readers.h"
#include "core/support/text.h"

namespace strata {
namespace {

struct Header {
    std::size_t line = 0;
    std::size_t vertices = 0;
    std::size_t edges = 0;
    bool hasEdgeWeights = false;
    std::vector<std::string> vertexColumns;  ///< What each line holds before the neighbours.
};

Header readHeader(LineReader& reader) {
    if (!reader.advanceToContent("%")) reader.fail("the file ends before its header");
    Words words(reader.line());
    Header header;
    header.line = reader.number();
    header.vertices = reader.integer(words.next(), "the number of vertices", 0, maxVertices);
    header.edges = reader.integer(words.next(), "the number of edges", 0, maxEdges / 2);
    const std::string_view format = words.next();
    if (format.size() > 3 || format.find_first_not_of("01") != std::string_view::npos) {
        reader.fail("the format must be up to three digits 0 or 1, not " + inQuotes(format));
    }
    const auto has = [&](std::size_t fromRight) {
        return format.size() > fromRight && format[format.size() - 1 - fromRight] == '1';
    };
    header.hasEdgeWeights = has(0);
    if (has(2)) header.vertexColumns.emplace_back("size");
    if (has(1)) {
        const std::string_view word = words.next();
        const std::size_t count =
            word.empty() ? 1 : reader.integer(word, "the number of vertex weights", 1, 1000);
        for (std::size_t i = 1; i <= count; ++i) {
            header.vertexColumns.push_back(count == 1 ? "weight" : fmt::format("weight{}", i));
        }
    }
    return header;
}

}  // namespace

Dataset readMetis(const Source& source, const Progress& progress) {
    LineReader reader(source);
    const Header header = readHeader(reader);
    DatasetBuilder builder(source);
    builder.setVertexCount(header.vertices, header.line);
    std::vector<Attribute::Numbers> columns(header.vertexColumns.size());
    std::size_t arcs = 0;
    for (Vertex v = 0; v < header.vertices;) {
        if (!reader.advance()) {
            // Editors drop the last line's ending, and with it a last vertex that has no edges.
            if (v + 1 == header.vertices && arcs == 2 * header.edges && columns.empty()) break;
            reader.fail(fmt::format("the file ends after {} of {}", withCommas(v),
                                    counted(header.vertices, "vertex", "vertices")));
        }
        if (reader.line().starts_with('%')) continue;
        reader.report(progress);
        Words words(reader.line());
        for (Attribute::Numbers& column : columns)
            column.push_back(reader.real(words.next(), "a vertex weight"));
        for (std::string_view word = words.next(); !word.empty(); word = words.next(), ++arcs) {
            const auto u =
                static_cast<Vertex>(reader.integer(word, "a neighbour", 1, header.vertices) - 1);
            if (header.hasEdgeWeights) {
                builder.addEdge(v, u, reader.real(words.next(), "an edge weight"));
            } else {
                builder.addEdge(v, u);
            }
        }
        ++v;
    }
    if (reader.advanceToContent("%")) {
        reader.fail("the header promises only " + counted(header.vertices, "vertex", "vertices"));
    }
    for (std::size_t i = 0; i < columns.size(); ++i)
        builder.addAttribute({header.vertexColumns[i], std::move(columns[i])});
    Dataset dataset = builder.finish(true);
    if (arcs != 2 * header.edges && dataset.graph->edgeCount() * 2 != arcs) {
        source.fail(
            header.line,
            fmt::format("the header promises {}, each listed at both ends, but the file lists {}",
                        counted(header.edges, "edge"), counted(arcs, "end")));
    }
    if (arcs != 2 * header.edges) {
        dataset.notes.push_back("the header promises " + counted(header.edges, "edge") +
                                ", and the file has " + withCommas(dataset.graph->edgeCount()));
    }
    return dataset;
}

}  // namespace strata
