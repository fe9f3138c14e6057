#include "core/io/export_data.h"

#include <algorithm>
#include <array>

#include "core/io/source.h"
#include "core/io/writers/writers.h"
#include "core/support/text.h"

namespace strata {

std::span<const std::string> dataExtensions() {
    static const std::array<std::string, 7> all{".csv",  ".emb", ".mtx", ".graphml",
                                                ".gexf", ".gv",  ".dot"};
    return all;
}

void exportData(const std::string& path, const Results& results, const Progress& progress) {
    const std::string extension = path == "-" ? ".csv" : extensionOf(path);
    if (std::ranges::count(dataExtensions(), extension) == 0)
        throw UsageError(path + ": the name must end in one of " + joined(dataExtensions()));
    if (extension == ".mtx") return writeMatrixMarket(path, *results.dataset.graph, progress);
    if (extension == ".graphml") return writeGraphMl(path, results, progress);
    if (extension == ".gexf") return writeGexf(path, results, progress);
    if (extension == ".gv" || extension == ".dot") return writeDot(path, results, progress);
    if (results.snapshot == nullptr)
        throw UsageError(path + ": this format holds positions, and there are none");
    (extension == ".csv" ? writeVertexCsv : writeWord2Vec)(path, results, progress);
}

}  // namespace strata
