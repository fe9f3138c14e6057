#include "core/document/matching.h"

#include <numbers>
#include <utility>

#include "core/support/space/geometry.h"

namespace strata {
namespace {

/// The id of the vertex that the steps collapse this one into, or null.
const std::string* collapsedInto(std::span<const Step> steps, const std::string& id) {
    const std::string* holder = nullptr;
    for (const Step& step : steps) {
        if (!step.report.collapsed) continue;
        const auto found = step.report.collapsed->find(holder != nullptr ? *holder : id);
        if (found != step.report.collapsed->end()) holder = &found->second;
    }
    return holder;
}

/// The vertices of `members` that `steps` collapse, by the vertex of `holders` that stands for
/// them.
std::map<Vertex, std::vector<Vertex>> membersByHolder(const Dataset& members,
                                                      std::span<const Step> steps,
                                                      const Dataset& holders) {
    std::map<Vertex, std::vector<Vertex>> found;
    if (std::ranges::none_of(steps, isCollapse)) return found;
    std::unordered_map<std::string, Vertex> rows;
    for (Vertex v = 0; v < holders.graph->vertexCount(); ++v) rows.emplace(holders.ids[v], v);
    for (Vertex v = 0; v < members.graph->vertexCount(); ++v) {
        const std::string* id = collapsedInto(steps, members.ids[v]);
        if (const auto holder = id != nullptr ? rows.find(*id) : rows.end(); holder != rows.end())
            found[holder->second].push_back(v);
    }
    return found;
}

template <class PlaceOf>
std::vector<double> centroidOfPlaces(std::span<const Vertex> members, const PlaceOf& placeOf) {
    std::vector<double> centroid(placeOf(members.front()).size());
    for (const Vertex v : members)
        addScaled(centroid, 1 / static_cast<double>(members.size()), placeOf(v));
    return centroid;
}

/// Evenly over a disc, like the seeds of a sunflower.
void placeInDisc(MatchedPlacement& shown, std::span<const Vertex> members, ConstPoint centre,
                 double spacing) {
    for (double rank = 0; const Vertex v : members) {
        std::vector<double>& place = shown.places[v] = {centre.begin(), centre.end()};
        const double angle = 2 * std::numbers::pi * std::numbers::phi * rank;
        const double radius = spacing * std::sqrt(rank++);
        place[0] += radius * std::cos(angle);
        if (place.size() > 1) place[1] += radius * std::sin(angle);
    }
}

}  // namespace

std::vector<Vertex> matchVertices(const Dataset& earlier, const Dataset& dataset,
                                  std::span<const Step> earlierSteps, std::span<const Step> steps) {
    std::vector<Vertex> rows(dataset.graph->vertexCount(), noVertex);
    IdTable ids;
    std::vector<Vertex> rowOfId;
    for (Vertex row = 0; row < earlier.graph->vertexCount(); ++row) {
        if (ids.intern(earlier.ids[row]) == rowOfId.size()) rowOfId.push_back(row);
    }
    const auto claim = [&](std::string_view id) {
        const Vertex index = ids.find(id);
        return index == noVertex ? noVertex : std::exchange(rowOfId[index], noVertex);
    };
    for (Vertex v = 0; v < rows.size(); ++v) rows[v] = claim(dataset.ids[v]);

    std::multimap<std::string_view, std::string_view> aliases;
    for (const std::span<const Step> each : {earlierSteps, steps}) {
        for (const Step& step : each) {
            for (const auto& [from, to] : step.report.renamed)
                aliases.insert({{from, to}, {to, from}});
        }
    }
    for (Vertex v = 0; v < rows.size() && !aliases.empty(); ++v) {
        if (rows[v] != noVertex) continue;
        const std::string id = dataset.ids[v];
        std::vector<std::string_view> met{id};
        for (std::size_t next = 0; next < met.size() && (rows[v] = claim(met[next])) == noVertex;
             ++next) {
            for (auto [alias, end] = aliases.equal_range(met[next]); alias != end; ++alias) {
                if (std::ranges::count(met, alias->second) == 0) met.push_back(alias->second);
            }
        }
    }
    return rows;
}

MatchedPlacement matchPlacement(const Placement& placement, const Document& before,
                                const Document& after) {
    MatchedPlacement matched{
        placement, matchVertices(placement.dataset, after.dataset, before.steps, after.steps)};
    for (const auto& [holder, members] :
         membersByHolder(placement.dataset, after.steps, after.dataset)) {
        matched.rows[holder] = members.front();
        matched.places[holder] =
            centroidOfPlaces(members, [&](Vertex v) { return placement.snapshot.positions()[v]; });
    }
    return matched;
}

void placeOpened(MatchedPlacement& shown, const MatchedPlacement* whole, const Document& before,
                 const Document& after) {
    const Points& positions = shown.snapshot.positions();
    const double spread = spreadOf(positions);
    const bool knowsWhole = whole != nullptr && whole->snapshot.dimension() == positions.columns();
    const double wholeSpread = knowsWhole ? spreadOf(whole->snapshot.positions()) : 0;
    for (auto& [holder, members] : membersByHolder(after.dataset, before.steps, shown.dataset)) {
        // A group that is still collapsed may have the id of one of its members.
        std::erase_if(members, [&](Vertex v) {
            return collapsedInto(after.steps, after.dataset.ids[v]) != nullptr;
        });
        if (members.empty()) continue;
        for (const Vertex v : members) shown.rows[v] = holder;
        if (wholeSpread == 0 ||
            !std::ranges::all_of(members, [&](Vertex v) { return whole->has(v); })) {
            placeInDisc(shown, members, positions[holder],
                        (spread > 0 ? spread : 1) /
                            std::sqrt(static_cast<double>(positions.rows() + 4 * members.size())) /
                            2);
            continue;
        }
        const std::vector<double> centroid =
            centroidOfPlaces(members, [&](Vertex v) { return whole->of(v); });
        const bool hasMoved = distance(centroid, positions[holder]) > 1e-9 * wholeSpread;
        for (const Vertex v : members) {
            std::vector<double>& place =
                shown.places[v] = {whole->of(v).begin(), whole->of(v).end()};
            for (std::size_t axis = 0; axis < place.size() && hasMoved; ++axis)
                place[axis] = positions[holder][axis] + (spread > 0 ? spread / wholeSpread : 1) *
                                                            (place[axis] - centroid[axis]);
        }
    }
}

}  // namespace strata
