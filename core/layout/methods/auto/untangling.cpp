#include "core/layout/methods/auto/untangling.h"

#include <algorithm>
#include <complex>
#include <numbers>
#include <queue>
#include <utility>

#include "core/graph/edge_list.h"
#include "core/support/space/geometry.h"

namespace strata {
namespace {

using Place = std::complex<double>;

double turnOf(Place from, Place via, Place to) {
    return (via.real() - from.real()) * (to.imag() - from.imag()) -
           (via.imag() - from.imag()) * (to.real() - from.real());
}

/// Segments that share an end do not cross.
bool cross(Place a, Place b, Place c, Place d) {
    return turnOf(a, b, c) * turnOf(a, b, d) < 0 && turnOf(c, d, a) * turnOf(c, d, b) < 0 &&
           a != c && a != d && b != c && b != d;
}

class Untangler {
public:
    Untangler(const GraphView& graph, double gap, const Points& positions)
        : gap_(gap),
          parents_(graph.vertexCount(), noVertex),
          branches_(graph.vertexCount()),
          isMoving_(graph.vertexCount()) {
        for (Vertex v = 0; v < graph.vertexCount(); ++v)
            places_.emplace_back(positions[v][0], positions[v][1]);
        graph.forEdges([&](Vertex u, Vertex v, double) { edges_.push_back({u, v}); });
        peel(graph);
    }

    /// Tries every branch once, the smallest first. Returns whether any moved.
    bool sweep(const Progress& progress) {
        bool hasMoved = false;
        for (const Vertex stem : stems_) {
            progress.checkpoint();
            if (testsLeft_ > 0) hasMoved = improve(stem) || hasMoved;
        }
        return hasMoved;
    }

    void read(Points& positions) const {
        for (Vertex v = 0; v < places_.size(); ++v) {
            positions[v][0] = places_[v].real();
            positions[v][1] = places_[v].imag();
        }
    }

private:
    /// Takes off the smallest branch again and again, so that a tree is left with its centroid.
    void peel(const GraphView& graph) {
        using Entry = std::pair<std::size_t, Vertex>;
        std::priority_queue<Entry, std::vector<Entry>, std::greater<>> leaves;
        std::vector<Vertex> degrees(graph.vertexCount());
        for (Vertex v = 0; v < degrees.size(); ++v) {
            branches_[v] = {v};
            degrees[v] = graph.degree(v);
            if (degrees[v] == 1) leaves.emplace(1, v);
        }
        while (!leaves.empty()) {
            const Vertex v = leaves.top().second;
            leaves.pop();
            if (std::exchange(degrees[v], 0) == 0) continue;
            const Vertex parent = *std::ranges::find_if(graph.neighbours(v),
                                                        [&](Vertex u) { return degrees[u] > 0; });
            parents_[v] = parent;
            stems_.push_back(v);
            branches_[parent].insert(branches_[parent].end(), branches_[v].begin(),
                                     branches_[v].end());
            if (--degrees[parent] == 1) leaves.emplace(branches_[parent].size(), parent);
        }
    }

    /// Lists what the branch could meet as it turns about `root`.
    void findObstacles(std::span<const Vertex> branch, Place root) {
        double reach = 0;
        for (const Vertex v : branch) {
            isMoving_[v] = true;
            reach = std::max(reach, std::abs(places_[v] - root));
        }
        reach = mostGrowth * reach + gap_;
        obstacles_.clear();
        for (const auto [u, v] : edges_) {
            const Place a = places_[u];
            const Place b = places_[v];
            const bool isFar = std::min(a.real(), b.real()) > root.real() + reach ||
                               std::max(a.real(), b.real()) < root.real() - reach ||
                               std::min(a.imag(), b.imag()) > root.imag() + reach ||
                               std::max(a.imag(), b.imag()) < root.imag() - reach;
            if (!isFar && !isMoving_[u] && !isMoving_[v]) obstacles_.emplace_back(a, b);
        }
        for (const Vertex v : branch) isMoving_[v] = false;
    }

