#include <cmath>

#include "core/io/bytes/line_reader.h"
#include "core/io/formats/formats.h"
#include "core/support/text.h"

namespace strata {

void readLgl(const Input& input, DatasetBuilder& builder) {
    LineReader reader(input.source);
    Vertex from = noVertex;
    while (reader.advanceToContent("")) {
        builder.at(reader.number());
        if (reader.line().starts_with('#')) {
            if (reader.line().size() == 1) reader.fail("a vertex's name must follow the #");
            from = builder.vertexNamed(trimmed(reader.line().substr(1)));
            continue;
        }
        if (from == noVertex) reader.fail("an LGL file starts with '# vertex'");
        Words words(reader.line());
        const Vertex to = builder.vertexNamed(words.next());
        const std::string_view weight = words.next();
        builder.addWeightedEdge(from, to,
                                meansNoNumber(weight) ? NAN : reader.real(weight, "the weight"));
    }
}

}  // namespace strata
