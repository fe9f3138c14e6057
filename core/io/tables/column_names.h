#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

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

/// Whether the names of two ends say that an edge goes one way, as sender and receiver do. Source
/// and target do not, since programs write them for any edge.
bool stateDirection(std::string_view source, std::string_view target);

/// Tells a person that the names made the edges directed.
std::string noteOnDirection(std::string_view source, std::string_view target);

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

/// Whether a name ends in a word such as id, code or key.
bool isCalledAnId(std::string_view name);

/// The runs of letters in a name, in lower case. A capital after a small letter starts a new one.
std::vector<std::string> wordsOf(std::string_view name);

/// The first column whose plainName() is one of `words`.
Column findColumn(std::span<const std::string> names,
                  std::initializer_list<std::string_view> words);

/// What a word in a column's name says that it holds.
enum class Topic {
    Amounts,  ///< Such as year, page or price.
    Ties,     ///< Other rows of the same table, such as friend or parent.
    People,
    Things,
    Groups,      ///< Several in a cell, such as authors or tags.
    Details,     ///< Such as type or description.
    Weights,     ///< Such as count, in several languages.
    OneWayTies,  ///< Such as manager or cites.
};

bool speaksOf(std::string_view name, Topic topic);

/// Whether one name is of people and the other of things, as user and film are.
bool arePeopleAndThings(std::string_view a, std::string_view b);

}  // namespace strata
