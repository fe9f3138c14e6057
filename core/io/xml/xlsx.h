#pragma once

#include <vector>

#include "core/io/bytes/source.h"

namespace strata {

/// Whether the members of an archive are those of an Excel workbook.
bool isWorkbook(const std::vector<Source>& members);

/// Each sheet that holds anything, as CSV text under the sheet's name. A row's line is its number.
std::vector<Source> sheetsAsCsv(const std::string& name, const std::vector<Source>& members,
                                const Progress& progress);

}  // namespace strata
