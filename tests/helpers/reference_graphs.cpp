#include <filesystem>

#include "core/document/open_input.h"
#include "tests/helpers/graphs.h"

namespace strata::test {

std::string referenceFile(const std::string& name) {
    const std::string file = STRATA_REFERENCE_DATA "/" + name;
    return std::filesystem::exists(file) ? file : "";
}

SharedGraph referenceGraph(const std::string& name) {
    const std::string file = referenceFile("graphs/" + name + ".mtx");
    return file.empty() ? nullptr : readDataset(file).graph.shared();
}

}  // namespace strata::test
