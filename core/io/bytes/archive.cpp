#include "core/io/bytes/archive.h"

#include <algorithm>
#include <array>
#include <cerrno>

#include <archive.h>
#include <archive_entry.h>
#include <fmt/format.h>

#include "core/platform/memory.h"
#include "core/platform/process.h"

namespace strata {

bool isPacked(std::string_view bytes) {
    using namespace std::string_view_literals;
    constexpr std::array signatures{"\x1f\x8b"sv,
                                    "\xfd"
                                    "7zXZ\0"sv,
                                    "\x28\xb5\x2f\xfd"sv, "PK\3\4"sv, "PK\5\6"sv};
    const bool isBzip2 =
        bytes.starts_with("BZh") && bytes.size() > 10 && bytes.substr(4).starts_with("1AY&SY");
    const bool isTar = bytes.size() > 262 && bytes.substr(257).starts_with("ustar");
    return isBzip2 || isTar || std::ranges::any_of(signatures, [&](std::string_view start) {
               return bytes.starts_with(start);
           });
}

std::vector<Source> unpack(const Source& packed, const Progress& progress) {
    const platform::Utf8Locale locale;  // or libarchive would drop the names that ASCII cannot hold
    const std::unique_ptr<archive, int (*)(archive*)> reader(archive_read_new(), archive_read_free);
    if (!reader) throw std::bad_alloc();
    for (const auto support :
         {archive_read_support_filter_gzip, archive_read_support_filter_bzip2,
          archive_read_support_filter_xz, archive_read_support_filter_zstd,
          archive_read_support_format_zip_seekable, archive_read_support_format_tar,
          archive_read_support_format_raw, archive_read_support_format_empty}) {
        support(reader.get());
    }
    const auto check = [&](bool succeeded) {
        const char* cause = archive_error_string(reader.get());
        if (!succeeded && archive_errno(reader.get()) == ENOMEM) throw std::bad_alloc();
        if (!succeeded)
            packed.fail(0, fmt::format("the file is damaged or cut short ({})",
                                       cause != nullptr ? cause : "no details"));
    };
    check(archive_read_open_memory(reader.get(), packed.bytes.data(), packed.bytes.size()) ==
          ARCHIVE_OK);

    const auto size = static_cast<double>(packed.bytes.size());
    const double limit =
        std::min(std::max(256e6, 200 * size), std::max(1.1 * size, platform::memoryLimit() / 5));
    double total = 0;
    std::vector<Source> members;
    std::vector<char> chunk(1U << 20U);
    archive_entry* entry = nullptr;
    for (int status = 0;
         (status = archive_read_next_header(reader.get(), &entry)) != ARCHIVE_EOF;) {
        check(status == ARCHIVE_OK || status == ARCHIVE_WARN);
        const bool isRaw = archive_format(reader.get()) == ARCHIVE_FORMAT_RAW;
        // Whatever no format claims passes as raw data, as does a zip without its index.
        if (isRaw && archive_filter_count(reader.get()) == 1)
            packed.fail(0, "the file is damaged or cut short");
        const char* path = archive_entry_pathname_utf8(entry) != nullptr
                               ? archive_entry_pathname_utf8(entry)
                               : archive_entry_pathname(entry);
        Source member{isRaw || path == nullptr ? "" : path, {}};
        total += 1000;  // so that endless empty members meet the limit too
        for (la_ssize_t got = 1; got > 0;) {
            if (total > limit)
                packed.fail(0, fmt::format("it expands to more than the limit of {:.0f} MB; if "
                                           "that is right, unpack it first",
                                           limit / 1e6));
            progress.report("Unpacking",
                            static_cast<double>(archive_filter_bytes(reader.get(), -1)) / size);
            got = archive_read_data(reader.get(), chunk.data(), chunk.size());
            check(got >= 0);
            member.bytes.append(chunk.data(), static_cast<std::size_t>(got));
            total += static_cast<double>(got);
        }
        if (archive_entry_filetype(entry) == AE_IFREG) members.push_back(std::move(member));
    }
    return members;
}

ZipWriter::ZipWriter(const std::string& path)
    : file_(path), zip_(archive_write_new(), archive_write_free) {
    if (!zip_) throw std::bad_alloc();
    const auto write = [](archive*, void* self, const void* bytes,
                          std::size_t count) -> la_ssize_t {
        auto& writer = *static_cast<ZipWriter*>(self);
        try {
            writer.file_.write({static_cast<const char*>(bytes), count});
            return static_cast<la_ssize_t>(count);
        } catch (...) {
            writer.failure_ = std::current_exception();
            return -1;
        }
    };
    check(archive_write_set_format_zip(zip_.get()) == ARCHIVE_OK &&
          archive_write_zip_set_compression_store(zip_.get()) == ARCHIVE_OK &&
          archive_write_set_bytes_in_last_block(zip_.get(), 1) == ARCHIVE_OK &&
          archive_write_open(zip_.get(), this, nullptr, write, nullptr) == ARCHIVE_OK);
}

void ZipWriter::add(const std::string& name, std::string_view bytes) {
    const std::unique_ptr<archive_entry, void (*)(archive_entry*)> entry(archive_entry_new(),
                                                                         archive_entry_free);
    if (!entry) throw std::bad_alloc();
    archive_entry_set_pathname(entry.get(), name.c_str());
    archive_entry_set_mode(entry.get(), AE_IFREG | 0644U);
    archive_entry_set_size(entry.get(), std::ssize(bytes));
    check(archive_write_header(zip_.get(), entry.get()) == ARCHIVE_OK);
    while (!bytes.empty()) {  // one call takes at most 2 GB
        const la_ssize_t written = archive_write_data(zip_.get(), bytes.data(), bytes.size());
        check(written > 0);
        bytes.remove_prefix(static_cast<std::size_t>(written));
    }
}

void ZipWriter::commit() {
    check(archive_write_close(zip_.get()) == ARCHIVE_OK);
    file_.commit();
}

void ZipWriter::check(bool succeeded) const {
    if (failure_) std::rethrow_exception(failure_);
    const char* cause = archive_error_string(zip_.get());
    if (!succeeded)
        throw Error(fmt::format("the archive cannot be written: {}",
                                cause != nullptr ? cause : "no details"));
}

}  // namespace strata
