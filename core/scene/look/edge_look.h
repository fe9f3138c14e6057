#pragma once

#include "core/layout/diagram.h"
#include "core/scene/look/legend.h"

namespace strata {

/// A style applied to a dataset's listed edges: which of them show, in what colour and how wide.
/// Columns that are absent are passed over.
class EdgeLook {
public:
    EdgeLook(const Dataset& dataset, const Style& style, const Diagram* diagram = nullptr);

    /// Null if each edge of the simple graph is one plain stroke.
    const EdgeTable* table() const { return table_.get(); }
    const PairRows& pairRows() const { return *pairRows_; }
    bool isShown(Vertex row) const { return shown_.empty() ? table_->counts(row) : shown_[row]; }
    double rowsPerPair() const { return rowsPerPair_; }
    /// False if there is one loop for each vertex of a large graph, as from a matrix's diagonal.
    bool showsLoops() const { return showsLoops_; }

    bool isLimitedInTime() const { return !busy_.empty(); }
    /// Whether a vertex has no edge in the span of time.
    bool isIdle(Vertex v) const { return !busy_.empty() && !busy_[v]; }

    /// Whether the pairs that show have other strengths than the graph's weights.
    bool hasOwnStrengths() const { return !strengths_.empty(); }
    /// The strength of the shown edges of an arc's pair, relative to the typical one. 0 if none is
    /// shown, and negative if any of them is.
    double strengthOf(Arc arc) const { return strengths_[arc] / typicalStrength_; }
    double typicalStrength() const { return typicalStrength_; }

    bool isNegative(Vertex row) const { return isSigned_ && table_->strengthOf(row) < 0; }
    /// Whether an edge runs against the layers of a diagram, or any edge of an arc's pair does.
    bool goesBack(Vertex row) const { return !backward_.empty() && backward_[row]; }
    bool hasBackward(Arc arc) const { return !backwardPairs_.empty() && backwardPairs_[arc]; }
    bool isDashed(Vertex row) const { return isSigned_ ? isNegative(row) : goesBack(row); }
    bool showsArrowheads() const { return showsArrowheads_; }
    /// Whether the colours come from a column, and not from the ends or the signs.
    bool coloursByColumn() const { return !colours_.empty(); }
    /// The one colour of all edges, if the style gives one. It overrides signs and columns.
    const std::optional<Colour>& plainColour() const { return plainColour_; }
    bool hasColours() const {
        return !plainColour_ && (isSigned_ || coloursByColumn() || !backward_.empty());
    }
    Colour colourOf(Vertex row) const;

    bool hasWidths() const { return !widths_.empty(); }
    /// In pixels.
    double widthOf(Vertex row) const { return widths_[row]; }

    bool hasLabels() const { return labels_.has_value(); }
    std::string labelOf(Vertex row) const {
        return labels_ ? oneLine(labels_->shownText(row)) : "";
    }

    const Legend& legend() const { return legend_; }

private:
    void limitInTime(const Dataset& dataset, const TimeSpan& span);
    void colourBy(const Attribute& column, const Style& style);
    void widenBy(const Attribute& column, double scale);
    void widenTowardsRoot(const Diagram& diagram, double scale);
    void sumStrengths(const Graph& graph);
    void findBackward(const Graph& graph, const Diagram& diagram);

    std::shared_ptr<const EdgeTable> table_;
    std::shared_ptr<const PairRows> pairRows_;
    std::vector<bool> shown_;
    std::vector<bool> busy_;
    std::vector<bool> backward_;
    std::vector<bool> backwardPairs_;
    std::vector<float> strengths_;
    std::vector<Colour> colours_;
    std::vector<float> widths_;
    std::optional<Attribute> labels_;
    double typicalStrength_ = 1;
    double rowsPerPair_ = 1;
    bool isSigned_ = false;
    bool showsLoops_ = false;
    bool showsArrowheads_;
    std::optional<Colour> plainColour_;
    Legend legend_;
};

}  // namespace strata
