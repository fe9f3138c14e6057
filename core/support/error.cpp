#include "core/support/error.h"

#include <new>

#include <fmt/format.h>

namespace strata {

InputError::InputError(std::string_view file, std::size_t line, std::string_view cause)
    : Error(line == 0 ? fmt::format("{}: {}", file, cause)
                      : fmt::format("{}:{}: {}", file, line, cause)),
      line_(line) {}

std::string describe(const std::exception& failure) {
    if (dynamic_cast<const std::bad_alloc*>(&failure) != nullptr) {
        return "there is not enough memory for this";
    }
    return failure.what();
}

}  // namespace strata
