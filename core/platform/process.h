#pragma once

#include <memory>

namespace strata::platform {

/// Has the first Ctrl-C or request to terminate call `handler`. A second ends the process. A limit
/// on the size of files then fails a write, and no longer ends the process.
void handleInterrupts(void (*handler)(int));

/// Differs in the child of a fork. 0 on a system without fork().
long processId();

/// Whether standard error is a terminal that understands escape sequences.
bool isErrorStreamATerminal();

/// False only where a window needs an X or Wayland server, and none is named.
bool mayHaveDisplay();

/// Lets other threads go before the calling one, and on Linux before those that it starts.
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
