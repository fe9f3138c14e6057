#pragma once

#include "core/expressions/term.h"
#include "core/support/progress.h"

/// What may be compared with what, and how. Each throws ExpressionError where it makes no sense.
namespace strata {

/// A missing value is unequal to everything, and neither less nor greater. When the result is run,
/// `progress` may get a note.
Term compared(const Term& a, std::string_view sign, const Term& b, const Progress& progress);

/// Whether `value` equals one of the constant `items`.
Term isAmong(const Term& value, std::span<const Term> items, const Progress& progress);

}  // namespace strata
