#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "core/graph/graph.h"
#include "core/graph/partition.h"

namespace strata {

/// What a hierarchy says about its graph's groups.
struct Grouping {
    enum class Kind {
        Aggregates,   ///< No level was chosen for its meaning, so the top one stands in.
        Communities,  ///< A level holds groups that are tighter than chance would make them.
        Regions,      ///< A level holds the parts of a mesh, a road network, a tree or one cloud.
        None,         ///< Even the best level is no better than chance.
    };

    enum class Origin {
        Detected,
        Inherited,  ///< From an earlier version of the graph.
        Columns,    ///< The levels from `level` up are a person's own groups.
        Subtrees,   ///< From the root of a tree as it was drawn.
    };

    static constexpr double widestSmallWorld = 1.9;
    static constexpr double mostByChance = 0.07;  ///< The evidence that a random graph can show.

    Kind kind = Kind::Aggregates;
    std::size_t level = 0;  ///< The level of the communities, or of the finest own groups.
    double evidence = 0;    ///< As evidenceOf() defines it.
    double width = 1;       ///< As widthOf() defines it.
    Origin origin = Origin::Detected;
    double resolution = 1;
    /// Names that were kept through a filter hold only while this column labels the vertices.
    std::string labelColumn{};
};

/// What an aggregate is called, where that is not left to be found from its members.
struct GivenName {
    std::string name{};     ///< For tables and ids, such as "vis/axis". Empty if there is none.
    std::string label{};    ///< For a picture, where its parent is in view: "axis".
    bool isQuiet = false;   ///< Whether its members have no value.
    Vertex hue = noVertex;  ///< The number by which it is coloured, if that is not its own.

    /// Ignores the hue.
    bool operator==(const GivenName& other) const {
        return name == other.name && label == other.label && isQuiet == other.isQuiet;
    }
};

/// A graph at level 0 and its ever coarser versions above it. Each vertex of a level is an
/// aggregate of vertices one level down.
class Hierarchy {
public:
    /// The input graph alone.
    explicit Hierarchy(std::shared_ptr<const Graph> input);

    /// Adds a level on top. `coarse` must be the contraction of the top graph by `partition`.
    void addLevel(Partition partition, Graph coarse);
    void addLevel(Partition partition);

    void setGrouping(const Grouping& grouping) { grouping_ = grouping; }
    const Grouping& grouping() const { return grouping_; }
    /// The level of the communities or the groups, or else the top one.
    std::size_t groupLevel() const {
        return grouping_.kind == Grouping::Kind::Aggregates ? topLevel() : grouping_.level;
    }

    bool hasOwnGroups() const { return grouping_.origin == Grouping::Origin::Columns; }
    /// Whether the aggregates of a level are a person's own groups.
    bool isOwnLevel(std::size_t level) const { return hasOwnGroups() && level >= grouping_.level; }

    /// One for each aggregate of the level, or none.
    void setNames(std::size_t level, std::vector<GivenName> names) {
        levels_[level].names = std::move(names);
    }
    std::span<const GivenName> names(std::size_t level) const { return levels_[level].names; }
    Vertex hueNumberOf(std::size_t level, Vertex aggregate) const {
        return names(level).empty() || names(level)[aggregate].hue == noVertex
                   ? aggregate
                   : names(level)[aggregate].hue;
    }

    std::size_t levelCount() const { return levels_.size(); }
    std::size_t topLevel() const { return levels_.size() - 1; }

    const Graph& graph(std::size_t level) const { return *levels_[level].graph; }

    /// How `level`, which is below the top, falls into the aggregates of the next.
    const Partition& partition(std::size_t level) const { return levels_[level].partition; }

    /// For each aggregate of `level`, how many input vertices it holds.
    std::span<const Vertex> sizes(std::size_t level) const { return levels_[level].sizes; }

    /// The aggregate of level `above` that holds vertex `v` of `level`.
    Vertex ancestor(std::size_t level, Vertex v, std::size_t above) const {
        for (; level < above; ++level) v = partition(level).partOf(v);
        return v;
    }

    /// For each input vertex, its aggregate on `level`.
    std::vector<Vertex> aggregatesOfInput(std::size_t level) const;
    /// For each vertex of `level`, its place in an order that keeps every aggregate together.
    std::vector<Vertex> nestedRanks(std::size_t level) const;

private:
    struct Level {
        std::shared_ptr<const Graph> graph;
        std::vector<Vertex> sizes;
        Partition partition{};
        std::vector<GivenName> names{};
    };
    std::vector<Level> levels_;
    Grouping grouping_;
};

/// Called with a large small world's communities before its levels are built. Receives a hierarchy
/// with those as its only coarse level. About one vertex in a hundred may still change its
/// community.
using CommunityListener = std::function<void(Hierarchy)>;

}  // namespace strata
