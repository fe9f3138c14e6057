#include "ui/panels/window/reading_notes.h"

#include <QRegularExpression>
#include <algorithm>

#include "core/support/text.h"
#include "core/workflow/mentions.h"
#include "ui/widgets/plain_text.h"
#include "ui/workspace/qt_types.h"
#include "ui/workspace/window_terms.h"

namespace strata {
namespace {

struct Remedy {
    std::string key;
    std::string value;
    QString words;
};

/// Up to the clause that first names an option, and without the numbers of the lines.
QString sentenceOf(const std::string& note, std::span<const Mention> mentions) {
    static const QRegularExpression lines(QStringLiteral(R"( \((from )?lines? [^()]*\)$)"));
    static const QRegularExpression lastClause(QStringLiteral(R"((; |, | \()[^;,(]*$)"));
    QString sentence = toQt(note);
    if (!mentions.empty()) {
        const QString before = toQt(std::string(note.data(), mentions.front().text.data()));
        const qsizetype end = before.lastIndexOf(lastClause);
        sentence = end > 0 ? before.left(end) : inWindowTerms(sentence);
    }
    sentence.remove(lines);
    return sentence.left(1).toUpper() + sentence.mid(1) + u'.';
}

/// Absent if the note leaves a choice to be made.
std::optional<Remedy> remedyOf(const std::string& note, std::span<const Mention> mentions,
                               const Dataset& dataset) {
    if (mentions.size() != 1) return std::nullopt;
    const JobOption& option = *mentions.front().option;
    if (option.key == "weight") {
        for (const Attribute& column : dataset.edgeAttributes) {
            if (note.starts_with(inQuotes(column.name)))
                return Remedy{option.key, column.name, QObject::tr("Make it the weight")};
        }
    }
    const std::array<Remedy, 7> known{
        {{"directed", "yes", QObject::tr("Read as directed")},
         {"directed", "no", QObject::tr("Ignore the direction")},
         {"weights", "absolute", QObject::tr("Let them attract")},
         {"weights", "ignore", QObject::tr("Ignore the weights")},
         {"zeros", "weak", QObject::tr("Keep them as weak edges")},
         {"two-mode", "no", QObject::tr("Join equal numbers")},
         {"dates", "year-first", QObject::tr("Read the year first")}}};
    const auto* found = std::ranges::find_if(known, [&](const Remedy& remedy) {
        return remedy.key == option.key && remedy.value == mentions.front().choice;
    });
    return found == known.end() ? std::nullopt : std::optional(*found);
}

}  // namespace

std::vector<Banner::Note> notesOnReading(Workspace& workspace,
                                         const std::function<void()>& askForOptions) {
    std::vector<Banner::Note> settled;
    std::vector<Banner::Note> others;
    for (const std::string& note : workspace.document.dataset().notes) {
        const std::vector<Mention> mentions = mentionsIn(note);
        const std::optional<Remedy> remedy = remedyOf(note, mentions, workspace.document.dataset());
        Banner::Choice choice{QObject::tr("Change how it is read…"),
                              QObject::tr("Choose the columns, the header and the kind of file"),
                              askForOptions};
        if (remedy) {
            choice = {remedy->words,
                      QObject::tr("Read the file again in that way. Undo takes it back"),
                      [&workspace, own = *remedy] {
                          Settings settings = workspace.document.state().source.settings;
                          settings[own.key] = own.value;
                          workspace.files.reload({.settings = settings});
                      }};
        }
        (remedy ? settled : others)
            .push_back(
                {sentenceOf(note, mentions), asToolTip(inWindowTerms(toQt(note))), {choice}});
    }
    std::ranges::move(others, std::back_inserter(settled));
    return settled;
}

}  // namespace strata
