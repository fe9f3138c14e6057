#include <fmt/format.h>

#include "core/io/bytes/line_reader.h"
#include "core/io/formats/formats.h"
#include "core/support/random.h"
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
            word.empty() || word == "0"
                ? 1
                : reader.integer(word, "the number of vertex weights", 1, 1000);
        for (std::size_t i = 1; i <= count; ++i) {
            header.vertexColumns.push_back(count == 1 ? "weight" : fmt::format("weight{}", i));
        }
    }
    return header;
}

}  // namespace

void readMetis(const Input& input, DatasetBuilder& builder) {
    LineReader reader(input.source);
    const Header header = readHeader(reader);
    builder.at(header.line);
    builder.setVertexCount(header.vertices);
    builder.allowEmpty();
    builder.expectBothWays();
    std::size_t arcs = 0;
    for (Vertex v = 0; v < header.vertices;) {
        if (!reader.advance()) {
            // Editors drop blank lines at the end, and with them last vertices that have no edges.
            if (arcs == 2 * header.edges && header.vertexColumns.empty()) break;
            reader.fail(fmt::format("the file ends after {} of {}", withCommas(v),
                                    counted(header.vertices, "vertex", "vertices")));
        }
        if (reader.line().starts_with('%')) continue;
        builder.at(reader.number());
        Words words(reader.line());
        for (const std::string& name : header.vertexColumns)
            builder.vertexValues().set(v, name,
                                       exactText(reader.real(words.next(), "a vertex weight")));
        for (std::string_view word = words.next(); !word.empty(); word = words.next(), ++arcs) {
            const auto u =
                static_cast<Vertex>(reader.integer(word, "a neighbour", 1, header.vertices) - 1);
            header.hasEdgeWeights
                ? builder.addWeightedEdge(v, u, reader.real(words.next(), "an edge weight"))
                : builder.addEdge(v, u);
        }
        ++v;
    }
    if (reader.advanceToContent("%")) {
        throw AmbiguousInput(input.source.name, reader.number(),
                             "the header promises only " +
                                 counted(header.vertices, "vertex", "vertices") +
                                 "; if this is no METIS file, name its kind with --format",
                             "format");
    }
    // Some programs count each edge at both its ends.
    if (arcs != 2 * header.edges && arcs != header.edges) {
        input.source.fail(
            header.line,
            fmt::format("the header promises {}, each listed at both ends, but the file lists {}",
                        counted(header.edges, "edge"), counted(arcs, "end")));
    }
}

bool fitsMetisHeader(const Source& source) {
    try {
        LineReader reader(source);
        const Header header = readHeader(reader);
        if (header.vertices + 4 * header.edges > source.bytes.size()) return false;
        // Each edge is listed at both ends, so the ends' numbers add up alike from either side.
        std::size_t arcs = 0;
        std::size_t balance = 0;
        std::size_t v = 0;
        while (reader.advance() && v <= header.vertices) {
            if (reader.line().starts_with('%') || (v == header.vertices && reader.line().empty()))
                continue;
            Words words(reader.line());
            for (std::size_t i = 0; i < header.vertexColumns.size(); ++i) words.next();
            ++v;
            for (std::string_view word = words.next(); !word.empty(); word = words.next(), ++arcs) {
                balance += scramble(reader.integer(word, "", 1, header.vertices)) - scramble(v);
                if (header.hasEdgeWeights) words.next();
            }
        }
        return v == header.vertices && arcs > 0 && arcs == 2 * header.edges && balance == 0;
    } catch (const InputError&) {
        return false;
    }
}

}  // namespace strata
