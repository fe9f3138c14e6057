#include "core/io/source.h"

#include <QFile>
#include <QFileInfo>
#include <cstdio>
#include <filesystem>

#include "core/support/memory.h"
#include "core/support/text.h"

namespace strata {

Source loadSource(const std::string& path, const Progress& progress) {
    Source source{.name = path == "-" ? "standard input" : path, .bytes = {}};
    QFile file(QString::fromStdString(path));
    if (path != "-" && QFileInfo(file).isDir()) source.fail(0, "this is a folder, not a file");
    constexpr auto mode = QIODevice::ReadOnly | QIODevice::Unbuffered;
    if (!(path == "-" ? file.open(stdin, mode) : file.open(mode))) {
        source.fail(0, "cannot be opened: " + file.errorString().toStdString());
    }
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
