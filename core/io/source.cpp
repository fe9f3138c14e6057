#include "core/io/source.h"

#include <QFile>
#include <cstdio>
#include <filesystem>

#include <fcntl.h>
#include <unistd.h>

#include "core/support/memory.h"
#include "core/support/text.h"

namespace strata {

Source loadSource(const std::string& path, const Progress& progress) {
    Source source{.name = path == "-" ? "standard input" : path, .bytes = {}};
    std::error_code ignored;
    if (path != "-" && std::filesystem::is_directory(path, ignored))
        source.fail(0, "this is a folder, not a file");
    // By its descriptor, for a QString cannot hold a name that is not UTF-8.
    const int descriptor =
        path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        source.fail(0, "cannot be opened: " + std::generic_category().message(errno));
    QFile file;
    file.open(descriptor, QIODevice::ReadOnly | QIODevice::Unbuffered, QFile::AutoCloseHandle);

    constexpr std::size_t chunk = 1U << 20U;
    const auto expected = static_cast<std::size_t>(file.size());  // 0 for a pipe
    requireMemory(static_cast<double>(expected), source.name);
    source.bytes.reserve(expected + chunk);
    for (qint64 got = 1; got > 0;) {
        const std::size_t held = source.bytes.size();
        progress.report("Reading", static_cast<double>(held) /
                                       static_cast<double>(std::max(expected, held + 1)));
        source.bytes.resize(held + chunk);
        got = file.read(&source.bytes[held], chunk);
        if (got < 0) {
            progress.checkpoint();  // an interrupt also fails a read
            source.fail(0, "cannot be read: " + file.errorString().toStdString());
        }
        source.bytes.resize(held + static_cast<std::size_t>(got));
    }
    return source;
}

std::string extensionOf(std::string_view path) {
    return lowerCase(std::filesystem::path(path).extension().string());
}

std::string contentExtensionOf(std::string_view path) {
    const std::string last = extensionOf(path);
    const bool isCompression = last == ".gz" || last == ".bz2" || last == ".xz" || last == ".zst";
    return isCompression ? extensionOf(path.substr(0, path.size() - last.size())) : last;
}

}  // namespace strata
