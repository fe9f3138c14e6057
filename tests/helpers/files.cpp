#include "tests/helpers/files.h"

#include <QProcess>
#include <algorithm>
#include <fstream>
#include <sstream>

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

namespace strata::test {

std::string Scratch::path(const std::string& name) const {
    return folder_.path().toStdString() + '/' + name;
}

std::string Scratch::write(const std::string& name, std::string_view content) const {
    std::ofstream(path(name), std::ios::binary) << content;
    return path(name);
}

std::string Scratch::read(const std::string& name) const {
    std::ostringstream content;
    content << std::ifstream(path(name), std::ios::binary).rdbuf();
    return content.str();
}

QStringList Scratch::entries() const {
    return QDir(folder_.path()).entryList(QDir::Files | QDir::Hidden);
}

QString strataProgram() {
    return QStringLiteral(STRATA_PROGRAM);
}

QDir sourceFolder() {
    return QStringLiteral(STRATA_SOURCE);
}

Finished run(const Scratch& scratch, const QString& program, const QStringList& arguments,
             const std::string& input) {
    const Scratch streams;
    streams.write("in", input);
    std::vector<std::string> words{
        "sh",
        "-c",
        R"(cd "$1" && shift && unset DISPLAY WAYLAND_DISPLAY QT_QPA_PLATFORM &&
           cat "$0/in" | timeout 300 "$@" >"$0/out" 2>"$0/errors")",
        streams.folder().toStdString(),
        scratch.folder().toStdString(),
        program.toStdString()};
    for (const QString& argument : arguments) words.push_back(argument.toStdString());
    std::vector<char*> pointers(words.size() + 1);
    std::ranges::transform(words, pointers.begin(), [](std::string& word) { return word.data(); });

    // Not QProcess, whose way of forking blinds the thread sanitizer.
    pid_t child = 0;
    int status = 0;
    if (posix_spawnp(&child, "sh", nullptr, nullptr, pointers.data(), environ) != 0 ||
        waitpid(child, &status, 0) != child || !WIFEXITED(status))
        return {};
    return {WEXITSTATUS(status), streams.read("out"), streams.read("errors")};
}

Finished runStrata(const Scratch& scratch, const std::string& arguments, const std::string& input) {
    return run(scratch, strataProgram(), QProcess::splitCommand(QString::fromStdString(arguments)),
               input);
}

}  // namespace strata::test
