#include "core/layout/methods/layered/coordinates.h"

#include <set>

#include "core/layout/diagrams/drafting.h"
#include "core/layout/methods/layered/line_problem.h"

namespace strata {
namespace {

constexpr double stepsPerUnit = 32;
constexpr double halfSegment = 0.25;
constexpr double halfBorder = 0.7;
constexpr double betweenLabels = 0.6;
constexpr double betweenRows = 0.25;
constexpr double leastGap = 2.4;
constexpr Vertex mostRows = 12;

/// A block, or the left or right border of a group.
struct Upright {
    Vertex top = 0;
    Vertex bottom = 0;
    Vertex block = noVertex;
};

class CoordinateAssigner {
public:
    explicit CoordinateAssigner(const CoordinateTask& task)
        : task_(task),
          graph_(task.graph),
          inLayers_(graph_.layerCount),
          rowCounts_(graph_.layerCount, 1),
          rows_(graph_.vertexCount) {
        for (const Vertex block : task.order) {
            if (block < graph_.vertexCount) inLayers_[graph_.blocks[block].top].push_back(block);
        }
    }

    Coordinates run(const Progress& progress) {
        if (task_.mayStagger) stagger();
        lineUp();
        separate();
        for (const BlockGraph::Link& link : graph_.links)
            problem_.pulls.push_back({numbers_[link.upper], numbers_[link.lower], 4});
        const std::vector<std::int64_t> places = solveOnLine(problem_, progress);
        Coordinates coordinates;
        for (const Vertex number : numbers_)
            coordinates.across.push_back(static_cast<double>(places[number] - places.front()) /
                                         stepsPerUnit);
        placeLayers(coordinates);
        return coordinates;
    }

private:
    /// The room that a layer's vertices take behind and beyond their centres.
    std::pair<double, double> extentAlongFlow(Vertex layer) const {
        Rect all = Rect::around({}, 0);
        for (const Vertex v : inLayers_[layer]) all.include(task_.extents[v]);
        return {-all.low.y, all.high.y};
    }

    /// Narrows the widest layers by more rows, until the drawing would have the right shape.
    void stagger() {
        std::vector<double> widths(graph_.layerCount);
        std::vector<double> rowHeights;
        for (Vertex layer = 0; layer < graph_.layerCount; ++layer) {
            for (const Vertex v : inLayers_[layer])
                widths[layer] += task_.extents[v].size().width + betweenLabels;
            rowHeights.push_back(extentAlongFlow(layer).first + extentAlongFlow(layer).second +
                                 betweenRows);
        }
        for (double width = std::ranges::max(widths); width > readableWidth; width *= 0.9) {
            double height = 0;
            for (Vertex layer = 0; layer < graph_.layerCount; ++layer) {
                rowCounts_[layer] =
                    std::min(mostRows, static_cast<Vertex>(std::ceil(widths[layer] / width)));
                height += rowCounts_[layer] * rowHeights[layer] + leastGap + 0.02 * width;
            }
            if (width <= task_.shape * height) break;
        }
        for (Vertex layer = 0; layer < graph_.layerCount; ++layer) {
            // A label then has the edges of the next vertices only on the side where they have
            // fewer.
            std::ptrdiff_t moreIncoming = 0;
            for (const Vertex v : inLayers_[layer]) {
                for (const Vertex i : graph_.linksAt.at(v))
                    moreIncoming += graph_.links[i].lower == v ? 1 : -1;
            }
            for (Vertex i = 0; const Vertex v : inLayers_[layer]) {
                const Vertex row = i++ % rowCounts_[layer];
                rows_[v] = moreIncoming > 0 ? rowCounts_[layer] - 1 - row : row;
            }
        }
    }

    /// The blocks in their order, with borders around each group and around all.
    void lineUp() {
        numbers_.resize(graph_.size());
        std::vector<Vertex> open;  // the left borders, from the outermost in
        std::vector<Vertex> sizes;
        const auto closeTo = [&](std::size_t depth) {
            for (; open.size() > depth; open.pop_back(), sizes.pop_back()) {
                const auto pull = static_cast<std::int64_t>(8 * std::sqrt(sizes.back()));
                problem_.pulls.push_back(
                    {open.back(), static_cast<Vertex>(uprights_.size()), pull + 1});
                uprights_.push_back(Upright(uprights_[open.back()]));
            }
        };
        for (Vertex last = noVertex; const Vertex block : task_.order) {
            std::size_t shared = 0;
            while (last != noVertex && shared < task_.groups.size() &&
                   task_.groups[shared][last] == task_.groups[shared][block])
                ++shared;
            closeTo(shared + 1);
            while (open.size() <= task_.groups.size()) {
                open.push_back(static_cast<Vertex>(uprights_.size()));
                sizes.push_back(0);
                uprights_.push_back({noVertex, 0});
            }
            const auto [top, bottom, owner, isAboveOwner] = graph_.blocks[last = block];
            for (std::size_t depth = 0; depth < open.size(); ++depth) {
                if (depth > 0 && block != owner) continue;
                Upright& border = uprights_[open[depth]];
                border = {std::min(border.top, top), std::max(border.bottom, bottom)};
                ++sizes[depth];
            }
            numbers_[block] = static_cast<Vertex>(uprights_.size());
            uprights_.push_back({top, bottom, block});
        }
        closeTo(0);
        problem_.count = static_cast<Vertex>(uprights_.size());
    }

