#include "ui/workspace/as_command.h"

#include <QDateTime>
#include <QDir>
#include <QGuiApplication>
#include <QRegularExpression>
#include <QStandardPaths>

#include "core/layout/method.h"

namespace strata {
namespace {

QString forShell(QString word) {
    static const QRegularExpression plain(QStringLiteral("\\A[\\w.,:/=+@%-]+\\z"));
    return plain.match(word).hasMatch() ? word
                                        : "'" + word.replace(u'\'', QStringLiteral("'\\''")) + "'";
}

/// With the settings that are at their defaults here, but not in `base`.
template <class Options>
void addFlags(QStringList& words, const ParameterTable<Options>& table, const Options& options,
              const Settings& base = {}) {
    const Settings settings = table.write(options);
    for (const Parameter& parameter : table.parameters()) {
        const auto found = settings.find(parameter.key);
        if (found == settings.end() && !base.contains(parameter.key)) continue;
        const QString key = toQt(parameter.key);
        const QString value =
            toQt(found == settings.end() ? parameter.defaultValue : found->second);
        if (parameter.kind == Parameter::Kind::Flag) {
            words << (value == "true" ? "--" : "--no-") + key;
        } else if (value.isEmpty()) {
            words << "--" + key << value;
        } else {
            words << "--" + key + u'=' + value;
        }
    }
}

void addFilters(QStringList& words, const State& state) {
    for (const Filter& filter : state.filters()) {
        const QString flag = QString("--") + filterKindNames[static_cast<std::size_t>(filter.kind)];
        const QString amount = QString::number(filter.amount);
        if (!filter.isOn) continue;
        if (!filter.expression.empty()) words << flag + u'=' + toQt(filter.expression);
        if (filter.kind == Filter::Kind::LargestComponent) words << flag;
        if (filter.kind == Filter::Kind::Core || filter.kind == Filter::Kind::Strongest)
            words << flag << amount;
        for (const std::string& id : filter.ids) words << flag + u'=' + toQt(id);
        if (!filter.ids.empty()) words << "--depth" << amount;
    }
}

void addRequest(QStringList& words, const LayoutRequest& request, bool overridesProject) {
    words << "--method" << findMethod(request.method).name.c_str();
    for (const auto& [key, value] : request.settings)
        words << "--set" << toQt(key) + u'=' + toQt(value);
    if (overridesProject || request.dimension != LayoutRequest{}.dimension)
        words << "--dim" << QString::number(request.dimension);
    if (overridesProject || request.seed != defaultSeed)
        words << "--seed" << QString::number(request.seed);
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

/// The input, and all that leads from it to the positions. Returns the appearance that comes with
/// it.
Settings addWayToLayout(QStringList& words, Workspace& workspace) {
    constexpr std::size_t mostIds = 200;
    const State& state = workspace.document.state();
    FileJobs& files = workspace.files;
    const FileJobs::Origin& origin = files.origin();
    const bool isUntouched =
        state.snapshot.isComplete() && state.snapshot.levels[0] == origin.vertices;
    const bool isLong = std::ranges::any_of(
        state.filters(), [](const Filter& filter) { return filter.ids.size() > mostIds; });
    const bool isProject = !origin.project.isEmpty();
    if ((!isProject && files.input().isEmpty()) || isLong ||
        !(isUntouched || state.isAsRequested)) {
        words << saveCopy(files);
        return {};
    }
    words << (isProject ? origin.project : files.input());
    ReadOptions options = isProject ? ReadOptions{} : files.readOptions();
    options.repeats = state.dataset->repeats;
    addFlags(words, readOptionsTable(), options);
    for (const QString& table : files.vertexTables()) words << "--vertices" << table;
    if (isProject && !isUntouched) words << "--no-filters";
    if (!isUntouched) addFilters(words, state);
    if (!isUntouched) addRequest(words, state.request, isProject);
    if (isUntouched && !isProject) words << "--keep";
    return origin.appearance;
}

}  // namespace

QString asCommand(Workspace& workspace) {
    constexpr std::size_t mostHighlights = 50;
    if (!workspace.document.isOpen()) return {};
    const State& state = workspace.document.state();
    QStringList words{"strata", "layout"};
    const Settings base = addWayToLayout(words, workspace);
    for (const Attribute& measure : state.dataset->measures())
        words << "--attribute" << toQt(measure.name);
    addFlags(words, styleTable(), state.style, base);
    Selection selection = workspace.document.selection();
    if (selection.isReversed) std::ranges::reverse(selection.nodes);
    if (selection.level == 0 && selection.edges.empty() &&
        selection.nodes.size() <= mostHighlights) {
        for (const Vertex v : selection.nodes)
            words << "--highlight=" + toQt(state.dataset->ids[v]);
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
