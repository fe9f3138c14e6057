#pragma once

#include <QWidget>
#include <vector>

#include "ui/workspace/viewpoint.h"

class QButtonGroup;
class QCheckBox;
class QHBoxLayout;

namespace strata {

/// The strip above the canvas: a breadcrumb of the aggregates that hold the selection, or else the
/// view, and the level control.
class LevelBar : public QWidget {
    Q_OBJECT

public:
    explicit LevelBar(Viewpoint& viewpoint);

private:
    void refresh();
    void refreshCrumbs(const Scene& scene);
    void refreshLevels(const Scene& scene);

    Viewpoint& viewpoint_;
    QHBoxLayout* crumbRow_;
    QHBoxLayout* levelRow_;
    QButtonGroup* crumbs_;
    QButtonGroup* levels_;
    QCheckBox* followsZoom_;
    std::vector<Node> path_;
};

}  // namespace strata
