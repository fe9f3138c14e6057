#pragma once

#include <QLineEdit>
#include <vector>

#include "ui/workspace/workspace.h"

class QCompleter;
class QStandardItemModel;

namespace strata {

/// Finds vertices and regions by name, and suggests the best as a person types. Enter flies to the
/// best hit, and again to the next.
class SearchBox : public QLineEdit {
    Q_OBJECT

public:
    explicit SearchBox(Workspace& workspace);

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    void forget();
    void search();
    void suggest(const Scene& scene);
    void goToNextHit();

    Workspace& workspace_;
    QStandardItemModel* suggestions_;
    QCompleter* completer_;
    std::vector<Node> hits_;
    std::shared_ptr<const Hierarchy> searched_;
    std::size_t nextHit_ = 0;
    bool isEntered_ = false;  ///< Enter came before the hits did.
    Worker searcher_;
};

}  // namespace strata
