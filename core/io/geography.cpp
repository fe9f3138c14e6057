#include "core/io/geography.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/io/tables/column_names.h"
#include "core/support/text.h"

namespace strata {
namespace {

constexpr double radiansPerDegree = std::numbers::pi / 180;

double mercatorOfLatitude(double latitude) {
    constexpr double farthest = 85;  // the poles would lie at infinity
    return std::asinh(std::tan(std::clamp(latitude, -farthest, farthest) * radiansPerDegree)) /
           radiansPerDegree;
}

/// Up to three numbers for degrees, minutes and seconds, and perhaps a letter for the hemisphere.
double degreesInText(std::string_view cell) {
    constexpr std::string_view digits = "0123456789.,";
    double degrees = 0;
    double unit = 1;
    bool isNegative = cell.starts_with('-') || cell.starts_with("\u2212");
    for (std::size_t at = 0; at < cell.size();) {
        const std::size_t end = std::min(cell.find_first_not_of(digits, at), cell.size());
        if (end > at) {
            std::string number(cell.substr(at, end - at));
            std::ranges::replace(number, ',', '.');
            const double part = parseNumber<double>(number).value_or(NAN);
            if (unit > 3600 || (unit > 1 && part >= 60)) return NAN;
            degrees += part / unit;
            unit *= 60;
        } else if (cell[at] == 'S' || cell[at] == 'W') {
            isNegative = true;
        } else if ((cell[at] & 0x80) == 0 && (at > 0 || cell[0] != '-') &&
                   std::string_view("NE+ '\":").find(cell[at]) == std::string_view::npos) {
            return NAN;
        }
        at = std::max(end, at + 1);
    }
    return unit == 1 ? NAN : isNegative ? -degrees : degrees;
}

bool holds(Coordinate coordinate, const Attribute& column) {
    if (!isCalled(coordinate, column.name)) return false;
    const std::vector<double> degrees = degreesIn(column);
    return 2 * std::ranges::count_if(degrees, [&](double x) { return isInRange(coordinate, x); }) >
           std::ranges::count_if(degrees, [](double x) { return !std::isnan(x); });
}

}  // namespace

bool isCalled(Coordinate coordinate, std::string_view name) {
    const bool isLatitude = coordinate == Coordinate::Latitude;
    const std::string_view known =
        isLatitude
            ? " lat latitud latitudine breite breitengrad breedtegraad enlem широта 纬度 緯度 위도 "
            : " lon long lng longitud longitudine länge längengrad laengengrad lengtegraad "
              "boylam долгота 经度 経度 경도 ";
    return std::ranges::any_of(wordsOf(name), [&](const std::string& word) {
        return word.ends_with(isLatitude ? "latitude" : "longitude") ||
               known.find(' ' + word + ' ') != std::string_view::npos;
    });
}

std::vector<double> degreesIn(const Attribute& column) {
    if (column.numbers() != nullptr) return *column.numbers();
    std::vector<double> degrees(column.size());
    for (std::size_t row = 0; row < degrees.size(); ++row) {
        const std::string cell = column.text(row);
        degrees[row] = parseNumber<double>(cell).value_or(degreesInText(cell));
    }
    return degrees;
}

bool isInRange(Coordinate coordinate, double degrees) {
    return std::abs(degrees) <= (coordinate == Coordinate::Latitude ? 90 : 360);
}

bool holdsLongitudes(const Attribute& column) {
    return holds(Coordinate::Longitude, column);
}

bool holdsLatitudes(const Attribute& column) {
    return holds(Coordinate::Latitude, column);
}

void projectOnMap(Points& places) {
    // Longitudes come from -180 to 180, or from 0 to 360.
    const auto centred = [](double longitude) { return std::remainder(longitude, 360); };
    const auto eastward = [&](double longitude) {
        return centred(longitude) + (centred(longitude) < 0 ? 360 : 0);
    };
    const auto widthBy = [&](const auto& turned) {
        double west = HUGE_VAL;
        double east = -HUGE_VAL;
        for (std::size_t v = 0; v < places.rows(); ++v) {
            west = std::fmin(west, turned(places[v][0]));
            east = std::fmax(east, turned(places[v][0]));
        }
        return east - west;
    };
    const bool crossesDateLine = widthBy(eastward) < 0.6 * widthBy(centred);
    for (std::size_t v = 0; v < places.rows(); ++v) {
        places[v][0] = crossesDateLine ? eastward(places[v][0]) : centred(places[v][0]);
        places[v][1] = mercatorOfLatitude(places[v][1]);
    }
}

double latitudeOfMercator(double y) {
    return std::atan(std::sinh(y * radiansPerDegree)) / radiansPerDegree;
}

bool areProjected(const Points& positions, std::span<const Attribute> attributes) {
    const auto givesAxis = [&](Coordinate coordinate) {
        return std::ranges::any_of(attributes, [&](const Attribute& column) {
            if (!holds(coordinate, column)) return false;
            const std::vector<double> degrees = degreesIn(column);
            std::ptrdiff_t lead = 0;
            for (std::size_t v = 0; v < degrees.size(); ++v) {
                if (!isInRange(coordinate, degrees[v])) continue;
                const double gap = coordinate == Coordinate::Latitude
                                       ? positions[v][1] - mercatorOfLatitude(degrees[v])
                                       : std::remainder(positions[v][0] - degrees[v], 360);
                lead += std::abs(gap) < 1e-6 ? 1 : -1;
            }
            return lead > 0;
        });
    };
    return positions.columns() == 2 && givesAxis(Coordinate::Longitude) &&
           givesAxis(Coordinate::Latitude);
}

}  // namespace strata
