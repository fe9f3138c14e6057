#pragma once

#include <cstdio>
#include <filesystem>
#include <memory>

namespace strata::platform {

/// Closes any stream but the standard ones.
struct StreamCloser {
    void operator()(std::FILE* stream) const;
};
using Stream = std::unique_ptr<std::FILE, StreamCloser>;

/// Whether this process may write to a file or a folder that exists.
bool isWritable(const std::filesystem::path& path);

/// The next content of a file, which takes its place in one step or not at all. Failures throw
/// std::system_error.
class Replacement {
public:
    /// A symbolic link is followed, and a file that exists keeps its permissions.
    explicit Replacement(std::filesystem::path target);
    Replacement(const Replacement&) = delete;
    Replacement& operator=(const Replacement&) = delete;
    ~Replacement();

    std::FILE* stream() const { return stream_.get(); }
    void commit();

private:
    std::filesystem::path target_;
    std::filesystem::path draft_;  ///< Empty while the draft has no name.
    Stream stream_;
};

}  // namespace strata::platform
