#include "core/scene/summary.h"

#include <fmt/format.h>

#include "core/graph/data/roles.h"
#include "core/scene/look/colouring.h"
#include "core/support/statistics.h"

namespace strata {
namespace {

/// No rows if it tells nothing, as when each member has a value of its own.
Summary::MakeUp makeUpOf(const Attribute& whole, std::span<const Vertex> members) {
    constexpr std::size_t mostClasses = 4;
    const Attribute own = whole.selected(members);
    Summary::MakeUp makeUp{oneLine(whole.name), {}};
    if (whole.numbers() != nullptr && !holdsCategories(whole)) {
        std::vector<double> values = *own.numbers();
        std::erase_if(values, [](double value) { return !std::isfinite(value); });
        if (values.empty()) return makeUp;
        const auto [least, most] = rangeOf(values);
        makeUp.rows = {{"median", shortNumber(quantileOf(std::move(values), 0.5))},
                       {"range", shortNumber(least) + " to " + shortNumber(most)}};
        return makeUp;
    }
    const Categories classes = categoriesOf(own);
    for (std::size_t i = 0; i < std::min(mostClasses, classes.names.size()); ++i) {
        const double percent = 100.0 * classes.sizes[i] / static_cast<double>(members.size());
        if (percent < 1 || (classes.sizes[0] == 1 && members.size() > 1)) break;
        makeUp.rows.emplace_back(oneLine(classes.names[i]), fmt::format("{:.0f}%", percent));
    }
    return makeUp;
}

template <class RankOf>
void keepFirst(std::size_t count, std::vector<Summary::Entry>& entries, const RankOf& rankOf) {
    count = std::min(count, entries.size());
    std::ranges::partial_sort(entries, entries.begin() + static_cast<std::ptrdiff_t>(count),
                              std::greater{}, rankOf);
    entries.resize(count);
}

Summary::Links nearestTo(Vertex v, const Dataset& dataset, const Attribute::Numbers& distances,
                         std::size_t most) {
    const Graph& graph = *dataset.graph;
    const auto rows = dataset.pairRows();
    Summary::Links links{{}, graph.degree(v)};
    for (const Vertex u : graph.neighbours(v)) {
        double least = NAN;  // of an edge that was added by hand
        for (const Vertex row : rows->along(graph.arcBetween(std::min(u, v), std::max(u, v))))
            least = std::fmin(least, distances[row]);
        links.strongest.push_back({{0, u}, least});
    }
    keepFirst(most, links.strongest, [](const Summary::Entry& link) {
        return std::pair(std::isnan(link.amount) ? -HUGE_VAL : -link.amount,
                         noVertex - link.node.index);
    });
    return links;
}

}  // namespace

Summary summarise(const Scene& scene, Node node, std::size_t mostLinks, const Progress& progress) {
    constexpr std::size_t mostLeaders = 8;
    const Look& look = scene.look();
    Summary summary;
    const auto linksIn = [&](const Graph& graph) {
        Summary::Links links{{}, graph.degree(node.index)};
        graph.forNeighbours(node.index, [&](Vertex u, double weight) {
            links.strongest.push_back({{node.level, u}, weight});
        });
        keepFirst(mostLinks, links.strongest, [&](const Summary::Entry& link) {
            return std::pair(link.amount, look.importanceOf(link.node));
        });
        return links;
    };
    if (const Attribute* distances = columnWith(Role::Distance, look.dataset().edgeAttributes);
        node.level == 0 && distances != nullptr && distances->numbers() != nullptr) {
        summary.nearest = nearestTo(node.index, look.dataset(), *distances->numbers(), mostLinks);
        return summary;
    }
    if (node.level == 0 && look.dataset().isDirected()) {
        const auto digraph = digraphOf(look.dataset());
        summary.outgoing = linksIn(digraph->outgoing());
        summary.incoming = linksIn(digraph->incoming());
        for (const Vertex v : shortestCycle(digraph->outgoing(), node.index))
            summary.cycle.push_back({{0, v}});
        return summary;
    }
    summary.links = linksIn(scene.hierarchy().graph(node.level));
    if (node.level == 0) return summary;
    const std::vector<Vertex> members = verticesIn(scene.hierarchy(), {node.level, {node.index}});
    for (const Vertex v : members) {
        progress.checkpoint();
        double inside = 0;
        scene.hierarchy().graph(0).forNeighbours(v, [&](Vertex u, double weight) {
            if (scene.hierarchy().ancestor(0, u, node.level) == node.index) inside += weight;
        });
        summary.leaders.push_back({{0, v}, inside});
    }
    keepFirst(mostLeaders, summary.leaders, &Summary::Entry::amount);
    for (const Attribute& attribute : look.dataset().attributes) {
        progress.checkpoint();
        if (&attribute == look.dataset().labels()) continue;
        if (Summary::MakeUp makeUp = makeUpOf(attribute, members); !makeUp.rows.empty())
            summary.makeUps.push_back(std::move(makeUp));
    }
    return summary;
}

}  // namespace strata
