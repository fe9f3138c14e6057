#pragma once

#include <QLineEdit>
#include <vector>

#include "ui/document/workspace.h"

namespace strata {

/// Finds vertices by id or label. Enter flies to the best hit, and again to the next.
class SearchBox : public QLineEdit {
    Q_OBJECT

public:
    explicit SearchBox(Workspace& workspace);

private:
    void search();
    void goToNextHit();

    Workspace& workspace_;
    std::vector<Vertex> hits_;
    std::size_t nextHit_ = 0;
    Worker searcher_;
};

}  // namespace strata
