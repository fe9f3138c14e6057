#include "core/support/error.h"

#include <new>

#include <fmt/format.h>

namespace strata {

Error::Error(const std::string& message, std::string_view option)
    : std::runtime_error(message), option_(std::make_shared<const std::string>(option)) {}

InputError::InputError(std::string_view file, std::size_t line, std::string_view cause,
                       std::string_view option)
    : Error(line == 0 ? fmt::format("{}: {}", file, cause)
                      : fmt::format("{}:{}: {}", file, line, cause),
            option),
      line_(line),
      causeSize_(cause.size()) {}

std::string describe(const std::exception& failure) {
    if (dynamic_cast<const std::bad_alloc*>(&failure) != nullptr) {
        return "there is not enough memory for this";
    }
    return failure.what();
}

}  // namespace strata
