#include <exception>

#include "app/command_line.h"
#include "app/terminal.h"
#include "core/platform/programs.h"

int main(int argc, char** argv) {
    using namespace strata;
    constexpr int failed = 1;
    constexpr int misused = 2;
    constexpr int interrupted = 130;  // as shells report it
    try {
        runCommandLine(platform::startUp(argc, argv));
        finishOutput();
        return 0;
    } catch (const Cancelled&) {
        tell("interrupted");
        return interrupted;
    } catch (const UsageError& error) {
        tell(error.what());
        return misused;
    } catch (const std::exception& error) {
        tell(describe(error));
        return failed;
    }
}
