#pragma once

#include <cstdio>
#include <filesystem>
#include <memory>
#include <string>

namespace strata::platform {

/// Closes any stream but the standard ones.
struct StreamCloser {
    void operator()(std::FILE* stream) const;
};
using Stream = std::unique_ptr<std::FILE, StreamCloser>;

/// Whether this process may write to a file or a folder that exists.
bool isWritable(const std::filesystem::path& path);

/// The paths of the standard streams. On some systems they do not exist.
inline constexpr const char* standardInputPath = "/dev/stdin";
inline constexpr const char* standardOutputPath = "/dev/stdout";

/// Whether two paths lead to one file, or would once it is written.
bool isSameFile(const std::filesystem::path& a, const std::filesystem::path& b);

/// Whether a path stands for something that a process has open, as /dev/stdout and /dev/fd/3 do,
/// or for a device or a named pipe of Windows.
bool namesDescriptor(const std::filesystem::path& path);

/// Null on failure, with errno.
Stream openToRead(const std::filesystem::path& path);

/// Writes after what a descriptor, a pipe or a device already holds. Null on failure, with errno.
Stream openToAppend(const std::filesystem::path& path);

/// An empty file that is removed with this object. Failures throw std::system_error.
class TemporaryFile {
public:
    explicit TemporaryFile(const std::string& extension);
    TemporaryFile(const TemporaryFile&) = delete;
    TemporaryFile& operator=(const TemporaryFile&) = delete;
    ~TemporaryFile();

    const std::string& path() const { return path_; }

private:
    std::string path_;
};

/// The next content of a file, which takes its place in one step or not at all. Failures throw
/// std::system_error.
class Replacement {
public:
    /// A symbolic link is followed, and a file that exists keeps its permissions. On Windows, it
    /// gets those that its folder hands down.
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
