#include "core/platform/files.h"

#include <cerrno>
#include <random>
#include <string>
#include <system_error>
#include <utility>

#include "core/platform/system.h"

#ifdef STRATA_POSIX
#include <fcntl.h>
#include <unistd.h>
#endif

namespace strata::platform {
namespace {

namespace fs = std::filesystem;

void requireSuccess(bool hasSucceeded) {
    if (!hasSucceeded) throw std::system_error(errno, std::generic_category());
}

fs::path draftBeside(const fs::path& target) {
    return target.parent_path() / (".strata-" + std::to_string(std::random_device()()));
}

/// Null if the system has no files without a name. Not even a killed process leaves one behind.
Stream openUnnamed([[maybe_unused]] const fs::path& folder) {
#ifdef STRATA_LINUX
    if (access("/proc/self/fd", X_OK) != 0) return nullptr;  // it could not be named later
    const int descriptor = open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
    if (descriptor >= 0) return Stream(fdopen(descriptor, "wb"));
#endif
    return nullptr;
}

}  // namespace

void StreamCloser::operator()(std::FILE* stream) const {
    if (stream != stdin && stream != stdout) std::fclose(stream);
}

bool isWritable(const fs::path& path) {
#ifdef STRATA_POSIX
    return faccessat(AT_FDCWD, path.c_str(), W_OK, AT_EACCESS) == 0;
#else
    std::error_code ignored;
    return (fs::status(path, ignored).permissions() & fs::perms::owner_write) != fs::perms::none;
#endif
}

Replacement::Replacement(fs::path target) : target_(std::move(target)) {
    target_ = fs::absolute(target_);
    constexpr int mostLinks = 40;
    for (int links = 0; links < mostLinks && fs::is_symlink(target_); ++links)
        target_ = target_.parent_path() / fs::read_symlink(target_);
    stream_ = openUnnamed(target_.parent_path());
    if (stream_) return;
    const fs::path draft = draftBeside(target_);
    stream_.reset(std::fopen(draft.string().c_str(), "wbx"));
    requireSuccess(stream_ != nullptr);
    draft_ = draft;
}

Replacement::~Replacement() {
    stream_.reset();
    std::error_code ignored;
    if (!draft_.empty()) fs::remove(draft_, ignored);
}

void Replacement::commit() {
    requireSuccess(std::fflush(stream()) == 0);
#ifdef STRATA_POSIX
    // Otherwise a power cut could leave the name with neither the old content nor the new.
    requireSuccess(fsync(fileno(stream())) == 0 || errno == EINVAL || errno == ENOTSUP);
#endif
#ifdef STRATA_LINUX
    if (draft_.empty()) {
        const std::string unnamed = "/proc/self/fd/" + std::to_string(fileno(stream()));
        const fs::path draft = draftBeside(target_);
        requireSuccess(
            linkat(AT_FDCWD, unnamed.c_str(), AT_FDCWD, draft.c_str(), AT_SYMLINK_FOLLOW) == 0);
        draft_ = draft;
    }
#endif
    requireSuccess(std::fclose(stream_.release()) == 0);
    std::error_code ignored;
    if (const fs::file_status earlier = fs::status(target_, ignored); fs::exists(earlier))
        fs::permissions(draft_, earlier.permissions(), ignored);
    fs::rename(draft_, target_);
    draft_.clear();
}

}  // namespace strata::platform
