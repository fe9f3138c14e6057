#pragma once

#include <map>
#include <memory>

#include "core/graph/data/dataset.h"
#include "core/io/bytes/source.h"
#include "core/io/bytes/source_file.h"
#include "core/support/parameter.h"

namespace strata {

/// Texts by the fields of a kind of step, such as an id, a column and a value.
using StepRow = std::vector<std::string>;

/// The file that a step reads, with its content, so that the step runs again without it.
struct StepFile {
    Source content;
    SourceFile origin{};
};

/// What became of a step when it last ran.
struct StepReport {
    std::string problem{};  ///< Why it did nothing, or empty.
    std::vector<std::string> notes{};
    /// From old ids to new ones. Any other vertex that is left has kept its id.
    std::map<std::string, std::string> renamed{};
    /// From the id of each vertex that was collapsed to that of its group. Null if none was.
    std::shared_ptr<const Settings> collapsed{};
    bool changesGraph = false;
    std::size_t verticesBefore = 0;
    std::size_t edgesBefore = 0;
};

/// One operation on a dataset: a filter, a join, a computed column or an edit. It names vertices by
/// their ids, so it also applies to a later version of the data. Copies share what is large.
struct Step {
    std::string kind;
    Settings settings{};
    std::shared_ptr<const std::vector<StepRow>> sharedRows{};
    std::shared_ptr<const StepFile> file{};
    bool isOn = true;

    StepReport report{};
    /// Identifies the step in its document while it is changed or moved. 0 until it has run there.
    std::size_t serial = 0;

    std::span<const StepRow> rows() const {
        return sharedRows ? std::span(*sharedRows) : std::span<const StepRow>();
    }

    /// Whether the kind, the settings, the rows and the file's path are the same.
    bool asksTheSame(const Step& other) const;
};

/// What a kind of step works with. Its notes go to the progress.
struct StepContext {
    const Step& step;
    Dataset& dataset;
    const Progress& progress;
    StepReport& report;
};

/// One entry in the registry.
struct StepKind {
    enum class Group { Filter, Table, Edit, Collapse };

    std::string name;  ///< Also its flag.
    Group group = Group::Edit;
    std::string help;
    /// The value of its flag, such as "NAME=EXPR". Each word is the key of a parameter or a field
    /// of a row. Empty if the flag takes none.
    std::string spelling{};
    std::vector<Parameter> parameters{};
    std::vector<std::string> rowFields{};

    /// In plain words, such as "Delete salt".
    std::function<std::string(const Step&)> describe;
    /// Throws an Error if the step cannot apply at all.
    std::function<void(StepContext&)> apply;
};

/// The key of the parameter by which a step is asked to read a file.
inline constexpr const char* fileKey = "file";

std::span<const StepKind> stepKinds();

/// Null for an unknown name, such as one from a later release.
const StepKind* findStepKind(std::string_view name);

/// Short rows are filled with empty texts. Throws UsageError for whatever the kind does not take.
Step stepOf(std::string_view kind, Settings settings = {}, std::vector<StepRow> rows = {});

/// With the file that its settings name read into it, in place of that setting. Throws InputError.
Step withFileRead(Step step, const Progress& progress);

/// The name of the step's file, without its folder.
std::string fileNameOf(const Step& step);

bool isFilter(const Step& step);
bool isCollapse(const Step& step);
/// A filter or a collapse: what it leaves out can come back to its place.
bool leavesOut(const Step& step);
/// Whether the step is neither a filter nor a join.
bool isEdit(const Step& step);
std::string describe(const Step& step);
/// A note on why the step did nothing, or an empty string.
std::string problemOf(const Step& step);

/// Runs a step, whether it is on or not. If that throws, the dataset stays as it was.
StepReport applyStep(const Step& step, Dataset& dataset, const Progress& progress = {});

}  // namespace strata
