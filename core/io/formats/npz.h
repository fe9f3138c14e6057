#pragma once

#include <vector>

#include "core/io/bytes/source.h"

namespace strata {

/// Whether the members of an archive are NumPy's arrays.
bool isNpz(const std::vector<Source>& members);

/// The sparse matrix that SciPy saved, as the text of a Matrix Market file. Throws InputError.
std::string npzAsMatrixMarket(const std::string& name, const std::vector<Source>& members,
                              const Progress& progress);

}  // namespace strata
