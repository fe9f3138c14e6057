#include "ui/panels/window/level_bar.h"

#include <QButtonGroup>
#include <QCheckBox>
#include <QHBoxLayout>
#include <QToolButton>

#include "core/hierarchy/groups.h"
#include "core/scene/navigation.h"
#include "core/scene/scene_view.h"
#include "core/support/text.h"
#include "ui/widgets/plain_text.h"
#include "ui/workspace/qt_types.h"

namespace strata {
namespace {

/// Shows the first `count` buttons of a group, made by `make` when first needed, and hides the
/// rest.
template <class Make>
void showButtons(QButtonGroup& group, std::size_t count, const Make& make) {
    for (auto id = static_cast<int>(group.buttons().size()); id < static_cast<int>(count); ++id) {
        auto* button = new QToolButton;
        button->setAutoRaise(true);
        group.addButton(button, id);
        make(*button, id);
    }
    for (QAbstractButton* button : group.buttons())
        button->setVisible(group.id(button) < static_cast<int>(count));
}

}  // namespace

LevelBar::LevelBar(Viewpoint& viewpoint)
    : viewpoint_(viewpoint),
      crumbRow_(new QHBoxLayout),
      levelRow_(new QHBoxLayout),
      crumbs_(new QButtonGroup(this)),
      levels_(new QButtonGroup(this)),
      followsZoom_(new QCheckBox(tr("Follow zoom"))) {
    followsZoom_->setObjectName("followsZoom");
    followsZoom_->setToolTip(tr("Show finer levels as you zoom in"));
    crumbRow_->setSpacing(0);
    levelRow_->setSpacing(0);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(4, 2, 8, 2);
    row->addLayout(crumbRow_);
    row->addStretch();
    row->addLayout(levelRow_);
    row->addWidget(followsZoom_);
    // A long breadcrumb must not push the window wider.
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);

    connect(crumbs_, &QButtonGroup::idClicked, this, [this](int rank) {
        if (rank == 0) return viewpoint_.fit();
        viewpoint_.flyInto(path_.at(static_cast<std::size_t>(rank) - 1));
    });
    connect(levels_, &QButtonGroup::idClicked, this,
            [this](int level) { viewpoint_.setLevel(static_cast<std::size_t>(level)); });
    connect(followsZoom_, &QCheckBox::clicked, &viewpoint_, &Viewpoint::setFollowsZoom);
    connect(&viewpoint_, &Viewpoint::changed, this, &LevelBar::refresh);
    refresh();
}

void LevelBar::refresh() {
    setEnabled(viewpoint_.scene() != nullptr);
    followsZoom_->setChecked(viewpoint_.followsZoom());
    if (!viewpoint_.scene()) return;
    refreshLevels(*viewpoint_.scene());
    refreshCrumbs(*viewpoint_.scene());
}

void LevelBar::refreshCrumbs(const Scene& scene) {
    const Selection& selection = scene.highlight().selection();
    const SceneView sceneView(scene, viewpoint_.view());
    const bool showsSelection =
        selection.nodes.size() == 1 && selection.level >= scene.nearestLevel(0) &&
        sceneView.bounds().contains(sceneView.centreOf({selection.level, selection.nodes.front()}));
    path_ = showsSelection ? pathTo(scene, {selection.level, selection.nodes.front()})
                           : pathToView(scene, viewpoint_.view());
    showButtons(*crumbs_, path_.size() + 1, [this](QToolButton& button, int rank) {
        button.setObjectName(QStringLiteral("crumb%1").arg(rank));
        button.setText(tr("All"));
        button.setToolTip(tr("Show the whole graph"));
        crumbRow_->addWidget(&button);
    });
    for (int rank = 1; const Node node : path_) {
        QAbstractButton* button = crumbs_->button(rank++);
        const std::string size =
            counted(scene.hierarchy().sizes(node.level)[node.index], "vertex", "vertices");
        const QString name = toQt(scene.look().nameOf(node));
        const int room = std::max(
            60, (width() - levelRow_->sizeHint().width() - followsZoom_->sizeHint().width() - 55) /
                        static_cast<int>(path_.size()) -
                    30);
        button->setText(QStringLiteral("›  ") +
                        asButtonText(fontMetrics().elidedText(name, Qt::ElideRight, room)));
        button->setAccessibleName(name);
        button->setToolTip(asToolTip(tr("Fly to %1, which has %2").arg(name, toQt(size))));
    }
}

void LevelBar::refreshLevels(const Scene& scene) {
    showButtons(*levels_, scene.hierarchy().levelCount(), [this](QToolButton& button, int level) {
        button.setObjectName(QStringLiteral("level%1").arg(level));
        button.setCheckable(true);
        button.setMinimumWidth(26);
        levelRow_->insertWidget(0, &button);
    });
    for (std::size_t level = 0; level < scene.hierarchy().levelCount(); ++level) {
        QAbstractButton* button = levels_->button(static_cast<int>(level));
        const Hierarchy& hierarchy = scene.hierarchy();
        const QString count = toQt(countOnLevel(hierarchy, level));
        const bool holdsGroups = level > 0 && level == hierarchy.groupLevel() &&
                                 hierarchy.grouping().kind != Grouping::Kind::None &&
                                 hierarchy.grouping().kind != Grouping::Kind::Aggregates;
        button->setText(holdsGroups || (level == 0 && width() > 700)
                            ? count
                            : toQt(withCommas(hierarchy.graph(level).vertexCount())));
        button->setAccessibleName(tr("Level %1: %2").arg(level).arg(count));
        button->setToolTip(button->accessibleName());
        button->setEnabled(level >= scene.snapshot().finestLevel());
        button->setChecked(level == viewpoint_.view().level);
    }
}

}  // namespace strata
