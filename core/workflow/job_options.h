#pragma once

#include <functional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "core/document/document.h"
#include "core/workflow/job.h"

namespace strata {

/// The one declaration of a flag of `strata layout`. The library and the Python module take the
/// same keys.
struct JobOption {
    /// The earliest stage that needs it. A graph that is read, or laid out, takes only later ones.
    enum class Stage { Loading, Placing, Saving };
    enum class Form {
        Value,
        Repeated,  ///< Each mention counts, in its order among the others.
        Switch,    ///< "true" or "false". The flag alone is true.
        Toggle,    ///< The same, and --no-KEY is false.
    };

    std::string key;
    std::string valueName;
    std::string help;
    std::function<void(Job&, const std::string& value)> apply;
    Form form = Form::Value;
    Stage stage = Stage::Saving;
    bool lastsUntilPlacing = false;  ///< Whether it is also accepted at the layout stage.
    std::string group{};             ///< Its heading in the help.
    std::string label{};  ///< Its name in the window, if it has a control of its own there.
    std::vector<std::string> choices{};
};

std::span<const JobOption> jobOptions();

/// Accepts `color` for `colour`. Null if there is none.
const JobOption* findJobOption(std::string_view key);

/// Keys and their values, as they would be typed.
using Flags = std::vector<std::pair<std::string, std::string>>;

/// Throws UsageError for an unknown key, a bad value, or an option of a stage before `first`.
Job jobOf(const Flags& flags, JobOption::Stage first = JobOption::Stage::Loading);

/// A project as it was last opened or saved.
struct SavedProject {
    SourceFile file;
    Document document;
};

struct Command {
    std::string input;
    Flags flags;
};

/// The inverse of jobOf(), for all but the framing and the outputs: the input and the flags that
/// give a document's data, layout and style. The input is the `saved` project, or else the source.
/// Absent if neither leads there, as after a drag or when a file has changed.
std::optional<Command> flagsOf(const Document& document, const SavedProject* saved = nullptr);

/// The flags that fill Job::Framing. All the keys must be known.
Flags framingIn(Flags flags);

/// `later`, after those of `earlier` whose keys it does not have.
Flags overriding(Flags earlier, const Flags& later);

}  // namespace strata
