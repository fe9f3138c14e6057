#pragma once

#include <QObject>
#include <QVariantAnimation>
#include <memory>

#include "core/scene/frame_request.h"
#include "core/scene/view_settings.h"
#include "ui/workspace/preferences.h"

namespace strata {

/// Where a person is looking: the camera and the level. Until they move the camera, it keeps the
/// whole graph in view. Until they zoom, it does so again when the layout shrinks or grows.
class Viewpoint : public QObject {
    Q_OBJECT

public:
    /// How a scene's layout stands to the last one's.
    enum class Change {
        None,
        Rescaled,  ///< The same shape at another size.
        Afresh,
    };

    explicit Viewpoint(const Preferences& preferences);

    /// Null starts over, as for another graph.
    void setScene(std::shared_ptr<const Scene> scene, Change change);
    const std::shared_ptr<const Scene>& scene() const { return scene_; }
    const View& view() const { return view_; }
    /// Like view(), but has the finer level while a change of level is animated.
    View shownView() const;

    /// The turn from which the next scene is seen.
    Camera cameraFor(bool is3D) const;

    /// Null, or where some nodes are shown ahead of the scene. Cleared when its hierarchy changes.
    const std::shared_ptr<const Moves>& moves() const { return moves_; }
    void setMoves(std::shared_ptr<const Moves> moves);

    SavedView saved() const { return {view_, followsZoom_, staysFitted_}; }
    /// Takes effect with the next scene.
    void restore(const SavedView& saved) { pending_ = saved; }
    /// Flies to a view, which may be of another size. It then shows more, never less.
    void goTo(const SavedView& saved);

    /// The camera no longer follows the layout.
    void takeOver();
    /// Like takeOver(), but a view that was fitted is fitted again once its size changes.
    void holdUntilResized();
    void resize(Size size);
    void pan(Vec2 pixels);
    void zoom(double factor, Vec2 aboutPixel);
    void zoom(double factor);
    /// Turns a layout in three dimensions, as dragging it by `pixels` would.
    void orbit(Vec2 pixels);

    void fit();
    /// Flies until the aggregate fills the view, and shows what is inside it.
    void flyInto(Node node);
    /// Flies one level down: into the aggregate under a pixel, or else nearer to the pixel.
    void flyDownAt(Vec2 pixel);
    /// Flies to the aggregate around the one that the view is in.
    void flyOut();
    /// The view in which the flight will end, or else the present one.
    View destination() const;
    bool isFlying() const { return flight_.state() == QAbstractAnimation::Running; }

    /// The level no longer follows the zoom. The aggregates open, or their members gather.
    void setLevel(std::size_t level);
    bool isChangingLevel() const { return opening_.state() == QAbstractAnimation::Running; }
    bool followsZoom() const { return followsZoom_; }
    void setFollowsZoom(bool follows);

signals:
    void changed();
    /// Only moves() has changed.
    void moved();

private:
    void flyTo(const Camera& end);
    void followLayout(const Scene& next, Change change);
    void showLevelChange(std::size_t from, std::size_t to);
    void endLevelChange();
    void settle();

    const Preferences& preferences_;

    std::shared_ptr<const Scene> scene_;
    std::shared_ptr<const Moves> moves_;
    View view_{.size = {1000, 700}};
    std::size_t chosenLevel_ = 0;
    bool followsZoom_ = true;
    bool refitsOnResize_ = false;
    bool staysFitted_ = true;
    bool hasZoomed_ = false;
    bool hasPanned_ = false;
    double watchedSpread_ = 1;  ///< The layout's spread when the camera last suited it.
    std::optional<SavedView> pending_;
    Camera flightStart_;
    Camera flightEnd_;
    QVariantAnimation flight_;
    /// In a change of level: the finer level's nodes, the coarser level, and how far it is open.
    std::shared_ptr<const MovingNodes> members_;
    std::size_t coarserLevel_ = 0;
    QVariantAnimation opening_;
};

}  // namespace strata
