#pragma once

#include <QWidget>

namespace strata {

/// Opens the manual, which the program carries, in a window of its own.
void showManual(QWidget* parent);

}  // namespace strata
