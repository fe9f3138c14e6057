#include "ui/panels/inspector.h"

#include <QHeaderView>
#include <QLabel>
#include <QScrollBar>
#include <QToolButton>
#include <QTreeWidget>
#include <QVBoxLayout>

#include "core/scene/navigation.h"
#include "core/support/text.h"
#include "ui/panels/node_item.h"
#include "ui/widgets/plain_text.h"
#include "ui/workspace/node_facts.h"

namespace strata {
namespace {

constexpr std::size_t linksAtOnce = 200;
constexpr std::size_t linksOfAggregate = 8;
constexpr int moreRole = Qt::UserRole + 2;

}  // namespace

Inspector::Inspector(Workspace& workspace, const QList<QAction*>& actions)
    : workspace_(workspace), hint_(new QLabel), facts_(new QTreeWidget) {
    workspace.activity.watch(summariser_, Activity::Kind::Upkeep);
    hint_->setObjectName("selectionHint");
    hint_->setWordWrap(true);
    hint_->setTextFormat(Qt::PlainText);
    hint_->setMargin(6);
    facts_->setObjectName("facts");
    facts_->setAccessibleName(tr("Facts"));
    facts_->setToolTip(tr("Double-click a name to go there"));
    facts_->setColumnCount(2);
    facts_->setHeaderHidden(true);
    facts_->setRootIsDecorated(false);
    facts_->setIndentation(8);
    facts_->setIconSize({9, 9});
    facts_->setWordWrap(true);
    facts_->setFrameShape(QFrame::NoFrame);
    facts_->header()->setStretchLastSection(false);
    facts_->header()->setSectionResizeMode(0, QHeaderView::Stretch);
    facts_->setColumnWidth(1, 85);
    auto* buttons = new QHBoxLayout;
    buttons->setSpacing(2);
    for (QAction* action : actions) {
        auto* button = new QToolButton;
        button->setDefaultAction(action);
        button->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
        buttons->addWidget(button);
    }
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(2, 4, 2, 4);
    column->addWidget(hint_, 0, Qt::AlignTop);
    column->addWidget(facts_, 1);
    column->addLayout(buttons);

    connect(facts_, &QTreeWidget::itemActivated, this, &Inspector::follow);
    // The list may be in the middle of the signal that changed the selection.
    connect(
        &workspace.document, &DocumentModel::selectionChanged, this,
        [this] {
            extraLinks_ = 0;
            invalidate();
        },
        Qt::QueuedConnection);
    connect(&workspace.viewpoint, &Viewpoint::changed, this, [this] {
        const Look* look =
            workspace_.viewpoint.scene() ? &workspace_.viewpoint.scene()->look() : nullptr;
        const Highlight* highlight =
            look != nullptr ? &workspace_.viewpoint.scene()->highlight() : nullptr;
        const bool hasNewPath = std::exchange(shownHighlight_, highlight) != highlight &&
                                isPair(workspace_.document.selection());
        if (std::exchange(shownLook_, look) != look || hasNewPath) invalidate();
    });
}

void Inspector::follow(const QTreeWidgetItem* item) {
    if (item->data(0, moreRole).toBool()) {
        extraLinks_ = 4 * extraLinks_ + linksAtOnce;
        return invalidate();
    }
    if (const std::optional<Node> node = nodeOf(*item)) workspace_.goTo(*node);
}

void Inspector::refresh() {
    const Selection& selection = workspace_.document.selection();
    summariser_.cancel();
    if (workspace_.isSceneCurrent() && selection.edges.size() == 1)
        return presentEdge(*workspace_.viewpoint.scene(), selection.edges.front());
    if (workspace_.isSceneCurrent() && isPair(selection))
        return presentPath(*workspace_.viewpoint.scene());
    if (selection.nodes.size() != 1 || !selection.edges.empty() || !workspace_.isSceneCurrent()) {
        facts_->clear();
        const std::string count =
            !selection.edges.empty() ? counted(selection.edges.size(), "edge") + " among " +
                                           counted(selection.nodes.size(), "vertex", "vertices")
            : selection.level == 0 ? counted(selection.nodes.size(), "vertex", "vertices")
                                   : counted(selection.nodes.size(), "group");
        hint_->setFont(font());
        return hint_->setText(selection.empty()
                                  ? tr("Click a vertex, an edge or a group to inspect it. "
                                       "Shift+click a second vertex for the path to it.")
                                  : tr("%1 selected.").arg(count.c_str()));
    }
    const Node node{selection.level, selection.nodes.front()};
    const std::size_t mostLinks = extraLinks_ + (node.level > 0 ? linksOfAggregate : linksAtOnce);
    summariser_.replace([this, node, mostLinks,
                         scene = workspace_.viewpoint.scene()](JobContext& job) {
        job.post([this, node, scene, summary = summarise(*scene, node, mostLinks, job.progress())] {
            present(*scene, node, summary);
        });
    });
}

void Inspector::startWith(std::span<const std::pair<QString, QString>> facts) {
    QFont heading = font();
    heading.setBold(true);
    heading.setPointSizeF(1.2 * heading.pointSizeF());
    hint_->setFont(heading);
    hint_->setText(toQt(oneLine(facts.front().second.toStdString(), 100)));
    facts_->clear();
    for (const auto& [name, value] : facts.subspan(1)) {
        // A long value takes the whole row.
        const QString line = value.left(200).simplified();
        const bool isLong = fontMetrics().horizontalAdvance(line) > facts_->columnWidth(1) - 10;
        auto* item = new QTreeWidgetItem(
            facts_, isLong ? QStringList{name + ": " + line} : QStringList{name, line});
        item->setFirstColumnSpanned(isLong);
        item->setToolTip(0, asToolTip(value.left(2000)));
    }
}

void Inspector::presentEdge(const Scene& scene, Vertex row) {
    const Dataset& dataset = scene.look().dataset();
    startWith(factsOfEdge(dataset, row));
    const auto [from, to] = dataset.edges()->edges[row];
    addEntries(addSection(tr("Ends"), {}), scene,
               std::array{Summary::Entry{{0, from}}, Summary::Entry{{0, to}}});
}

void Inspector::presentPath(const Scene& scene) {
    const Selection& found = scene.highlight().selection();
    std::vector<std::pair<QString, QString>> facts{
        {{},
         found.path.empty() ? tr("No path joins the two")
                            : tr("A path of %1").arg(toQt(counted(found.path.size() - 1, "hop")))}};
    if (found.defiesDirection)
        facts.emplace_back(tr("Direction"),
                           tr("none follows the arrows, so this one ignores them"));
    startWith(facts);
    std::vector<Summary::Entry> steps;
    steps.reserve(found.path.size());
    for (const Vertex v : found.path) steps.push_back({{0, v}});
    if (!steps.empty()) addEntries(addSection(tr("Along the path"), {}), scene, steps);
}

void Inspector::present(const Scene& scene, Node node, const Summary& summary) {
    const int scrolled = extraLinks_ > 0 ? facts_->verticalScrollBar()->value() : 0;
    startWith(factsOf(scene, node));
    std::vector<Summary::Entry> holders;
    for (const Node holder : pathTo(scene, node)) {
        if (holder != node) holders.push_back({holder, scene.look().importanceOf(holder)});
    }
    if (!holders.empty()) addEntries(addSection(tr("Lies in"), tr("Vertices")), scene, holders);
    if (!summary.leaders.empty())
        addEntries(addSection(tr("Leading members"), tr("Ties inside")), scene, summary.leaders);
    for (const Summary::MakeUp& makeUp : summary.makeUps) {
        QTreeWidgetItem* section = addSection(toQt(makeUp.attribute), {});
        for (const auto& [name, amount] : makeUp.rows)
            (new QTreeWidgetItem(section, {toQt(name), toQt(amount)}))
                ->setToolTip(0, asToolTip(toQt(name)));
    }
    if (!summary.cycle.empty())
        addEntries(addSection(tr("On the cycle"), {}), scene, summary.cycle);
    const QString unit =
        scene.hierarchy().graph(node.level).isWeighted() ? tr("Weight") : QString();
    addLinks(node.level > 0 ? tr("Strongest ties") : tr("Neighbours"), unit, scene, summary.links);
    addLinks(tr("Outgoing"), unit, scene, summary.outgoing);
    addLinks(tr("Incoming"), unit, scene, summary.incoming);
    addLinks(tr("Nearest"), tr("Distance"), scene, summary.nearest);
    facts_->doItemsLayout();
    facts_->verticalScrollBar()->setValue(scrolled);
}

void Inspector::addLinks(const QString& title, const QString& unit, const Scene& scene,
                         const Summary::Links& links) {
    if (links.count == 0) return;
    QTreeWidgetItem* section = addSection(title, unit);
    addEntries(section, scene, links.strongest);
    const std::size_t rest = links.count - links.strongest.size();
    if (rest == 0) return;
    section->setText(0, tr("%1 (%2 of %3)")
                            .arg(title)
                            .arg(links.strongest.size())
                            .arg(toQt(withCommas(links.count))));
    auto* more = new QTreeWidgetItem(section, {tr("and %1 more…").arg(toQt(withCommas(rest)))});
    more->setData(0, moreRole, true);
    more->setToolTip(0, tr("Double-click to list more"));
}

QTreeWidgetItem* Inspector::addSection(const QString& title, const QString& unit) {
    auto* section = new QTreeWidgetItem(facts_, {title, unit});
    QFont bold = font();
    bold.setBold(true);
    section->setFont(0, bold);
    for (const int column : {0, 1}) section->setBackground(column, QColor(128, 128, 128, 36));
    section->setExpanded(true);
    section->setFirstColumnSpanned(unit.isEmpty());
    return section;
}

void Inspector::addEntries(QTreeWidgetItem* section, const Scene& scene,
                           std::span<const Summary::Entry> entries) {
    const bool hasAmounts = !section->text(1).isEmpty();
    for (const auto& [node, amount] : entries) {
        QTreeWidgetItem* item =
            makeNodeItem(scene.look(), node,
                         hasAmounts && !std::isnan(amount) ? toQt(shortNumber(amount)) : QString());
        section->addChild(item);
        item->setFirstColumnSpanned(!hasAmounts);
    }
}

}  // namespace strata
