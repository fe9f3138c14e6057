#pragma once

#include <string>

#include "core/io/source.h"
#include "core/support/parameter_table.h"

namespace strata {

enum class Answer { Auto, Yes, No };
enum class Separator { Auto, Comma, Semicolon, Tab, Space, Pipe };
enum class DecimalMark { Auto, Point, Comma };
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
};

/// The declarations behind the import dialog and the command line's flags.
const ParameterTable<ReadOptions>& readOptionsTable();

/// A file that can be read in more than one way. The cause names the option that settles it.
class AmbiguousInput : public InputError {
public:
    using InputError::InputError;
};

/// What a reader works on. The source's bytes are UTF-8, without a byte order mark.
struct Input {
    const Source& source;
    const ReadOptions& options;
    const Progress& progress;
};

}  // namespace strata
