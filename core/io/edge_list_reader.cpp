#include <algorithm>

#include "core/io/dataset_builder.h"
#include "core/io/line_reader.h"
#include "core/io/readers.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// Splits at commas or tabs if the line has any, and otherwise at blanks.
void split(std::string_view line, std::vector<std::string_view>& cells) {
    cells.clear();
    const std::size_t mark = line.find_first_of(",\t");
    if (mark == std::string_view::npos) {
        Words words(line);
        for (std::string_view word = words.next(); !word.empty(); word = words.next())
            cells.push_back(word);
        return;
    }
    for (std::size_t begin = 0; begin <= line.size();) {
        const std::size_t end = std::min(line.find(line[mark], begin), line.size());
        cells.push_back(trimmed(line.substr(begin, end - begin)));
        begin = end + 1;
    }
}

bool isHeader(const std::vector<std::string_view>& cells) {
    const std::string names = lowerCase(cells[0]) + ' ' + lowerCase(cells[1]);
    return names == "source target" || names == "from to" || names == "node1 node2";
}

}  // namespace

Dataset readEdgeList(const Source& source, const Progress& progress) {
    LineReader reader(source);
    DatasetBuilder builder(source);
    std::vector<std::string_view> cells;
    std::size_t columns = 0;
    while (reader.advanceToContent("#%")) {
        reader.report(progress);
        split(reader.line(), cells);
        if (cells.size() < 2 || cells[0].empty() || cells[1].empty()) {
            reader.fail("an edge needs two vertices, and this line has " + inQuotes(reader.line()));
        }
        if (columns == 0) {
            columns = cells.size();
            if (columns > 3) builder.note("the columns after the third are ignored");
            if (isHeader(cells)) continue;
        }
        const Vertex from = builder.vertexNamed(cells[0]);
        const Vertex to = builder.vertexNamed(cells[1]);
        if (columns > 2) {
            builder.addEdge(from, to, reader.real(cells.size() > 2 ? cells[2] : "", "the weight"));
        } else if (cells.size() == 2) {
            builder.addEdge(from, to);
        } else {
            reader.fail("this line has more than the two columns of the first");
        }
    }
    Dataset dataset = builder.finish();
    if (dataset.graph->vertexCount() == 0) source.fail(0, "the file holds no edges");
    return dataset;
}

}  // namespace strata
