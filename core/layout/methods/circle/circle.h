#pragma once

#include "core/layout/method.h"

namespace strata {

/// The vertices on a circle, by their groups and then to cut crossings. The aggregates lie on rings
/// inside it, so that bundled edges give Holten's figure (2006).
Method circleMethod();

}  // namespace strata
