#pragma once

#include <memory>
#include <vector>

#include "core/graph/dataset.h"
#include "core/hierarchy/hierarchy.h"
#include "core/scene/legend.h"
#include "core/scene/style.h"

namespace strata {

/// A vertex or an aggregate.
struct Node {
    std::size_t level = 0;
    Vertex index = 0;

    bool operator==(const Node&) const = default;
};

/// A style applied to a graph: each node's colour, size, name and visibility. It does not depend on
/// positions, so it serves every snapshot of a hierarchy. Attributes that are absent are passed
/// over.
class Look {
public:
    Look(Dataset dataset, std::shared_ptr<const Hierarchy> hierarchy, Style style);

    const Dataset& dataset() const { return dataset_; }
    const Style& style() const { return style_; }
    const Legend& legend() const { return legend_; }
    bool showsLabels() const;

    Colour colourOf(Node node) const { return levels_[node.level].colours[node.index]; }
    /// A vertex's radius relative to the usual one.
    double sizeOf(Vertex v) const { return style_.vertexSize * (sizes_.empty() ? 1 : sizes_[v]); }
    /// An aggregate is hidden if all its members are.
    bool isHidden(Node node) const {
        return isFiltered_ && levels_[node.level].shownCounts[node.index] == 0;
    }

    /// A vertex's size attribute or else its degree, and an aggregate's number of vertices.
    double importanceOf(Node node) const;
    /// The most important vertex in a node.
    Vertex leaderOf(Node node) const {
        return node.level == 0 ? node.index : levels_[node.level].leaders[node.index];
    }
    /// Its leader's label, on one line and of moderate length.
    std::string nameOf(Node node) const;

private:
    struct Level {
        std::vector<Colour> colours;
        std::vector<Vertex> leaders;
        std::vector<Vertex> shownCounts;
    };

    void findSizes();
    void findLeaders();
    void applyFilter();

    Dataset dataset_;
    std::shared_ptr<const Hierarchy> hierarchy_;
    Style style_;
    std::vector<Level> levels_;
    std::vector<float> sizes_;
    bool isFiltered_ = false;
    Legend legend_;
};

/// `style`, with the colours and sizes that the file gave, where it names no others.
Style withOwnLook(Style style, const Dataset& dataset);

/// Each input vertex's colour in a style, as 0xRRGGBB.
std::vector<std::uint32_t> vertexColours(const Dataset& dataset, const Hierarchy& hierarchy,
                                         const Style& style);

}  // namespace strata
