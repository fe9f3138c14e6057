#include "core/io/bytes/line_reader.h"
#include "core/io/formats/declared_vertices.h"
#include "core/io/formats/formats.h"

namespace strata {

void readTgf(const Input& input, DatasetBuilder& builder) {
    DeclaredVertices vertices(builder);
    bool isAtEdges = false;
    for (LineReader reader(input.source); reader.advanceToContent("");) {
        input.progress.checkpoint();
        Words words(reader.line());
        const std::string_view first = words.next();
        if (first == "#") {
            isAtEdges = true;
        } else if (!isAtEdges) {
            builder.vertexValues().set(vertices.declare(first, reader.number()), "label",
                                       words.rest());
        } else {
            const Vertex from = vertices.refer(first, reader.number());
            const std::string_view second = words.next();
            if (second.empty()) reader.fail("an edge needs two vertices");
            builder.edgeValues().set(
                builder.addEdge(from, vertices.refer(second, reader.number()), true), "label",
                words.rest());
        }
    }
    if (!isAtEdges) builder.note("there is no line # in this TGF file, so it has no edges");
    vertices.report();
}

}  // namespace strata
