#include "ui/panels/inspector.h"

#include <QHeaderView>
#include <QLabel>
#include <QToolButton>
#include <QTreeWidget>
#include <QVBoxLayout>

#include "core/support/text.h"
#include "ui/document/node_facts.h"
#include "ui/document/qt_types.h"
#include "ui/widgets/plain_text.h"

namespace strata {
namespace {

QTreeWidget* makeList(const char* name, const QStringList& headings) {
    auto* list = new QTreeWidget;
    list->setObjectName(name);
    list->setAccessibleName(headings.front());
    list->setHeaderLabels(headings);
    list->setRootIsDecorated(false);
    list->setFrameShape(QFrame::NoFrame);
    list->setColumnWidth(0, 125);
    return list;
}

}  // namespace

Inspector::Inspector(Workspace& workspace, const QList<QAction*>& actions)
    : workspace_(workspace),
      hint_(new QLabel),
      facts_(makeList("facts", {tr("Property"), tr("Value")})),
      neighbours_(makeList("neighbours", {tr("Neighbour"), tr("Weight")})) {
    hint_->setObjectName("selectionHint");
    hint_->setWordWrap(true);
    hint_->setMargin(6);
    facts_->setHeaderHidden(true);
    facts_->setToolTip(tr("What is known of the selection"));
    neighbours_->setToolTip(tr("Double-click a neighbour to go there"));
    auto* buttons = new QHBoxLayout;
    for (QAction* action : actions) {
        auto* button = new QToolButton;
        button->setDefaultAction(action);
        buttons->addWidget(button);
    }
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(2, 4, 2, 4);
    column->addWidget(hint_, 1, Qt::AlignTop);
    column->addWidget(facts_, 1);
    column->addWidget(neighbours_, 1);
    column->addLayout(buttons);

    connect(neighbours_, &QTreeWidget::itemActivated, this, [this](const QTreeWidgetItem* item) {
        workspace_.goTo(
            {workspace_.document.selection().level, item->data(0, Qt::UserRole).toUInt()});
    });
    // The list may be in the middle of the signal that changed the selection.
    connect(&workspace.document, &Document::selectionChanged, this, &LazyPanel::invalidate,
            Qt::QueuedConnection);
    connect(&workspace.viewpoint, &Viewpoint::changed, this, [this] {
        const Look* look =
            workspace_.viewpoint.scene() ? &workspace_.viewpoint.scene()->look() : nullptr;
        if (std::exchange(shownLook_, look) != look) invalidate();
    });
}

void Inspector::refresh() {
    const Selection& selection = workspace_.document.selection();
    const bool isSingle = selection.nodes.size() == 1 && workspace_.isSceneCurrent();
    for (QTreeWidget* list : {facts_, neighbours_}) {
        list->clear();
        list->setVisible(isSingle);
    }
    hint_->setVisible(!isSingle);
    const std::string count = selection.level == 0
                                  ? counted(selection.nodes.size(), "vertex", "vertices")
                                  : counted(selection.nodes.size(), "aggregate");
    hint_->setText(selection.empty()
                       ? tr("Click a vertex or a ball to inspect it, or hold Shift and drag a box.")
                       : tr("%1 selected.").arg(count.c_str()));
    if (!isSingle) return;

    const Node node{selection.level, selection.nodes.front()};
    for (const auto& [name, value] : factsOf(*workspace_.viewpoint.scene(), node)) {
        (new QTreeWidgetItem(facts_, {name, value.left(200).simplified()}))
            ->setToolTip(1, asToolTip(value.left(2000)));
    }
    listNeighbours(*workspace_.viewpoint.scene(), node);
}

void Inspector::listNeighbours(const Scene& scene, Node node) {
    std::vector<std::pair<double, Vertex>> heaviest;
    scene.hierarchy().graph(node.level).forNeighbours(node.index, [&](Vertex u, double weight) {
        heaviest.emplace_back(-weight, u);
    });
    const auto listed = std::min<std::ptrdiff_t>(std::ssize(heaviest), 200);
    std::ranges::partial_sort(heaviest, heaviest.begin() + listed);
    for (const auto& [weight, u] : std::span(heaviest.begin(), heaviest.begin() + listed)) {
        auto* item = new QTreeWidgetItem(
            neighbours_, {toQt(scene.look().nameOf({node.level, u})), toQt(shortNumber(-weight))});
        item->setData(0, Qt::UserRole, u);
    }
}

}  // namespace strata
