#pragma once

#include <filesystem>
#include <string>

namespace strata {

/// Where something was read from, so that it can be read again.
struct SourceFile {
    std::string path{};  ///< Absolute. Empty for a pipe, or for data that a program handed over.
    /// As they were when it was read. A project does not keep them.
    std::filesystem::file_time_type modified{};
    std::uintmax_t size = 0;

    /// Whether reading it now would give the same.
    bool isUnchanged() const;
    bool operator==(const SourceFile&) const = default;
};

/// Empty unless `path` names a regular file.
SourceFile sourceFileAt(const std::string& path);

}  // namespace strata
