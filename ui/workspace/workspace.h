#pragma once

#include "ui/workspace/jobs/dragger.h"
#include "ui/workspace/jobs/editor.h"
#include "ui/workspace/jobs/file_jobs.h"
#include "ui/workspace/jobs/measurer.h"
#include "ui/workspace/jobs/recovery.h"
#include "ui/workspace/jobs/scene_feed.h"
#include "ui/workspace/preferences.h"
#include "ui/workspace/qt_types.h"

namespace strata {

/// What the left button does on the map.
enum class Tool { Point, Lasso, Draw };

/// Everything behind one window that is not a widget.
struct Workspace {
    Preferences preferences;
    Activity activity;
    DocumentModel document;
    Viewpoint viewpoint{preferences};
    LayoutControl layouts{document, activity};
    SceneFeed scenes{document, viewpoint, layouts, preferences, activity};
    Measurer measures{document, activity};
    Editor editor{document, layouts, activity};
    Dragger dragger{document, viewpoint, layouts, activity};
    FileJobs files{document, viewpoint, layouts, editor, activity};
    Recovery recovery{document, files, activity};

    Tool tool = Tool::Point;
    /// Where the map was clicked for a command that has yet to take it.
    std::optional<Vec2> pointedPixel{};

    /// Whether nothing is running or moving.
    bool isCalm() const {
        return !activity.isBusy() && !scenes.isMorphing() && !viewpoint.isFlying() &&
               !viewpoint.isChangingLevel() && !dragger.isMoving();
    }

    /// Whether the scene on the screen is of the document's hierarchy, so that their nodes agree.
    bool isSceneCurrent() const {
        return viewpoint.scene() &&
               viewpoint.scene()->snapshot().hierarchy == document.snapshot().hierarchy;
    }

    /// Moves the selection as a drag by `pixels` would.
    void nudge(Vec2 pixels) {
        if (!isSceneCurrent() || document.selection().empty()) return;
        viewpoint.takeOver();
        dragger.begin(document.selection(), document.selection().nodes.front());
        dragger.moveBy(Projector(viewpoint.view().camera, {}).moveFor(pixels));
        dragger.end();
    }

    /// Selects a node and flies to it.
    void goTo(Node node) {
        if (!isSceneCurrent()) return;
        document.select({node.level, {node.index}});
        viewpoint.flyInto(node);
    }
};

}  // namespace strata
