#include "core/io/bytes/output_file.h"

#include <cerrno>
#include <system_error>
#include <utility>
#include <vector>

#include "core/platform/paths.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

[[noreturn]] void failToWrite(const std::string& path, const std::string& cause) {
    throw Error(path + ": cannot be written: " + cause);
}

}  // namespace

bool isStream(const std::string& path) {
    const std::filesystem::path location = platform::pathOf(path);
    std::error_code ignored;
    return path == "-" || std::filesystem::is_other(location, ignored) ||
           platform::namesDescriptor(location);
}

void checkWritable(const std::string& path) {
    namespace fs = std::filesystem;
    if (path == "-") return;
    const fs::path location = platform::pathOf(path);
    if (platform::namesDescriptor(location)) {
        if (!platform::isWritable(location)) failToWrite(path, "it is not open for writing");
        return;
    }
    std::error_code ignored;
    const fs::file_status status = fs::status(location, ignored);
    const fs::path folder = fs::absolute(location, ignored).parent_path();
    if (fs::is_directory(status)) failToWrite(path, "it is a folder");
    if (!fs::is_directory(folder, ignored)) failToWrite(path, "its folder does not exist");
    if (fs::exists(status) && !platform::isWritable(location)) failToWrite(path, "it is read-only");
    if (!fs::is_other(status) && !platform::isWritable(folder))
        failToWrite(path, "its folder is read-only");
}

OutputFile::OutputFile(std::string path) : path_(std::move(path)) {
    checkWritable(path_);
    if (isStream(path_)) {
        device_ = path_ == "-" ? platform::Stream(stdout)
                               : platform::openToAppend(platform::pathOf(path_));
        if (!device_) fail();
        return;
    }
    try {
        replacement_.emplace(platform::pathOf(path_));
    } catch (const std::system_error& failure) {
        failToWrite(path_, failure.code().message());
    }
}

void OutputFile::write(std::string_view bytes) {
    std::FILE* stream = replacement_ ? replacement_->stream() : device_.get();
    if (!bytes.empty() && std::fwrite(bytes.data(), 1, bytes.size(), stream) != bytes.size())
        fail();
}

void OutputFile::writeRows(std::size_t count,
                           const std::function<void(std::size_t, std::string&)>& appendRow,
                           const Progress& progress, std::size_t numbersInRow) {
    const std::size_t rowsInBlock = 2048 / numbersInRow + 1;
    std::vector<std::string> texts(16 * threadCount());
    std::vector<std::string> ready(texts.size());
    const auto writeReady = [&] {
        for (std::string& text : ready) {
            write(text);
            text.clear();
        }
    };
    const std::size_t rowsInBatch = texts.size() * rowsInBlock;
    for (std::size_t first = 0; first < count; first += rowsInBatch) {
        progress.report("Writing", static_cast<double>(first) / static_cast<double>(count));
        // One task writes the batch before, while the others format this one.
        runTasks(1 + blockCount(std::min(rowsInBatch, count - first), rowsInBlock),
                 [&](std::size_t task) {
                     if (task == 0) return writeReady();
                     const std::size_t begin = first + (task - 1) * rowsInBlock;
                     std::string text = std::move(texts[task - 1]);  // off the shared cache line
                     for (std::size_t row = begin; row < std::min(begin + rowsInBlock, count);
                          ++row)
                         appendRow(row, text);
                     texts[task - 1] = std::move(text);
                 });
        texts.swap(ready);
    }
    writeReady();
}

void OutputFile::commit() {
    if (device_ && std::fflush(device_.get()) != 0) fail();
    try {
        if (replacement_) replacement_->commit();
    } catch (const std::system_error& failure) {
        failToWrite(path_, failure.code().message());
    }
}

void writeFile(const std::string& path, std::string_view bytes) {
    OutputFile file(path);
    file.write(bytes);
    file.commit();
}

void OutputFile::fail() const {
    failToWrite(path_, std::generic_category().message(errno));
}

}  // namespace strata
