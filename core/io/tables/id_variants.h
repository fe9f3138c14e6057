#pragma once

#include "core/io/building/dataset_builder.h"

namespace strata {

/// Gives out the vertices for ids that people typed, where one name may be spelt in several ways.
class IdVariants {
public:
    explicit IdVariants(DatasetBuilder& builder) : builder_(builder) {}

    /// Ids that differ only by case or by a final full stop are one vertex.
    Vertex merging(std::string_view id, std::size_t line);
    /// Ids that differ by case are different vertices, and are only counted.
    Vertex keepingApart(std::string_view id, std::size_t line);

    /// Adds a note on the ids that were merged, and one on those kept apart, if there were any.
    void report() const;

private:
    DatasetBuilder& builder_;
    IdTable keys_;
    std::vector<Vertex> vertices_;  ///< For each key, its first vertex.
    Tally merged_;
    Tally apart_;
    std::string example_;
};

}  // namespace strata
