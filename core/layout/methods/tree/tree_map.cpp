#include <numbers>
#include <numeric>

#include "core/layout/methods/tree/cells.h"
#include "core/layout/methods/tree/shapes.h"
#include "core/layout/running/shelves.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

/// The side of the square that a vertex gets.
constexpr double vertexSide = 4;

struct SubtreeCell {
    Vertex root = 0;
    Cell cell;
};

/// The path through a subtree's heaviest children is a straight *spine* that halves the subtree's
/// cell. The other children get slabs on its two flanks. Cells are convex and do not overlap, so no
/// edges cross, and each is at most half as heavy as the one that it lies in.
class SpineDrawer {
public:
    SpineDrawer(const RootedForest& forest, std::span<Vec2> places,
                std::vector<SubtreeCell>& subtrees)
        : forest_(forest), places_(places), subtrees_(subtrees) {}

    void draw(const SubtreeCell& subtree) {
        const std::vector<Cell> halves = fanOf(subtree.cell, std::array{1.0, 1.0});
        const Vec2 apex = subtree.cell.front();
        const Vec2 chord = halves[0].back() - apex;
        const Vec2 ahead = chord / chord.length();
        const double size = forest_.sizes[subtree.root];
        // A small subtree in a long cell stays near its parent.
        const double length = std::min(chord.length(), vertexSide * (1 + size));
        const std::array flanks{Flank(halves[0], ahead, -1, length),
                                Flank(halves[1], ahead, 1, length)};

        const std::vector<Vertex> spine = spineFrom(subtree.root);
        double place = 0;
        double left =
            size - static_cast<double>(spine.size());  // the vertices that have no cell yet
        std::array<double, 2> fronts{};
        for (std::size_t i = 0; i < spine.size(); ++i) {
            const double step =
                std::min(0.7 * vertexSide,
                         0.25 * (length - place) / static_cast<double>(spine.size() - i + 1));
            for (double& front : fronts) front = std::max(front, place + step);
            const double limit =
                std::lerp(std::ranges::min(fronts), length, i + 1 < spine.size() ? 0.9 : 1);
            const std::array<double, 2> starts = fronts;
            const std::array<std::vector<Vertex>, 2> branches =
                assignToFlanks(spine[i], i + 1 < spine.size() ? spine[i + 1] : noVertex, flanks,
                               length, limit, left, fronts);
            const double earliest = branches[0].empty() || branches[1].empty()
                                        ? std::ranges::min(starts)
                                        : std::ranges::max(starts);
            place = std::midpoint(earliest, std::min(std::ranges::min(fronts), limit));
            places_[spine[i]] = apex + place * ahead;
            for (const std::size_t side : {0U, 1U}) {
                if (!branches[side].empty())
                    divide(flanks[side].slab(starts[side], fronts[side], place), branches[side]);
            }
        }
    }

private:
    /// The spine ends at a vertex whose children are all leaves.
    std::vector<Vertex> spineFrom(Vertex root) const {
        std::vector<Vertex> spine{root};
        while (true) {
            const Vertex heaviest = std::ranges::max(forest_.children(spine.back()), {},
                                                     [&](Vertex v) { return forest_.sizes[v]; });
            if (forest_.isLeaf(heaviest)) return spine;
            spine.push_back(heaviest);
        }
    }

    /// Gives each child of `v` but `next` to the flank that lags, the largest first, and advances
    /// that flank's front by the child's share of the area that is left.
    std::array<std::vector<Vertex>, 2> assignToFlanks(Vertex v, Vertex next,
                                                      const std::array<Flank, 2>& flanks,
                                                      double length, double limit, double& left,
                                                      std::array<double, 2>& fronts) const {
        std::vector<Vertex> children;
        std::ranges::remove_copy(forest_.children(v), std::back_inserter(children), next);
        std::ranges::stable_sort(children, std::greater{},
                                 [&](Vertex child) { return forest_.sizes[child]; });
        std::array<std::vector<Vertex>, 2> branches;
        for (const Vertex child : children) {
            const std::array used{flanks[0].areaTo(fronts[0]), flanks[1].areaTo(fronts[1])};
            const double free =
                flanks[0].areaTo(length) + flanks[1].areaTo(length) - used[0] - used[1];
            const std::size_t side =
                fronts[1] < fronts[0] || (fronts[1] == fronts[0] && v % 2 == 1) ? 1 : 0;
            fronts[side] =
                std::clamp(flanks[side].placeAt(used[side] + free * forest_.sizes[child] / left),
                           fronts[side], std::max(fronts[side], limit));
            left -= forest_.sizes[child];
            branches[side].push_back(child);
        }
        return branches;
    }

