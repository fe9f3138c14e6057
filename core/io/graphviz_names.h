#pragma once

#include <string_view>

namespace strata {

/// Whether Graphviz acts on an attribute of a node or an edge that has this name, perhaps with some
/// _ after it. A column of such a name gets one more _ in DOT, and loses it when it is read.
bool isGraphvizName(std::string_view name);

}  // namespace strata
