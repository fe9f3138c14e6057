#include "ui/panels/search_box.h"

#include <algorithm>

namespace strata {
namespace {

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

/// Whole matches first, then those at the start, then any, then those but for accents; within each,
/// the best connected.
std::vector<Vertex> findVertices(const Dataset& dataset, const QString& wanted,
                                 const Progress& progress) {
    constexpr int noMatch = 5;
    const QString plainWanted = plainLetters(wanted);
    const auto rankOf = [&](const std::string& name) {
        const QString text = QString::fromStdString(name);
        const qsizetype at = text.indexOf(wanted, 0, Qt::CaseInsensitive);
        if (at < 0)
            return plainLetters(text).contains(plainWanted, Qt::CaseInsensitive) &&
                           !plainWanted.isEmpty()
                       ? 4
                       : noMatch;
        return text == wanted ? 0 : text.size() == wanted.size() ? 1 : at == 0 ? 2 : 3;
    };
    const Attribute* labels = dataset.labels();
    std::vector<std::tuple<int, std::int64_t, Vertex>> ranked;
    for (Vertex v = 0; v < dataset.graph->vertexCount(); ++v) {
        progress.checkpoint();
        const int rank =
            std::min(rankOf(dataset.ids[v]), labels != nullptr ? rankOf(labels->text(v)) : noMatch);
        if (rank != noMatch) ranked.emplace_back(rank, -std::int64_t{dataset.graph->degree(v)}, v);
    }
    std::ranges::sort(ranked);
    std::vector<Vertex> hits(ranked.size());
    std::ranges::transform(ranked, hits.begin(),
                           [](const auto& entry) { return std::get<Vertex>(entry); });
    return hits;
}

}  // namespace

SearchBox::SearchBox(Workspace& workspace) : workspace_(workspace) {
    workspace.activity.watch(searcher_);
    setObjectName("search");
    setAccessibleName(tr("Search"));
    setPlaceholderText(tr("Find an id or label"));
    setToolTip(tr("Enter flies to the best match, and again to the next"));
    setMaximumWidth(220);
    const auto forget = [this] {
        searcher_.cancel();
        hits_.clear();
    };
    connect(this, &QLineEdit::textChanged, this, forget);
    connect(&workspace.document, &Document::datasetChanged, this, forget);
    connect(this, &QLineEdit::returnPressed, this, &SearchBox::search);
}

void SearchBox::search() {
    if (!hits_.empty()) return goToNextHit();
    if (!workspace_.document.isOpen() || text().trimmed().isEmpty()) return;
    searcher_.replace([this, dataset = workspace_.document.dataset(),
                       wanted = text().trimmed()](JobContext& job) {
        job.post([this, wanted, hits = findVertices(dataset, wanted, job.progress())] {
            hits_ = hits;
            nextHit_ = 0;
            if (hits_.empty())
                return emit workspace_.activity.reported(
                    tr("No id or label contains “%1”").arg(wanted));
            goToNextHit();
        });
    });
}

void SearchBox::goToNextHit() {
    const Vertex hit = hits_[nextHit_];
    emit workspace_.activity.reported(
        tr("%1: match %2 of %3")
            .arg(toQt(oneLine(workspace_.document.dataset().nameOf(hit))),
                 QString::number(nextHit_ + 1), QString::number(hits_.size())));
    nextHit_ = (nextHit_ + 1) % hits_.size();
    workspace_.goTo({0, hit});
}

}  // namespace strata
