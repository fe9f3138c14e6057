#pragma once

#include <span>
#include <string>

#include "core/graph/dataset.h"
#include "core/layout/snapshot.h"
#include "core/support/progress.h"

namespace strata {

/// A graph with what was made of it, to be written for other programs.
struct Results {
    const Dataset& dataset;
    const Snapshot* snapshot = nullptr;        ///< Null, or complete.
    std::span<const std::uint32_t> colours{};  ///< 0xRRGGBB for each vertex, or empty.
};

/// The extensions that exportData() knows.
std::span<const std::string> dataExtensions();

/// Writes the format that the extension names, or CSV to standard output for "-". The write is
/// atomic.
void exportData(const std::string& path, const Results& results, const Progress& progress = {});

}  // namespace strata
