#include <QDirIterator>
#include <QFile>
#include <QRegularExpression>

#include "core/graph/generated/families.h"
#include "core/io/bytes/output_file.h"
#include "core/io/read_options.h"
#include "core/layout/method.h"
#include "core/scene/look/style.h"
#include "core/support/text.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/files.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

QString textOf(const QString& path) {
    QFile file(sourceFolder().filePath(path));
    if (!file.open(QIODevice::ReadOnly)) throw Error(path.toStdString() + " is missing");
    return QString::fromUtf8(file.readAll());
}

QStringList pages() {
    QStringList paths{"README.md"};
    for (const QString& name : QDir(sourceFolder().filePath("docs")).entryList({"*.md"}))
        paths << "docs/" + name;
    return paths;
}

/// The first group of each match.
QStringList matchesOf(const char* pattern, const QString& text) {
    QStringList found;
    const QRegularExpression expression(pattern, QRegularExpression::DotMatchesEverythingOption |
                                                     QRegularExpression::MultilineOption);
    for (const QRegularExpressionMatch& match : expression.globalMatch(text))
        found << match.captured(1);
    return found;
}

std::string tableOf(std::span<const Parameter> parameters, std::string_view prefix = "") {
    std::string text = "| Key | Default | Takes | Meaning |\n|---|---|---|---|\n";
    for (const Parameter& parameter : parameters)
        text += fmt::format("| `{}{}` | {} | {} | {} |\n", prefix, parameter.key,
                            parameter.defaultValue, parameter.accepted(), parameter.help);
    return text;
}

std::string parameterPage() {
    std::string text =
        "# Parameters\n\n`./dev docs` writes this page from the declarations in the code.\n\n## "
        "Methods\n\n"
        "Set these with `strata layout --set KEY=VALUE`, or in the Layout panel. "
        "[Methods](methods.md) explains them.\n";
    for (const Method& method : methods()) {
        text += fmt::format("\n### `{}`\n\n{}", method.name, tableOf(method.parameters));
        if (!method.presets.empty()) text += '\n';
        for (const Preset& preset : method.presets) {
            std::vector<std::string> settings;
            for (const auto& [key, value] : preset.settings)
                settings.push_back(fmt::format("`{}={}`", key, value));
            text += fmt::format("- `--preset {}` is {}.\n", preset.name, joined(settings));
        }
    }
    text +=
        "\n## Appearance\n\nFlags of `strata layout`, and the Appearance panel. One that is true "
        "or false takes no value: write\n"
        "`--edges` or `--no-edges`. `color` works for `colour`.\n\n" +
        tableOf(styleTable().parameters(), "--");
    text +=
        "\n## Reading\n\nFlags of each verb that reads a graph, and the import dialog. "
        "[Formats](formats.md) explains them.\n\n" +
        tableOf(readOptionsTable().parameters(), "--");
    text += "\n## Generated graphs\n\nSet these with `strata generate FAMILY --set KEY=VALUE`.\n";
    for (const Family& family : families())
        text += fmt::format("\n### `{}`\n\n{}\n\n{}", family.name, family.summary,
                            tableOf(family.parameters));
    return text;
}

Finished runAsWritten(const Scratch& scratch, const QString& commands) {
    return run(scratch, "bash",
               {"-ec",
                "mkdir -p build/bin; ln -sf \"$0\" build/bin; ln -sf \"$1\" .; "
                "PATH=$PWD/build/bin:$PATH\n" +
                    commands,
                strataProgram(), sourceFolder().filePath("docs")});
}

}  // namespace

class ManualTest : public QObject {
    Q_OBJECT

private slots:
    void theParameterTablesComeFromTheDeclarations() {
        const std::string path = sourceFolder().filePath("docs/parameters.md").toStdString();
        if (qEnvironmentVariableIsSet("STRATA_WRITE_DOCS")) writeFile(path, parameterPage());
        QVERIFY2(textOf(path.c_str()).toStdString() == parameterPage(), "run ./dev docs");
    }

