#pragma once

#include <QString>

namespace strata {

/// A reader's message, with each option that it names by its flag named as the import dialog does.
QString inWindowTerms(QString message);

}  // namespace strata
