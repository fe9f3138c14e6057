#include "ui/panels/tables/table_panel.h"

#include <QApplication>
#include <QCheckBox>
#include <QClipboard>
#include <QHeaderView>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QPushButton>
#include <QScopedValueRollback>
#include <QTableView>
#include <QVBoxLayout>

#include "core/io/bytes/output_file.h"
#include "core/metrics/vertex_measures.h"
#include "core/support/text.h"
#include "ui/panels/tables/cell_editing.h"
#include "ui/panels/tables/column_commands.h"
#include "ui/widgets/describing.h"
#include "ui/widgets/frozen_table.h"
#include "ui/widgets/save_dialog.h"

namespace strata {

TablePanel::TablePanel(Workspace& workspace, Subject subject)
    : workspace_(workspace),
      isOfEdges_(subject == Subject::Edges),
      table_(new FrozenTable(model_, [this](QTableView& view) { setUpView(view); })),
      search_(new QLineEdit),
      follows_(new QCheckBox(tr("Follow selection"))),
      count_(new QLabel) {
    workspace.activity.watch(lister_, Activity::Kind::Upkeep);
    workspace.activity.watch(copier_);
    const QString name = isOfEdges_ ? tr("Edges") : tr("Vertices");
    setObjectName(isOfEdges_ ? "edgePanel" : "vertexPanel");
    setUpTable(name);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addLayout(makeBar(name));
    column->addWidget(table_);

    DocumentModel& document = workspace.document;
    connect(&model_, &ListingModel::sortRequested, this,
            [this](const std::string& title, bool isFalling) {
                sortTitle_ = title;
                isFalling_ = isFalling;
                refresh();
            });
    connect(search_, &QLineEdit::textChanged, this, &LazyPanel::invalidate);
    connect(follows_, &QCheckBox::toggled, this, &TablePanel::followSelection);
    connect(&document, &DocumentModel::selectionChanged, this, &TablePanel::followSelection);
    connect(&document, &DocumentModel::graphChanged, this, [this] { followed_ = {}; });
    connect(&document, &DocumentModel::replaced, this, [this] {
        sortTitle_.clear();
        table_->horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
    });
    connect(&document, &DocumentModel::datasetChanged, this, &LazyPanel::invalidate);
    connect(&document, &DocumentModel::styleChanged, this, &LazyPanel::invalidate);
    if (!isOfEdges_)
        connect(&document, &DocumentModel::layoutFinished, this, &LazyPanel::invalidate);
}

void TablePanel::setUpView(QTableView& view) {
    setUpListingView(view);
    connect(&view, &QTableView::clicked, this, &TablePanel::choose);
    connect(&view, &QTableView::activated, this, [this](const QModelIndex& cell) {
        choose(cell);
        if (const Selection& selection = workspace_.document.selection();
            !selection.empty() && workspace_.isSceneCurrent())
            workspace_.viewpoint.flyInto({selection.level, selection.nodes.front()});
    });
    view.horizontalHeader()->setContextMenuPolicy(Qt::CustomContextMenu);
    connect(view.horizontalHeader(), &QWidget::customContextMenuRequested, this,
            [this, header = view.horizontalHeader()](QPoint at) {
                auto* menu = new QMenu(this);
                menu->setAttribute(Qt::WA_DeleteOnClose);
                fillMenuFor(*menu, header->logicalIndexAt(at));
                menu->popup(header->mapToGlobal(at));
            });
}

void TablePanel::setUpTable(const QString& name) {
    described(table_, isOfEdges_ ? "edgeTable" : "vertices", name,
              tr("Type in a cell to change it. Click a heading to sort, and right-click it to "
                 "change the column"));
    table_->setItemDelegate(new CellDelegate(model_, workspace_.editor, table_));
    table_->setEditTriggers(QAbstractItemView::DoubleClicked | QAbstractItemView::EditKeyPressed |
                            QAbstractItemView::AnyKeyPressed);
    table_->installEventFilter(this);
}

/// While the table has the focus, keys edit its cells, and are not the window's shortcuts.
bool TablePanel::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() != QEvent::ShortcutOverride && event->type() != QEvent::KeyPress)
        return false;
    const auto& key = static_cast<const QKeyEvent&>(*event);
    const bool isEditable = model_.flags(table_->currentIndex()).testFlag(Qt::ItemIsEditable);
    const bool clears =
        isEditable && (key.matches(QKeySequence::Delete) || key.key() == Qt::Key_Backspace);
    const bool types = !key.text().isEmpty() && key.text().front().isPrint() &&
                       !key.modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier);
    if (event->type() == QEvent::ShortcutOverride) {
        if (clears || (isEditable && (types || key.key() == Qt::Key_F2))) event->accept();
        return false;
    }
    if (key.matches(QKeySequence::Copy)) copy(false);
    if (key.matches(QKeySequence::Paste)) paste(QApplication::clipboard()->text());
    if (clears) paste(QStringLiteral("\n"));
    return clears || key.matches(QKeySequence::Copy) || key.matches(QKeySequence::Paste);
}

