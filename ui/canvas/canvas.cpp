#include "ui/canvas/canvas.h"

#include <QVBoxLayout>

#include "core/picture/curves.h"
#include "ui/canvas/cpu_surface.h"
#include "ui/canvas/opengl/gl_surface.h"
#include "ui/workspace/qt_types.h"

namespace strata {

Canvas::Canvas(Viewpoint& viewpoint, const Preferences& preferences, Painter painter)
    : viewpoint_(viewpoint), preferences_(preferences), painter_(painter) {
    setFocusPolicy(Qt::StrongFocus);
    setAccessibleName(tr("Graph"));
    setAccessibleDescription(
        tr("The arrow keys pan, and with Shift they orbit in three dimensions."));
    setMinimumSize(240, 180);
    const Composer composer = [this] { return compose(); };
    if (painter == Painter::OpenGl) {
        auto* surface = new GlSurface(composer);
        connect(surface, &GlSurface::failed, this, &Canvas::openGlFailed);
        connect(surface, &GlSurface::contextLost, this, &Canvas::contextLost);
        connect(surface, &GlSurface::frameSwapped, &frames_, &FrameFeed::postponeRest);
        surface_ = surface;
    } else {
        surface_ = new CpuSurface(composer);
    }
    surface_->setObjectName("surface");
    surface_->setAttribute(Qt::WA_TransparentForMouseEvents);
    (new QVBoxLayout(this))->setContentsMargins({});
    layout()->addWidget(surface_);

    connect(&viewpoint_, &Viewpoint::changed, this, &Canvas::requestFrame);
    connect(&viewpoint_, &Viewpoint::moved, this, &Canvas::requestFrame);
    connect(&frames_, &FrameFeed::arrived, this, &Canvas::receiveFrame);
    connect(&frames_, &FrameFeed::failed, this, &Canvas::failed);
    connect(&overlays_, &OverlayFeed::arrived, this, &Canvas::receiveOverlay);
    connect(&overlays_, &OverlayFeed::failed, this, &Canvas::failed);
}

Canvas::~Canvas() {
    // The surface and the controls would otherwise get events after the members are gone.
    while (!children().isEmpty()) delete children().front();
}

void Canvas::resizeEvent(QResizeEvent* /*event*/) {
    viewpoint_.resize(fromQt(QSizeF(size())));
    requestFrame();
}

void Canvas::setHover(const Hover& hover) {
    if (!viewpoint_.scene()) return;
    hover_ = hover;
    hoveredIn_ = viewpoint_.scene()->snapshot().hierarchy;
    requestOverlay();
}

void Canvas::setDragOutline(const QPolygonF& outline) {
    dragOutline_ = outline;
    surface_->update();
}

std::optional<Frame::Sprite> Canvas::labelAt(Vec2 pixel) const {
    if (!frame_ || !viewpoint_.scene() || !canFollow(frame_->request, wantedRequest()))
        return std::nullopt;
    for (const auto& [key, label] : labels_.labels()) {
        const double offAxis =
            cross(label.sprite.axis, pixel - placeOf(label).centre() / devicePixelRatioF());
        if (label.isWanted && std::abs(offAxis) < label.sprite.height / 2 + 1 &&
            placeOf(label).grown(-3 * devicePixelRatioF()).contains(devicePixelRatioF() * pixel))
            return label.sprite;
    }
    return std::nullopt;
}

std::optional<EdgeKey> Canvas::edgeAt(Vec2 pixel) const {
    constexpr double reach = 4;
    if (!frame_ || frame_->request != wantedRequest()) return std::nullopt;
    return edgeNear(frame_->handles, pixel, reach);
}

std::optional<LegendEntry> Canvas::legendEntryAt(Vec2 pixel) const {
    if (!frame_) return std::nullopt;
    const auto found = std::ranges::find_if(
        frame_->legendEntries, [&](const LegendEntry& entry) { return entry.box.contains(pixel); });
    return found == frame_->legendEntries.end() ? std::nullopt : std::optional(*found);
}

FrameRequest Canvas::wantedRequest() const {
    return {viewpoint_.scene(), viewpoint_.shownView(), devicePixelRatioF(), viewpoint_.moves()};
}

void Canvas::requestFrame() {
    const FrameRequest request = wantedRequest();
    if (!request.scene || request.scene->snapshot().hierarchy != hoveredIn_) {
        hover_ = {};
        hoveredIn_.reset();
    }
    frames_.want(request, viewpoint_.destination());
    if (!request.scene) show(nullptr);
    requestOverlay();
    const FrameRequest before = shown_;
    followView();
    isSharp_ = false;
    if (shown_ != before || frames_.isUpToDate() || !frame_) surface_->update();
}

void Canvas::requestOverlay() {
    const std::shared_ptr<const Frame>& base = frames_.newest();
    const bool showsHover =
        base && base->request.scene->snapshot().hierarchy == hoveredIn_ && !viewpoint_.moves();
    overlays_.want({base, viewpoint_.moves(), showsHover ? hover_ : Hover{}});
    isSharp_ = isSharp_ && overlays_.isUpToDate();
}

void Canvas::receiveFrame() {
    // A frame that lacks its moving marks is shown once the overlay with those arrives.
    if (!frames_.newest()->request.moves) show(frames_.newest());
    requestOverlay();
}

void Canvas::receiveOverlay() {
    const OverlayFeed::Request& served = overlays_.served();
    if (served.moves && frames_.newest() && frames_.newest()->request.moves) {
        if (served.base != frame_) show(served.base);
        shown_.moves = served.moves;
    }
    surface_->update();
}

void Canvas::show(const std::shared_ptr<const Frame>& frame) {
    frame_ = frame;
    shown_ = frame ? frame->request : FrameRequest{};
    followView();
    labels_.show(frame.get());
    if (frame && !frame->note.empty() && std::exchange(lastNote_, frame->note) != lastNote_)
        emit noted(toQt(lastNote_));
    surface_->update();
}

void Canvas::followView() {
    const FrameRequest wanted = wantedRequest();
    if (!frame_ || !wanted.scene) return;
    if (painter_ == Painter::OpenGl && canFollow(frame_->request, wanted) &&
        frame_->request.view.level == wanted.view.level) {
        shown_ = wanted;
        return;
    }
    // A camera that follows a running layout says nothing about where an earlier picture belongs.
    if (viewpoint_.saved().staysFitted &&
        shown_.scene->snapshot().levels != wanted.scene->snapshot().levels)
        return;
    shown_.view.size = wanted.view.size;
    shown_.view.camera.target = wanted.view.camera.target;
    shown_.view.camera.zoom = wanted.view.camera.zoom;
}

Composition::PlacedFrame Canvas::placed(const std::shared_ptr<const Frame>& frame) const {
    const auto onScreen = [&](Vec2 pixel) {
        return devicePixelRatioF() * frame->request.carry(pixel, shown_.view);
    };
    return {frame, {onScreen({}), onScreen(2 * frame->request.view.size.middle())}};
}

Rect Canvas::placeOf(const Frame::Sprite& sprite, double drawnRatio, Vec2 corner) const {
    const Vec2 exact = devicePixelRatioF() * corner;
    const PixelSize size = sizeOf(*sprite.image);
    return Rect::at({std::round(exact.x), std::round(exact.y)},
                    devicePixelRatioF() / drawnRatio * Size{1.0 * size.width, 1.0 * size.height});
}

Rect Canvas::placeOf(const FadingLabels::Label& label) const {
    const Frame::Sprite& sprite = label.sprite;
    const Node node = nodeOf(sprite.key);
    const double growth = shown_.view.camera.zoom / label.request.view.camera.zoom;
    const Vec2 anchor =
        shown_.pixelOf(node) + growth * (sprite.anchor - label.request.pixelOf(node));
    return placeOf(sprite, label.request.pixelRatio,
                   anchor + sprite.corner - sprite.anchor + label.lag);
}

Composition Canvas::compose() {
    if (!frame_) return {Colour::rgb(palette().color(QPalette::Base).rgb())};
    const FrameRequest& drawn = frame_->request;
    Composition composition{.background = drawn.scene->theme().background,
                            .request = shown_,
                            .base = {placed(frame_)},
                            .dragOutline = dragOutline_};
    const auto& wide = frames_.wide();
    if (wide && wide != frame_ && isSameSubject(wide->request, shown_) &&
        canFollow(wide->request, shown_) &&
        !composition.base.front().place.grown(0.5).contains(
            Rect::at({}, devicePixelRatioF() * shown_.view.size)))
        composition.base.insert(composition.base.begin(), placed(wide));
    if (const auto& overlay = overlays_.newest();
        overlay && (overlay->request.moves ? overlays_.served().base == frame_
                                           : isSameSubject(overlay->request, shown_)))
        composition.overlay = placed(overlay);

    labels_.hideCovered([this](const FadingLabels::Label& label) {
        // The boxes around turned labels overlap even where the labels do not.
        const bool isTurned = label.sprite.axis != Vec2{1, 0};
        return label.request == shown_ || isTurned ? Rect{}
                                                   : placeOf(label).grown(-5 * devicePixelRatioF());
    });
    labels_.advance(preferences_.showsMotion());
    for (const auto& [key, label] : labels_.labels())
        composition.sprites.push_back({label.sprite.image, placeOf(label), label.opacity});
    for (const Frame::Sprite& sprite : frame_->fixed) {
        const Vec2 shift{sprite.anchor.x * (width() - drawn.view.size.width),
                         sprite.anchor.y * (height() - drawn.view.size.height)};
        composition.sprites.push_back(
            {sprite.image, placeOf(sprite, drawn.pixelRatio, sprite.corner + shift)});
    }
    isSharp_ = frames_.isUpToDate() && overlays_.isUpToDate() && !viewpoint_.moves() &&
               !labels_.isFading();
    if (labels_.isFading()) QTimer::singleShot(16, surface_, qOverload<>(&QWidget::update));
    // The window may have moved to a screen of another density.
    if (isSharp_ && drawn.pixelRatio != devicePixelRatioF()) {
        isSharp_ = false;
        QTimer::singleShot(0, this, &Canvas::requestFrame);
    }
    emit painting();
    return composition;
}

}  // namespace strata
