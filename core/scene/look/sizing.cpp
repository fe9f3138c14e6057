#include "core/scene/look/sizing.h"

#include "core/hierarchy/group_paths.h"
#include "core/layout/methods/auto/tidying.h"
#include "core/scene/look/colouring.h"
#include "core/support/statistics.h"

namespace strata {

template <class SizeOf>
void Sizing::apply(std::span<const double> values, const std::string& title, const SizeOf& sizeOf) {
    const auto [least, most] = rangeOf(values);
    sizes_.resize(values.size());
    parallelFor(values.size(), [&, missing = least](std::size_t v) {
        sizes_[v] = static_cast<float>(sizeOf(std::isfinite(values[v]) ? values[v] : missing));
    });
    // Between the two ends, a round value.
    const double between = std::lerp(least, most, 1.0 / 3);
    const bool areWhole = least == std::floor(least) && most == std::floor(most);
    const double unit =
        std::max(areWhole ? 1.0 : 0.0, std::pow(10, std::floor(std::log10(most - least) - 0.5)));
    const double round =
        std::isnormal(unit) ? std::clamp(std::round(between / unit) * unit, least, most) : between;
    key_.title = title;
    for (const double value : {least, round, most}) {
        if (key_.samples.empty() || key_.samples.back().label != shortNumber(value))
            key_.samples.push_back({shortNumber(value), sizeOf(value)});
    }
}

Sizing::Sizing(const Dataset& dataset, const Style& style, bool mayEnlargeHubs) {
    const Attribute* attribute = style.sizeBy.empty() ? nullptr : dataset.attribute(style.sizeBy);
    if (const auto amounts = attribute != nullptr ? amountsOf(*attribute) : std::nullopt) {
        const std::pair range = rangeOf(*amounts);
        followsAttribute_ = range.first < range.second;
        if (!followsAttribute_) return;
        apply(*amounts, oneLine(attribute->name), [&](double value) {
            return std::sqrt(0.4 + 12 * shareBetween(value, range.first, range.second));
        });
        return;
    }
    if (dataset.memberCounts() != nullptr && followMembers(dataset)) return;
    const Graph& graph = *dataset.graph;
    AlignedVector<double> degrees(graph.vertexCount());
    parallelFor(graph.vertexCount(), [&](Vertex v) { degrees[v] = graph.degree(v); });
    const auto linked = static_cast<double>(std::ssize(degrees) - std::ranges::count(degrees, 0.0));
    const double usual =
        std::max(1.0, 0.8 * static_cast<double>(graph.arcCount()) / (linked + 1e-9));
    const double most = rangeOf(degrees).second;
    // The crossings of roads and the nodes of a mesh are no hubs.
    const double leastForHub =
        graph.vertexCount() > mostReadable ? std::max(16.0, 3 * usual) : std::max(4.0, 1.6 * usual);
    if (!mayEnlargeHubs || !style.enlargesHubs || most < leastForHub) return;
    // The area follows the degree, unless that would make the largest hub too large.
    constexpr double largestRadius = 4.5;
    const double power = std::min(0.5, std::log(largestRadius) / std::log(most / usual));
    apply(degrees, "Degree",
          [&](double degree) { return std::pow(std::max(degree, 0.7) / usual, power); });
}

bool Sizing::followMembers(const Dataset& dataset) {
    constexpr double leastRadius = 0.5;
    std::vector<double> counts(dataset.graph->vertexCount());
    for (Vertex v = 0; v < counts.size(); ++v) counts[v] = memberCountOf(dataset.memberCounts(), v);
    const auto [least, most] = rangeOf(counts);
    if (least == most) return false;
    followsAttribute_ = true;
    // The area follows the members, unless that would make the largest group too large.
    const double largestRadius = counts.size() > mostReadable ? 14 : 5;
    const double usual = std::min(quantileOf(counts, 0.5), most / 2);
    const double power = std::min(0.5, std::log(largestRadius) / std::log(most / usual));
    apply(counts, "Members",
          [&](double count) { return std::max(leastRadius, std::pow(count / usual, power)); });
    return true;
}

LegendKey Sizing::key(double usualRadius) const {
    LegendKey key = key_;
    for (LegendKey::Sample& sample : key.samples) sample.radius *= usualRadius;
    return key;
}

}  // namespace strata
