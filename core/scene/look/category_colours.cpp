#include "core/scene/look/category_colours.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <set>

#include "core/support/random.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// A bit for each hue of a palette.
using HueSet = unsigned;

bool holds(HueSet set, std::size_t place) {
    return (set >> place & 1U) != 0;
}

/// The place among the hues that a value asks for. Independent of the other values.
struct PreferredHue {
    std::size_t place = 0;
    bool isNamed = false;  ///< Whether the value is the name of a colour, such as "red".
};

PreferredHue preferredHueOf(const std::string& value, std::span<const Colour> hues) {
    if (const auto number = parseNumber<std::size_t>(value)) return {*number % hues.size()};
    const std::optional<Colour> named = parseColour(value);
    if (named && hasHue(*named)) {
        const auto gap = [&](Colour hue) { return degreesBetweenHues(hue, *named); };
        return {static_cast<std::size_t>(std::ranges::min_element(hues, {}, gap) - hues.begin()),
                true};
    }
    std::uint64_t hash = 0;
    for (const char letter : value) hash = scramble(hash + static_cast<unsigned char>(letter));
    return {hash % hues.size()};
}

double leastDifferenceIn(HueSet set, std::span<const Colour> hues) {
    double least = 1;
    for (std::size_t i = 0; i < hues.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            if (holds(set, i) && holds(set, j))
                least = std::min(least, differenceBetween(hues[i], hues[j]));
        }
    }
    return least;
}

/// As many hues as there are values. Of the sets that are nearly as distinct as any, it is the one
/// that gives most values the hue that they prefer. Named colours come before all that.
HueSet distinctHuesFor(std::span<const PreferredHue> preferred, std::span<const Colour> hues) {
    constexpr double nearly = 0.8;
    const HueSet all = (1U << hues.size()) - 1;
    if (preferred.size() >= hues.size()) return all;
    HueSet wanted = 0;
    HueSet named = 0;
    for (const auto [place, isNamed] : preferred) (isNamed ? named : wanted) |= 1U << place;
    std::vector<HueSet> sets;
    double best = 0;
    for (HueSet set = 0; set <= all; ++set) {
        if (std::popcount(set) != std::ssize(preferred) || (set & named) != named) continue;
        sets.push_back(set);
        best = std::max(best, leastDifferenceIn(set, hues));
    }
    std::erase_if(sets, [&](HueSet set) { return leastDifferenceIn(set, hues) < nearly * best; });
    return std::ranges::max(sets, {}, [&](HueSet set) { return std::popcount(set & wanted); });
}

}  // namespace

std::vector<Colour> coloursOfValues(std::span<const std::string> values, Palette palette) {
    const std::span<const Colour> hues = huesOf(palette);
    const std::span<const Colour> all = coloursOf(palette);
    std::vector<PreferredHue> preferred;
    preferred.reserve(values.size());
    for (const std::string& value : values) preferred.push_back(preferredHueOf(value, hues));
    std::vector<std::size_t> order(values.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {},
                      [&](std::size_t i) { return std::pair(!preferred[i].isNamed, values[i]); });

    std::set<std::size_t> taken;
    const HueSet allowed = distinctHuesFor(preferred, hues);
    for (std::size_t place = 0; place < hues.size(); ++place) {
        if (!holds(allowed, place)) taken.insert(place);
    }
    std::vector<Colour> colours(values.size());
    for (const std::size_t i : order) {
        if (taken.insert(preferred[i].place).second) colours[i] = hues[preferred[i].place];
    }
    for (const std::size_t i : order) {
        for (std::size_t turn = 0; colours[i].alpha == 0; ++turn) {
            const std::size_t place =
                turn < hues.size() ? (preferred[i].place + turn) % hues.size() : turn;
            if (!taken.insert(place).second) continue;
            const Colour colour = all[place % all.size()];
            colours[i] = place < all.size() ? colour : colour.towards(Colour::rgb(0), 0.38);
        }
    }
    return colours;
}

}  // namespace strata
