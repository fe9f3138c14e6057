#pragma once

#include <filesystem>
#include <memory>
#include <span>
#include <string>

namespace strata::platform {

/// The file of the running program. `invokedAs` is argv[0], for a system that does not tell.
std::filesystem::path ownProgram(const std::string& invokedAs);

/// Runs another program in this one's place. It returns only by throwing std::system_error.
[[noreturn]] void becomeProgram(const std::filesystem::path& program,
                                std::span<const std::string> arguments);

/// Has the first Ctrl-C or request to terminate call `handler`. A second ends the process. A limit
/// on the size of files then fails a write, and no longer ends the process.
void handleInterrupts(void (*handler)(int));

/// It changes in the child of a fork. 0 on a system that has none.
long processId();

bool isErrorStreamATerminal();

/// False only where a window needs an X or Wayland server, and none is named.
bool mayHaveDisplay();

/// Lets other threads go before the calling one, and before those that it starts.
void lowerThreadPriority();

/// While one exists, C libraries on the calling thread take text to be UTF-8.
class Utf8Locale {
public:
    Utf8Locale();

private:
    std::shared_ptr<void> restorer_;
};

/// While one exists, Ctrl-C and requests to terminate do not reach the calling thread, and they
/// never reach the threads that it starts.
class HeldSignals {
public:
    HeldSignals();

private:
    std::shared_ptr<void> restorer_;
};

/// When one ends, the process treats SIGTERM and SIGABRT exactly as it did before.
class KeptSignalHandlers {
public:
    KeptSignalHandlers();

private:
    std::shared_ptr<void> restorer_;
};

/// While one exists, srand() and rand() leave the sequence of the program's own calls alone.
class OwnRandomState {
public:
    OwnRandomState();

private:
    std::shared_ptr<void> restorer_;
};

}  // namespace strata::platform
