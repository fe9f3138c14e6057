#pragma once

#include "core/document/projects/project_parts.h"
#include "core/io/bytes/archive.h"
#include "core/layout/diagram.h"

namespace strata {

/// Adds a diagram's arrays under `prefix`, and returns its entry for the manifest.
Json addDiagram(ZipWriter& zip, const std::string& prefix, const Diagram& diagram);

Diagram readDiagram(const ProjectParts& parts, ManifestEntry entry, const GraphView& graph);

}  // namespace strata
