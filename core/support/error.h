#pragma once

#include <algorithm>
#include <cstddef>
#include <exception>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>

namespace strata {

/// A failure whose message is written for the person at the keyboard.
class Error : public std::runtime_error {
public:
    /// `option` is the key of the option that would settle it, such as "weights", if there is one.
    explicit Error(const std::string& message, std::string_view option = {});

    const std::string& option() const { return *option_; }

private:
    std::shared_ptr<const std::string> option_;  ///< Shared, so that a copy cannot throw.
};

/// A request that is wrong whatever the data: an unknown name, a value out of range.
class UsageError : public Error {
public:
    using Error::Error;
};

/// Work that was refused, since it would not fit in memory. It says nothing against the input.
class MemoryError : public Error {
public:
    using Error::Error;
};

/// A file that cannot be read. The message is "file:line: cause".
class InputError : public Error {
public:
    /// `line` counts from 1; 0 blames the file as a whole.
    InputError(std::string_view file, std::size_t line, std::string_view cause,
               std::string_view option = {});

    std::size_t line() const { return line_; }
    /// The message without the file and the line.
    std::string_view cause() const {
        const std::string_view message = what();
        return message.substr(message.size() - std::min(causeSize_, message.size()));
    }

private:
    std::size_t line_;
    std::size_t causeSize_;
};

/// Unwinds work that was asked to stop. It is not a failure, so it is not an Error.
class Cancelled : public std::exception {
public:
    const char* what() const noexcept override { return "cancelled"; }
};

/// What to tell a person about any exception, running out of memory included.
std::string describe(const std::exception& failure);

}  // namespace strata
