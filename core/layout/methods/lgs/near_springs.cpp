#include "core/layout/methods/lgs/near_springs.h"

#include <algorithm>
#include <utility>

#include "core/support/space/geometry.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

/// The vertices nearest to one source, by breadth-first search that stops early.
class Ball {
public:
    struct Member {
        Vertex vertex = 0;
        float distance = 0;
        bool isAdjacent = false;
        double walks = 0;
        double nextWalks = 0;
        double score = 0;
    };

    void explore(const GraphView& graph, std::span<const float> lengths, Vertex source,
                 std::size_t most, Random& random) {
        places_.resize(graph.vertexCount(), noVertex);
        members_.assign(1, {source});
        links_.clear();
        places_[source] = 0;
        // Next to hubs a ball holds very many edges, and a part of them ranks its members as well.
        for (Vertex at = 0; at < members_.size() && links_.size() < 6 * most; ++at) {
            const Vertex v = members_[at].vertex;
            const Vertex degree = graph.degree(v);
            // Or every ball would pick the same neighbours.
            const Vertex first = degree > 8 ? random.below(degree) : 0;
            for (Vertex i = 0; i < std::min<std::size_t>(degree, most); ++i) {
                const Arc arc =
                    graph.offsets()[v] + (first + i < degree ? first + i : first + i - degree);
                const Vertex u = graph.targets()[arc];
                const float distance = members_[at].distance + (lengths.empty() ? 1 : lengths[arc]);
                if (places_[u] == noVertex) {
                    if (members_.size() > most) continue;
                    places_[u] = static_cast<Vertex>(members_.size());
                    members_.push_back({u, distance, at == 0});
                }
                members_[places_[u]].distance = std::min(members_[places_[u]].distance, distance);
                if (places_[u] > at) links_.push_back({at, places_[u], graph.weight(arc)});
            }
        }
        for (const Member& member : members_) places_[member.vertex] = noVertex;
    }

    /// Keeps the `count` members that the most walks reach.
    void keepBestConnected(std::size_t count, int walkLength, double decay) {
        if (members_.size() <= count + 1) return;
        members_[0].walks = 1;
        for (int step = 0; step < walkLength; ++step) {
            for (const auto [a, b, weight] : links_) {
                members_[a].nextWalks += weight * members_[b].walks;
                members_[b].nextWalks += weight * members_[a].walks;
            }
            for (Member& member : members_)
                member.score += member.walks = decay * std::exchange(member.nextWalks, 0);
        }
        std::ranges::nth_element(
            others(), others().begin() + static_cast<std::ptrdiff_t>(count), {},
            [](const Member& member) { return std::pair(-member.score, member.distance); });
        members_.resize(count + 1);
    }

    std::span<Member> others() { return std::span(members_).subspan(1); }

private:
    struct Link {
        Vertex a;
        Vertex b;
        double weight;
    };
    std::vector<Vertex> places_;
    std::vector<Member> members_;
    std::vector<Link> links_;
};

struct Choice {
    Vertex vertex = 0;
    float distance = 0;
    float pairs = 0;  ///< How many pairs the spring stands for.
};

SpringTable assemble(const GraphView& graph, std::span<const float> lengths,
                     const Matrix<Choice>& choices, float shortening) {
    // A spring must act on both its ends. One-sided ones make groups of vertices chase each other.
    const auto forSprings = [&](const auto& visit) {
        for (Vertex v = 0; v < graph.vertexCount(); ++v) {
            for (Arc arc = graph.offsets()[v]; arc < graph.offsets()[v + 1]; ++arc)
                visit(v, graph.targets()[arc], lengths.empty() ? 1 : lengths[arc], 1.0F);
            for (const auto [u, distance, pairs] : choices[v]) {
                if (pairs == 0) break;
                visit(v, u, distance, pairs / 2);
                visit(u, v, distance, pairs / 2);
            }
        }
    };
    std::vector<Vertex> counts(graph.vertexCount());
    forSprings([&](Vertex v, Vertex, float, float) { ++counts[v]; });
    SpringTable table;
    table.allocate(graph.vertexCount(), [&](Vertex v) { return std::exchange(counts[v], 0); });
    table.restLengths.resize(table.targets.size());
    forSprings([&](Vertex v, Vertex u, float distance, float pairs) {
        const Arc arc = table.offsets[v] + counts[v]++;
        table.targets[arc] = u;
        table.restLengths[arc] = distance - std::min(shortening, distance / 2);
        table.strengths[arc] = pairs / square(distance);
    });
    table.addUpStiffnesses();
    return table;
}

}  // namespace

SpringTable nearSprings(const Problem& problem, const LgsOptions& options,
                        std::span<const float> lengths, std::size_t neighbours, float shortening,
                        const Progress& progress) {
    const GraphView& graph = problem.graph;
    const Vertex count = graph.vertexCount();
    const std::size_t sampled = std::min<std::size_t>(neighbours, 12);
    const bool isRanked = neighbours == static_cast<std::size_t>(options.k);
    const std::size_t explored =
        isRanked ? std::min(mostExplored, neighbours + neighbours / 2) : neighbours;
    Matrix<Choice> choices(count, sampled);
    const double decay = options.decay / graph.meanWeight();
    PerThread<Ball> balls;
    parallelFor(
        count,
        [&](Vertex v) {
            progress.checkpoint();
            std::size_t chosen = 0;
            Ball& ball = balls.local();
            Random random(problem.seed, 3, v);
            ball.explore(graph, lengths, v, explored, random);
            ball.keepBestConnected(neighbours, options.walkLength, decay);
            const auto beyond = std::ranges::partition(ball.others(), &Ball::Member::isAdjacent);
            // Drawn with chances in proportion to 1 / distance, for the nearest ones matter most.
            float mass = 0;
            for (const Ball::Member& member : beyond) mass += 1 / member.distance;
            const float perDraw = mass / static_cast<float>(sampled);
            auto owed = static_cast<float>(random.uniform());
            for (const Ball::Member& member : beyond) {
                const float chance =
                    beyond.size() <= sampled ? 1 : std::min(1.0F, 1 / (member.distance * perDraw));
                owed += chance;
                if (owed < 1 || chosen == sampled) continue;
                owed -= 1;
                choices[v][chosen++] = {member.vertex, member.distance, 1 / chance};
            }
        },
        256);
    return assemble(graph, lengths, choices, shortening);
}

}  // namespace strata
