#include "core/io/bytes/source.h"

#include <cerrno>
#include <filesystem>

#include "core/platform/files.h"
#include "core/platform/paths.h"
#include "core/support/aligned_vector.h"
#include "core/support/memory.h"
#include "core/support/text.h"

namespace strata {

Source loadSource(const std::string& path, const Progress& progress) {
    Source source{.name = path == "-" ? "standard input" : path, .bytes = {}};
    const std::filesystem::path location = platform::pathOf(path);
    std::error_code ignored;
    if (path != "-" && std::filesystem::is_directory(location, ignored))
        source.fail(0, "this is a folder, not a file");
    const platform::Stream file =
        path == "-" ? platform::Stream(stdin) : platform::openToRead(location);
    if (!file) source.fail(0, "cannot be opened: " + std::generic_category().message(errno));

    constexpr std::size_t chunk = 1U << 20U;
    const std::size_t expected = path != "-" && std::filesystem::is_regular_file(location, ignored)
                                     ? std::filesystem::file_size(location)
                                     : 0;
    requireMemory(static_cast<double>(expected), source.name);
    source.bytes.reserve(expected + 1);
    touchPages(source.bytes.data(), expected);
    for (bool isFull = true; isFull;) {
        const std::size_t held = source.bytes.size();
        progress.report("Reading", static_cast<double>(held) /
                                       static_cast<double>(std::max(expected, held + 1)));
        // One byte more than is expected finds the end.
        const std::size_t asked = held <= expected ? std::min(chunk, expected + 1 - held) : chunk;
        source.bytes.resize(held + asked);
        const std::size_t got = std::fread(&source.bytes[held], 1, asked, file.get());
        isFull = got == asked;
        if (std::ferror(file.get()) != 0) {
            const int cause = errno;
            progress.checkpoint();  // an interrupt also fails a read
            source.fail(0, "cannot be read: " + std::generic_category().message(cause));
        }
        source.bytes.resize(held + got);
    }
    return source;
}

std::string extensionOf(std::string_view path) {
    return lowerCase(platform::textOf(platform::pathOf(path).extension()));
}

std::string contentExtensionOf(std::string_view path) {
    const std::string last = extensionOf(path);
    const bool isCompression = last == ".gz" || last == ".bz2" || last == ".xz" || last == ".zst";
    return isCompression ? extensionOf(path.substr(0, path.size() - last.size())) : last;
}

}  // namespace strata
