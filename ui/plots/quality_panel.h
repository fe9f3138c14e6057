#pragma once

#include <array>
#include <optional>

#include "core/metrics/quality.h"
#include "ui/widgets/lazy_panel.h"
#include "ui/workspace/workspace.h"

class QLabel;
class QTableWidget;

namespace strata {

/// The quality of the layout, beside that of the one before.
class QualityPanel : public LazyPanel {
    Q_OBJECT

public:
    explicit QualityPanel(Workspace& workspace);

private:
    struct Measured {
        std::shared_ptr<const Balls> vertices;
        std::optional<Quality> quality;
    };

    void refresh() override;
    void fillTable();

    Workspace& workspace_;
    std::array<Measured, 2> layouts_;  ///< The current one, and the one before.
    QTableWidget* table_;
    QLabel* note_;
    Worker analyst_{Worker::Weight::Heavy};
};

}  // namespace strata
