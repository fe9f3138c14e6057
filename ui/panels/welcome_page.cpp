#include "ui/panels/welcome_page.h"

#include <QFileInfo>
#include <QGridLayout>
#include <QLabel>
#include <QPushButton>
#include <QToolButton>

#include "core/graph/families.h"
#include "core/support/named.h"
#include "ui/panels/recent_files.h"
#include "ui/widgets/plain_text.h"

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

WelcomePage::WelcomePage(QWidget* parent) : QWidget(parent) {
    auto* open = new QPushButton(tr("Open a graph…"));
    open->setToolTip(tr("Choose a file. You can also drop one on this window."));
    open->setMinimumSize(170, 36);
    connect(open, &QPushButton::clicked, this, &WelcomePage::browseRequested);

    auto* lists = new QGridLayout;
    lists->setHorizontalSpacing(60);
    lists->setVerticalSpacing(2);
    lists->setColumnStretch(2, 1);
    lists->addWidget(makeHeading(tr("Examples"), 1.1), 0, 0);
    for (int row = 1; const Example& example : examples()) {
        const std::string& summary = findNamed(families(), example.family, "family").summary;
        lists->addWidget(
            makeLink(example.title.c_str(), ("example:" + example.name).c_str(), summary.c_str()),
            row++, 0);
    }
    const QStringList recent = recentFiles();
    if (!recent.isEmpty()) lists->addWidget(makeHeading(tr("Recent"), 1.1), 0, 1);
    for (int row = 1; const QString& path : recent) {
        lists->addWidget(makeLink(QFileInfo(path).fileName(), path, path), row++, 1);
    }

    auto* column = new QVBoxLayout;
    column->addStretch(2);
    column->addWidget(makeHeading(QStringLiteral("Strata"), 2.6));
    column->addWidget(new QLabel(tr("See a large graph as a map. Open a file, or drop one here.")));
    column->addSpacing(16);
    column->addWidget(open, 0, Qt::AlignLeft);
    column->addSpacing(24);
    column->addLayout(lists);
    column->addStretch(3);
    auto* page = new QHBoxLayout(this);
    page->addStretch();
    page->addLayout(column);
    page->addStretch();
}

QWidget* WelcomePage::makeLink(const QString& text, const QString& input, const QString& hint) {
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
