#include "core/layout/diagrams/sifted_order.h"

namespace strata {

std::vector<Vertex> placesIn(std::span<const Vertex> order) {
    std::vector<Vertex> places(order.size());
    for (Vertex place = 0; const Vertex item : order) places[item] = place++;
    return places;
}

SiftedOrder::SiftedOrder(std::vector<Vertex> order, std::span<const Vertex> groups)
    : items_(std::move(order)), places_(placesIn(items_)), runs_(items_.size()) {
    const auto groupAt = [&](Vertex place) { return groups.empty() ? 0 : groups[items_[place]]; };
    for (Vertex begin = 0, end = 0; begin < items_.size(); begin = end) {
        while (end < items_.size() && groupAt(end) == groupAt(begin)) ++end;
        for (Vertex place = begin; place < end; ++place) runs_[items_[place]] = {begin, end};
    }
}

void SiftedOrder::move(Vertex item, Vertex place) {
    Vertex at = places_[item];
    for (; at < place; ++at) places_[items_[at] = items_[at + 1]] = at;
    for (; at > place; --at) places_[items_[at] = items_[at - 1]] = at;
    places_[items_[place] = item] = place;
}

}  // namespace strata
