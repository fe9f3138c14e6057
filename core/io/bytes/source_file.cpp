#include "core/io/bytes/source_file.h"

namespace strata {

bool SourceFile::isUnchanged() const {
    return !path.empty() && sourceFileAt(path) == *this;
}

SourceFile sourceFileAt(const std::string& path) {
    namespace fs = std::filesystem;
    std::error_code ignored;
    if (path == "-" || !fs::is_regular_file(path, ignored)) return {};
    // A link keeps its own name, since that tells the format and may later lead to a newer file.
    const fs::path whole = fs::absolute(path, ignored);
    return {(fs::weakly_canonical(whole.parent_path(), ignored) / whole.filename()).string(),
            fs::last_write_time(path, ignored), fs::file_size(path, ignored)};
}

}  // namespace strata
