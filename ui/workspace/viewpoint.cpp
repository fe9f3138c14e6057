#include "ui/workspace/viewpoint.h"

#include <numeric>
#include <utility>

#include "core/scene/navigation.h"
#include "core/scene/scene_view.h"
#include "core/scene/transitions.h"
#include "core/support/space/geometry.h"

namespace strata {

namespace {

bool sticksOut(const Scene& scene, const View& view) {
    const SceneView sceneView(scene, view);
    return !scene.is3D() &&
           !sceneView.bounds().contains(sceneView.pixelsOf(scene.level(sceneView.level()).bounds));
}

}  // namespace

Viewpoint::Viewpoint(const Preferences& preferences) : preferences_(preferences) {
    flight_.setStartValue(0.0);
    flight_.setEndValue(1.0);
    flight_.setDuration(280);
    flight_.setEasingCurve(QEasingCurve::InOutQuad);
    connect(&flight_, &QVariantAnimation::valueChanged, this, [this](const QVariant& share) {
        if (!isFlying()) return;
        view_.camera = flightStart_.towards(flightEnd_, share.toDouble());
        settle();
    });
    connect(&flight_, &QVariantAnimation::finished, this, &Viewpoint::settle);
    opening_.setDuration(500);
    opening_.setEasingCurve(QEasingCurve::InOutQuad);
    connect(&opening_, &QVariantAnimation::valueChanged, this, [this](const QVariant& share) {
        if (!members_) return;
        moves_ = std::make_shared<const Moves>(
            openedBy(scene_->snapshot(), members_, coarserLevel_, share.toDouble()));
        emit moved();
    });
    connect(&opening_, &QVariantAnimation::finished, this, [this] { setMoves(nullptr); });
}

View Viewpoint::shownView() const {
    return {view_.camera, view_.size, members_ ? members_->level() : view_.level};
}

Camera Viewpoint::cameraFor(bool is3D) const {
    if (scene_ && scene_->is3D() == is3D) return view_.camera;
    return is3D ? Camera::oblique() : Camera{};
}

void Viewpoint::followLayout(const Scene& next, Change change) {
    constexpr double mostGrowth = 1.3;
    const auto hasVertices = [](const Scene& scene) {
        return scene.snapshot().isComplete() && !scene.snapshot().positions().empty();
    };
    if (change == Change::Rescaled && hasZoomed_ && hasVertices(*scene_) && hasVertices(next)) {
        const Points& before = scene_->snapshot().positions();
        const Points& after = next.snapshot().positions();
        const double growth = next.spread() / scene_->spread();
        flight_.stop();
        view_.camera.zoom /= growth;
        for (std::size_t axis = 0; axis < std::min(before.columns(), after.columns()); ++axis)
            view_.camera.target[axis] =
                meanAlong(after, axis) +
                growth * (view_.camera.target[axis] - meanAlong(before, axis));
    } else if (change != Change::None) {
        flight_.stop();
        staysFitted_ = true;
    }
    // What a person drags or edits is no reason to move the camera.
    if (staysFitted_ || moves_ || scene_->snapshot().hierarchy != next.snapshot().hierarchy) {
        watchedSpread_ = next.spread();
    } else if (!hasZoomed_ && scene_->snapshot().levels != next.snapshot().levels &&
               (std::abs(std::log(next.spread() / watchedSpread_)) > std::log(mostGrowth) ||
                (!hasPanned_ && sticksOut(next, view_)))) {
        flyTo(fitAll(next, view_));
        staysFitted_ = true;
    }
}

void Viewpoint::setScene(std::shared_ptr<const Scene> scene, Change change) {
    if (!scene || !scene_ || scene->snapshot().levels != scene_->snapshot().levels)
        endLevelChange();
    if (scene && scene_) {
        followLayout(*scene, change);
    } else {
        flight_.stop();
        staysFitted_ = true;
    }
    if (!scene) followsZoom_ = true;
    if (scene && (!scene_ || scene->is3D() != scene_->is3D())) {
        flight_.stop();
        view_.camera = cameraFor(scene->is3D());
        staysFitted_ = true;
    }
    if (scene && pending_) {
        view_.camera = pending_->view.camera;
        chosenLevel_ = pending_->view.level;
        followsZoom_ = pending_->followsZoom;
        staysFitted_ = pending_->staysFitted;
        hasZoomed_ = !staysFitted_;
        refitsOnResize_ = false;
        pending_.reset();
    }
    scene_ = std::move(scene);
    if (moves_ && (!scene_ || !moves_->appliesTo(*scene_))) moves_.reset();
    settle();
}

void Viewpoint::endLevelChange() {
    if (!members_) return;
    members_.reset();
    moves_.reset();
    opening_.stop();
}

void Viewpoint::setMoves(std::shared_ptr<const Moves> moves) {
    endLevelChange();
    moves_ = moves && scene_ && moves->appliesTo(*scene_) ? std::move(moves) : nullptr;
    emit moved();
}

void Viewpoint::orbit(Vec2 pixels) {
    constexpr double radiansPerPixel = 0.008;
    takeOver();
    view_.camera.yaw += radiansPerPixel * pixels.x;
    view_.camera.pitch = std::clamp(view_.camera.pitch + radiansPerPixel * pixels.y,
                                    -std::numbers::pi / 2, std::numbers::pi / 2);
    settle();
}

void Viewpoint::resize(Size size) {
    if (size == view_.size || size.isEmpty()) return;
    view_.size = size;
    staysFitted_ = staysFitted_ || refitsOnResize_;
    settle();
}

void Viewpoint::takeOver() {
    flight_.stop();
    staysFitted_ = refitsOnResize_ = false;
}

void Viewpoint::holdUntilResized() {
    const bool wasFitted = staysFitted_ || refitsOnResize_;
    takeOver();
    refitsOnResize_ = wasFitted;
}

void Viewpoint::pan(Vec2 pixels) {
    takeOver();
    hasPanned_ = true;
    view_.camera = view_.camera.panned(pixels);
    settle();
}

void Viewpoint::zoom(double factor, Vec2 aboutPixel) {
    if (!scene_) return;
    takeOver();
    hasZoomed_ = true;
    const double allowed = sensibleZoom(*scene_, view_.size, view_.camera.zoom * factor);
    view_.camera =
        view_.camera.zoomed(allowed / view_.camera.zoom, aboutPixel - view_.size.middle());
    settle();
}

void Viewpoint::zoom(double factor) {
    zoom(factor, view_.size.middle());
}

void Viewpoint::fit() {
    if (!scene_) return;
    flyTo(fitAll(*scene_, {view_.camera, view_.size, followsZoom_ ? 0 : chosenLevel_}));
    staysFitted_ = true;
}

void Viewpoint::goTo(const SavedView& saved) {
    if (!scene_) return;
    endLevelChange();
    chosenLevel_ = saved.view.level;
    followsZoom_ = saved.followsZoom;
    Camera camera = saved.view.camera;
    view_.camera.yaw = camera.yaw;
    view_.camera.pitch = camera.pitch;
    if (saved.staysFitted) return fit();
    camera.zoom *= std::min(view_.size.width / saved.view.size.width,
                            view_.size.height / saved.view.size.height);
    flyTo(camera);
}

void Viewpoint::flyInto(Node node) {
    if (!scene_ || node.level != scene_->nearestLevel(node.level)) return;
    chosenLevel_ = std::min(chosenLevel_, std::max<std::size_t>(node.level, 1) - 1);
    flyTo(fitNode(*scene_, view_, node));
}

void Viewpoint::flyDownAt(Vec2 pixel) {
    if (!scene_) return;
    std::optional<Node> node = nextDownAt(*scene_, view_, pixel);
    if (!followsZoom_ && view_.level > 0) node = markAt(*scene_, view_, pixel);
    if (node) return flyInto(*node);
    const double nearer = sensibleZoom(*scene_, view_.size, 2.5 * view_.camera.zoom);
    flyTo(view_.camera.zoomed(nearer / view_.camera.zoom, pixel - view_.size.middle()));
}

void Viewpoint::flyOut() {
    if (!scene_) return;
    const std::vector<Node> path = pathToView(*scene_, view_);
    for (std::size_t rank = path.size(); rank-- > 0;) {
        if (fitNode(*scene_, view_, path[rank]).zoom < view_.camera.zoom / 1.3)
            return flyInto(path[rank]);
    }
    fit();
}

void Viewpoint::flyTo(const Camera& end) {
    takeOver();
    hasZoomed_ = true;
    flightStart_ = view_.camera;
    flightEnd_ = end;
    if (preferences_.showsMotion()) return flight_.start();
    view_.camera = end;
    settle();
}

View Viewpoint::destination() const {
    if (!isFlying() || !scene_ || members_) return shownView();
    return {flightEnd_, view_.size,
            followsZoom_ ? levelForZoom(*scene_, flightEnd_.zoom) : view_.level};
}

void Viewpoint::setLevel(std::size_t level) {
    chosenLevel_ = level;
    followsZoom_ = false;
    if (scene_) showLevelChange(view_.level, scene_->nearestLevel(level));
    settle();
}

void Viewpoint::showLevelChange(std::size_t from, std::size_t to) {
    if (from == to) return;
    endLevelChange();
    const std::size_t finer = std::min(from, to);
    const Vertex count = scene_->hierarchy().graph(finer).vertexCount();
    if (!preferences_.showsMotion() || moves_ || !scene_->snapshot().isComplete() ||
        count > mostInMotion)
        return;
    opening_.setStartValue(to < from ? 0.0 : 1.0);
    opening_.setEndValue(to < from ? 1.0 : 0.0);
    opening_.start();
    std::vector<Vertex> all(count);
    std::iota(all.begin(), all.end(), 0);
    members_ =
        std::make_shared<const MovingNodes>(scene_->snapshot().hierarchy, finer, std::move(all));
    coarserLevel_ = std::max(from, to);
    moves_ = std::make_shared<const Moves>(
        openedBy(scene_->snapshot(), members_, coarserLevel_, opening_.startValue().toDouble()));
}

void Viewpoint::setFollowsZoom(bool follows) {
    chosenLevel_ = view_.level;
    followsZoom_ = follows;
    settle();
}

void Viewpoint::settle() {
    if (staysFitted_) hasZoomed_ = hasPanned_ = false;
    if (scene_) {
        view_.level = scene_->nearestLevel(followsZoom_ ? 0 : chosenLevel_);
        if (staysFitted_ && !isFlying()) view_.camera = fitAll(*scene_, view_);
        if (followsZoom_) view_.level = levelForZoom(*scene_, view_.camera.zoom);
    }
    emit changed();
}

}  // namespace strata
