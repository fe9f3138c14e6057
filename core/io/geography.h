#pragma once

#include "core/graph/data/attribute.h"
#include "core/support/matrix.h"

namespace strata {

enum class Coordinate { Longitude, Latitude };

/// Whether a column's name is one such as lon or Latitude, in any of several languages.
bool isCalled(Coordinate coordinate, std::string_view name);

/// A column's degrees, whether they are numbers, have a decimal comma, or are written as 45°27'N.
/// NaN where a cell holds none. They may be out of range.
std::vector<double> degreesIn(const Attribute& column);

bool isInRange(Coordinate coordinate, double degrees);

/// By its name, and by most of its values being degrees in range.
bool holdsLongitudes(const Attribute& column);
bool holdsLatitudes(const Attribute& column);

/// Turns rows of a longitude and a latitude into Mercator's projection, in degrees at the equator.
/// North is up, and small shapes are true. Places on both sides of the date line stay together.
void projectOnMap(Points& places);

/// The latitude that projectOnMap() turns into `y`.
double latitudeOfMercator(double y);

/// Whether most vertices with a longitude and a latitude among `attributes` are where
/// projectOnMap() puts them.
bool areProjected(const Points& positions, std::span<const Attribute> attributes);

}  // namespace strata
