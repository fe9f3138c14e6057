#include "core/hierarchy/sibling_balls.h"

#include <algorithm>
#include <cmath>
#include <functional>

#include "core/graph/edge_list.h"
#include "core/support/space/nearest_points.h"

namespace strata {
namespace {

constexpr double stillGrowing = -1;
constexpr std::size_t mostForAllPairs = 160;
constexpr std::size_t nearestRivals = 14;

}  // namespace

void SiblingBalls::reset(std::size_t count, std::size_t dimension) {
    balls_.centres.reset(count, dimension);
    balls_.radii.assign(count, 1);
    speeds_.assign(count, 1);
    timeLimit_ = HUGE_VAL;
}

bool SiblingBalls::isSmall() const {
    return speeds_.size() <= mostForAllPairs;
}

template <class Visit>
void SiblingBalls::forRivals(std::uint32_t i, std::size_t below, const Visit& visit) const {
    if (isSmall()) {
        for (std::uint32_t j = 0; j < below; ++j) {
            if (j != i) visit(j);
        }
        return;
    }
    for (const Vertex j : rivals_.neighbours(i)) {
        if (j < below) visit(j);
    }
}

void SiblingBalls::separateCoincident() {
    // Too little to see, and enough to leave every ball a radius that a double can tell from 0.
    centre(balls_.centres);
    const double spread = spreadOf(balls_.centres);
    const double nudge = spread > 0 ? 1e-6 * spread : 1;
    Random random(defaultSeed);
    for (double& coordinate : balls_.centres.values()) coordinate += random.uniform(-nudge, nudge);
}

void SiblingBalls::findRivals() {
    if (isSmall()) return;
    const Matrix<std::uint32_t> nearest = nearestNeighbours(balls_.centres, nearestRivals);
    EdgeList pairs{.vertexCount = static_cast<Vertex>(nearest.rows())};
    caps_.clear();
    for (Vertex i = 0; i < pairs.vertexCount; ++i) {
        for (const Vertex j : nearest[i]) pairs.edges.push_back({i, j});
        // Two balls that are not rivals are farther apart than either's last rival.
        caps_.push_back(distance(balls_.centres[i], balls_.centres[nearest[i].back()]) / 2);
    }
    rivals_ = buildGraph(pairs);
}

double SiblingBalls::pushApart() {
    Points& centres = balls_.centres;
    double worstOverlap = 0;
    for (std::uint32_t i = 0; i < centres.rows(); ++i) {
        forRivals(i, i, [&](std::uint32_t j) {
            const double wanted = speeds_[i] + speeds_[j];
            const double apart = squaredDistance(centres[i], centres[j]);
            if (apart >= square(wanted) || apart == 0) return;
            const double nearness = std::sqrt(apart) / wanted;
            worstOverlap = std::max(worstOverlap, 1 - nearness);
            // The larger ball gives way less. Overshooting makes a crowd settle sooner.
            const double push = 1.3 * (1 / nearness - 1) / wanted;
            for (std::size_t axis = 0; axis < centres.columns(); ++axis) {
                const double step = push * (centres[i][axis] - centres[j][axis]);
                centres[i][axis] += step * speeds_[j];
                centres[j][axis] -= step * speeds_[i];
            }
        });
    }
    return worstOverlap;
}

void SiblingBalls::makeRoom(Packing packing) {
    Points& centres = balls_.centres;
    if (centres.rows() <= 2) return;
    separateCoincident();
    timeLimit_ = 1.25;  // they touch at time 1, and a straggler should not swell far past that
    const auto dimension = static_cast<double>(std::min<std::size_t>(centres.columns(), 3));
    double volume = 0;
    for (const double speed : speeds_) volume += speed == 1 ? 1 : std::pow(speed, dimension);
    const double density = packing == Packing::Loose ? 0.4 : 0.72;
    double room = std::pow(volume / std::pow(density, dimension - 1), 1 / dimension);
    scale(centres.values(), 0.7 * room / spreadOf(centres));
    if (packing == Packing::Free) room = HUGE_VAL;

    // A wall squeezes the family round, and gives way for as long as the balls do not fit.
    constexpr int squeezingSweeps = 24;
    constexpr int mostSweeps = 60;
    for (int sweep = 0; sweep < mostSweeps; ++sweep) {
        if (sweep % 4 == 0) findRivals();
        bool isInside = true;
        for (std::size_t i = 0; i < centres.rows(); ++i) {
            const double allowed = std::max(room - speeds_[i], 0.01 * room);
            const double out = norm(centres[i]);
            if (out <= allowed) continue;
            scale(centres[i], std::lerp(1, allowed / out, 0.5));
            isInside = isInside && out < allowed + 0.02 * room;
        }
        const double overlap = pushApart();
        if (overlap < 0.03 && isInside) break;
        if (sweep >= squeezingSweeps) room *= 1 + 0.1 * std::min(overlap, 0.1);
    }
}

double SiblingBalls::collisionTime(std::uint32_t i) const {
    double time = isSmall() ? timeLimit_ : std::min(timeLimit_, caps_[i] / speeds_[i]);
    forRivals(i, speeds_.size(), [&](std::uint32_t j) {
        const double apart = distance(balls_.centres[i], balls_.centres[j]);
        const double radius = balls_.radii[j];
        time = std::min(time, radius == stillGrowing ? apart / (speeds_[i] + speeds_[j])
                                                     : (apart - radius) / speeds_[i]);
    });
    return time;
}

void SiblingBalls::expand() {
    if (speeds_.size() <= 1) return;
    separateCoincident();
    findRivals();
    std::ranges::fill(balls_.radii, stillGrowing);
    collisions_.clear();
    for (std::uint32_t i = 0; i < speeds_.size(); ++i)
        collisions_.emplace_back(collisionTime(i), i);

    // A ball that stops can only delay its rivals' collisions. So a queued time is a lower bound,
    // and it is enough to check it when it comes up.
    const std::greater<> later;
    std::ranges::make_heap(collisions_, later);
    while (!collisions_.empty()) {
        std::ranges::pop_heap(collisions_, later);
        auto& [queued, i] = collisions_.back();
        const double time = collisionTime(i);
        if (time > queued * (1 + 1e-12)) {
            queued = time;
            std::ranges::push_heap(collisions_, later);
        } else {
            balls_.radii[i] = time * speeds_[i];
            collisions_.pop_back();
        }
    }
}

void SiblingBalls::fitInto(ConstPoint parentCentre, double parentRadius) {
    middle_.resize(parentCentre.size());
    // A little slack keeps the balls apart and inside their parent after rounding, however deep the
    // nesting.
    const double slack = speeds_.size() > 1 ? 1 - 1e-5 : 1;
    const double factor = slack * parentRadius / enclose(balls_.centres, balls_.radii, middle_);
    for (std::size_t i = 0; i < speeds_.size(); ++i) {
        const Point centre = balls_.centres[i];
        for (std::size_t axis = 0; axis < centre.size(); ++axis) {
            centre[axis] = parentCentre[axis] + factor * (centre[axis] - middle_[axis]);
        }
        balls_.radii[i] *= slack * factor;
    }
}

}  // namespace strata
