#pragma once

#include <QTableWidget>
#include <array>

#include "core/graph/data/dataset.h"
#include "core/support/parameter.h"

namespace strata {

/// The columns of a graph, each with a menu that overrules its type.
class ColumnTypeList : public QTableWidget {
    Q_OBJECT

public:
    ColumnTypeList();

    /// `asked` is the option "type" with which the dataset was read.
    void present(const Dataset& dataset, const std::string& asked);

signals:
    /// With the new value of that option.
    void edited(const std::string& asked);

private:
    /// Thousands of menus would be slow. The option's own field reaches the other columns.
    static constexpr int mostRows = 200;

    void showColumn(int row, const Attribute& column, const QString& owners);
    void appendRow();

    Settings asked_;
    std::array<std::string, mostRows> names_;
};

}  // namespace strata
