#include "ui/canvas/canvas.h"

#include <QOpenGLContext>
#include <QPainter>

#include "core/picture/curves.h"
#include "core/scene/drawing/draw_labels.h"
#include "ui/canvas/opengl/opengl_support.h"
#include "ui/workspace/qt_types.h"

namespace strata {

Canvas::Canvas(Viewpoint& viewpoint, QWidget* parent)
    : QOpenGLWidget(parent), viewpoint_(viewpoint) {
    setFormat(canvasFormat());
    setFocusPolicy(Qt::StrongFocus);
    setAccessibleName(tr("Graph"));
    setAccessibleDescription(
        tr("The arrow keys pan, and with Shift they orbit in three dimensions."));
    setMinimumSize(240, 180);
    connect(&viewpoint_, &Viewpoint::changed, this, &Canvas::requestFrame);
    connect(&frames_, &FrameFeed::arrived, this, &Canvas::receiveFrame);
    connect(&frames_, &FrameFeed::failed, this, &Canvas::failed);
}

Canvas::~Canvas() {
    if (context() != nullptr) context()->disconnect(this);
    releaseGl();
}

void Canvas::initializeGL() {
    connect(context(), &QOpenGLContext::aboutToBeDestroyed, this, &Canvas::releaseGl);
    try {
        compositor_ = std::make_unique<Compositor>();
        largestSide_ = compositor_->largestSide();
    } catch (const Error& error) {
        emit failed(QString::fromUtf8(error.what()));
    }
}

bool Canvas::enterContext() {
    makeCurrent();
    if (context() == nullptr || context()->isValid()) return true;
    emit contextLost();
    return false;
}

void Canvas::paintEvent(QPaintEvent* event) {
    if (enterContext()) QOpenGLWidget::paintEvent(event);
}

void Canvas::releaseGl() {
    makeCurrent();
    compositor_.reset();
    doneCurrent();
}

void Canvas::resizeEvent(QResizeEvent* event) {
    viewpoint_.resize(fromQt(QSizeF(size())));
    requestFrame();
    QOpenGLWidget::resizeEvent(event);
}

void Canvas::setHovered(const std::optional<Node>& node, const std::optional<EdgeKey>& edge) {
    if (!viewpoint_.scene() || (node == hovered_ && edge == hoveredEdge_ &&
                                hoveredIn_ == viewpoint_.scene()->snapshot().hierarchy))
        return;
    hovered_ = node;
    hoveredEdge_ = edge;
    hoveredIn_ = viewpoint_.scene()->snapshot().hierarchy;
    requestFrame();
}

std::optional<Node> Canvas::labelAt(Vec2 pixel) const {
    if (!frame() || !viewpoint_.scene() ||
        frame()->shot.scene->snapshot().hierarchy != viewpoint_.scene()->snapshot().hierarchy)
        return std::nullopt;
    for (const Frame::Sprite& label : frame()->labels) {
        const PixelSize size = sizeOf(*label.image);
        const Vec2 corner =
            label.corner - label.anchor + carry(frame()->shot, label.anchor) / devicePixelRatioF();
        const Rect box = Rect::at(
            corner, 1 / frame()->shot.pixelRatio * Size{1.0 * size.width, 1.0 * size.height});
        if (box.grown(-3).contains(pixel)) return nodeOfLabel(label.id);
    }
    return std::nullopt;
}

std::optional<EdgeKey> Canvas::edgeAt(Vec2 pixel) const {
    constexpr double reach = 4;
    if (!frame() || frame()->shot.scene != viewpoint_.scene() ||
        frame()->shot.view != viewpoint_.view())
        return std::nullopt;
    return edgeNear(frame()->handles, pixel, reach);
}

std::optional<LegendKey::Swatch> Canvas::swatchAt(Vec2 pixel) const {
    return frame() ? strata::swatchAt(frame()->fixedTexts, pixel) : std::nullopt;
}

void Canvas::requestFrame() {
    const std::shared_ptr<const Scene>& scene = viewpoint_.scene();
    if (!scene || scene->snapshot().hierarchy != hoveredIn_) {
        hovered_.reset();
        hoveredEdge_.reset();
        hoveredIn_.reset();
    }
    if (!scene) labels_.show(nullptr);
    const View& view = viewpoint_.view();
    frames_.want({scene, view, std::min(devicePixelRatioF(), largestSide_ / view.size.longSide()),
                  hovered_, hoveredEdge_},
                 viewpoint_.destination());
    isSharp_ = false;
    update();
}

void Canvas::receiveFrame() {
    labels_.show(frame().get());
    if (!frame()->note.empty() && std::exchange(lastNote_, frame()->note) != lastNote_)
        emit noted(toQt(lastNote_));
    update();
}

Vec2 Canvas::carry(const Shot& shot, Vec2 pixel) const {
    // A camera that follows a running layout says nothing about where an earlier picture belongs.
    const bool isOutrun = viewpoint_.saved().staysFitted &&
                          shot.scene->snapshot().levels != viewpoint_.scene()->snapshot().levels;
    return devicePixelRatioF() * (isOutrun ? pixel : shot.carry(pixel, viewpoint_.view()));
}

void Canvas::paintGL() {
    if (!compositor_) return;
    const PixelSize pixels = fromQt(size() * devicePixelRatioF());
    if (!frame())
        return compositor_->begin(pixels, Colour::rgb(palette().color(QPalette::Base).rgb()));
    const Shot& shot = frame()->shot;
    compositor_->begin(pixels, shot.scene->theme().background);
    paintGround();
    labels_.advance();
    for (const auto& [id, label] : labels_.labels()) {
        const Vec2 anchor = label.sprite.anchor;
        paintSprite(label.sprite, label.shot.pixelRatio,
                    carry(label.shot, anchor) - devicePixelRatioF() * anchor, label.opacity);
    }
    const Vec2 toBottom{0, pixels.height - devicePixelRatioF() * shot.view.size.height};
    for (const Frame::Sprite& sprite : frame()->fixed)
        paintSprite(sprite, shot.pixelRatio, toBottom, 1);
    paintDragOutline();
    isSharp_ = frames_.isUpToDate() && !labels_.isFading();
    if (labels_.isFading()) QTimer::singleShot(16, this, qOverload<>(&QWidget::update));
    // The window may have moved to a screen of another density.
    if (isSharp_ && shot.pixelRatio != devicePixelRatioF() &&
        devicePixelRatioF() * shot.view.size.longSide() <= largestSide_)
        requestFrame();
}

void Canvas::paintGround() {
    const auto placeOf = [&](const Frame& shown) {
        return Rect{carry(shown.shot, {}), carry(shown.shot, 2 * shown.shot.view.size.middle())};
    };
    const Rect place = placeOf(*frame());
    const Rect view = Rect::at({}, devicePixelRatioF() * viewpoint_.view().size);
    if (frames_.wide() != frame() && !place.grown(0.5).contains(view))
        compositor_->drawOpaque(frames_.wide()->ground, placeOf(*frames_.wide()));
    compositor_->drawOpaque(frame()->ground, place);
}

void Canvas::paintSprite(const Frame::Sprite& sprite, double pixelRatio, Vec2 shift,
                         double opacity) {
    const Vec2 exact = devicePixelRatioF() * sprite.corner + shift;
    const PixelSize size = sizeOf(*sprite.image);
    compositor_->blend(
        sprite.image,
        Rect::at({std::round(exact.x), std::round(exact.y)},
                 devicePixelRatioF() / pixelRatio * Size{1.0 * size.width, 1.0 * size.height}),
        opacity);
}

void Canvas::paintDragOutline() {
    if (dragOutline_.isEmpty()) return;
    QPainter painter(this);
    QColor tint = palette().color(QPalette::Highlight);
    painter.setPen(tint);
    tint.setAlpha(40);
    painter.setBrush(tint);
    painter.drawPolygon(dragOutline_);
}

void Canvas::setDragOutline(const QPolygonF& outline) {
    dragOutline_ = outline;
    update();
}

}  // namespace strata
