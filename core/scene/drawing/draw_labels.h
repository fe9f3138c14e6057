#pragma once

#include <span>

#include "core/picture/marks.h"
#include "core/scene/framing.h"

namespace strata {

/// Labels for as many of the `inView` nodes of `level` as fit: the selected first, and then the
/// most important. Each has a box behind it. None overlaps another or the legend, or leaves the
/// view, and only the first few may hide other vertices.
Layer drawLabels(const Framing& framing, std::size_t level, std::span<const Vertex> inView);

}  // namespace strata
