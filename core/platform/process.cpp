#include "core/platform/process.h"

#include <array>
#include <cerrno>
#include <clocale>
#include <csignal>
#include <cstdint>
#include <cstdlib>
#include <system_error>
#include <vector>

#include "core/platform/system.h"

#ifdef STRATA_POSIX
#include <sys/resource.h>
#include <unistd.h>
#endif

namespace strata::platform {

std::filesystem::path ownProgram(const std::string& invokedAs) {
    std::error_code failure;
#ifdef STRATA_LINUX
    if (auto path = std::filesystem::read_symlink("/proc/self/exe", failure); !failure) return path;
#endif
    return std::filesystem::weakly_canonical(invokedAs, failure);
}

void becomeProgram(const std::filesystem::path& program, std::span<const std::string> arguments) {
    std::vector<std::string> words{program.string()};
    words.insert(words.end(), arguments.begin(), arguments.end());
#ifdef STRATA_POSIX
    std::vector<char*> pointers(words.size() + 1);
    for (std::size_t i = 0; i < words.size(); ++i) pointers[i] = words[i].data();
    execv(pointers[0], pointers.data());
#else
    std::string command;
    for (const std::string& word : words) {
        // Standard C++ starts a program only through a shell, which would act on these.
        if (word.find_first_of("\"$`%") != std::string::npos)
            throw std::system_error(std::make_error_code(std::errc::invalid_argument));
        command += '"' + word + "\" ";
    }
    if (const int status = std::system(command.c_str()); status != -1)
        std::exit(status == 0 ? EXIT_SUCCESS : EXIT_FAILURE);
#endif
    throw std::system_error(errno, std::generic_category());
}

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
#ifdef STRATA_LINUX  // elsewhere, a priority is the whole process's
    setpriority(PRIO_PROCESS, static_cast<id_t>(gettid()), 8);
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
