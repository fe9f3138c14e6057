#include <cmath>

#include <fmt/format.h>

#include "core/io/bytes/line_reader.h"
#include "core/io/formats/formats.h"
#include "core/support/text.h"

namespace strata {

void readDimacs(const Input& input, DatasetBuilder& builder) {
    LineReader reader(input.source);
    if (!reader.advanceToContent("c%#")) reader.fail("the file ends before its problem line");
    Words problem(reader.line());
    if (lowerCase(problem.next()) != "p")
        reader.fail("a DIMACS file starts with a line like 'p edge 5 7'");
    const bool hasLowerBounds = problem.next() == "min";
    const std::size_t vertices =
        reader.integer(problem.next(), "the number of vertices", 0, maxVertices);
    const std::size_t promised = reader.integer(problem.next(), "the number of edges", 0, maxEdges);
    builder.at(reader.number());
    builder.setVertexCount(vertices);
    builder.expectBothWays();

    std::size_t listed = 0;
    while (reader.advanceToContent("c%#")) {
        builder.at(reader.number());
        Words words(reader.line());
        const auto vertex = [&] {
            return static_cast<Vertex>(reader.integer(words.next(), "a vertex", 1, vertices) - 1);
        };
        const bool isBarePair = parseNumber<std::size_t>(Words(words).next()).has_value();
        const std::string kind = isBarePair ? "e" : lowerCase(words.next());
        if (kind == "e" || kind == "a") {
            const Vertex from = vertex();
            const Vertex to = vertex();
            if (hasLowerBounds) words.next();
            const std::string_view weight = words.next();
            builder.addWeightedEdge(
                from, to, weight.empty() ? NAN : reader.real(weight, "the weight"), kind == "a");
            ++listed;
        } else if (kind == "n" || kind == "v") {
            const Vertex v = vertex();
            for (const char* name : {kind == "n" ? "value" : "x", "y"})
                builder.vertexValues().set(v, name, words.next());
        } else if (kind != "d" && kind != "x") {
            reader.fail("a line must start with c, e, a, n or v, not " + inQuotes(kind));
        }
    }
    // Some files count each edge at both its ends.
    if (listed < promised && 2 * listed != promised)
        reader.fail(fmt::format("the file ends after {} of {}", withCommas(listed),
                                counted(promised, "edge")));
}

}  // namespace strata
