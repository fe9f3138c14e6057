#pragma once

#include <memory>
#include <vector>

#include "core/graph/data/dataset.h"
#include "core/layout/snapshot.h"
#include "core/scene/look/backbone.h"
#include "core/scene/look/edge_look.h"
#include "core/scene/look/label_choices.h"
#include "core/scene/look/names.h"
#include "core/scene/look/shaping.h"
#include "core/scene/look/sizing.h"

namespace strata {

/// A style applied to a graph: each node's colour, size, name and visibility. Positions only decide
/// which hues lie side by side, so it serves every snapshot of a hierarchy. Attributes that are
/// absent are passed over.
class Look {
public:
    Look(Dataset dataset, const Snapshot& snapshot, Style style, const Progress& progress = {},
         const Names* standIn = nullptr);

    const Dataset& dataset() const { return dataset_; }
    const Style& style() const { return style_; }
    const Names& names() const { return names_; }
    const Sizing& sizing() const { return sizing_; }
    VertexShape shapeOf(Vertex v) const { return shaping_.of(v); }
    /// How far a vertex's mark reaches, in the radii of a usual disc.
    double extentOf(Vertex v) const { return sizing_.of(v) * starOf(shapeOf(v)).reach; }
    const EdgeLook& edges() const { return edges_; }
    const Backbone& backbone() const { return backbone_; }
    /// The keys of all the vertices' colours, shown or not, and of the filter.
    const Legend& legend() const { return legend_; }
    /// The level whose aggregates give the hues, unless an attribute does.
    std::size_t hueLevel() const { return hueLevel_; }
    /// The coarsest level that is drawn as regions around finer ones.
    std::size_t outerLevel() const { return outerLevel_; }
    /// The names of the groups whose colours a person picked.
    const std::vector<std::string>& pickedNames() const { return pickedNames_; }
    /// Whether the colours stand for the aggregates of the hue level.
    bool coloursGroups() const { return coloursGroups_; }
    bool coloursAmounts() const { return !legend_.empty() && !legend_.front().scale.empty(); }
    /// Whether the vertices are grey and small, so that the edges' colours show.
    bool yieldsToEdges() const { return yieldsToEdges_; }
    bool showsLabels() const;
    const LabelChoices& labelChoices() const { return labelChoices_; }
    /// The vertices that a person wants labelled, in rising order.
    const std::vector<Vertex>& chosenForLabels() const { return chosenForLabels_; }
    /// Whether only those vertices are labelled.
    bool labelsChosenOnly() const { return labelsChosenOnly_; }
    /// The words of any label, as a person may have changed them.
    std::string textOf(LabelKey key) const;
    /// The name by which the style refers to a label, or a new one if it has none.
    std::string settingOf(LabelKey key) const;
    /// Whether it is like a road network, whose regions should stay behind its edges.
    bool showsEdgesFirst() const;

    Colour colourOf(Node node) const { return levels_[node.level].colours[node.index]; }
    /// An aggregate is hidden if all its members are.
    bool isHidden(Node node) const {
        return isFiltered_ && levels_[node.level].shownCounts[node.index] == 0;
    }

    /// A vertex's aggregate on the outer level.
    Vertex groupOf(Vertex v) const { return groups_[v]; }
    /// Whether a node lies in a component too small to matter.
    bool isInTinyComponent(Node node) const { return areTiny_[groupOf(leaderOf(node))]; }

    /// A vertex's rank by the style's column, its size attribute, its subtree's size or else its
    /// degree, and an aggregate's number of vertices.
    double importanceOf(Node node) const {
        return node.level == 0 ? importances_[node.index]
                               : 1.0 * hierarchy_->sizes(node.level)[node.index];
    }
    /// Whether a vertex is labelled even before the regions are named: a collapsed group, or a hub
    /// that has far more edges than any other in its community and is not in the region's name.
    bool isDominant(Vertex v) const { return std::ranges::binary_search(dominant_, v); }
    /// The most important vertex in a node.
    Vertex leaderOf(Node node) const {
        return node.level == 0 ? node.index : levels_[node.level].leaders[node.index];
    }
    std::string nameOf(Node node) const { return textOf(labelKeyOf(node)); }

private:
    struct Level {
        std::vector<Colour> colours;
        std::vector<Vertex> leaders;
        std::vector<Vertex> shownCounts;
    };

    void findImportances(const Diagram* diagram);
    void findLeaders();
    void findDominant(bool withHubs);
    void applyFilter();
    void chooseLabels();
    /// Whether an expression names a measure that is still being computed, and must not be computed
    /// twice.
    bool awaitsMeasure(const std::string& expression) const;

    Dataset dataset_;
    std::shared_ptr<const Hierarchy> hierarchy_;
    Style style_;
    Names names_;
    LabelChoices labelChoices_;
    std::vector<Vertex> chosenForLabels_;
    bool labelsChosenOnly_ = false;
    bool yieldsToEdges_;
    Sizing sizing_;
    Shaping shaping_;
    EdgeLook edges_;
    std::size_t hueLevel_;
    std::size_t outerLevel_;
    std::vector<Vertex> groups_;
    std::vector<bool> areTiny_;
    Backbone backbone_;
    std::vector<float> importances_;
    std::vector<Level> levels_;
    bool coloursGroups_ = false;
    bool isFiltered_ = false;
    Legend legend_;
    std::vector<std::string> pickedNames_;
    std::vector<Vertex> dominant_;
};

/// `style`, with the colours and sizes that the file gave, where it names no others. Own groups
/// come before the colours of the vertices. The sides of a two-mode graph look different.
Style withOwnLook(Style style, const Dataset& dataset);

/// Each input vertex's colour in a style, as 0xRRGGBB.
std::vector<std::uint32_t> vertexColours(const Dataset& dataset, const Snapshot& snapshot,
                                         const Style& style);

}  // namespace strata
