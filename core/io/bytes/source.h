#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/support/error.h"
#include "core/support/progress.h"

namespace strata {

/// The whole content of an input, and the name under which errors report it.
struct Source {
    std::string name;
    std::string bytes;
    /// Whether the bytes are CSV that was made from a sheet, JSON or a program's table. Numbers are
    /// then spelt as programs spell them, and a number in quotes is text.
    bool isTyped = false;
    /// What a reader should be told of how the text was made from a sheet.
    std::vector<std::string> notes{};

    [[noreturn]] void fail(std::size_t line, std::string_view cause,
                           std::string_view option = {}) const {
        throw InputError(name, line, cause, option);
    }
};

/// Reads a file, or standard input if `path` is "-". Throws InputError.
Source loadSource(const std::string& path, const Progress& progress = {});

/// The end of a file name from its last dot on, in lower case: ".csv". Empty if it has none.
std::string extensionOf(std::string_view path);

/// The same, but of "a.mtx.gz" it is ".mtx".
std::string contentExtensionOf(std::string_view path);

}  // namespace strata