    /// The branch's crossings, and `crowding` for each edge that ends too near one of its vertices.
    /// Stops counting at `limit`.
    double faultsOf(std::span<const Vertex> branch, double crowding, double limit) {
        double faults = 0;
        for (std::size_t i = 0; i < branch.size() && faults < limit; ++i) {
            const Place own = places_[branch[i]];
            const Place parent = places_[parents_[branch[i]]];
            for (const auto& [a, b] : obstacles_) {
                if (cross(own, parent, a, b)) ++faults;
                if (std::min(std::norm(own - a), std::norm(own - b)) < square(0.6 * gap_))
                    faults += crowding;
            }
            testsLeft_ -= std::ssize(obstacles_);
        }
        return faults;
    }

    bool improve(Vertex stem) {
        constexpr double crowding = 0.4;
        constexpr int turns = 36;
        const std::span<const Vertex> branch = branches_[stem];
        const Place root = places_[parents_[stem]];
        findObstacles(branch, root);
        if (faultsOf(branch, 0, 1) == 0 || places_[stem] == root) return false;

        // The branch in a frame in which its stem lies along the real axis.
        const Place heading = (places_[stem] - root) / std::abs(places_[stem] - root);
        std::vector<Place> own;
        for (const Vertex v : branch) own.push_back((places_[v] - root) / heading);
        const auto pose = [&](Place motion, bool isMirrored) {
            for (std::size_t i = 0; i < own.size(); ++i)
                places_[branch[i]] =
                    root + heading * motion * (isMirrored ? std::conj(own[i]) : own[i]);
        };
        double least = faultsOf(branch, crowding, HUGE_VAL) - 0.01;
        struct Pose {
            Place motion = 1;
            bool isMirrored = false;
            bool operator==(const Pose&) const = default;
        } best;
        for (const double growth : {1.0, 0.75, mostGrowth, 0.5}) {
            // The smallest turns come first, and win a tie.
            for (int step = 0; step < (branch.size() > 1 ? 2 : 1) * turns && least > 0; ++step) {
                const int turn = branch.size() > 1 ? step / 2 : step;
                const bool isMirrored = branch.size() > 1 && step % 2 == 1;
                const int signedTurn = turn % 2 == 0 ? turn / 2 : -(turn + 1) / 2;
                const Place motion = std::polar(growth, 2 * std::numbers::pi * signedTurn / turns);
                pose(motion, isMirrored);
                if (const double faults = faultsOf(branch, crowding, least); faults < least) {
                    least = faults - 0.01;
                    best = {motion, isMirrored};
                }
            }
        }
        pose(best.motion, best.isMirrored);
        return best != Pose{};
    }

    static constexpr double mostGrowth = 1.3;

    double gap_;
    std::vector<Place> places_;
    std::vector<Edge> edges_;
    std::vector<Vertex> parents_;
    std::vector<std::vector<Vertex>> branches_;  ///< Each vertex, with all that hangs off it.
    std::vector<Vertex> stems_;                  ///< The vertices that have a parent.
    std::vector<bool> isMoving_;
    std::vector<std::pair<Place, Place>> obstacles_;
    std::int64_t testsLeft_ = 100'000'000;  ///< Bounds the time on a hopeless tangle.
};

}  // namespace

void untangleBranches(const GraphView& graph, double gap, Points& positions,
                      const Progress& progress) {
    constexpr int mostSweeps = 12;
    if (graph.vertexCount() < 4 || 10 * graph.edgeCount() > 11 * std::size_t{graph.vertexCount()})
        return;
    Untangler untangler(graph, gap, positions);
    for (int sweep = 0; sweep < mostSweeps && untangler.sweep(progress);) ++sweep;
    untangler.read(positions);
}

}  // namespace strata
