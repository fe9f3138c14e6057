#include "core/platform/files.h"

#include <cerrno>
#include <charconv>
#include <random>
#include <string>
#include <system_error>
#include <utility>

#include "core/platform/paths.h"
#include "core/platform/system.h"
#include "core/platform/windows_api.h"

#ifdef STRATA_POSIX
#include <fcntl.h>
#include <unistd.h>
#endif
#ifdef STRATA_WINDOWS
#include <fcntl.h>
#include <io.h>
#include <sys/stat.h>
#endif

namespace strata::platform {
namespace {

namespace fs = std::filesystem;

void requireSuccess(bool hasSucceeded) {
    if (!hasSucceeded) throw std::system_error(errno, std::generic_category());
}

Stream openStream(const fs::path& path, const char* mode) {
#ifdef STRATA_WINDOWS
    return Stream(_wfopen(path.c_str(), toUtf16(mode).c_str()));
#else
    return Stream(std::fopen(path.string().c_str(), mode));
#endif
}

/// Fails if the file exists.
Stream createFile(const fs::path& path, [[maybe_unused]] bool isPrivate = false) {
#ifdef STRATA_WINDOWS  // its older C library lacks the mode "x"
    const int descriptor =
        _wopen(path.c_str(), _O_CREAT | _O_EXCL | _O_WRONLY | _O_BINARY | _O_NOINHERIT,
               _S_IREAD | _S_IWRITE);
    Stream stream(descriptor >= 0 ? _fdopen(descriptor, "wb") : nullptr);
#elif defined(STRATA_POSIX)  // another user could open it before its permissions were changed
    const int descriptor =
        open(path.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, isPrivate ? 0600 : 0666);
    Stream stream(descriptor >= 0 ? fdopen(descriptor, "wb") : nullptr);
#else
    Stream stream = openStream(path, "wbx");
#endif
    requireSuccess(stream != nullptr);
    return stream;
}

fs::path draftBeside(const fs::path& target) {
    return target.parent_path() / (".strata-" + std::to_string(std::random_device()()));
}

/// Whether `path`, whose folder is canonical, is an entry in a process's list of descriptors.
bool isDescriptorEntry(const fs::path& path) {
    const fs::path folder = path.parent_path();
    return folder == "/dev/fd" ||
           (folder.filename() == "fd" && textOf(folder).starts_with("/proc/"));
}

/// Follows symbolic links, even to a file that does not exist, but not through a descriptor.
fs::path followed(fs::path path) {
    constexpr int mostLinks = 40;
    std::error_code ignored;
    path = fs::absolute(path, ignored);
    for (int links = 0; links < mostLinks; ++links) {
        const fs::path folder = fs::canonical(path.parent_path(), ignored);
        if (!folder.empty()) path = folder / path.filename();
        if (isDescriptorEntry(path) || !fs::is_symlink(path, ignored)) break;
        path = path.parent_path() / fs::read_symlink(path, ignored);
    }
    return path;
}

#ifdef STRATA_POSIX
/// The number of one of this process's descriptors that `path` names, or -1.
int ownDescriptorAt(const fs::path& path) {
    const fs::path entry = followed(path);
    std::error_code ignored;
    const std::string own = fs::canonical("/proc/self", ignored).string() + '/';
    if (!isDescriptorEntry(entry) ||
        (entry.parent_path() != "/dev/fd" && !entry.string().starts_with(own)))
        return -1;
    const std::string name = entry.filename().string();
    int number = -1;
    const char* end = name.data() + name.size();
    return std::from_chars(name.data(), end, number).ptr == end ? number : -1;
}
#endif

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
    if (const int descriptor = ownDescriptorAt(path); descriptor >= 0) {
        const int flags = fcntl(descriptor, F_GETFL);
        return flags >= 0 && (flags & O_ACCMODE) != O_RDONLY;
    }
    return faccessat(AT_FDCWD, path.c_str(), W_OK, AT_EACCESS) == 0;
#elif defined(STRATA_WINDOWS)
    if (namesDescriptor(path)) return true;  // asking a pipe would use up its one connection
    const DWORD attributes = GetFileAttributesW(path.c_str());
    // On a folder, the mark "read-only" means only that it has a custom look.
    return attributes != INVALID_FILE_ATTRIBUTES && ((attributes & FILE_ATTRIBUTE_DIRECTORY) != 0 ||
                                                     (attributes & FILE_ATTRIBUTE_READONLY) == 0);
#else
    std::error_code ignored;
    return (fs::status(path, ignored).permissions() & fs::perms::owner_write) != fs::perms::none;
#endif
}

bool isSameFile(const fs::path& a, const fs::path& b) {
    std::error_code ignored;
    if (fs::equivalent(a, b, ignored)) return true;
#ifdef STRATA_WINDOWS
    constexpr BOOL ignoresCase = TRUE;
    return CompareStringOrdinal(followed(a).c_str(), -1, followed(b).c_str(), -1, ignoresCase) ==
           CSTR_EQUAL;
#else
    return followed(a) == followed(b);
#endif
}

bool namesDescriptor(const fs::path& path) {
#ifdef STRATA_WINDOWS
    std::error_code ignored;
    return fs::absolute(path, ignored).native().starts_with(LR"(\\.\)");  // also true of NUL
#else
    return isDescriptorEntry(followed(path));
#endif
}

Stream openToRead(const fs::path& path) {
    return openStream(path, "rb");
}

Stream openToAppend(const fs::path& path) {
#ifdef STRATA_POSIX
    // A duplicated descriptor shares its file offset with other writers. Opening the path again
    // would not.
    if (const int descriptor = ownDescriptorAt(path); descriptor >= 0) {
        const int copy = fcntl(descriptor, F_DUPFD_CLOEXEC, 0);
        if (copy < 0) return nullptr;
        lseek(copy, 0, SEEK_END);
        Stream stream(fdopen(copy, "wb"));
        if (!stream) close(copy);
        return stream;
    }
#endif
    return openStream(path, "ab");
}

TemporaryFile::TemporaryFile(const std::string& extension)
    : path_(textOf(draftBeside(fs::temp_directory_path() / "")) + extension) {
    createFile(pathOf(path_), true);
    fs::permissions(pathOf(path_), fs::perms::owner_read | fs::perms::owner_write);
}

TemporaryFile::~TemporaryFile() {
    std::error_code ignored;
    fs::remove(pathOf(path_), ignored);
}

Replacement::Replacement(fs::path target) : target_(followed(std::move(target))) {
    stream_ = openUnnamed(target_.parent_path());
    if (stream_) return;
    const fs::path draft = draftBeside(target_);
    stream_ = createFile(draft);
    draft_ = draft;
}

Replacement::~Replacement() {
    stream_.reset();
    std::error_code ignored;
    if (!draft_.empty()) fs::remove(draft_, ignored);
}

void Replacement::commit() {
    requireSuccess(std::fflush(stream()) == 0);
    // Otherwise a power cut could leave the name with neither the old content nor the new.
#ifdef STRATA_POSIX
    requireSuccess(fsync(fileno(stream())) == 0 || errno == EINVAL || errno == ENOTSUP);
#elif defined(STRATA_WINDOWS)
    requireSuccess(_commit(_fileno(stream())) == 0);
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
#ifdef STRATA_WINDOWS
    if (!MoveFileExW(draft_.c_str(), target_.c_str(),
                     MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH))
        throwLastError();
#else
    std::error_code ignored;
    if (const fs::file_status earlier = fs::status(target_, ignored); fs::exists(earlier))
        fs::permissions(draft_, earlier.permissions(), ignored);
    fs::rename(draft_, target_);
#endif
    draft_.clear();
}

}  // namespace strata::platform
