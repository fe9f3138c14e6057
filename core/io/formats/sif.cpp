#include "core/io/formats/formats.h"
#include "core/io/tables/delimited_reader.h"

namespace strata {

void readSif(const Input& input, DatasetBuilder& builder) {
    // One tab anywhere makes tabs the only separator, so that names can hold spaces.
    DelimitedReader reader(input.source,
                           input.source.bytes.find('\t') == std::string::npos ? ' ' : '\t');
    while (reader.advance()) {
        builder.at(reader.line());
        if (reader.cell(0).empty() || reader.cell(1).empty() != reader.cell(2).empty())
            reader.fail(
                "a line needs a vertex, and then either nothing or an interaction and its targets");
        const Vertex from = builder.vertexNamed(reader.cell(0));
        for (std::size_t column = 2; column < reader.cells().size(); ++column) {
            if (reader.cell(column).empty()) continue;
            builder.edgeValues().set(
                builder.addEdge(from, builder.vertexNamed(reader.cell(column))), "interaction",
                reader.cell(1));
        }
    }
}

}  // namespace strata
