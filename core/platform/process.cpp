#include "core/platform/process.h"

#include <array>
#include <clocale>
#include <csignal>
#include <cstdint>
#include <cstdlib>

#include "core/platform/system.h"
#include "core/platform/windows_api.h"

#ifdef STRATA_POSIX
#include <sys/resource.h>
#include <unistd.h>
#endif

namespace strata::platform {

void handleInterrupts(void (*handler)(int)) {
#ifdef STRATA_POSIX
    struct sigaction action {};
    action.sa_handler = handler;
    action.sa_flags = static_cast<int>(SA_RESETHAND);
    sigaction(SIGINT, &action, nullptr);
    sigaction(SIGTERM, &action, nullptr);
    std::signal(SIGXFSZ, SIG_IGN);
#else
    std::signal(SIGINT, handler);
    std::signal(SIGTERM, handler);
#endif
}

long processId() {
#ifdef STRATA_POSIX
    return getpid();
#else
    return 0;
#endif
}

bool isErrorStreamATerminal() {
#ifdef STRATA_POSIX
    return isatty(STDERR_FILENO) != 0;
#elif defined(STRATA_WINDOWS)
    const HANDLE console = GetStdHandle(STD_ERROR_HANDLE);
    DWORD mode = 0;
    return GetConsoleMode(console, &mode) &&
           SetConsoleMode(console, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
#else
    return false;
#endif
}

bool mayHaveDisplay() {
#if defined(STRATA_POSIX) && !defined(__APPLE__)
    const auto isSet = [](const char* name) {
        const char* value = std::getenv(name);
        return value != nullptr && *value != '\0';
    };
    return isSet("DISPLAY") || isSet("WAYLAND_DISPLAY") || isSet("QT_QPA_PLATFORM");
#else
    return true;
#endif
}

void lowerThreadPriority() {
#ifdef STRATA_LINUX  // in other kinds of Unix, a priority is the whole process's
    setpriority(PRIO_PROCESS, static_cast<id_t>(gettid()), 8);
#elif defined(STRATA_WINDOWS)
    SetThreadPriority(GetCurrentThread(), THREAD_PRIORITY_BELOW_NORMAL);
#endif
}

Utf8Locale::Utf8Locale() {
#ifdef STRATA_LINUX
    static const locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    restorer_ = {nullptr, [earlier = uselocale(utf8)](void*) { uselocale(earlier); }};
#endif
}

HeldSignals::HeldSignals() {
#ifdef STRATA_POSIX
    sigset_t held{};
    sigset_t earlier{};
    sigemptyset(&held);
    for (const int number : {SIGINT, SIGTERM}) sigaddset(&held, number);
    pthread_sigmask(SIG_BLOCK, &held, &earlier);
    restorer_ = {nullptr, [earlier](void*) { pthread_sigmask(SIG_SETMASK, &earlier, nullptr); }};
#endif
}

KeptSignalHandlers::KeptSignalHandlers() {
#ifdef STRATA_POSIX
    struct sigaction onTerminate {};
    struct sigaction onAbort {};
    sigaction(SIGTERM, nullptr, &onTerminate);
    sigaction(SIGABRT, nullptr, &onAbort);
    restorer_ = {nullptr, [onTerminate, onAbort](void*) {
                     sigaction(SIGTERM, &onTerminate, nullptr);
                     sigaction(SIGABRT, &onAbort, nullptr);
                 }};
#endif
}

OwnRandomState::OwnRandomState() {
#ifdef STRATA_LINUX
    // There, rand() is random(). A state of the usual size gives the usual numbers.
    auto* state = new std::array<std::int32_t, 32>;
    char* earlier = initstate(1, reinterpret_cast<char*>(state), sizeof(*state));
    restorer_ = {state, [earlier](auto* own) {
                     setstate(earlier);
                     delete own;
                 }};
#endif
}

}  // namespace strata::platform
