#pragma once

#include <QString>

namespace strata {

/// A message, with each option that it mentions called by the label of its control.
QString inWindowTerms(const QString& message);

}  // namespace strata
