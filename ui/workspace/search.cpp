#include "ui/workspace/search.h"

#include <algorithm>

#include "core/support/threads/parallel.h"

namespace strata {
namespace {

enum class Likeness { Exact, ButForCase, AtStart, Inside, ButForAccents, None };

/// Without accents and strokes, which many keyboards lack.
QString plainLetters(const QString& text) {
    if (std::ranges::all_of(text, [](QChar letter) { return letter.unicode() < 128; })) return text;
    constexpr QStringView struck = u"łøđħı";  // Unicode does not take these apart
    constexpr QStringView plain = u"lodhi";
    QString letters;
    for (const QChar letter : text.normalized(QString::NormalizationForm_KD).toLower()) {
        const qsizetype at = struck.indexOf(letter);
        if (letter.category() != QChar::Mark_NonSpacing) letters += at < 0 ? letter : plain[at];
    }
    return letters;
}

class Matcher {
public:
    explicit Matcher(const QString& wanted)
        : wanted_(wanted),
          plain_(plainLetters(wanted)),
          lowerPlain_(plain_.toLower().toStdString()) {}

    Likeness operator()(const std::string& name) const {
        if (!mayMatch(name)) return Likeness::None;
        const QString text = QString::fromStdString(name);
        const qsizetype at = text.indexOf(wanted_, 0, Qt::CaseInsensitive);
        if (at < 0)
            return !plain_.isEmpty() && plainLetters(text).contains(plain_, Qt::CaseInsensitive)
                       ? Likeness::ButForAccents
                       : Likeness::None;
        if (text.size() == wanted_.size())
            return text == wanted_ ? Likeness::Exact : Likeness::ButForCase;
        return at == 0 ? Likeness::AtStart : Likeness::Inside;
    }

private:
    /// Most names are ASCII, and can be turned down without decoding them.
    bool mayMatch(const std::string& name) const {
        const auto isAlike = [](char a, char b) { return (a | 0x20) == (b | 0x20); };
        return !std::ranges::search(name, lowerPlain_, isAlike).empty() ||
               std::ranges::any_of(name, [](char byte) { return (byte & 0x80) != 0; });
    }

    QString wanted_;
    QString plain_;
    std::string lowerPlain_;
};

}  // namespace

std::vector<Node> findNodes(const Scene& scene, const QString& wanted, const Progress& progress) {
    const Dataset& dataset = scene.look().dataset();
    const Attribute* labels = dataset.labels();
    const Matcher matchOf(wanted);
    const bool mayBeId = !dataset.ids.areRowNumbers() || wanted.front().isDigit();
    std::vector<Likeness> matches(dataset.graph->vertexCount());
    parallelFor(dataset.graph->vertexCount(), [&](Vertex v) {
        progress.checkpoint();
        matches[v] = mayBeId ? matchOf(dataset.ids[v]) : Likeness::None;
        if (labels == nullptr) return;
        matches[v] =
            std::min(matches[v], labels->texts() != nullptr ? matchOf((*labels->texts())[v])
                                                            : matchOf(labels->text(v)));
    });
    std::vector<std::tuple<Likeness, bool, double, Node>> ranked;
    for (Vertex v = 0; v < matches.size(); ++v) {
        if (matches[v] != Likeness::None)
            ranked.emplace_back(matches[v], false, -1.0 * dataset.graph->degree(v), Node{0, v});
    }
    for (std::size_t level = scene.innermostLevel();
         level <= scene.outermostLevel() && scene.outlines() == Outlines::Regions; ++level) {
        for (Node node{level, 0}; node.index < scene.hierarchy().graph(level).vertexCount();
             ++node.index) {
            progress.checkpoint();
            const bool isAllOfParent =
                level < scene.outermostLevel() &&
                scene.hierarchy().partition(level).sizeOf(
                    scene.hierarchy().partition(level).partOf(node.index)) == 1;
            if (isAllOfParent || scene.look().names().isNumbered(node)) continue;
            if (const Likeness match = matchOf(scene.look().nameOf(node)); match != Likeness::None)
                ranked.emplace_back(match, true, -scene.look().importanceOf(node), node);
        }
    }
    std::ranges::sort(ranked);
    std::vector<Node> hits(ranked.size());
    std::ranges::transform(ranked, hits.begin(),
                           [](const auto& entry) { return std::get<Node>(entry); });
    return hits;
}

}  // namespace strata