    void theCommandsRunAsWritten() {
        int blocks = 0;
        for (const QString& page : pages()) {
            const Scratch scratch;
            for (const QString& commands : matchesOf("^```sh\n(.*?)^```", textOf(page))) {
                if (commands.contains("./dev")) continue;  // ./dev itself runs this test
                const Finished finished = runAsWritten(scratch, commands);
                QVERIFY2(finished.status == 0,
                         (page.toStdString() + ": " + finished.errors).c_str());
                ++blocks;
            }
            for (const QString& session : matchesOf("^```\n\\$ (.*?)^```", textOf(page))) {
                QCOMPARE(runAsWritten(scratch, session.section(u'\n', 0, 0)).output,
                         session.section(u'\n', 1).toStdString());
                ++blocks;
            }
        }
        VERIFY_ABOVE(blocks, 2);
    }

    void theLinksLeadSomewhere() {
        for (const QString& page : pages()) {
            for (const QString& link : matchesOf(R"((?<!\[)\]\(([^)]+)\))", textOf(page))) {
                const QString target =
                    textOf(link.startsWith(u'#')
                               ? page
                               : QFileInfo(page).path() + u'/' + link.section(u'#', 0, 0));
                if (!link.contains(u'#')) continue;
                QStringList anchors = matchesOf("^#+ ([^\n]+)", target.toLower());
                anchors.replaceInStrings(QRegularExpression("[^\\w -]"), "")
                    .replaceInStrings(" ", "-");
                QVERIFY2(anchors.contains(link.section(u'#', 1)), qPrintable(page + ": " + link));
            }
        }
    }

    void theLibraryExamplesAreThoseThatAreBuilt() {
        QCOMPARE(matchesOf("^```cpp\n(.*?)^```", textOf("docs/library.md")),
                 (QStringList{textOf("tests/package/example/main.cpp"),
                              textOf("tests/package/example/map.cpp")}));
    }

    /// The linker would silently give both the same instances of templates.
    void noTwoHeadersDefineTheSameType() {
        std::map<QString, QString> homes;
        for (const char* top : {"app", "core", "ui"}) {
            for (QDirIterator files(sourceFolder().filePath(top), {"*.h"}, QDir::Files,
                                    QDirIterator::Subdirectories);
                 files.hasNext();) {
                const QString path = sourceFolder().relativeFilePath(files.next());
                if (path.startsWith("core/api")) continue;  // it has a namespace of its own
                for (const QString& name :
                     matchesOf(R"(^(?:struct|class|enum class) (\w+)[^;\n]*\{)", textOf(path)))
                    QCOMPARE(homes.try_emplace(name, path).first->second, path);
            }
        }
        VERIFY_ABOVE(homes.size(), 100);
    }

    void includesPointDownTheTableOfFolders() {
        const QStringList folders =
            matchesOf(R"(^\| `(app|(?:core|ui)/\w+)`)", textOf("docs/architecture.md"));
        const auto rowOf = [&](const QString& path) {
            return folders.indexOf(path.section(u'/', 0, path.startsWith("app/") ? 0 : 1));
        };
        for (const char* top : {"app", "core", "ui"}) {
            for (QDirIterator files(sourceFolder().filePath(top), {"*.cpp", "*.h"}, QDir::Files,
                                    QDirIterator::Subdirectories);
                 files.hasNext();) {
                const QString path = sourceFolder().relativeFilePath(files.next());
                QVERIFY2(rowOf(path) >= 0, qPrintable(path));
                for (const QString& header : matchesOf("^#include \"([^\"]+)\"", textOf(path)))
                    QVERIFY2(rowOf(header) >= rowOf(path),
                             qPrintable(path + " includes " + header));
            }
        }
    }
};

STRATA_SUITE(ManualTest)
#include "manual_test.moc"
