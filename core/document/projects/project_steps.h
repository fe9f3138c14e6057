#pragma once

#include "core/document/projects/project_parts.h"
#include "core/io/bytes/archive.h"
#include "core/steps/step.h"

namespace strata {

/// A project holds the paths of its sources as seen from its own folder, so that it can move with
/// them, and tells nothing else of where it was.
class ProjectFolder {
public:
    explicit ProjectFolder(const std::string& projectPath);

    std::string stored(const std::string& path) const;
    std::string resolved(const std::string& storedPath) const;

private:
    std::filesystem::path folder_;
};

/// Adds the files that the steps hold, and returns the list that describes the steps.
Json addSteps(ZipWriter& zip, std::span<const Step> steps, const ProjectFolder& folder);

/// A step of a later release is kept as it is.
std::vector<Step> readSteps(const ProjectParts& parts, ManifestEntry listed,
                            const ProjectFolder& folder);

/// The step for an item of `filters`, as projects had them before they had steps.
Step stepOfFilter(ManifestEntry filter);

}  // namespace strata
