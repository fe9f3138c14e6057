#include "ui/workspace/as_command.h"

#include <QDateTime>
#include <QDir>
#include <QGuiApplication>
#include <QRegularExpression>
#include <QStandardPaths>

#include "core/document/projects/project_file.h"

namespace strata {
namespace {

QString forShell(QString word) {
    static const QRegularExpression plain(QStringLiteral("\\A[\\w.,:/=+@%-]+\\z"));
    return plain.match(word).hasMatch() ? word
                                        : "'" + word.replace(u'\'', QStringLiteral("'\\''")) + "'";
}

void addFlag(QStringList& words, const std::string& key, const std::string& value) {
    const JobOption::Form form = findJobOption(key)->form;
    if (form == JobOption::Form::Switch || form == JobOption::Form::Toggle) {
        words << (value == "true" ? "--" : "--no-") + toQt(key);
    } else if (value.starts_with('-')) {
        words << "--" + toQt(key) + u'=' + toQt(value);
    } else {
        words << "--" + toQt(key) << toQt(value);
    }
}

QString saveCopy(FileJobs& files) {
    const QDir folder(QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) +
                      "/strata/commands");
    folder.mkpath(".");
    QString path =
        folder.filePath(QDateTime::currentDateTime().toString("yyyyMMdd-HHmmss-zzz") + ".strata");
    files.write(
        path,
        [project = files.project()](const std::string& to, const Progress& progress) {
            writeProject(to, project, progress);
        },
        QObject::tr("Copied a command, which takes the positions from %1"));
    return path;
}

}  // namespace

QString asCommand(Workspace& workspace) {
    constexpr std::size_t mostHighlights = 50;
    if (!workspace.document.isOpen()) return {};
    const Document& state = workspace.document.state();
    const std::optional<Command> command = flagsOf(state, workspace.files.savedProject());
    QStringList words{"strata", "layout",
                      command ? toQt(command->input) : saveCopy(workspace.files)};
    for (const auto& [key, value] : command ? command->flags : Flags()) addFlag(words, key, value);
    Selection selection = workspace.document.selection();
    if (selection.isReversed) std::ranges::reverse(selection.nodes);
    if (selection.level == 0 && selection.edges.empty() &&
        selection.nodes.size() <= mostHighlights) {
        for (const Vertex v : selection.nodes) addFlag(words, "highlight", state.dataset.ids[v]);
    }
    const Size pixels = qGuiApp->devicePixelRatio() * workspace.viewpoint.view().size;
    words << "--size"
          << QStringLiteral("%1x%2").arg(qRound(pixels.width)).arg(qRound(pixels.height));
    words << "--camera" << toQt(spellView(workspace.viewpoint.saved()));
    words += {"-o", "layout.csv", "-o", "layout.png"};
    std::ranges::transform(words, words.begin(), forShell);
    return words.join(u' ');
}

}  // namespace strata
