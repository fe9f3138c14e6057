#pragma once

#include <optional>
#include <span>
#include <string>

/// What the words of a header say about its columns, in any case and order.
namespace strata {

using Column = std::size_t;
inline constexpr Column noColumn = ~Column{0};

/// How surely two names are those of an edge's source and its target.
enum class Pairing {
    None,
    Likely,  ///< As start and end, or gene_a and gene_b. They could also be two vertices, or times.
    Certain,  ///< As source and target, or from_id and to_id.
};

Pairing pairingOf(std::string_view source, std::string_view target);

struct EndColumns {
    Column source = 0;
    Column target = 1;
    bool isCertain = true;
};

/// The first of the surest pairs.
std::optional<EndColumns> findEndColumns(std::span<const std::string> names);

Column findWeightColumn(std::span<const std::string> names);

/// A column called id or the like. With `takesNames`, also one called name or label.
Column findIdColumn(std::span<const std::string> names, bool takesNames);

/// The first column whose plainName() is one of `words`.
Column findColumn(std::span<const std::string> names,
                  std::initializer_list<std::string_view> words);

/// What a word in a column's name says that it holds.
enum class Topic {
    Amounts,  ///< Such as year, page or price.
    Ties,     ///< Other rows of the same table, such as friend or parent.
    People,
    Things,
    Groups,   ///< Several in a cell, such as authors or tags.
    Details,  ///< Such as type or description.
};

bool speaksOf(std::string_view name, Topic topic);

}  // namespace strata
