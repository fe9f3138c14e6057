#pragma once

#include <QTableWidget>

#include "core/steps/step.h"

namespace strata {

/// The first rows of a step, as a table in which they can be changed. It hides if there are none.
class StepRows : public QTableWidget {
    Q_OBJECT

public:
    StepRows();

    void present(const Step& step);

signals:
    /// All of the step's rows. One whose first cell was emptied is left out.
    void edited(const std::vector<strata::StepRow>& rows);

private:
    Step step_;
};

}  // namespace strata
