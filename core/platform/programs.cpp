#include "core/platform/programs.h"

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <sstream>
#include <system_error>

#include "core/platform/paths.h"
#include "core/platform/system.h"
#include "core/platform/windows_api.h"

#ifdef STRATA_POSIX
#include <unistd.h>
#endif
#ifdef STRATA_WINDOWS
#include <fcntl.h>
#include <io.h>
#include <shellapi.h>
#endif

namespace strata::platform {
namespace {

/// As a shell finds it. Empty if it is in none of the folders.
std::filesystem::path findInPath(const std::filesystem::path& name) {
    namespace fs = std::filesystem;
    const char* const listed = std::getenv("PATH");
    std::istringstream folders(listed != nullptr ? listed : "");
    const char separator = fs::path::preferred_separator == '/' ? ':' : ';';
    for (std::string folder; std::getline(folders, folder, separator);) {
        std::error_code ignored;
        const fs::file_status status = fs::status(folder / name, ignored);
        if (fs::is_regular_file(status) &&
            (status.permissions() & fs::perms::owner_exec) != fs::perms::none)
            return folder / name;
    }
    return {};
}

#ifdef STRATA_WINDOWS
/// A program gets one line, which it splits. A backslash is special only before a quote.
std::string quotedArgument(const std::string& argument) {
    std::string text = "\"";
    std::size_t backslashes = 0;
    for (const char letter : argument) {
        if (letter == '"') text.append(backslashes + 1, '\\');
        backslashes = letter == '\\' ? backslashes + 1 : 0;
        text += letter;
    }
    return text.append(backslashes, '\\') + '"';
}
#endif

}  // namespace

std::vector<std::string> startUp(int argc, char** argv) {
#ifdef STRATA_WINDOWS
    for (std::FILE* stream : {stdin, stdout}) _setmode(_fileno(stream), _O_BINARY);
    SetConsoleOutputCP(CP_UTF8);
    // argv is in the system's code page, which lacks most letters.
    if (wchar_t** wide = CommandLineToArgvW(GetCommandLineW(), &argc)) {
        std::vector<std::string> arguments;
        for (int i = 0; i < argc; ++i) arguments.push_back(toUtf8(wide[i]));
        LocalFree(wide);
        return arguments;
    }
#endif
    return {argv, argv + argc};
}

std::filesystem::path ownProgram(const std::string& invokedAs) {
    std::error_code failure;
#ifdef STRATA_LINUX
    if (auto path = std::filesystem::read_symlink("/proc/self/exe", failure); !failure) return path;
#elif defined(STRATA_WINDOWS)
    constexpr DWORD longestPath = 32'768;
    std::wstring name(longestPath, L'\0');
    name.resize(GetModuleFileNameW(nullptr, name.data(), longestPath));
    if (!name.empty()) return name;
#endif
    const std::filesystem::path given = pathOf(invokedAs);
    const std::filesystem::path found = given.has_parent_path() ? "" : findInPath(given);
    return std::filesystem::weakly_canonical(found.empty() ? given : found, failure);
}

void becomeProgram(const std::filesystem::path& program, std::span<const std::string> arguments) {
    std::vector<std::string> words{textOf(program)};
    words.insert(words.end(), arguments.begin(), arguments.end());
#ifdef STRATA_POSIX
    std::vector<char*> pointers(words.size() + 1);
    for (std::size_t i = 0; i < words.size(); ++i) pointers[i] = words[i].data();
    execv(pointers[0], pointers.data());
#elif defined(STRATA_WINDOWS)
    std::wstring line;
    for (const std::string& word : words) line += toUtf16(quotedArgument(word) + ' ');
    STARTUPINFOW startup{};
    startup.cb = sizeof(startup);
    startup.dwFlags = STARTF_USESTDHANDLES;
    startup.hStdInput = GetStdHandle(STD_INPUT_HANDLE);
    startup.hStdOutput = GetStdHandle(STD_OUTPUT_HANDLE);
    startup.hStdError = GetStdHandle(STD_ERROR_HANDLE);
    PROCESS_INFORMATION child{};
    if (!CreateProcessW(program.c_str(), line.data(), nullptr, nullptr, TRUE, 0, nullptr, nullptr,
                        &startup, &child))
        throwLastError();
    // A process cannot be replaced here, so this one waits and passes the status on.
    DWORD status = EXIT_FAILURE;
    WaitForSingleObject(child.hProcess, INFINITE);
    GetExitCodeProcess(child.hProcess, &status);
    std::exit(static_cast<int>(status));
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

}  // namespace strata::platform
