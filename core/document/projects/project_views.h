#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/document/projects/project_parts.h"
#include "core/scene/named_view.h"

namespace strata {

Json jsonOf(std::span<const NamedView> views);

/// A setting that a later release added is left out, with a remark.
std::vector<NamedView> readViews(ManifestEntry list, std::vector<std::string>& remarks);

}  // namespace strata
