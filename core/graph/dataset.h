#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "core/graph/graph.h"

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

/// A named value for each vertex. NaN and the empty string mean that a value is missing.
struct Attribute {
    using Numbers = std::vector<double>;
    using Texts = std::vector<std::string>;

    std::string name;
    std::variant<Numbers, Texts> values;

    /// The value as it is shown and written.
    std::string text(Vertex v) const;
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
