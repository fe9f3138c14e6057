#pragma once

#include <QIcon>

namespace strata {

/// The drawing resources/icons/NAME.svg, in the colour that text has when it is painted.
QIcon iconNamed(const QString& name);

}  // namespace strata
