#pragma once

#include <vector>

#include "core/io/building/dataset_builder.h"

namespace strata {

/// For formats that declare their vertices, in any order with the edges that refer to them.
class DeclaredVertices {
public:
    explicit DeclaredVertices(DatasetBuilder& builder) : builder_(builder) {}

    Vertex declare(std::string_view id, std::size_t line) {
        const Vertex v = refer(id, line);
        if (std::exchange(firstReferences_[v], isDeclared) == isDeclared) repeats_.add(line);
        return v;
    }

    Vertex refer(std::string_view id, std::size_t line) {
        builder_.at(line);
        const Vertex v = builder_.vertexNamed(id);
        if (v == firstReferences_.size()) firstReferences_.push_back(line);
        return v;
    }

    void report() const {
        Tally undeclared;
        for (const std::size_t line : firstReferences_) {
            if (line != isDeclared) undeclared.add(line);
        }
        undeclared.report(builder_.notes(), "undeclared edge end", "added to the vertices");
        repeats_.report(builder_.notes(), "repeated vertex declaration", "merged");
    }

private:
    static constexpr std::size_t isDeclared = ~std::size_t{0};
    DatasetBuilder& builder_;
    std::vector<std::size_t> firstReferences_;
    Tally repeats_;
};

}  // namespace strata
