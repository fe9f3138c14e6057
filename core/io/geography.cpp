#include "core/io/geography.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/support/text.h"
#include "core/support/words.h"

namespace strata {
namespace {

bool holdsDegrees(const Attribute& column, std::initializer_list<std::string_view> words,
                  double most) {
    const std::string name = lowerCase(column.name);
    Words parts(name, " _-.()");
    bool isCalledSo = name.ends_with(*words.begin());
    for (std::string_view part = parts.next(); !part.empty(); part = parts.next())
        isCalledSo = isCalledSo || std::ranges::count(words, part) > 0;
    return isCalledSo && column.numbers() != nullptr &&
           std::ranges::none_of(*column.numbers(),
                                [&](double degrees) { return std::abs(degrees) > most; });
}

}  // namespace

bool holdsLongitudes(const Attribute& column) {
    return holdsDegrees(column, {"longitude", "lon", "long", "lng"}, 360);
}

bool holdsLatitudes(const Attribute& column) {
    return holdsDegrees(column, {"latitude", "lat"}, 90);
}

void projectOnMap(Points& places) {
    constexpr double degree = std::numbers::pi / 180;
    constexpr double farthest = 85;  // the poles would lie at infinity
    const auto eastward = [](double longitude) {
        return longitude < 0 ? longitude + 360 : longitude;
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
    const bool crossesDateLine = widthBy(eastward) < 0.6 * widthBy(std::identity{});
    for (std::size_t v = 0; v < places.rows(); ++v) {
        if (crossesDateLine) places[v][0] = eastward(places[v][0]);
        places[v][1] =
            std::asinh(std::tan(std::clamp(places[v][1], -farthest, farthest) * degree)) / degree;
    }
}

}  // namespace strata
