#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "core/io/bytes/output_file.h"
#include "core/io/bytes/source.h"

struct archive;

namespace strata {

/// Whether `bytes` start like a compressed file or an archive.
bool isPacked(std::string_view bytes);

/// The files in an archive, or the one in a compressed file, named by their paths in it. They stay
/// in memory. Throws InputError if it is damaged, or expands past both 256 MB and 200 times its
/// size.
std::vector<Source> unpack(const Source& packed, const Progress& progress = {});

/// Writes a zip archive, without compression.
class ZipWriter {
public:
    explicit ZipWriter(const std::string& path);

    void add(const std::string& name, std::string_view bytes);
    void commit();

private:
    void check(bool succeeded) const;

    OutputFile file_;
    std::exception_ptr failure_;  ///< Exceptions cannot pass through libarchive.
    std::unique_ptr<archive, int (*)(archive*)> zip_;
};

}  // namespace strata