    /// The largest of the `branches` gets the middle of the fan.
    void divide(const Cell& slab, std::span<const Vertex> branches) {
        std::vector<Vertex> order;
        for (std::size_t i = 0; i < branches.size(); i += 2) order.push_back(branches[i]);
        std::ranges::reverse(order);
        for (std::size_t i = 1; i < branches.size(); i += 2) order.push_back(branches[i]);
        std::vector<double> shares(order.size());
        std::ranges::transform(order, shares.begin(), [&](Vertex v) { return forest_.sizes[v]; });
        const auto leaves = static_cast<double>(std::ranges::count(shares, 1.0));
        std::vector<Cell> cells = fanOf(slab, shares);
        for (std::size_t i = 0; i < order.size(); ++i) {
            if (!forest_.isLeaf(order[i])) {
                subtrees_.push_back({order[i], std::move(cells[i])});
                continue;
            }
            // Steps by the golden ratio spread the leaves of a wide fan over its area.
            const Vec2 chord = fanOf(cells[i], std::array{1.0, 1.0})[0].back() - slab.front();
            const double share =
                leaves < 4 ? 0.7
                           : 0.92 * std::sqrt(0.1 + 0.9 * std::fmod(static_cast<double>(i) *
                                                                        std::numbers::phi,
                                                                    1.0));
            places_[order[i]] =
                slab.front() +
                share * std::min(1.0, vertexSide * (1 + std::sqrt(leaves)) / chord.length()) *
                    chord;
        }
    }

    const RootedForest& forest_;
    std::span<Vec2> places_;
    std::vector<SubtreeCell>& subtrees_;
};

/// An oval for each tree, with its root at the bottom.
std::vector<SubtreeCell> cellsOfTrees(const RootedForest& forest, double pageShape,
                                      std::span<Vec2> places) {
    constexpr int corners = 16;
    const double stretch =
        forest.roots.size() == 1 ? std::sqrt(std::clamp(pageShape, 0.5, 2.0)) : 1;
    std::vector<PackingBox> boxes;
    for (const Vertex root : forest.roots) {
        const double side = vertexSide * (1 + 1.15 * std::sqrt(forest.sizes[root]));
        boxes.push_back({side * stretch, side / stretch});
    }
    packOnPage(boxes, {}, pageShape);
    std::vector<SubtreeCell> subtrees;
    for (std::size_t i = 0; const Vertex root : forest.roots) {
        const auto [width, height, x, y] = boxes[i++];
        places[root] = {x + width / 2, y + height / 2};
        if (forest.isLeaf(root)) continue;
        Cell& cell = subtrees.emplace_back(SubtreeCell{root, {}}).cell;
        for (int corner = 0; corner < corners; ++corner) {
            const double angle = 2 * std::numbers::pi * corner / corners;
            cell.push_back(places[root] + Vec2{(width - vertexSide) * std::sin(angle),
                                               (vertexSide - height) * std::cos(angle)} /
                                              2);
        }
    }
    return subtrees;
}

}  // namespace

void drawTreeMap(const TreeTask& task, double pageShape, Diagram& diagram) {
    constexpr std::size_t blockSize = 64;
    diagram.kind = Diagram::Kind::TreeMap;
    diagram.anchors.resize(task.forest.order.size());
    for (std::vector<SubtreeCell> subtrees = cellsOfTrees(task.forest, pageShape, diagram.anchors);
         !subtrees.empty();) {
        std::vector<std::vector<SubtreeCell>> inner(blockCount(subtrees.size(), blockSize));
        parallelFor(
            subtrees.size(),
            [&](std::size_t i) {
                task.progress.checkpoint();
                SpineDrawer(task.forest, diagram.anchors, inner[i / blockSize]).draw(subtrees[i]);
            },
            blockSize);
        subtrees.clear();
        for (std::vector<SubtreeCell>& some : inner)
            std::ranges::move(some, std::back_inserter(subtrees));
    }
}

}  // namespace strata
