#pragma once

#include "core/layout/layout.h"
#include "core/scene/look/style.h"
#include "core/scene/named_view.h"
#include "core/steps/step.h"

namespace strata {

/// The graph as it was read, and how to read it again.
struct GraphSource {
    Dataset dataset{};
    SourceFile file{};    ///< The path may also be "example:NAME".
    Settings settings{};  ///< Of readOptionsTable().
};

/// A finished layout with the graph that it is of.
struct Placement {
    Dataset dataset;
    Snapshot snapshot;
    std::shared_ptr<const Pins> pins{};
};

/// What the first `stepCount` steps make of the source.
struct Checkpoint {
    std::size_t stepCount = 0;
    Dataset dataset;
};

/// How a document's snapshot could be made again.
enum class LayoutOrigin {
    Unknown,  ///< Not repeatable: it was edited, continued or carried over.
    Request,  ///< By running the request afresh.
    Input,    ///< From the positions that came with the data.
};

/// All that a person has asked for, and what follows from it. An edit is a function from one
/// document to the next. It is cheap to copy, since the large parts are shared.
struct Document {
    GraphSource source{};
    std::vector<Step> steps{};
    std::vector<std::string> measures{};  ///< Asked for besides those that the style names.
    LayoutRequest request{};  ///< Only the method, settings, dimension, seed and pins are used.
    /// The last settings of each method other than the request's.
    std::map<std::string, Settings> otherSettings{};
    Style style{};
    Settings view{};
    std::vector<NamedView> namedViews{};

    Dataset dataset{};        ///< What the steps make of the source, with the measures so far.
    TimeSpan measuredSpan{};  ///< The time that those measures are of.
    std::array<std::string, 3> measuredNaming{};  ///< Style::naming() when they were computed.
    Snapshot snapshot{};  ///< Without a hierarchy if there is no layout yet.
    LayoutOrigin layoutOrigin = LayoutOrigin::Unknown;
    /// The method whose natural scale the snapshot has, if any.
    std::string scaleOwner{};
    /// Snapshots with the same number share a scale, so they can be morphed.
    int lineage = 0;
    /// While filters or collapses leave something out, the layout from before they did. Null if
    /// there was none.
    std::shared_ptr<const Placement> wholeLayout{};
    /// Intermediate results, so that a change to a late step does not run the earlier ones again.
    std::vector<Checkpoint> checkpoints{};

    /// Keeps the settings of the request's method, and takes up those that this one had last.
    void switchMethod(const std::string& method);

    /// `asked`, with what a layout should know of the graph: its data, its levels and its labels.
    LayoutRequest informed(LayoutRequest asked, const Progress& progress) const;

    /// With no steps.
    static Document of(Dataset dataset, SourceFile file = {}, Settings settings = {});

    /// Whether a filter or a collapse leaves anything out.
    bool isFiltered() const;
    /// Whether a fresh layout should find the levels anew, in place of those that it was handed.
    bool inheritsLevels() const;
    /// If the layout's levels are subtrees, makes them the communities that measures and steps see.
    /// False if nothing changed.
    bool adoptLevels();

    /// The snapshots from now on are of a new layout, at `owner`'s scale.
    void beginLineage(std::string owner);
};

}  // namespace strata
