#pragma once

#include <string>
#include <string_view>

namespace strata {

/// UTF-8 text made safe between XML tags and in quoted attributes. The control characters that XML
/// cannot hold become U+FFFD.
std::string escapedForXml(std::string_view text);

/// With &amp;, &#233; and the like replaced by their characters. Unknown ones stay as they are.
std::string withEntitiesResolved(std::string_view text);

/// The words that HTML shows, on one line.
std::string textOfHtml(std::string_view html);

/// The id of the edge attribute by which Strata marks an undirected edge in a directed graph. Many
/// programs refuse a graph that mixes the two in the format's own way.
inline constexpr std::string_view undirectedMark = "strata-undirected";

}  // namespace strata
