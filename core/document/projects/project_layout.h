#pragma once

#include "core/document/projects/project_parts.h"
#include "core/graph/data/dataset.h"
#include "core/io/bytes/archive.h"
#include "core/layout/layout.h"

namespace strata {

/// Adds a snapshot's arrays under `prefix`, and returns the object that describes them.
Json addLayout(ZipWriter& zip, const std::string& prefix, const Snapshot& snapshot,
               const Progress& progress);

Snapshot readLayout(const ProjectParts& parts, ManifestEntry layout, const Dataset& dataset,
                    const Progress& progress);

}  // namespace strata
