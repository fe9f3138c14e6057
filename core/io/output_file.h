#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "core/support/progress.h"

class QFileDevice;

namespace strata {

/// A file that appears whole or not at all: until commit(), an earlier file of that name is
/// untouched. The path "-" is standard output. Failures throw an Error that names the file.
class OutputFile {
public:
    explicit OutputFile(std::string path);
    OutputFile(const OutputFile&) = delete;
    OutputFile& operator=(const OutputFile&) = delete;
    ~OutputFile();

    void write(std::string_view bytes);

    /// Writes rows 0 to `count` - 1, which appendRow(row, text) formats, on all threads.
    void writeRows(std::size_t count,
                   const std::function<void(std::size_t, std::string&)>& appendRow,
                   const Progress& progress, std::size_t numbersInRow = 2);

    void commit();

private:
    [[noreturn]] void fail() const;

    std::string path_;
    std::unique_ptr<QFileDevice> file_;
};

void writeFile(const std::string& path, std::string_view bytes);

/// Throws the Error that writing to `path` would meet at once, so that no work is wasted first.
void checkWritable(const std::string& path);

}  // namespace strata
