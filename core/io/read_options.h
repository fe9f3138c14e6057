#pragma once

#include <memory>
#include <string>

#include "core/graph/data/edge_table.h"
#include "core/graph/data/two_mode.h"
#include "core/graph/data/value_type.h"
#include "core/io/bytes/source.h"
#include "core/support/parameter_table.h"
#include "core/vectors/metric.h"

namespace strata {

enum class Answer { Auto, Yes, No };
enum class Separator { Auto, Comma, Semicolon, Tab, Space, Pipe };
enum class DecimalMark { Auto, Point, Comma };
enum class DateOrder { Auto, DayFirst, MonthFirst, Text, YearFirst };
enum class ZeroWeight { Auto, NoTie, Weak };
enum class Side { None, First, Second };
enum class WeightUse { Keep, Ignore, Invert, Absolute };

/// What a person can say about a file. Whatever is left at its default is worked out from the
/// content.
struct ReadOptions {
    std::string format = "auto";
    Separator separator = Separator::Auto;
    Answer header = Answer::Auto;
    std::string source{};
    std::string target{};
    std::string weight{};
    WeightUse weights = WeightUse::Keep;
    Answer directed = Answer::Auto;
    DecimalMark decimal = DecimalMark::Auto;
    std::string encoding{};
    std::string member{};

    int neighbours = 10;
    double radius = 0;
    double gamma = 4;
    double threshold = -1;

    std::string list{};
    Answer twoMode = Answer::Auto;
    Side projection = Side::None;
    ZeroWeight zeros = ZeroWeight::Auto;
    DateOrder dates = DateOrder::Auto;
    std::string vertexId{};
    Repeats repeats = Repeats::Auto;
    std::string types{};  ///< "COLUMN=TYPE;...", as parseAssignments() reads it.

    Counting counting = Counting::Full;

    Metric metric = Metric::Euclidean;
    Scaling scaling = Scaling::Auto;
    std::string columns{};
    std::string leftOut{};
    std::string text{};
    /// The columns that will colour, group or label the picture. Not in readOptionsTable(): the
    /// workflow passes it on, so that a class that is shown does not also shape the map.
    std::vector<std::string> shown{};
};

/// The types that the options ask for, by the names of their columns. Throws UsageError.
std::map<std::string, ValueType> typesAskedFor(const ReadOptions& options);

/// The declarations behind the import dialog and the command line's flags.
const ParameterTable<ReadOptions>& readOptionsTable();

/// A file that can be read in more than one way. The cause names the option that settles it.
class AmbiguousInput : public InputError {
public:
    struct Choice {
        std::string title;
        Settings settings;  ///< Of readOptionsTable().
    };

    AmbiguousInput(std::string_view file, std::size_t line, std::string_view cause,
                   std::string_view option, std::vector<Choice> choices = {})
        : InputError(file, line, cause, option),
          choices_(std::make_shared<const std::vector<Choice>>(std::move(choices))) {}

    /// The likeliest first. There may be none to offer.
    const std::vector<Choice>& choices() const { return *choices_; }

private:
    std::shared_ptr<const std::vector<Choice>> choices_;
};

/// What a reader works on. The source's bytes are UTF-8, without a byte order mark.
struct Input {
    const Source& source;
    const ReadOptions& options;
    const Progress& progress;
};

}  // namespace strata
