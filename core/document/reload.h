#pragma once

#include "core/document/document.h"

namespace strata {

/// A file that a reload needs and cannot find.
class MissingSource : public InputError {
public:
    /// An empty path stands for a graph whose file is not known.
    MissingSource(const std::string& path, const std::string& graphName);

    const std::string& path() const { return *path_; }

private:
    std::shared_ptr<const std::string> path_;
};

/// The options of a reload.
struct Reload {
    /// From the path that the document has to the one to read. An empty one keeps the document's
    /// copy.
    std::map<std::string, std::string> moved{};
    /// A missing file is looked for here, and beside those that have moved.
    std::string folder{};
    /// In place of the source's own, of readOptionsTable().
    std::optional<Settings> settings{};
};

/// Reads the graph's file and those of its steps again, and runs the steps on them. The notes say
/// which files were read, what has changed and which steps no longer apply. Throws MissingSource,
/// and InputError.
Document reloaded(const Document& document, const Reload& reload, const Progress& progress = {});

}  // namespace strata
