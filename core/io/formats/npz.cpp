#include "core/io/formats/npz.h"

#include <fmt/format.h>

#include "core/io/formats/npy.h"
#include "core/support/memory.h"
#include "core/support/text.h"

namespace strata {
namespace {

std::string convert(const std::vector<Source>& members, const Progress& progress) {
    // Collections of graphs for machine learning put adj_ before each name.
    const auto find = [&](const char* name) -> std::optional<NumpyArray> {
        for (const char* prefix : {"", "adj_", "adj_matrix."}) {
            const auto found =
                std::ranges::find(members, fmt::format("{}{}.npy", prefix, name), &Source::name);
            if (found != members.end()) return NumpyArray(found->bytes);
        }
        return std::nullopt;
    };
    const auto shape = find("shape");
    const auto values = find("data");
    const bool isCompressed = find("indptr").has_value();
    const auto majors = find(isCompressed ? "indptr" : "row");
    const auto others = find(isCompressed ? "indices" : "col");
    const std::string format = find("format") ? find("format")->text() : "csr";
    if (!shape || !values || !others || !majors ||
        (format != "csr" && format != "csc" && format != "coo"))
        throw Error(
            "these NumPy arrays are no sparse matrix in the form CSR, CSC or COO; save one with "
            "scipy.sparse.save_npz, or name an array of points with --member, as in --member "
            "X.npy");
    const std::size_t count = values->size();
    requireMemory(80.0 * static_cast<double>(count), "this matrix");
    bool isPattern = true;
    std::size_t filled = 0;
    for (std::size_t i = 0; i < count; ++i) {
        isPattern = isPattern && ((*values)[i] == 1 || (*values)[i] == 0);
        filled += (*values)[i] != 0 ? 1 : 0;
    }
    std::string text =
        fmt::format("%%MatrixMarket matrix coordinate {} general\n{:.0f} {:.0f} {}\n",
                    isPattern ? "pattern" : "real", (*shape)[0], (*shape)[1], filled);
    for (std::size_t i = 0, major = 0; i < count; ++i) {
        progress.checkpoint();
        while (isCompressed && (*majors)[major + 1] <= static_cast<double>(i)) ++major;
        double row = isCompressed ? static_cast<double>(major) : (*majors)[i];
        double column = (*others)[i];
        if (format == "csc") std::swap(row, column);
        if ((*values)[i] == 0) continue;
        text += fmt::format("{} {}", row + 1, column + 1);
        text += isPattern ? "\n" : ' ' + exactText((*values)[i]) + '\n';
    }
    return text;
}

}  // namespace

bool isNpz(const std::vector<Source>& members) {
    return !members.empty() && std::ranges::all_of(members, [](const Source& member) {
        return member.name.ends_with(".npy");
    });
}

std::string npzAsMatrixMarket(const std::string& name, const std::vector<Source>& members,
                              const Progress& progress) {
    try {
        return convert(members, progress);
    } catch (const Error& error) {
        throw InputError(name, 0, error.what());
    }
}

}  // namespace strata
