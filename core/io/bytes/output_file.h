#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "core/platform/files.h"
#include "core/support/progress.h"

namespace strata {

/// A file that appears whole or not at all: until commit(), an earlier file of that name is
/// untouched. The path "-" is standard output. A stream is added to. Failures throw an Error that
/// names the file.
class OutputFile {
public:
    explicit OutputFile(std::string path);

    void write(std::string_view bytes);

    /// Writes rows 0 to `count` - 1, which appendRow(row, text) formats, on all threads.
    void writeRows(std::size_t count,
                   const std::function<void(std::size_t, std::string&)>& appendRow,
                   const Progress& progress, std::size_t numbersInRow = 2);

    void commit();

private:
    [[noreturn]] void fail() const;

    std::string path_;
    std::optional<platform::Replacement> replacement_;
    platform::Stream device_;  ///< Used instead of replacement_ for a stream.
};

void writeFile(const std::string& path, std::string_view bytes);

/// Whether `path` is "-", a pipe, a device or an open descriptor, none of which may be replaced.
bool isStream(const std::string& path);

/// Throws the Error that writing to `path` would meet at once, so that no work is wasted first.
void checkWritable(const std::string& path);

}  // namespace strata
