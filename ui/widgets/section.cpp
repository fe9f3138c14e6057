#include "ui/widgets/section.h"

#include <QToolButton>
#include <QVBoxLayout>

namespace strata {

QWidget* makeSection(const QString& title, QWidget* body, bool isOpen) {
    auto* heading = new QToolButton;
    heading->setObjectName("section" + title);
    heading->setText(title);
    heading->setToolTip(QObject::tr("Show or hide these settings"));
    heading->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    heading->setIconSize({10, 10});
    heading->setAutoRaise(true);
    heading->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    QFont bold = heading->font();
    bold.setBold(true);
    heading->setFont(bold);

    auto* section = new QWidget;
    auto* column = new QVBoxLayout(section);
    column->setContentsMargins({});
    column->setSpacing(2);
    column->addWidget(heading);
    column->addWidget(body);
    const auto setOpen = [heading, body](bool opens) {
        heading->setArrowType(opens ? Qt::DownArrow : Qt::RightArrow);
        body->setVisible(opens);
    };
    setOpen(isOpen);
    QObject::connect(heading, &QToolButton::clicked, section,
                     [setOpen, body] { setOpen(body->isHidden()); });
    return section;
}

}  // namespace strata
