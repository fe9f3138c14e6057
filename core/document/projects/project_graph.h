#pragma once

#include "core/document/projects/project_parts.h"
#include "core/graph/data/dataset.h"
#include "core/io/bytes/archive.h"

namespace strata {

/// Whether two datasets share their vertices and edges, which a project then holds once.
bool sharesEdges(const Dataset& a, const Dataset& b);

/// Adds a dataset's arrays under `prefix`, and returns its keys for the manifest. Without
/// `holdsEdges`, the edges and the ids are left out.
Json addGraph(ZipWriter& zip, const std::string& prefix, const Dataset& dataset,
              bool holdsEdges = true);

/// The inverse, for a project of any version. `edges` has those that were left out.
Dataset readGraph(const ProjectParts& parts, ManifestEntry manifest,
                  const Dataset* edges = nullptr);

}  // namespace strata
