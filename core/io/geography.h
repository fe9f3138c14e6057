#pragma once

#include "core/graph/data/attribute.h"
#include "core/support/matrix.h"

namespace strata {

/// By a name such as lon or Latitude, and by the range of its numbers.
bool holdsLongitudes(const Attribute& column);
bool holdsLatitudes(const Attribute& column);

/// Turns rows of a longitude and a latitude into Mercator's projection, in degrees at the equator.
/// It keeps north up and small shapes true. Places on both sides of the date line stay together.
void projectOnMap(Points& places);

}  // namespace strata
