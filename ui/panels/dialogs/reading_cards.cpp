#include "ui/panels/dialogs/reading_cards.h"

#include "core/picture/rasteriser.h"
#include "core/support/text.h"
#include "ui/widgets/plain_text.h"

namespace strata {
namespace {

constexpr QSize pictureSize(176, 124);

QImage thumbnailOf(const Dataset& dataset, ThemeKind theme, double pixelRatio,
                   const Progress& progress) {
    const Snapshot snapshot = layOut(dataset.graph,
                                     {.settings = {{"quality", "draft"}},
                                      .dataset = std::make_shared<const Dataset>(dataset)},
                                     progress)
                                  .snapshot;
    const Scene scene(dataset, snapshot,
                      {.themeKind = theme, .labelCount = 12, .showsLegend = false}, {}, progress);
    const ExportRequest request{.pixels = fromQt(pictureSize * 2)};
    QImage image = toQt(strata::render(composePicture(scene, request, {}, progress),
                                       fromQt(pictureSize * pixelRatio), progress));
    image.setDevicePixelRatio(pixelRatio);
    return image;
}

}  // namespace

ReadingCards::ReadingCards(Activity& activity) {
    activity.watch(painter_, Activity::Kind::Upkeep);
    setObjectName("readings");
    setAccessibleName(tr("Possible readings"));
    setToolTip(tr("Choose how to read the file"));
    setViewMode(IconMode);
    setMovement(Static);
    setWrapping(false);
    setWordWrap(true);
    setIconSize(pictureSize);
    setGridSize(pictureSize + QSize(22, 5 * fontMetrics().height()));
    setFixedHeight(gridSize().height() + 20);
    hide();
    connect(this, &QListWidget::itemSelectionChanged, this, [this] {
        if (!selectedItems().isEmpty())
            emit chosen(settings_.at(static_cast<std::size_t>(row(selectedItems().front()))));
    });
}

void ReadingCards::offer(const std::string& input, const Settings& common,
                         const std::vector<AmbiguousInput::Choice>& choices, ThemeKind theme) {
    painter_.cancel();
    clear();
    settings_.clear();
    show();
    for (const auto& [title, own] : choices) {
        Settings& settings = settings_.emplace_back(own);
        settings.insert(common.begin(), common.end());
        QString heading = toQt(oneLine(title, 70));
        heading.replace(0, 1, heading.left(1).toUpper());
        QPixmap blank(pictureSize);
        blank.fill(Qt::transparent);
        auto* card = new QListWidgetItem(blank, heading, this);
        card->setSizeHint(gridSize() - QSize(4, 4));
        painter_.append([=, ratio = devicePixelRatioF(),
                         options = readOptionsTable().read(settings)](JobContext& job) {
            const Preview preview = previewInput(input, options, job.progress());
            const Graph& graph = *preview.dataset.graph;
            const QString counts = preview.isReadable
                                       ? toQt(counted(graph.vertexCount(), "vertex", "vertices") +
                                              ", " + counted(graph.edgeCount(), "edge"))
                                       : tr("needs another choice");
            job.post([=, verdict = toQt(preview.verdict)] {
                card->setText(heading + u'\n' + counts);
                card->setToolTip(asToolTip(verdict.left(300)));
            });
            if (graph.vertexCount() == 0) return;
            job.post([card, image = thumbnailOf(preview.dataset, theme, ratio, job.progress())] {
                card->setIcon(QPixmap::fromImage(image));
            });
        });
    }
}

}  // namespace strata
