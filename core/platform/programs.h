#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

/// Starting up, and finding and starting programs. All text is UTF-8.
namespace strata::platform {

/// For main() to call first. It makes the standard streams pass bytes unchanged, and returns the
/// arguments, with the program's name in front.
std::vector<std::string> startUp(int argc, char** argv);

/// The file of the running program. `invokedAs` is its first argument, for a system that does not
/// tell. A bare name is then looked for in PATH.
std::filesystem::path ownProgram(const std::string& invokedAs);

/// Runs another program in this one's place. It returns only by throwing std::system_error.
[[noreturn]] void becomeProgram(const std::filesystem::path& program,
                                std::span<const std::string> arguments);

}  // namespace strata::platform
