#pragma once

#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace strata {

/// Values chosen for parameters, by key, as a person would type them. Absent keys have defaults.
using Settings = std::map<std::string, std::string, std::less<>>;

/// What the value of a parameter stands for.
enum class Naming {
    Nothing,
    VertexColumn,
    VertexAmounts,
    EdgeColumn,
    EdgeAmounts,
    Method,
    File,
    Expression,
    Colour,
    Interval
};

/// The words that present a parameter, and what generic code needs to know of its meaning.
struct ParameterText {
    std::string key;
    std::string label;
    std::string help;
    bool advanced = false;
    Naming names = Naming::Nothing;
    /// The key of a parameter that must be set for this one to apply, or "key=value" if it must
    /// have that value.
    std::string needs{};
    /// Whether a layout cannot go on from its positions once this has changed.
    bool restarts = false;
    /// How a form shows the values that do not explain themselves. "" is the value that is not set.
    Settings choiceLabels{};
    /// The heading that it stands under, in a form that has such.
    std::string section{};

    bool appliesWith(const Settings& settings) const;
};

struct Range {
    double minimum = 0;
    double maximum = 0;
    bool logarithmic = false;     ///< How a slider should spread the range.
    bool countsVertices = false;  ///< If so, a slider need go no further than the graph is large.
    bool endsInAll = false;       ///< If so, the maximum stands for no limit, and is spelt "all".
};

/// A range over which a slider moves by equal factors.
constexpr Range logRange(double minimum, double maximum) {
    return {.minimum = minimum, .maximum = maximum, .logarithmic = true};
}

/// The one declaration of a parameter. Its check, its control and its manual entry come from it.
struct Parameter : ParameterText {
    enum class Kind { Integer, Real, Flag, Choice, Text };

    Kind kind = Kind::Real;
    std::string defaultValue;
    Range range;                       ///< For Integer and Real.
    std::vector<std::string> choices;  ///< For Choice.
    /// Titles in the list of choices, by the index of the first choice under each.
    std::map<std::size_t, std::string> headings{};

    /// A choice in words, for a form.
    std::string labelOf(const std::string& choice) const;

    /// What it accepts, in words: "a number from 0 to 10".
    std::string accepted() const;

    /// The number that `word` spells, which may lie outside the range. "all" is the maximum of a
    /// range that ends in it.
    std::optional<double> numberIn(std::string_view word) const;

    /// `text` as a number: a flag is 0 or 1, a choice is its index, and free text is 0. Throws
    /// UsageError if invalid.
    double parse(std::string_view text) const;

    /// The inverse of parse().
    std::string format(double value) const;
};

/// Throws UsageError for a key that no parameter has, or a value that its parameter refuses.
void checkSettings(const Settings& settings, std::span<const Parameter> parameters);

/// Takes out what checkSettings() would refuse, and adds a remark on each.
void dropUnknownSettings(Settings& settings, std::span<const Parameter> parameters,
                         std::vector<std::string>& remarks);

/// Reads "key=value" words. The last value of a key counts.
Settings parseSettings(std::span<const std::string> assignments);

}  // namespace strata