    void keepApart(Vertex left, Vertex right, double distance) {
        problem_.separations.push_back(
            {left, right, static_cast<std::int64_t>(std::ceil(distance * stepsPerUnit))});
    }

    /// How near the next in its layer may come on one side. In a staggered layer, edges may pass
    /// behind a label.
    double marginOf(const Upright& upright, bool isRight) const {
        if (upright.block == noVertex) return halfBorder;
        if (upright.block >= graph_.vertexCount) return halfSegment;
        if (rowCounts_[upright.top] > 1) return Diagram::vertexRadius + halfSegment / 2;
        const Rect& extent = task_.extents[upright.block];
        return (isRight ? extent.high.x : -extent.low.x) + betweenLabels / 2;
    }

    /// The segments of one hub may lie on one line, since that leaves no doubt where each leads.
    bool mayShareTrunk(Vertex a, Vertex b) const {
        return std::min(a, b) >= graph_.vertexCount && std::max(a, b) != noVertex &&
               graph_.blocks[a].owner == graph_.blocks[b].owner &&
               graph_.blocks[a].isAboveOwner == graph_.blocks[b].isAboveOwner;
    }

    /// Goes down the layers, and separates each upright that begins there from its neighbours.
    void separate() {
        const Incidence beginning(graph_.layerCount, uprights_, &Upright::top);
        const Incidence ending(graph_.layerCount, uprights_, &Upright::bottom);
        const auto part = [&](Vertex left, Vertex right) {
            keepApart(left, right,
                      mayShareTrunk(uprights_[left].block, uprights_[right].block)
                          ? 0
                          : marginOf(uprights_[left], true) + marginOf(uprights_[right], false));
        };
        std::set<Vertex> present;
        for (Vertex layer = 0; layer < graph_.layerCount; ++layer) {
            present.insert(beginning.at(layer).begin(), beginning.at(layer).end());
            for (const Vertex number : beginning.at(layer)) {
                const auto own = present.find(number);
                if (own != present.begin()) part(*std::prev(own), number);
                if (const auto next = std::next(own);
                    next != present.end() && uprights_[*next].top < layer)
                    part(number, *next);
            }
            for (const Vertex number : ending.at(layer)) present.erase(number);

            const std::vector<Vertex>& vertices = inLayers_[layer];
            for (std::size_t i = rowCounts_[layer]; i < vertices.size() && rowCounts_[layer] > 1;
                 ++i) {
                const Vertex left = vertices[i - rowCounts_[layer]];
                keepApart(
                    numbers_[left], numbers_[vertices[i]],
                    task_.extents[left].high.x - task_.extents[vertices[i]].low.x + betweenLabels);
            }
        }
    }

    /// A gap gets more room the farther its edges run across.
    void placeLayers(Coordinates& coordinates) const {
        std::vector<double> needs(graph_.layerCount);
        for (const BlockGraph::Link& link : graph_.links)
            needs[link.gap] +=
                std::abs(coordinates.across[link.upper] - coordinates.across[link.lower]);
        double totalNeed = 0;
        for (Vertex gap = 0; gap + 1 < graph_.layerCount; ++gap)
            totalNeed += needs[gap] = std::sqrt(1 + needs[gap]);
        const auto stack = [&](double perNeed) {
            coordinates.bands.clear();
            coordinates.along.resize(graph_.vertexCount);
            double end = 0;
            for (Vertex layer = 0; layer < graph_.layerCount; ++layer) {
                const auto [behind, beyond] = extentAlongFlow(layer);
                const double step = behind + beyond + betweenRows;
                const double entry = layer == 0 ? 0 : end + behind;
                const double last = entry + (rowCounts_[layer] - 1) * step;
                for (const Vertex v : inLayers_[layer])
                    coordinates.along[v] = entry + rows_[v] * step;
                coordinates.bands.push_back(
                    {entry,
                     task_.passesLabels && layer + 1 < graph_.layerCount ? last + beyond : last});
                end = last + beyond + leastGap + perNeed * needs[layer];
            }
        };
        constexpr double leastPerNeed = 0.08;
        stack(leastPerNeed);
        const auto [left, right] = std::ranges::minmax(coordinates.across);
        const double missing = (right - left) / task_.shape - coordinates.bands.back().exit;
        if (missing > 0 && totalNeed > 0) stack(leastPerNeed + missing / totalNeed);
    }

    const CoordinateTask& task_;
    const BlockGraph& graph_;
    std::vector<std::vector<Vertex>> inLayers_;  ///< The vertices of each, in their order.
    std::vector<Vertex> rowCounts_;              ///< By layer.
    std::vector<Vertex> rows_;                   ///< By vertex.
    std::vector<Upright> uprights_;              ///< From left to right.
    std::vector<Vertex> numbers_;                ///< Each block's index in uprights_.
    LineProblem problem_;
};

}  // namespace

Coordinates assignCoordinates(const CoordinateTask& task, const Progress& progress) {
    return task.order.empty() ? Coordinates{} : CoordinateAssigner(task).run(progress);
}

}  // namespace strata
