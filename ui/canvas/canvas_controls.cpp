#include "ui/canvas/canvas_controls.h"

#include <QMenu>
#include <QMouseEvent>
#include <QToolTip>
#include <algorithm>
#include <cmath>

#include "core/scene/navigation.h"
#include "core/scene/scene_view.h"
#include "ui/canvas/label_commands.h"
#include "ui/canvas/legend_commands.h"
#include "ui/widgets/plain_text.h"
#include "ui/workspace/node_facts.h"

namespace strata {
namespace {

Vertex rowOf(EdgeKey edge, const EdgeTable& table) {
    if (edge.row != noVertex) return edge.row;
    return static_cast<Vertex>(std::ranges::lower_bound(table.edges, Edge{edge.from, edge.to}) -
                               table.edges.begin());
}

}  // namespace

CanvasControls::CanvasControls(Workspace& workspace, Canvas& canvas)
    : QObject(&canvas), workspace_(workspace), viewpoint_(workspace.viewpoint), canvas_(canvas) {
    canvas.installEventFilter(this);
    canvas.setMouseTracking(true);
    hoverTimer_.setSingleShot(true);
    connect(&hoverTimer_, &QTimer::timeout, this, &CanvasControls::hover);
}

bool CanvasControls::eventFilter(QObject* /*watched*/, QEvent* event) {
    switch (event->type()) {
        case QEvent::MouseButtonPress:
            if (gesture_ == Gesture::Dragging) return true;  // a second button
            pressed_ = last_ = fromQt(static_cast<QMouseEvent*>(event)->position());
            gesture_ = Gesture::Undecided;
            return true;
        case QEvent::MouseMove:
            move(*static_cast<QMouseEvent*>(event));
            return true;
        case QEvent::MouseButtonRelease:
            release(*static_cast<QMouseEvent*>(event));
            return true;
        case QEvent::MouseButtonDblClick:
            if (canvas_.legendEntryAt(fromQt(static_cast<QMouseEvent*>(event)->position())))
                return true;
            workspace_.document.select({});  // its first click selected
            viewpoint_.flyDownAt(fromQt(static_cast<QMouseEvent*>(event)->position()));
            return true;
        case QEvent::Wheel: {
            const auto* wheel = static_cast<QWheelEvent*>(event);
            constexpr double unitsInNotch = 120;
            viewpoint_.zoom(std::pow(1.3, wheel->angleDelta().y() / unitsInNotch),
                            fromQt(wheel->position()));
            return true;
        }
        case QEvent::NativeGesture: {
            const auto* gesture = static_cast<QNativeGestureEvent*>(event);
            if (gesture->gestureType() != Qt::ZoomNativeGesture) return false;
            viewpoint_.zoom(1 + gesture->value(), fromQt(gesture->position()));
            return true;
        }
        case QEvent::ToolTip:
            showToolTip(static_cast<QHelpEvent*>(event)->pos(),
                        static_cast<QHelpEvent*>(event)->globalPos());
            return true;
        case QEvent::Leave:
            hoverTimer_.stop();
            canvas_.setHover({});
            return false;
        case QEvent::ContextMenu:  // the mouse's comes on release, since its button also pans
            if (static_cast<QContextMenuEvent*>(event)->reason() == QContextMenuEvent::Keyboard)
                showMenu(viewpoint_.view().size.middle());
            return true;
        case QEvent::KeyPress:
            return handleKey(*static_cast<QKeyEvent*>(event));
        default:
            return false;
    }
}

std::optional<Node> CanvasControls::nodeAt(Vec2 pixel) const {
    if (!workspace_.isSceneCurrent()) return std::nullopt;
    const std::optional<Node> mark = markAt(*viewpoint_.scene(), viewpoint_.view(), pixel);
    const std::optional<Frame::Sprite> label = canvas_.labelAt(pixel);
    // A label lies over the specks and regions, but a disc that one can aim at comes first.
    const bool isDisc =
        mark && mark->level == 0 &&
        viewpoint_.scene()->vertexRadius(mark->index, viewpoint_.view().camera.zoom) >= 3;
    return label && label->key.kind != LabelKey::Kind::Edge && !isDisc ? nodeOf(label->key) : mark;
}

std::optional<EdgeKey> CanvasControls::edgeAt(Vec2 pixel) const {
    if (!workspace_.isSceneCurrent()) return std::nullopt;
    if (const std::optional<Frame::Sprite> label = canvas_.labelAt(pixel)) {
        if (label->key.kind != LabelKey::Kind::Edge) return std::nullopt;
        const auto [from, to] = workspace_.document.dataset().edges()->edges[label->key.row];
        return EdgeKey{from, to, label->key.row};
    }
    const std::optional<EdgeKey> edge = canvas_.edgeAt(pixel);
    const std::optional<Node> node = edge ? nodeAt(pixel) : std::nullopt;
    return node && node->level == 0 ? std::nullopt : edge;
}

void CanvasControls::clickEdge(EdgeKey edge, const QMouseEvent& event) {
    const auto table = workspace_.document.dataset().edges();
    const Vertex row = rowOf(edge, *table);
    std::vector<Vertex> rows = workspace_.document.selection().edges;
    const bool extends = event.modifiers().testAnyFlags(Qt::ShiftModifier | Qt::ControlModifier);
    if (!extends && rows != std::vector{row}) rows.clear();
    if (std::erase(rows, row) == 0) rows.push_back(row);
    workspace_.document.select(selectionOfEdges(*table, std::move(rows)));
}

void CanvasControls::hover() {
    if (gesture_ != Gesture::None) return;
    const bool isOnLegend = canvas_.legendEntryAt(last_).has_value();
    const std::optional<Node> node = isOnLegend ? std::nullopt : nodeAt(last_);
    canvas_.setCursor(isOnLegend || canvas_.labelAt(last_) ? Qt::PointingHandCursor
                      : workspace_.tool == Tool::Point     ? Qt::ArrowCursor
                                                           : Qt::CrossCursor);
    canvas_.setHover({node && node->level == viewpoint_.view().level ? node : std::nullopt,
                      isOnLegend ? std::nullopt : edgeAt(last_)});
}

void CanvasControls::showMenu(Vec2 pixel) {
    if (!workspace_.isSceneCurrent()) return;
    workspace_.pointedPixel = pixel;
    auto* menu = new QMenu(&canvas_);
    menu->setObjectName("canvasMenu");
    menu->setAttribute(Qt::WA_DeleteOnClose);
    if (const std::optional<LegendEntry> entry = canvas_.legendEntryAt(pixel)) {
        fillLegendMenu(*menu, workspace_, *entry);
    } else {
        for (QAction* action : canvas_.parentWidget()->actions()) {
            if (action->isEnabled()) menu->addAction(action);
        }
    }
    menu->popup(canvas_.mapToGlobal(toQt(pixel).toPoint()));
}

/// Balls and specks cover most of a picture, so a drag on one pans unless it is selected.
/// In a flat layout that is live, the balls in view can be dragged at once.
std::optional<Node> CanvasControls::grabbedNode() const {
    if (!workspace_.isSceneCurrent()) return std::nullopt;
    const std::optional<Node> node = markAt(*viewpoint_.scene(), viewpoint_.view(), pressed_);
    // A drag on a region pans, even if the region is selected.
    if (!node || (node->level > 0 && viewpoint_.scene()->regionShapes() != nullptr))
        return std::nullopt;
    const Selection& selection = workspace_.document.selection();
    if (selection.level == node->level ||
        (selection.level > node->level && viewpoint_.scene()->regionShapes() == nullptr)) {
        const Vertex holder =
            viewpoint_.scene()->hierarchy().ancestor(node->level, node->index, selection.level);
        if (std::ranges::binary_search(selection.nodes, holder))
            return Node{selection.level, holder};
    }
    const bool isPlainMark =
        (node->level == 0 ||
         (workspace_.layouts.isLive() && node->level == viewpoint_.view().level &&
          !viewpoint_.scene()->is3D())) &&
        SceneView(*viewpoint_.scene(), viewpoint_.view()).markRadiusOf(*node) >= 3;
    return isPlainMark ? node : std::nullopt;
}

/// Labels cover much of a large map, so there a drag on one pans unless it is selected or a note.
std::optional<Frame::Sprite> CanvasControls::grabbedLabel() const {
    std::optional<Frame::Sprite> label = canvas_.labelAt(pressed_);
    if (!label || !workspace_.isSceneCurrent()) return std::nullopt;
    const bool canMove = viewpoint_.scene()->isSmallGraph() ||
                         label->key.kind != LabelKey::Kind::Node ||
                         workspace_.document.selection().contains(nodeOf(label->key));
    return canMove ? label : std::nullopt;
}

CanvasControls::Gesture CanvasControls::decide(const QMouseEvent& event) {
    if (!viewpoint_.scene()) return Gesture::None;
    if (event.buttons() != Qt::LeftButton || event.modifiers().testFlag(Qt::ControlModifier))
        return Gesture::Panning;
    if (workspace_.tool == Tool::Lasso) return Gesture::Lassoing;
    if (event.modifiers().testFlag(Qt::ShiftModifier)) return Gesture::Boxing;
    if (workspace_.tool == Tool::Draw && vertexAt(pressed_)) return Gesture::Joining;
    const std::optional<Node> node = grabbedNode();
    // A ball's name lies on the ball, so Alt says which of the two is meant.
    if (const std::optional<Frame::Sprite> label = grabbedLabel();
        label && (!node || event.modifiers().testFlag(Qt::AltModifier))) {
        movedLabel_ = *label;
        movedIn_ = viewpoint_.scene()->snapshot().hierarchy;
        return Gesture::MovingLabel;
    }
    if (!node) return viewpoint_.scene()->is3D() ? Gesture::Orbiting : Gesture::Panning;
    const Selection& selection = workspace_.document.selection();
    viewpoint_.takeOver();  // or the camera would chase the pointer
    workspace_.dragger.begin(
        selection.contains(*node) ? selection : Selection{node->level, {node->index}}, node->index);
    return Gesture::Dragging;
}

void CanvasControls::move(const QMouseEvent& event) {
    constexpr double shakePixels = 4;
    const Vec2 at = fromQt(event.position());
    if (gesture_ == Gesture::Undecided) {
        if ((at - pressed_).length() < shakePixels) return;
        gesture_ = decide(event);
        canvas_.setHover({});
        outline_ = {toQt(pressed_)};
        const bool outlines = gesture_ == Gesture::Boxing || gesture_ == Gesture::Lassoing ||
                              gesture_ == Gesture::Joining;
        canvas_.setCursor(outlines ? Qt::CrossCursor : Qt::ClosedHandCursor);
    }
    if (gesture_ == Gesture::Panning) viewpoint_.pan(at - last_);
    if (gesture_ == Gesture::Orbiting) viewpoint_.orbit(at - last_);
    if (gesture_ == Gesture::Boxing)
        canvas_.setDragOutline(outline_ = QRectF(toQt(pressed_), toQt(at)));
    if (gesture_ == Gesture::Lassoing) canvas_.setDragOutline(outline_ << toQt(at));
    if (gesture_ == Gesture::Joining) canvas_.setDragOutline({toQt(pressed_), toQt(at)});
    if (gesture_ == Gesture::Dragging)
        workspace_.dragger.moveBy(Projector(viewpoint_.view().camera, {}).moveFor(at - pressed_));
    if (gesture_ == Gesture::MovingLabel && workspace_.isSceneCurrent() &&
        movedIn_ == viewpoint_.scene()->snapshot().hierarchy)
        moveLabel(workspace_, movedLabel_.key,
                  movedLabel_.middle - movedLabel_.anchor + at - pressed_);
    last_ = at;
    if (gesture_ == Gesture::None) hoverTimer_.start(30);
}

void CanvasControls::release(const QMouseEvent& event) {
    canvas_.unsetCursor();
    const Gesture ended = std::exchange(gesture_, Gesture::None);
    if (ended == Gesture::Undecided && workspace_.isSceneCurrent()) click(event);
    if (ended == Gesture::Dragging) workspace_.dragger.end();
    movedIn_.reset();
    canvas_.setDragOutline({});
    if (!workspace_.isSceneCurrent()) return;
    if (ended == Gesture::Boxing || ended == Gesture::Lassoing) selectInside(event);
    if (ended == Gesture::Joining) join(fromQt(event.position()));
}

/// With Shift, a lasso adds to the selection.
void CanvasControls::selectInside(const QMouseEvent& event) {
    const Scene& scene = *viewpoint_.scene();
    Selection inside = marksIn(scene, viewpoint_.view(), fromQt(outline_.boundingRect()));
    const SceneView sceneView(scene, viewpoint_.view());
    const Selection& earlier = workspace_.document.selection();
    if (workspace_.tool == Tool::Lasso) {
        std::erase_if(inside.nodes, [&](Vertex v) {
            return !outline_.containsPoint(toQt(sceneView.centreOf({inside.level, v})),
                                           Qt::WindingFill);
        });
        if (event.modifiers().testFlag(Qt::ShiftModifier) && earlier.level == inside.level) {
            std::ranges::set_union(std::exchange(inside.nodes, {}), earlier.nodes,
                                   std::back_inserter(inside.nodes));
        }
    }
    workspace_.document.select(std::move(inside));
}

std::optional<Vertex> CanvasControls::vertexAt(Vec2 pixel) const {
    const std::optional<Node> node = nodeAt(pixel);
    return node && node->level == 0 ? std::optional(node->index) : std::nullopt;
}

void CanvasControls::join(Vec2 pixel) {
    const std::optional<Vertex> source = vertexAt(pressed_);
    const std::optional<Vertex> target = vertexAt(pixel);
    if (!source || !target || source == target) return;
    const VertexIds& ids = workspace_.document.dataset().ids;
    viewpoint_.takeOver();
    workspace_.editor.submit(stepEdit(stepOf("add-edge", {}, {{ids[*source], ids[*target]}})));
}

void CanvasControls::click(const QMouseEvent& event) {
    const Vec2 at = fromQt(event.position());
    if (const auto entry = canvas_.legendEntryAt(at))
        return event.button() == Qt::RightButton ? showMenu(at)
                                                 : toggleSelection(workspace_, *entry);
    const std::optional<Node> node = nodeAt(at);
    Selection selection = workspace_.document.selection();
    if (event.button() == Qt::RightButton) {
        if (const std::optional<EdgeKey> edge = edgeAt(at)) {
            const auto table = workspace_.document.dataset().edges();
            if (const Vertex row = rowOf(*edge, *table);
                !std::ranges::binary_search(selection.edges, row))
                workspace_.document.select(selectionOfEdges(*table, {row}));
        } else if (node && !selection.contains(*node)) {
            workspace_.document.select({node->level, {node->index}});
        }
        return showMenu(at);
    }
    if (event.button() != Qt::LeftButton) return;
    if (const std::optional<EdgeKey> edge = edgeAt(at)) return clickEdge(*edge, event);
    if (workspace_.tool == Tool::Draw && !vertexAt(at)) {
        workspace_.pointedPixel = at;
        return canvas_.window()->findChild<QAction*>("addVertex")->trigger();
    }
    const bool extends = event.modifiers().testAnyFlags(Qt::ShiftModifier | Qt::ControlModifier);
    if (!node) return workspace_.document.select(extends ? selection : Selection{});
    // A second click on the one selected thing lets go of it.
    const bool isSole = selection == Selection{node->level, {node->index}};
    workspace_.document.select(toggled(extends || isSole ? selection : Selection{}, *node));
}

void CanvasControls::showToolTip(QPoint pixel, QPoint onScreen) {
    const std::optional<Node> node = nodeAt(fromQt(QPointF(pixel)));
    const std::optional<EdgeKey> edge = edgeAt(fromQt(QPointF(pixel)));
    if (!node && !edge) return QToolTip::hideText();
    const Dataset& dataset = workspace_.document.dataset();
    QStringList lines;
    for (const auto& [name, value] : edge ? factsOfEdge(dataset, rowOf(*edge, *dataset.edges()))
                                          : factsOf(*viewpoint_.scene(), *node))
        lines << name + ": " + toQt(oneLine(value.toStdString()));
    QToolTip::showText(onScreen, asToolTip(lines.mid(0, 10).join(u'\n')), &canvas_,
                       {pixel - QPoint(3, 3), QSize(7, 7)});
}

bool CanvasControls::handleKey(const QKeyEvent& event) {
    const auto isKey = [&](Qt::Key key) { return event.key() == key ? 1 : 0; };
    const Vec2 direction(isKey(Qt::Key_Left) - isKey(Qt::Key_Right),
                         isKey(Qt::Key_Up) - isKey(Qt::Key_Down));
    if (direction == Vec2{} || !viewpoint_.scene()) return false;
    if (event.modifiers().testFlag(Qt::ShiftModifier) && viewpoint_.scene()->is3D()) {
        viewpoint_.orbit(-20 * direction);
    } else {
        viewpoint_.pan(60 * direction);
    }
    return true;
}

}  // namespace strata
