// For check_relay.sh. It starts itself again, as `strata` starts its window. That process prints
// its arguments, copies standard input to the file that the first names, and prints that file.

#include <cstdio>

#include "core/platform/files.h"
#include "core/platform/paths.h"
#include "core/platform/programs.h"

namespace {

void copyBytes(std::FILE* from, std::FILE* to) {
    for (int byte = 0; (byte = std::fgetc(from)) != EOF;) std::fputc(byte, to);
}

}  // namespace

int main(int argc, char** argv) try {
    using namespace strata::platform;
    std::vector<std::string> arguments = startUp(argc, argv);
    if (arguments.at(1) != "again") {
        const std::filesystem::path program = ownProgram(arguments[0]);
        arguments[0] = "again";
        becomeProgram(program, arguments);
    }
    for (std::size_t i = 2; i < arguments.size(); ++i) std::printf("%s\n", arguments[i].c_str());
    Replacement file(pathOf(arguments.at(2)));
    copyBytes(stdin, file.stream());
    file.commit();
    copyBytes(openToRead(pathOf(arguments[2])).get(), stdout);
    return 7;
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
