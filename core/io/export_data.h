#pragma once

#include <span>
#include <string>

#include "core/graph/data/dataset.h"
#include "core/layout/snapshot.h"
#include "core/support/progress.h"

namespace strata {

/// A graph with what was made of it, to be written for other programs.
struct Results {
    const Dataset& dataset;
    const Snapshot* snapshot = nullptr;        ///< Null, or complete.
    std::span<const std::uint32_t> colours{};  ///< 0xRRGGBB for each vertex, or empty.
    std::string timeColumn{};  ///< What says when an element exists, or empty for the likeliest.
};

/// One entry in the registry of writers.
struct DataFormat {
    enum class Content {
        Coordinates,      ///< In any number of dimensions, and no edges.
        GraphAndDrawing,  ///< With up to three coordinates, if there are positions.
        GraphAlone,
    };

    std::string extension;
    std::string label;
    Content content;
    void (*write)(const std::string& path, const Results&, const Progress&);
};

std::span<const DataFormat> dataFormats();
/// By the extension, or CSV for "-". Null if there is none.
const DataFormat* dataFormatOf(std::string_view path);
/// Of all the formats, or of those that make sense without positions.
std::vector<std::string> dataExtensions(bool hasPositions = true);

/// Writes the format that the extension names, or CSV to standard output for "-". The write is
/// atomic.
void exportData(const std::string& path, const Results& results, const Progress& progress = {});

}  // namespace strata
