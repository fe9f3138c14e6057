#include "core/io/read_dataset.h"

#include "core/graph/families.h"
#include "core/io/readers.h"
#include "core/support/text.h"

namespace strata {

Dataset readDataset(const std::string& input, const Progress& progress) {
    constexpr std::string_view examplePrefix = "example:";
    if (input.starts_with(examplePrefix)) return makeExample(input.substr(examplePrefix.size()));
    return parseDataset(loadSource(input, progress), progress);
}

Dataset parseDataset(const Source& source, const Progress& progress) {
    const std::string head = lowerCase(std::string_view(source.bytes).substr(0, 256));
    const std::string extension = extensionOf(source.name);
    if (head.empty()) source.fail(0, "the file is empty");
    if (head.find('\0') != std::string::npos) source.fail(1, "this is not a text file");
    if (head.find("%matrixmarket") != std::string::npos || extension == ".mtx") {
        return readMatrixMarket(source, progress);
    }
    if (extension == ".graph" || extension == ".metis") return readMetis(source, progress);
    return readEdgeList(source, progress);
}

}  // namespace strata
