#include "core/io/export_data.h"

#include <algorithm>

#include "core/io/bytes/source.h"
#include "core/io/writers/writers.h"
#include "core/support/text.h"

namespace strata {

std::span<const DataFormat> dataFormats() {
    using enum DataFormat::Content;
    static const std::vector<DataFormat> all{
        {".csv", "Vertex table", Coordinates, writeVertexCsv},
        {".graphml", "GraphML", GraphAndDrawing, writeGraphMl},
        {".gexf", "GEXF", GraphAndDrawing, writeGexf},
        {".gv", "DOT", GraphAndDrawing, writeDot},
        {".dot", "DOT", GraphAndDrawing, writeDot},
        {".emb", "word2vec", Coordinates, writeWord2Vec},
        {".mtx", "Matrix Market", GraphAlone,
         [](const std::string& path, const Results& results, const Progress& progress) {
             writeMatrixMarket(path, results.dataset, progress);
         }},
    };
    return all;
}

const DataFormat* dataFormatOf(std::string_view path) {
    const auto found = std::ranges::find(dataFormats(), path == "-" ? ".csv" : extensionOf(path),
                                         &DataFormat::extension);
    return found == dataFormats().end() ? nullptr : &*found;
}

std::vector<std::string> dataExtensions(bool hasPositions) {
    std::vector<std::string> extensions;
    for (const DataFormat& format : dataFormats()) {
        if (hasPositions || format.content != DataFormat::Content::Coordinates)
            extensions.push_back(format.extension);
    }
    return extensions;
}

void exportData(const std::string& path, const Results& results, const Progress& progress) {
    const DataFormat* format = dataFormatOf(path);
    if (format == nullptr)
        throw UsageError(path + ": the name must end in one of " + joined(dataExtensions()));
    if (format->content == DataFormat::Content::Coordinates && results.snapshot == nullptr)
        throw UsageError(path + ": this format holds positions, and there are none");
    format->write(path, results, progress);
}

}  // namespace strata
