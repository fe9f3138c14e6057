#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "core/export/export_picture.h"
#include "core/io/graph_data.h"
#include "core/steps/step.h"
#include "core/support/random.h"

namespace strata {

/// A table in CSV that a program wrote, with what the program knows about it.
struct TypedTable {
    Source text;
    Settings settings{};  ///< Of readOptionsTable(). They override the job's.
};

/// A path, "-" or "example:NAME"; or else a table.
using PathOrTable = std::variant<std::string, TypedTable>;
using GraphInput = std::variant<std::string, TypedTable, GraphData>;

/// All that a person can ask of one run, from the file to the outputs. job_options.h names the
/// fields as the command line does.
struct Job {
    struct Loading {
        Settings settings{};  ///< Of readOptionsTable().
        std::vector<PathOrTable> vertexTables{};
        std::vector<Step> steps{};  ///< After those of a project.
        /// These two default to a project's own. An empty name stands for no column.
        std::vector<std::string> groupColumns{};
        std::optional<double> resolution{};
        /// The settings of the appearance that decide the groups' names, which a step may use.
        Settings naming{};
        /// The columns that the appearance shows, as in ReadOptions.
        std::vector<std::string> shownColumns{};
        bool dropsSavedFilters = false;
        bool reloads = false;
        std::vector<std::string> movedSources{};
    };

    /// What to lay out and how. A field that is not set defaults to a project's own.
    struct Placing {
        std::string method{};
        std::string preset{};
        std::vector<std::string> assignments{};
        std::optional<std::size_t> dimension{};
        std::optional<Seed> seed{};
        std::string init{};
        bool keepsPositions = false;
        std::string xColumn{};
        std::string yColumn{};

        bool asksForLayout() const {
            return !method.empty() || !preset.empty() || !assignments.empty() || !init.empty() ||
                   dimension || seed;
        }
        /// Whether a layout that the input holds will be of any use.
        bool usesSavedLayout() const { return !asksForLayout() || init == "input"; }
    };

    struct Framing {
        std::string size{};  ///< Empty for the usual one.
        std::optional<std::size_t> level{};
        bool isTransparent = false;
        bool keepsVectors = false;
        bool isLevelSheet = false;
        bool showsSavedView = false;
        std::string camera{};
        std::string namedView{};
        std::string focus{};
        std::vector<std::string> highlights{};
        std::vector<std::string> downstreamOf{};
        std::vector<std::string> upstreamOf{};
        std::optional<double> zoom{};
        std::optional<double> yaw{};
        std::optional<double> pitch{};
        Animation animation = Animation::Auto;
        std::optional<std::size_t> frameCount{};
    };

    struct Outputs {
        std::vector<std::string> files{};  ///< Each in the format of its extension.
        std::string levelsFile{};
        std::string traceFile{};
        std::string edgesFile{};
        std::string groupsFile{};
        std::string mixingFile{};
        std::string savedViewName{};  ///< Under which a project among the files keeps this picture.
        bool hasAllViews = false;     ///< Whether each picture is written once for each named view.
        std::vector<std::string> pageOmissions{};  ///< The columns that a page leaves out.
        std::string styleFile{};

        std::vector<std::string> all() const {
            std::vector<std::string> paths = files;
            for (const std::string& path :
                 {levelsFile, traceFile, edgesFile, groupsFile, mixingFile, styleFile}) {
                if (!path.empty()) paths.push_back(path);
            }
            return paths;
        }
    };

    Loading loading{};
    Placing placing{};
    std::vector<std::string> attributes{};  ///< The measures to compute.
    Settings appearance{};                  ///< Of styleTable().
    std::string styleFile{};                ///< `appearance` overrides it.
    Framing framing{};
    Outputs outputs{};
    std::size_t threads = 0;  ///< 0 for the default. The caller applies it.
};

}  // namespace strata
