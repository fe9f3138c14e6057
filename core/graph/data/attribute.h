#pragma once

#include <memory>
#include <string>
#include <variant>
#include <vector>

#include "core/graph/data/coded_texts.h"
#include "core/graph/data/value_type.h"

namespace strata {

/// What a column is for.
enum class Role {
    None,
    Label,
    Colour,  ///< Its values may name colours.
    Size,    ///< The sizes at which the file drew its vertices.
    Pin,
    Class,        ///< Its values name groups, even if they are numbers.
    Amount,       ///< Its numbers are amounts, even if they are few and small.
    Parent,       ///< The id of the vertex that each lies inside.
    Members,      ///< How many vertices each stands for, since groups were collapsed.
    InnerWeight,  ///< The weight of the edges inside a collapsed group.
    Distance,     ///< Between the vectors or the texts of an edge's ends.
    Time,         ///< When an element exists: a time, or a list of times.
    Start,        ///< From when it exists.
    End,          ///< Until when.
    Intervals,    ///< A list of the spells in which it exists.
    History,      ///< A list of spells, each with the value that something had in it.
};
inline constexpr std::array roleNames{
    "none",    "label",        "colour",   "size", "pin",   "class", "amount",    "parent",
    "members", "inner-weight", "distance", "time", "start", "end",   "intervals", "history"};

/// How a column came to be.
enum class Origin {
    Read,
    Joined,
    Computed,  ///< A measure, valid only for the graph that it was computed on.
    Edited,
};
inline constexpr std::array originNames{"read", "joined", "computed", "edited"};

/// A named value for each vertex or edge. NaN and the empty string mean that a value is missing.
/// The values never change, so copies share them.
///
/// Values are held as their source gave them, and the type says what they mean. So booleans are
/// texts such as "yes", and times are texts in ISO's spelling or numbers of some unit.
class Attribute {
public:
    using Numbers = std::vector<double>;
    using Texts = std::vector<std::string>;

    /// Of the type Number or Text.
    Attribute(std::string attributeName, std::variant<Numbers, CodedTexts> values);
    Attribute(std::string attributeName, const Texts& values)
        : Attribute(std::move(attributeName), CodedTexts(values)) {}

    ValueType type() const { return type_; }
    /// For times that are held as numbers.
    TimeUnit timeUnit() const { return timeUnit_; }
    /// The same values with another meaning, which the caller has checked to fit them.
    Attribute withType(ValueType type, TimeUnit unit = TimeUnit::Seconds) const;

    /// One of the two is null.
    const Numbers* numbers() const { return std::get_if<Numbers>(values_.get()); }
    const CodedTexts* texts() const { return std::get_if<CodedTexts>(values_.get()); }
    std::size_t size() const { return numbers() != nullptr ? numbers()->size() : texts()->size(); }
    /// False if every value is missing.
    bool hasValues() const;

    /// The value as it is written.
    std::string text(std::size_t row) const;
    /// For people to read: a measure to six digits, and any other value in full.
    std::string shownText(std::size_t row) const;

    /// The attribute of just these rows. The row noVertex gives a missing value.
    Attribute selected(std::span<const Vertex> rows) const;

    /// With `values` in these rows. Unless both hold numbers, the result holds texts.
    Attribute replaced(std::span<const Vertex> rows, const Attribute& values) const;

    std::string name;
    Role role = Role::None;
    Origin origin = Origin::Read;

    /// Compares the pointer to the values, not the values.
    bool operator==(const Attribute&) const = default;

private:
    ValueType type_;
    TimeUnit timeUnit_ = TimeUnit::Seconds;
    std::shared_ptr<const std::variant<Numbers, CodedTexts>> values_;
};

/// The values as they are shown and written.
CodedTexts textsOf(const Attribute& attribute);

/// The values as amounts, if they are numbers or texts that all spell one.
std::optional<Attribute::Numbers> amountsOf(const Attribute& attribute);

/// An attribute's distinct values.
struct Categories {
    std::vector<std::string> names;  ///< The most frequent first.
    std::vector<Vertex> sizes;
    std::vector<Vertex> of;  ///< For each row, an index into `names`. noVertex where it is missing.
};

Categories categoriesOf(const Attribute& attribute);

}  // namespace strata
