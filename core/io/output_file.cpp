#include "core/io/output_file.h"

#include <QDir>
#include <QFile>
#include <QFileInfo>
#include <QSaveFile>
#include <cstdio>
#include <utility>
#include <vector>

#include "core/support/parallel.h"

namespace strata {
namespace {

[[noreturn]] void failToWrite(const std::string& path, const std::string& cause) {
    throw Error(path + ": cannot be written: " + cause);
}

}  // namespace

void checkWritable(const std::string& path) {
    if (path == "-") return;
    const QFileInfo info(QString::fromStdString(path));
    if (info.filePath().toStdString() != path) failToWrite(path, "its name is not UTF-8");
    if (info.isDir()) failToWrite(path, "it is a folder");
    if (!info.dir().exists()) failToWrite(path, "its folder does not exist");
    if (info.exists() && !info.isWritable()) failToWrite(path, "it is read-only");
    const bool isDevice = info.exists() && !info.isFile();
    if (!isDevice && !QFileInfo(info.path()).isWritable())
        failToWrite(path, "its folder is read-only");
}

OutputFile::OutputFile(std::string path) : path_(std::move(path)) {
    checkWritable(path_);
    const QFileInfo info(QString::fromStdString(path_));
    if (path_ == "-") {
        auto output = std::make_unique<QFile>();
        output->open(stdout, QIODevice::WriteOnly);
        file_ = std::move(output);
    } else if (info.exists() && !info.isFile()) {  // a pipe or a device must not be replaced
        file_ = std::make_unique<QFile>(info.filePath());
    } else {
        file_ = std::make_unique<QSaveFile>(info.filePath());
    }
    if (!file_->isOpen() && !file_->open(QIODevice::WriteOnly)) fail();
}

OutputFile::~OutputFile() = default;

void OutputFile::write(std::string_view bytes) {
    const auto size = static_cast<qint64>(bytes.size());
    if (file_->write(bytes.data(), size) != size) fail();
}

void OutputFile::writeRows(std::size_t count,
                           const std::function<void(std::size_t, std::string&)>& appendRow,
                           const Progress& progress, std::size_t numbersInRow) {
    const std::size_t rowsInBlock = 2048 / numbersInRow + 1;
    std::vector<std::string> texts(8 * threadCount());
    const std::size_t rowsInBatch = texts.size() * rowsInBlock;
    for (std::size_t first = 0; first < count; first += rowsInBatch) {
        progress.report("Writing", static_cast<double>(first) / static_cast<double>(count));
        parallelBlocks(std::min(rowsInBatch, count - first), rowsInBlock,
                       [&](std::size_t begin, std::size_t end) {
                           std::string text =
                               std::move(texts[begin / rowsInBlock]);  // off the shared cache line
                           for (std::size_t row = begin; row < end; ++row)
                               appendRow(first + row, text);
                           texts[begin / rowsInBlock] = std::move(text);
                       });
        for (std::string& text : texts) {
            write(text);
            text.clear();
        }
    }
}

void OutputFile::commit() {
    // QSaveFile::commit() overlooks a failure of its last flush, as on a full disk.
    if (!file_->flush()) fail();
    auto* replacement = dynamic_cast<QSaveFile*>(file_.get());
    if (replacement != nullptr && !replacement->commit()) fail();
}

void writeFile(const std::string& path, std::string_view bytes) {
    OutputFile file(path);
    file.write(bytes);
    file.commit();
}

void OutputFile::fail() const {
    failToWrite(path_, file_->errorString().toStdString());
}

}  // namespace strata
