#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "core/graph/attribute.h"

namespace strata {

/// The names that the input gave its vertices. They are text: "007" is not "7".
class VertexIds {
public:
    /// The 1-based row numbers, which take no memory.
    VertexIds() = default;
    explicit VertexIds(std::vector<std::string> names) : names_(std::move(names)) {}

    bool areRowNumbers() const { return names_.empty(); }
    std::string operator[](Vertex v) const {
        return areRowNumbers() ? std::to_string(v + 1) : names_[v];
    }

private:
    std::vector<std::string> names_;
};

/// A graph with all that its source said about it.
struct Dataset {
    std::string name;  ///< For titles and messages.
    std::shared_ptr<const Graph> graph = std::make_shared<const Graph>();
    VertexIds ids{};
    std::vector<Attribute> attributes{};
    std::vector<std::string> notes{};  ///< The import report: what was merged, guessed or skipped.

    /// Null if there is none of that name.
    const Attribute* attribute(std::string_view attributeName) const;
};

}  // namespace strata
