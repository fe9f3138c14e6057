#include "ui/widgets/drawer.h"

#include <QAction>
#include <QStackedWidget>
#include <QToolBar>
#include <QVBoxLayout>

namespace strata {

Drawer::Drawer(QWidget* main)
    : splitter_(new QSplitter(Qt::Vertical)), panels_(new QStackedWidget), tabs_(new QToolBar) {
    splitter_->addWidget(main);
    splitter_->addWidget(panels_);
    splitter_->setChildrenCollapsible(false);
    splitter_->setStretchFactor(0, 1);
    panels_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    panels_->setMinimumHeight(150);
    panels_->hide();
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(splitter_, 1);
    column->addWidget(tabs_);
}

QAction* Drawer::addPanel(const char* name, const QString& title, const QString& toolTip,
                          LazyPanel* panel) {
    panels_->addWidget(panel);
    QAction* action = tabs_->addAction(title);
    action->setObjectName(name);
    action->setToolTip(toolTip);
    action->setCheckable(true);
    action->setShortcut(tr("Ctrl+%1").arg(panels_->count()));
    connect(action, &QAction::triggered, this, [this, action, panel](bool isOpen) {
        for (QAction* tab : tabs_->actions()) tab->setChecked(isOpen && tab == action);
        panels_->setCurrentWidget(panel);
        const bool opens = isOpen && panels_->isHidden();
        splitter_->setUpdatesEnabled(false);  // or an OpenGL widget paints at each size on the way
        panels_->setVisible(isOpen);
        if (opens) splitter_->setSizes({height() * 2 / 3, height() / 3});
        splitter_->setUpdatesEnabled(true);
    });
    connect(panel, &LazyPanel::wanted, action, [action] {
        if (!action->isChecked()) action->trigger();
    });
    return action;
}

}  // namespace strata
