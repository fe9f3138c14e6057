#pragma once

#include <string>

#include <nlohmann/json.hpp>

namespace strata {

/// For the small documents that Strata writes. Graphs in JSON are read with the faster JsonValue.
using Json = nlohmann::json;

/// On one line, or indented and with a line end. Whole numbers have no decimals, and a byte that is
/// not UTF-8 becomes U+FFFD.
std::string compactText(Json json);
std::string indentedText(Json json);

}  // namespace strata
