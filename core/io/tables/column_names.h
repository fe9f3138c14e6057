#pragma once

#include <optional>
#include <span>
#include <string>

/// What the words of a header say about its columns, in any case and order.
namespace strata {

using Column = std::size_t;
inline constexpr Column noColumn = ~Column{0};

struct EndColumns {
    Column source = 0;
    Column target = 1;
    bool isCertain = true;  ///< If not, the words could be those of two vertices.
};

/// Source and target, from and to, node1 and node2, and the like.
std::optional<EndColumns> findEndColumns(std::span<const std::string> names);

Column findWeightColumn(std::span<const std::string> names);

/// A column called id or the like. With `takesNames`, also one called name or label.
Column findIdColumn(std::span<const std::string> names, bool takesNames);

/// The first column whose plainName() is one of `words`.
Column findColumn(std::span<const std::string> names,
                  std::initializer_list<std::string_view> words);

}  // namespace strata
