#include <array>
#include <system_error>

#include "app/verbs.h"
#include "core/platform/paths.h"
#include "core/platform/process.h"
#include "core/platform/programs.h"

namespace strata {

void runWindow(const std::string& invokedAs, const std::string& input) {
    constexpr const char* advice = "; 'strata layout INPUT -o picture.png' needs none";
    // Qt would abort with a page of advice about plugins.
    if (!platform::mayHaveDisplay())
        throw Error(std::string("there is no display for a window") + advice);
    const std::filesystem::path program =
        (platform::ownProgram(invokedAs).parent_path() / STRATA_WINDOW_PROGRAM).lexically_normal();
    if (!std::filesystem::exists(program))
        throw Error("this Strata has no window, since " + platform::textOf(program) +
                    " is missing" + advice);
    try {
        platform::becomeProgram(program, std::array{input});
    } catch (const std::system_error& failure) {
        throw Error(platform::textOf(program) + ": cannot be started: " + failure.code().message());
    }
}

}  // namespace strata
