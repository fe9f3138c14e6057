#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/graph/data/dataset.h"
#include "core/hierarchy/hierarchy.h"
#include "core/picture/marks.h"
#include "core/scene/look/style.h"
#include "core/scene/node.h"

namespace strata {

inline LabelKey labelKeyOf(Node node) {
    return {LabelKey::Kind::Node, node.level, node.index};
}

/// What a label names, or else moves with.
inline Node nodeOf(LabelKey key) {
    return {key.level, key.index};
}

/// A value of Style::labelPlaces: "show", "hide" or "X,Y".
struct LabelPlacement {
    bool isShown = true;
    /// From what is labelled to the label's middle, with y down. In ems, or for a group in
    /// multiples of its side.
    std::optional<Vec2> offset{};

    /// Throws UsageError.
    static LabelPlacement parse(std::string_view text);
    std::string spelt() const;
};

/// A person's changes to single labels. The style names a label by the id of its vertex, or as
/// "note ID", "region LEVEL:ID" of a member, or "edge SOURCE > TARGET", with " #2" for the second
/// such edge.
class LabelChoices {
public:
    LabelChoices(const Dataset& dataset, const Hierarchy& hierarchy, const Style& style);

    const std::map<LabelKey, LabelPlacement>& placements() const { return placements_; }
    /// The notes, and the labels that have other words.
    const std::map<LabelKey, std::string>& texts() const { return texts_; }

    bool isHidden(LabelKey key) const {
        return placements_.contains(key) && !placements_.at(key).isShown;
    }
    bool isShown(LabelKey key) const {
        return placements_.contains(key) && placements_.at(key).isShown;
    }
    std::optional<Vec2> offsetOf(LabelKey key) const {
        return placements_.contains(key) ? placements_.at(key).offset : std::nullopt;
    }

    /// The name by which the style knows a label, if it does.
    std::optional<std::string> nameOf(LabelKey key) const;
    /// The names that fit no label.
    const std::vector<std::string>& unusedNames() const { return unusedNames_; }

private:
    std::map<LabelKey, LabelPlacement> placements_;
    std::map<LabelKey, std::string> texts_;
    std::map<LabelKey, std::string> names_;
    std::vector<std::string> unusedNames_;
};

/// The name by which a style refers to a label. A group's label is named after its `member`.
std::string spellLabel(LabelKey key, Vertex member, const Dataset& dataset);

/// The style, with its labels and notes on a vertex whose id has changed.
Style withRenamedVertex(Style style, const std::string& before, const std::string& after);

}  // namespace strata
