#pragma once

#include <string_view>

#include "core/document/document.h"
#include "core/workflow/job.h"

namespace strata {

/// WxH in pixels, or with a unit of length after it. Throws UsageError.
ExportRequest requestOfSize(std::string_view text);

/// Throws UsageError if the document has none of that name.
const NamedView& viewNamed(const Document& document, const std::string& name);

/// Throws UsageError if a vertex to highlight is unknown. Unlike selectionOf(), follows no edges.
void checkSelection(const Job::Framing& framing, const Document& document);

/// What a job's pictures show as selected. Throws UsageError for an unknown vertex.
Selection selectionOf(const Job::Framing& framing, const Document& document);

/// The size and the view of a job's pictures. The scene is of the document.
ExportRequest pictureRequest(const Job::Framing& framing, const Scene& scene,
                             const Document& document);

}  // namespace strata