void TablePanel::paste(const QString& text) {
    const QModelIndex cell = table_->currentIndex();
    if (!cell.isValid()) return;
    workspace_.editor.submit(blockEdit({model_.listing(), static_cast<std::size_t>(cell.row()),
                                        static_cast<std::size_t>(cell.column())},
                                       parseBlock(text.toStdString())));
}

void TablePanel::fillMenuFor(QMenu& menu, int column) {
    const std::vector<Listing::Column>& columns = model_.listing()->columns;
    const auto index = static_cast<std::size_t>(column);
    const bool isData = index < columns.size() && columns[index].content == Listing::Content::Data;
    fillColumnMenu(menu, workspace_, *this, isOfEdges_, isData ? columns[index].title : "");
}

QHBoxLayout* TablePanel::makeBar(const QString& name) {
    auto* bar = new QHBoxLayout;
    bar->setContentsMargins(4, 3, 4, 3);
    bar->setSpacing(6);
    search_->setPlaceholderText(tr("Search"));
    search_->setClearButtonEnabled(true);
    follows_->setChecked(true);
    bar->addWidget(described(search_, isOfEdges_ ? "searchEdges" : "searchVertices",
                             tr("Search the table"), tr("A part of a text, or a whole number")),
                   1);
    bar->addWidget(
        described(follows_, "", follows_->text(), tr("List only what is selected in the picture")));
    bar->addWidget(count_, 1);
    const auto addButton = [&](const char* id, const QString& text, const QString& toolTip) {
        auto* button = described(new QPushButton(text), id, text, toolTip);
        bar->addWidget(button);
        return button;
    };
    auto* columns = new QMenu(isOfEdges_ ? tr("Edge col&umns") : tr("Vertex c&olumns"), this);
    columns->setObjectName(isOfEdges_ ? "edgeColumns" : "vertexColumns");
    connect(columns, &QMenu::aboutToShow, this,
            [this, columns] { fillMenuFor(*columns, table_->currentIndex().column()); });
    connect(columns, &QMenu::triggered, this, &LazyPanel::wanted);
    addButton("", tr("Columns"), tr("Add or compute a column, or change that of the current cell"))
        ->setMenu(columns);
    addAction(columns->menuAction());
    if (!isOfEdges_) {
        auto* menu = new QMenu(tr("&Add a measure"), this);
        for (const VertexMeasure& measure : vertexMeasures()) {
            menu->addAction(toQt(measure.label), this,
                            [this, &measure] {
                                workspace_.document.askForMeasure(measure.name);
                                emit wanted();
                            })
                ->setObjectName("measure-" + toQt(measure.name));
        }
        addButton("", tr("Measure"), tr("Add a column, such as betweenness"))->setMenu(menu);
        addAction(menu->menuAction());
    }
    connect(addButton(isOfEdges_ ? "copyEdges" : "copyVertices", tr("Copy"),
                      tr("Copy the listed rows, for a spreadsheet. Ctrl+C copies one")),
            &QPushButton::clicked, this, [this] { copy(true); });
    connect(addButton("", tr("Export…"), tr("Save the listed rows as CSV")), &QPushButton::clicked,
            this, [this, name] {
                const QString path = askWhereToSave(*this, tr("Export the table"),
                                                    name.toLower() + ".csv", {"CSV (*.csv)"});
                if (!path.isEmpty()) exportTo(path);
            });
    return bar;
}

