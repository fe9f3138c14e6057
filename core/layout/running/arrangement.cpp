#include "core/layout/running/arrangement.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

#include "core/layout/running/shelves.h"
#include "core/support/space/geometry.h"
#include "core/support/space/linear_algebra.h"
#include "core/support/space/plane.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

void gather(const Points& positions, std::span<const Vertex> members, Points& own) {
    own.reset(members.size(), positions.columns());
    parallelFor(members.size(), [&](std::size_t i) { copyPoint(positions[members[i]], own[i]); });
}

/// Calls change(component, points) with the points of each component, and keeps what it leaves.
template <class Change>
void changeEach(const Partition& components, Points& positions, const Change& change) {
    const auto changeOne = [&](Vertex c, Points& own) {
        const std::span<const Vertex> members = components.members(c);
        gather(positions, members, own);
        change(c, own);
        parallelFor(members.size(),
                    [&](std::size_t i) { copyPoint(own[i], positions[members[i]]); });
    };
    // The largest is often nearly all of the graph, so its own loops get the threads.
    const Vertex largest = components.largestPart();
    Points ofLargest;
    changeOne(largest, ofLargest);
    parallelBlocks(components.partCount(), 256, [&](Vertex begin, Vertex end) {
        Points own;
        for (Vertex c = begin; c < end; ++c) {
            if (c != largest) changeOne(c, own);
        }
    });
}

double spreadOfMembers(const Points& positions, std::span<const Vertex> members) {
    Points own;
    gather(positions, members, own);
    return spreadOf(own);
}

/// Turns centred points so that their long way lies along the first axis.
void layFlat(Points& points) {
    double along = 0;
    double across = 0;
    for (std::size_t v = 0; v < points.rows(); ++v) {
        along += square(points[v][0]) - square(points[v][1]);
        across += 2 * points[v][0] * points[v][1];
    }
    const double angle = std::atan2(across, along) / 2;
    const double cosine = std::cos(angle);
    const double sine = std::sin(angle);
    for (std::size_t v = 0; v < points.rows(); ++v) {
        const double x = points[v][0];
        points[v][0] = cosine * x + sine * points[v][1];
        points[v][1] = cosine * points[v][1] - sine * x;
    }
}

/// In one dimension the box has no height.
PackingBox boxAround(const Points& points) {
    std::array<double, 2> low{};
    std::array<double, 2> high{};
    for (std::size_t axis = 0; axis < std::min<std::size_t>(2, points.columns()); ++axis) {
        low[axis] = high[axis] = points[0][axis];
        for (std::size_t v = 0; v < points.rows(); ++v) {
            low[axis] = std::min(low[axis], points[v][axis]);
            high[axis] = std::max(high[axis], points[v][axis]);
        }
    }
    return {.width = high[0] - low[0], .height = high[1] - low[1], .x = low[0], .y = low[1]};
}

class Packer {
public:
    Packer(const Problem& problem, const Partition& components)
        : problem_(problem),
          components_(components),
          sizes_(components.partCount()),
          order_(sizes_.size()),
          bounds_(sizes_.size()) {
        for (Vertex v = 0; v < components.vertexCount(); ++v)
            sizes_[components.partOf(v)] += problem.sizes.empty() ? 1 : problem.sizes[v];
        std::iota(order_.begin(), order_.end(), 0);
        std::ranges::stable_sort(order_, std::greater{}, [&](Vertex c) { return sizes_[c]; });
    }

    void pack(bool resizes, Points& positions) {
        const Vertex largest = order_.front();
        const double spread = spreadOfMembers(positions, components_.members(largest));
        gap_ = spread > 0 ? 2.5 * spread / std::sqrt(sizes_[largest]) : 1;
        changeEach(components_, positions, [&](Vertex c, Points& own) {
            centre(own);
            if (const double now = spreadOf(own); resizes && now > 0)
                scale(own.values(),
                      spread / now * std::sqrt((sizes_[c] - 1.0) / (sizes_[largest] - 1.0)));
            if (isTiny(c) && own.columns() > 1) layFlat(own);
            bounds_[c] = boxAround(own);
        });

        const std::vector<PackingBox> places = findPlaces();
        changeEach(components_, positions, [&](Vertex c, Points& own) {
            const PackingBox& from = bounds_[c];
            const PackingBox& to = places[c];
            const double factor = isTiny(c) ? tinyScale_ : 1;
            scale(own.values(), factor);
            for (std::size_t v = 0; v < own.rows(); ++v) {
                own[v][0] += to.x + to.width / 2 - factor * (from.x + from.width / 2);
                if (own.columns() > 1)
                    own[v][1] += to.y + to.height / 2 - factor * (from.y + from.height / 2);
            }
        });
        if (problem_.dimension == 2) closeUpTinyComponents(positions);
        centre(positions);
    }

private:
    bool isTiny(Vertex c) const {
        return sizes_[order_.front()] > 1 && isTinyComponent(sizes_[c], sizes_[order_.front()]);
    }

