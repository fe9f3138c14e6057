#pragma once

#include "core/expressions/term.h"

namespace strata {

/// A call of one of the functions that docs/editing.md lists. Throws ExpressionError for an unknown
/// name or an argument that does not fit.
Term called(const std::string& name, std::size_t place, const std::vector<Term>& arguments);

}  // namespace strata
