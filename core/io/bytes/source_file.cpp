#include "core/io/bytes/source_file.h"

#include "core/platform/paths.h"

namespace strata {

bool SourceFile::isUnchanged() const {
    return !path.empty() && sourceFileAt(path) == *this;
}

SourceFile sourceFileAt(const std::string& path) {
    namespace fs = std::filesystem;
    const fs::path given = platform::pathOf(path);
    std::error_code ignored;
    if (path == "-" || !fs::is_regular_file(given, ignored)) return {};
    // A link keeps its own name, since that tells the format and may later lead to a newer file.
    const fs::path whole = fs::absolute(given, ignored);
    return {platform::textOf(fs::weakly_canonical(whole.parent_path(), ignored) / whole.filename()),
            fs::last_write_time(given, ignored), fs::file_size(given, ignored)};
}

}  // namespace strata
