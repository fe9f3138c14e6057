#pragma once

#include "core/document/projects/project_parts.h"
#include "core/graph/data/attribute.h"
#include "core/io/bytes/archive.h"

namespace strata {

/// Adds the values under `folder`, and returns the list that describes them in the manifest.
Json addColumns(ZipWriter& zip, std::string_view folder, std::span<const Attribute> columns);

/// The inverse. Formats 1 and 2 list only names, so there the types follow from the values, and no
/// column has a role yet.
std::vector<Attribute> readColumns(const ProjectParts& parts, std::string_view folder,
                                   ManifestEntry listed, std::size_t rows);

}  // namespace strata
