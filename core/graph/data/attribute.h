#pragma once

#include <memory>
#include <string>
#include <variant>
#include <vector>

#include "core/graph/data/coded_texts.h"

namespace strata {

/// A named value for each vertex or edge. NaN and the empty string mean that a value is missing.
/// The values never change, so copies share them.
class Attribute {
public:
    using Numbers = std::vector<double>;
    using Texts = std::vector<std::string>;

    Attribute(std::string attributeName, std::variant<Numbers, CodedTexts> values);
    Attribute(std::string attributeName, const Texts& values)
        : Attribute(std::move(attributeName), CodedTexts(values)) {}

    /// Numbers if every text that is not empty reads back unchanged as one, so "007" stays text.
    /// Among numbers, a word such as NA is a missing value.
    static Attribute fromTexts(std::string attributeName, const Texts& texts);

    /// One of the two is null.
    const Numbers* numbers() const { return std::get_if<Numbers>(values_.get()); }
    const CodedTexts* texts() const { return std::get_if<CodedTexts>(values_.get()); }
    std::size_t size() const { return numbers() != nullptr ? numbers()->size() : texts()->size(); }

    /// The value as it is shown and written.
    std::string text(std::size_t row) const;

    /// The attribute of just these rows. The row noVertex gives a missing value.
    Attribute selected(std::span<const Vertex> rows) const;

    std::string name;

    /// Compares the pointer to the values, not the values.
    bool operator==(const Attribute&) const = default;

private:
    std::shared_ptr<const std::variant<Numbers, CodedTexts>> values_;
};

/// The values as they are shown and written.
CodedTexts textsOf(const Attribute& attribute);

/// An attribute's distinct values.
struct Categories {
    std::vector<std::string> names;  ///< The most frequent first.
    std::vector<Vertex> sizes;
    std::vector<Vertex> of;  ///< For each row, an index into those. noVertex where it is missing.
};

Categories categoriesOf(const Attribute& attribute);

/// Whether a cell is empty, or one of the usual words for no value: NA, null, a dash and the like.
bool meansMissing(std::string_view text);
/// Whether a number's spelling carries meaning that the number would lose, as that of 007 does.
bool isCode(std::string_view text);

/// Whether a column's name says that its values are classes, even if they are numbers.
bool isCalledAClass(std::string_view name);
bool isCalledColour(std::string_view name);

}  // namespace strata
