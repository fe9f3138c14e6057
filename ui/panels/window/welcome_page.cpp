#include "ui/panels/window/welcome_page.h"

#include <QFileInfo>
#include <QGridLayout>
#include <QLabel>
#include <QPushButton>
#include <QToolButton>

#include "core/graph/generated/families.h"
#include "core/support/named.h"
#include "ui/panels/window/recent_files.h"
#include "ui/widgets/plain_text.h"
#include "ui/widgets/scrolling.h"

namespace strata {
namespace {

QLabel* makeHeading(const QString& text, double enlargement) {
    auto* label = new QLabel(text);
    QFont font = label->font();
    font.setPointSizeF(font.pointSizeF() * enlargement);
    font.setBold(true);
    label->setFont(font);
    return label;
}

}  // namespace

WelcomePage::WelcomePage() {
    auto* open = new QPushButton(tr("Open a graph…"));
    open->setToolTip(tr("Choose a file. You can also drop one on this window."));
    open->setMinimumSize(170, 36);
    connect(open, &QPushButton::clicked, this, &WelcomePage::browseRequested);

    auto* column = new QVBoxLayout;
    column->addWidget(makeHeading(QStringLiteral("Strata"), 2.6));
    column->addWidget(
        new QLabel(tr("See a large graph as a map.\nOpen a file, or drop one here.")));
    column->addSpacing(16);
    column->addWidget(open);
    auto* empty = new QPushButton(tr("Start an empty graph"));
    empty->setToolTip(tr("Draw its vertices and edges yourself"));
    connect(empty, &QPushButton::clicked, this, &WelcomePage::newRequested);
    column->addWidget(empty);
    column->addSpacing(24);
    const QStringList recent = recentFiles();
    if (!recent.isEmpty()) column->addWidget(makeHeading(tr("Recent"), 1.1));
    for (const QString& path : recent) {
        const QString name =
            fontMetrics().elidedText(QFileInfo(path).fileName(), Qt::ElideMiddle, 190);
        column->addWidget(makeLink(name, path, path));
    }
    column->addStretch();

    constexpr int perRow = 4;
    auto* gallery = new QGridLayout;
    gallery->addWidget(makeHeading(tr("Or try an example"), 1.1), 0, 0, 1, perRow);
    for (int place = 0; const Example& example : examples()) {
        const std::string& summary = findNamed(families(), example.family, "family").summary;
        QToolButton* tile =
            makeLink(example.title.c_str(), ("example:" + example.name).c_str(), summary.c_str());
        tile->setIcon(QIcon((":/examples/" + example.name + ".png").c_str()));
        tile->setIconSize({180, 135});
        tile->setToolButtonStyle(Qt::ToolButtonTextUnderIcon);
        gallery->addWidget(tile, 1 + place / perRow, place % perRow);
        ++place;
    }

    auto* content = new QWidget;
    auto* page = new QGridLayout(content);
    page->setHorizontalSpacing(36);
    page->addLayout(column, 1, 1);
    page->addLayout(gallery, 1, 2);
    for (const int margin : {0, 2}) page->setRowStretch(margin, 1);
    for (const int margin : {0, 3}) page->setColumnStretch(margin, 1);
    QScrollArea* area = scrolling(content);
    area->setHorizontalScrollBarPolicy(Qt::ScrollBarAsNeeded);
    area->setBackgroundRole(QPalette::Base);
    area->setFocusPolicy(Qt::NoFocus);
    (new QVBoxLayout(this))->addWidget(area);
    layout()->setContentsMargins({});
}

QToolButton* WelcomePage::makeLink(const QString& text, const QString& input, const QString& hint) {
    auto* link = new QToolButton;
    link->setObjectName(input);
    link->setText(asButtonText(text));
    link->setToolTip(asToolTip(hint));
    link->setAutoRaise(true);
    link->setCursor(Qt::PointingHandCursor);
    connect(link, &QToolButton::clicked, this, [this, input] { emit chosen(input); });
    return link;
}

}  // namespace strata
