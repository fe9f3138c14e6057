#include "ui/canvas/canvas.h"

#include <QOpenGLContext>
#include <QPainter>
#include <algorithm>
#include <cmath>

#include "core/export/painter.h"
#include "core/scene/draw.h"
#include "ui/canvas/opengl_support.h"

namespace strata {
namespace {

constexpr double secondsForMarks = 0.018;
constexpr int restMilliseconds = 120;
constexpr double leastVisibleRadius = 0.25;

}  // namespace

Canvas::Canvas(Viewpoint& viewpoint, QWidget* parent)
    : QOpenGLWidget(parent), viewpoint_(viewpoint) {
    setFormat(canvasFormat());
    setFocusPolicy(Qt::StrongFocus);
    setAccessibleName(tr("Graph"));
    setAccessibleDescription(
        tr("The arrow keys pan, and with Shift they orbit in three dimensions."));
    setMinimumSize(240, 180);
    restTimer_.setSingleShot(true);
    restTimer_.setInterval(restMilliseconds);
    connect(&restTimer_, &QTimer::timeout, this, &Canvas::requestFullFrame);
    connect(&sliceTimer_, &QTimer::timeout, this, &Canvas::renderSlice);
    connect(&viewpoint_, &Viewpoint::changed, this, &Canvas::invalidate);
    connect(&draughtsman_, &Worker::failed, this, &Canvas::failed);
}

Canvas::~Canvas() {
    if (context() != nullptr) context()->disconnect(this);
    releaseGl();
}

void Canvas::initializeGL() {
    connect(context(), &QOpenGLContext::aboutToBeDestroyed, this, &Canvas::releaseGl);
    try {
        renderer_ = std::make_unique<MarkRenderer>();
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
    sliceTimer_.stop();
    full_ = {};
    renderer_.reset();
    doneCurrent();
}

void Canvas::resizeEvent(QResizeEvent* event) {
    viewpoint_.resize(size());
    QOpenGLWidget::resizeEvent(event);
}

QSize Canvas::pixelSize() const {
    return size() * devicePixelRatioF();
}

void Canvas::invalidate() {
    isSharp_ = false;
    restTimer_.stop();
    sliceTimer_.stop();
    draughtsman_.cancel();
    full_.picture.reset();
    quick_.isComplete = false;
    update();
}

void Canvas::paintGL() {
    if (!renderer_) return;
    if (!viewpoint_.scene()) {
        const QColor blank = palette().color(QPalette::Base);
        renderer_->clear(Colour::rgb(blank.rgb()));
        return;
    }
    const bool hasFullFrame = full_.picture && full_.cursor.isAtEndOf(*full_.picture) &&
                              full_.target && full_.target->size() == pixelSize();
    if (!hasFullFrame) return paintQuickFrame();
    QOpenGLFramebufferObject::blitFramebuffer(nullptr, full_.target.get());
    paintTexts(*full_.picture);
    isSharp_ = true;
}

void Canvas::paintQuickFrame() {
    // A picture that was complete stays, even if the budget has shrunk since.
    if (!quick_.isComplete)
        quick_ = draw(*viewpoint_.scene(), viewpoint_.view(), {budget_, leastVisibleRadius});
    MarkRenderer::Cursor cursor;
    renderer_->clear(quick_.background);
    renderTimed(quick_, cursor, HUGE_VAL);
    paintTexts(quick_);
    isSharp_ = quick_.isComplete;
    if (!isSharp_ && !draughtsman_.isBusy() && !sliceTimer_.isActive()) restTimer_.start();
}

void Canvas::requestFullFrame() {
    draughtsman_.replace(
        [this, scene = viewpoint_.scene(), view = viewpoint_.view()](JobContext& job) {
            // More marks than this cannot be told apart on any screen.
            constexpr Detail full{20e6, leastVisibleRadius};
            job.post([this, picture = std::make_shared<const Picture>(draw(*scene, view, full))] {
                full_.picture = picture;
                full_.cursor = {};
                sliceTimer_.start(0);
            });
        });
}

void Canvas::renderSlice() {
    if (!renderer_ || !full_.picture || !enterContext()) return sliceTimer_.stop();
    if (!full_.target || full_.target->size() != pixelSize()) {
        full_.target = std::make_unique<QOpenGLFramebufferObject>(pixelSize());
        full_.cursor = {};
    }
    if (!full_.target->isValid()) {  // past the driver's size or memory, so the quick frame stays
        full_ = {};
        doneCurrent();
        return sliceTimer_.stop();
    }
    full_.target->bind();
    if (full_.cursor == MarkRenderer::Cursor{}) renderer_->clear(full_.picture->background);
    renderTimed(*full_.picture, full_.cursor, budget_);
    full_.target->release();
    doneCurrent();
    if (!full_.cursor.isAtEndOf(*full_.picture)) return;
    sliceTimer_.stop();
    update();
}

void Canvas::renderTimed(const Picture& picture, MarkRenderer::Cursor& cursor, double budget) {
    const Stopwatch watch;
    const double cost = renderer_->render(picture, pixelSize(), cursor, budget);
    if (cost < budget_ / 4) return;  // too little to learn from
    // The upper bound is what draw() itself can make in a frame.
    const double affordable =
        std::clamp(cost * secondsForMarks / watch.seconds(), 3'000.0, 400'000.0);
    budget_ = std::sqrt(budget_ * affordable);
}

void Canvas::paintTexts(const Picture& picture) {
    QPainter painter(this);
    paintOverlay(painter, picture);
    if (selectionBox_.isNull()) return;
    QColor tint = palette().color(QPalette::Highlight);
    painter.setPen(tint);
    tint.setAlpha(40);
    painter.setBrush(tint);
    painter.drawRect(selectionBox_);
}

void Canvas::setSelectionBox(const QRectF& box) {
    selectionBox_ = box;
    update();
}

}  // namespace strata
