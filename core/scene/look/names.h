#pragma once

#include <map>
#include <memory>
#include <optional>

#include "core/regions/naming.h"
#include "core/scene/look/style.h"
#include "core/scene/node.h"

namespace strata {

/// What vertices and aggregates are called, wherever they are shown.
class Names {
public:
    /// A `standIn`, of nearly the same hierarchy, lends the names of its regions, which take long
    /// to find.
    Names(Dataset dataset, std::shared_ptr<const Hierarchy> hierarchy, const Style& style,
          const Progress& progress = {}, const Names* standIn = nullptr);

    /// Whether the vertices have labels, or ids that are more than numbers.
    bool areWords() const { return areWords_; }

    /// On one line. An aggregate that nothing else names has its number.
    std::string of(Node node) const;
    /// For tables and ids: a nested group with all of its path.
    std::string inFull(Node aggregate) const;
    /// Like of(), but ignores a name that a person typed. Empty if the aggregate has only a number.
    std::string untyped(Node aggregate) const;
    bool isNumbered(Node aggregate) const;

    /// Style::regionNames after a person renames a region. An empty name restores the automatic
    /// one.
    std::string renaming(Node aggregate, const std::string& name) const;

    /// The keys of Style::regionNames that name no region.
    std::vector<std::string> unusedChoices() const;

private:
    std::string labelOf(Vertex v) const;
    /// The coarsest aggregate with the same members that lends it its name.
    Node namesakeOf(Node aggregate) const;
    /// The member with the most weight on its edges.
    Vertex hubOf(Node node) const;
    void findChosen(const std::string& setting);

    Dataset dataset_;
    std::shared_ptr<const Hierarchy> hierarchy_;
    std::optional<Attribute> labels_;
    bool areWords_;
    std::shared_ptr<const RegionNames> found_;
    Settings choices_;
    std::map<Node, std::string> keysOfChosen_;
};

}  // namespace strata
