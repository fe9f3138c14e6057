#pragma once

#include <functional>

#include "core/io/read_options.h"

namespace strata {

/// The CSV of a table of vertices in JSON: a list of records or of names, an object with a member
/// for each vertex, or an object of columns. `knowsId` tells the last two apart.
std::string vertexRecordsAsCsv(const Input& input,
                               const std::function<bool(std::string_view)>& knowsId);

}  // namespace strata
