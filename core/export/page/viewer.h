#pragma once

#include <string>
#include <string_view>

namespace strata {

/// A file of resources/viewer, by its name. cmake/embed.cmake writes this function.
std::string_view viewerFile(std::string_view name);

/// The viewer as one document, around a title in plain text and the elements from
/// PackedColumns::html().
std::string viewerAround(std::string_view title, std::string_view packed);

}  // namespace strata
