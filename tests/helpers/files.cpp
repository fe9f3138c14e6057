#include "tests/helpers/files.h"

#include <QProcess>
#include <fstream>
#include <sstream>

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
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    for (const char* name : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"})
        environment.remove(name);
    QProcess process;
    process.setProcessEnvironment(environment);
    process.setWorkingDirectory(scratch.folder());
    process.start(program, arguments);
    process.write(QByteArray::fromStdString(input));
    process.closeWriteChannel();
    const bool exited =
        process.waitForFinished(300'000) && process.exitStatus() == QProcess::NormalExit;
    return {exited ? process.exitCode() : -1, process.readAllStandardOutput().toStdString(),
            process.readAllStandardError().toStdString()};
}

Finished runStrata(const Scratch& scratch, const std::string& arguments, const std::string& input) {
    return run(scratch, strataProgram(), QProcess::splitCommand(QString::fromStdString(arguments)),
               input);
}

}  // namespace strata::test
