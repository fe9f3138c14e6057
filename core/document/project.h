#pragma once

#include <array>
#include <string>
#include <vector>

#include "core/document/filtering.h"
#include "core/io/bytes/source.h"
#include "core/layout/layout.h"

namespace strata {

/// The version of the project format that is written. All earlier ones can be read.
inline constexpr int projectVersion = 3;

/// The names in a project file of the values of Grouping::Kind.
inline constexpr std::array groupKindNames{"aggregates", "communities", "regions", "none"};

/// All that a person has made of a graph.
struct Project {
    Dataset dataset;          ///< What the filters leave.
    Snapshot snapshot{};      ///< Without a hierarchy if there is no layout yet.
    LayoutRequest request{};  ///< Its method, settings, dimension, seed and pins are kept.
    Settings appearance{};
    Settings view{};
    std::shared_ptr<const Filtering> filtering{};  ///< Null if there are no filters.
    /// What a person should know about opening it. They are not saved.
    std::vector<std::string> remarks{};

    const Dataset& source() const { return filtering ? filtering->source : dataset; }
    std::vector<Filter> filters() const {
        return filtering ? filtering->filters : std::vector<Filter>();
    }
    Shown shown() const { return {dataset, snapshot, request.pins, filtering}; }
    void show(Shown other) {
        dataset = std::move(other.dataset);
        snapshot = std::move(other.snapshot);
        request.pins = std::move(other.pins);
        filtering = std::move(other.filtering);
    }
};

/// The write is atomic. docs/project-files.md describes the format.
void writeProject(const std::string& path, const Project& project, const Progress& progress = {});

/// Throws an InputError under `name` if the project is damaged, or from a newer version.
Project parseProject(const std::string& name, const std::vector<Source>& members,
                     const Progress& progress = {});

}  // namespace strata