void TablePanel::followSelection() {
    const Selection& selection = workspace_.document.selection();
    model_.mark(isOfEdges_             ? selection.edges
                : selection.level == 0 ? selection.nodes
                                       : std::vector<Vertex>());
    if (isChoosing_) return;
    followed_ = follows_->isChecked() ? selection : Selection{};
    invalidate();
}

void TablePanel::refresh() {
    const Document& state = workspace_.document.state();
    if (!workspace_.document.isOpen()) return;
    // An aggregate means nothing once the selection has gone with its hierarchy.
    if (followed_.level > 0 && followed_ != workspace_.document.selection()) followed_ = {};
    lister_.replace([this, state, selection = followed_,
                     list = isOfEdges_ ? listEdges : listVertices, title = sortTitle_,
                     isFalling = isFalling_,
                     wanted = search_->text().trimmed().toStdString()](JobContext& job) {
        const auto listing = std::make_shared<Listing>(
            list(state, state.snapshot.hierarchy ? selection : Selection{}));
        listing->search(wanted, job.progress());
        const auto column = std::ranges::find(listing->columns, title, &Listing::Column::title);
        if (!title.empty() && column != listing->columns.end())
            listing->sortBy(*column, isFalling, job.progress());
        job.post([this, listing] {
            model_.present(listing);
            table_->freeze(listing->nameColumns);
            count_->setText(
                tr("%1 of %2")
                    .arg(toQt(withCommas(listing->rows.size())), toQt(withCommas(listing->total))));
            if (isOfEdges_ || followed_.level > 0 || followed_.nodes.size() != 1) return;
            const auto place =
                std::ranges::find(listing->rows, followed_.nodes.front()) - listing->rows.begin();
            table_->scrollTo(model_.index(static_cast<int>(place), 0));
        });
    });
}

void TablePanel::choose(const QModelIndex& cell) {
    DocumentModel& document = workspace_.document;
    if (!workspace_.isSceneCurrent() || model_.listing()->dataset.graph != document.dataset().graph)
        return;
    const QScopedValueRollback choosing(isChoosing_, true);
    const Selection earlier = QApplication::keyboardModifiers().testFlag(Qt::ControlModifier)
                                  ? document.selection()
                                  : Selection{};
    if (!isOfEdges_) return document.select(toggled(earlier, {0, model_.rowAt(cell)}));
    std::vector<Vertex> rows = earlier.edges;
    if (std::erase(rows, model_.rowAt(cell)) == 0) rows.push_back(model_.rowAt(cell));
    document.select(selectionOfEdges(*document.dataset().edges(), std::move(rows)));
}

void TablePanel::copy(bool isWhole) {
    const std::shared_ptr<const Listing>& listing = model_.listing();
    if (!isWhole && !table_->currentIndex().isValid()) return;
    const std::size_t first = isWhole ? 0 : static_cast<std::size_t>(table_->currentIndex().row());
    copier_.replace([this, listing, first, count = isWhole ? listing->rows.size() : 1,
                     isWhole](JobContext& job) {
        std::string text = isWhole ? listing->titleLine('\t') : "";
        for (std::size_t index = first; index < first + count; ++index) {
            job.progress().checkpoint();
            listing->appendLine(text, index, '\t');
        }
        job.post([this, count, copied = toQt(text)] {
            QApplication::clipboard()->setText(copied);
            emit workspace_.activity.reported(tr("Copied %1").arg(toQt(counted(count, "row"))));
        });
    });
}

void TablePanel::exportTo(const QString& path) {
    workspace_.files.write(path, [listing = model_.listing()](const std::string& to,
                                                              const Progress& progress) {
        OutputFile file(to);
        file.write(listing->titleLine(','));
        file.writeRows(
            listing->rows.size(),
            [&](std::size_t index, std::string& text) { listing->appendLine(text, index, ','); },
            progress);
        file.commit();
    });
}

}  // namespace strata
