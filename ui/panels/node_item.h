#pragma once

#include <QTreeWidgetItem>

#include "core/scene/look/look.h"
#include "ui/widgets/plain_text.h"
#include "ui/workspace/qt_types.h"

namespace strata {

/// A row that names a node, with its colour before and an amount after.
inline QTreeWidgetItem* makeNodeItem(const Look& look, Node node, const QString& amount) {
    const QString name = toQt(look.nameOf(node));
    auto* item = new QTreeWidgetItem({name, amount});
    item->setToolTip(0, asToolTip(name));
    item->setData(0, Qt::DecorationRole, toQt(look.colourOf(node)));
    item->setData(0, Qt::UserRole, node.index);
    item->setData(0, Qt::UserRole + 1, static_cast<qulonglong>(node.level));
    return item;
}

/// Absent for any other row.
inline std::optional<Node> nodeOf(const QTreeWidgetItem& item) {
    if (!item.data(0, Qt::UserRole).isValid()) return std::nullopt;
    return Node{item.data(0, Qt::UserRole + 1).toULongLong(), item.data(0, Qt::UserRole).toUInt()};
}

}  // namespace strata