    /// Slides the block of tiny components towards the rest, since a round map leaves its corners
    /// free.
    void closeUpTinyComponents(Points& positions) const {
        if (!isTiny(order_.back())) return;
        const std::size_t along = problem_.pageShape >= 1 ? 0 : 1;
        const auto placeOf = [&](Vertex v) {
            return Vec2{positions[v][along], positions[v][1 - along]};
        };
        const auto isInBlock = [&](Vertex v) { return isTiny(components_.partOf(v)); };
        Rect block;
        Rect rest;
        for (Vertex v = 0; v < positions.rows(); ++v)
            (isInBlock(v) ? block : rest).include(placeOf(v));
        const double margin = 2 * gap_ + 0.05 * rest.size().longSide();
        double slide = block.high.x - rest.high.x;
        for (Vertex v = 0; v < positions.rows(); ++v) {
            if (!isInBlock(v) && placeOf(v).y < block.high.y + margin)
                slide = std::min(slide, block.low.x - margin - placeOf(v).x);
        }
        for (Vertex v = 0; v < positions.rows() && slide > 0; ++v) {
            if (isInBlock(v)) positions[v][along] -= slide;
        }
    }

    std::vector<PackingBox> findPlaces() {
        constexpr double mostTinyArea = 0.25;  // beside that of the others
        std::vector<PackingBox> boxes;
        std::size_t mainCount = 0;
        double mainArea = 0;
        double tinyArea = 0;
        for (const Vertex c : order_) {
            const double margin =
                gap_ + (isTiny(c) ? 0 : 0.06 * std::max(bounds_[c].width, bounds_[c].height));
            const PackingBox& box = boxes.emplace_back(
                PackingBox{bounds_[c].width + margin, bounds_[c].height + margin});
            (isTiny(c) ? tinyArea : mainArea) += box.width * box.height;
            mainCount += isTiny(c) ? 0 : 1;
        }
        const std::span tinyBoxes = std::span(boxes).subspan(mainCount);
        tinyScale_ = std::sqrt(std::min(1.0, mostTinyArea * mainArea / std::max(tinyArea, 1e-300)));
        for (PackingBox& box : tinyBoxes) box = {tinyScale_ * box.width, tinyScale_ * box.height};

        if (problem_.dimension > 1) {
            packOnPage(std::span(boxes).first(mainCount), tinyBoxes, problem_.pageShape);
        } else {
            for (double edge = 0; PackingBox & box : boxes)
                box.x = std::exchange(edge, edge + box.width);
        }
        std::vector<PackingBox> places(boxes.size());
        for (std::size_t i = 0; i < boxes.size(); ++i) places[order_[i]] = boxes[i];
        return places;
    }

    const Problem& problem_;
    const Partition& components_;
    std::vector<Vertex> sizes_;  ///< In input vertices.
    std::vector<Vertex> order_;  ///< The largest first.
    std::vector<PackingBox> bounds_;
    double gap_ = 1;  ///< About the room that a vertex has within the largest component.
    double tinyScale_ = 1;
};

}  // namespace

void packComponents(const Problem& problem, const Partition& components, bool resizes,
                    Points& positions) {
    Packer(problem, components).pack(resizes, positions);
}

bool startsApart(const Problem& problem, const Partition& components) {
    const Vertex largest = components.largestPart();
    Points own;
    gather(*problem.start, components.members(largest), own);
    std::vector<double> middle(own.columns());
    for (std::size_t axis = 0; axis < middle.size(); ++axis) middle[axis] = meanAlong(own, axis);
    const double reach = spreadOf(own);
    Vertex inside = 0;
    for (Vertex v = 0; v < components.vertexCount(); ++v)
        inside += components.partOf(v) != largest && distance((*problem.start)[v], middle) <= reach
                      ? 1
                      : 0;
    // A few may have broken off since.
    return reach > 0 && inside <= components.vertexCount() / 50;
}

void returnComponents(const Problem& problem, const Partition& components, Points& positions) {
    const std::span<const Vertex> largest = components.members(components.largestPart());
    const double spreadPerRoot =
        spreadOfMembers(*problem.start, largest) / std::sqrt(largest.size());
    changeEach(components, positions, [&](Vertex c, Points& own) {
        Points before;
        gather(*problem.start, components.members(c), before);
        const double spread = spreadOf(own);
        if (spread == 0) {
            own = before;
            return;
        }
        // Two components that a new edge has joined must not stay stretched between their old
        // places.
        const double wanted =
            std::min(spreadOf(before), 1.5 * spreadPerRoot * std::sqrt(own.rows()));
        motionToMatch(own, before).apply(own, wanted > 0 ? wanted / spread : 1);
    });
}

}  // namespace strata
