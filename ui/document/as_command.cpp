#include "ui/document/as_command.h"

#include <QRegularExpression>

#include "core/layout/method.h"

namespace strata {
namespace {

QString forShell(QString word) {
    static const QRegularExpression plain(QStringLiteral("\\A[\\w.,:/=+@%-]+\\z"));
    return plain.match(word).hasMatch() ? word
                                        : "'" + word.replace(u'\'', QStringLiteral("'\\''")) + "'";
}

template <class Options>
void addFlags(QStringList& words, const ParameterTable<Options>& table, const Options& options) {
    const Settings settings = table.write(options);
    for (const Parameter& parameter : table.parameters()) {
        const auto found = settings.find(parameter.key);
        if (found == settings.end()) continue;
        const bool isFlag = parameter.kind == Parameter::Kind::Flag;
        words << QString::fromStdString(!isFlag ? "--" + parameter.key + '=' + found->second
                                                : (found->second == "true" ? "--" : "--no-") +
                                                      parameter.key);
    }
}

}  // namespace

QString asCommand(const Workspace& workspace) {
    const State& state = workspace.document.state();
    const LayoutRequest& request = state.request;
    const QString& input =
        workspace.files.input().isEmpty() ? workspace.files.projectPath() : workspace.files.input();
    QStringList words{"strata", "layout", input.isEmpty() ? "INPUT" : input};
    addFlags(words, readOptionsTable(), workspace.files.readOptions());
    for (const QString& table : workspace.files.vertexTables()) words << "--vertices" << table;
    words << "--method" << findMethod(request.method).name.c_str();
    for (const auto& [key, value] : request.settings)
        words << "--set" << QString::fromStdString(key) + u'=' + QString::fromStdString(value);
    if (request.dimension != LayoutRequest{}.dimension)
        words << "--dim" << QString::number(request.dimension);
    if (request.seed != defaultSeed) words << "--seed" << QString::number(request.seed);
    addFlags(words, styleTable(), state.style);
    words << "-o"
          << "layout.csv"
          << "-o"
          << "layout.png";
    std::ranges::transform(words, words.begin(), forShell);
    return words.join(u' ');
}

}  // namespace strata
