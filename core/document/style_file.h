#pragma once

#include <string>

#include "core/document/document.h"
#include "core/support/progress.h"

namespace strata {

/// Writes a style as JSON, without what belongs to one graph: its title and caption, its span of
/// time, and what it says of single vertices and regions.
void writeStyle(const std::string& path, const Style& style);

/// The document's style with the file's in its place, but for what belongs to its graph. A setting
/// that does not fit the graph is left out, with a note. Throws InputError.
Style styleFromFile(const std::string& path, const Document& document, const Progress& progress);

}  // namespace strata
