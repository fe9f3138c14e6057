#pragma once

#include <QDir>
#include <QStringList>
#include <QTemporaryDir>
#include <string>
#include <vector>

namespace strata::test {

/// A folder that is gone when the test ends.
class Scratch {
public:
    std::string path(const std::string& name) const;
    /// Returns the file's path.
    std::string write(const std::string& name, std::string_view content) const;
    std::string read(const std::string& name) const;
    QStringList entries() const;
    QString folder() const { return folder_.path(); }

private:
    QTemporaryDir folder_;
};

struct Finished {
    int status = -1;
    std::string output;
    std::string errors;
};

QString strataProgram();
/// The root of the checkout.
QDir sourceFolder();

/// Runs a program in `scratch`, with no display.
Finished run(const Scratch& scratch, const QString& program, const QStringList& arguments,
             const std::string& input = {});

/// Runs the built program on arguments that blanks separate.
Finished runStrata(const Scratch& scratch, const std::string& arguments,
                   const std::string& input = {});

}  // namespace strata::test
