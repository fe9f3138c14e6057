#pragma once

#include <QObject>
#include <QTimer>
#include <optional>

#include "ui/canvas/canvas.h"
#include "ui/workspace/workspace.h"

class QKeyEvent;
class QMouseEvent;

namespace strata {

/// Turns the mouse, touchpad and keys over the canvas into moves of the view, selections and drags.
class CanvasControls : public QObject {
public:
    /// The canvas owns it. The context menu has the actions of the canvas's parent.
    CanvasControls(Workspace& workspace, Canvas& canvas);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    enum class Gesture {
        None,
        Undecided,
        Panning,
        Orbiting,
        Boxing,
        Lassoing,
        Joining,
        Dragging,
        MovingLabel
    };

    std::optional<Node> nodeAt(Vec2 pixel) const;
    /// None where a vertex or another's label is.
    std::optional<EdgeKey> edgeAt(Vec2 pixel) const;
    void clickEdge(EdgeKey edge, const QMouseEvent& event);
    std::optional<Node> grabbedNode() const;
    std::optional<Frame::Sprite> grabbedLabel() const;
    Gesture decide(const QMouseEvent& event);
    void move(const QMouseEvent& event);
    void release(const QMouseEvent& event);
    void selectInside(const QMouseEvent& event);
    void join(Vec2 pixel);
    std::optional<Vertex> vertexAt(Vec2 pixel) const;
    void click(const QMouseEvent& event);
    void hover();
    void showMenu(Vec2 pixel);
    void showToolTip(QPoint pixel, QPoint onScreen);
    bool handleKey(const QKeyEvent& event);

    Workspace& workspace_;
    Viewpoint& viewpoint_;
    Canvas& canvas_;
    Gesture gesture_ = Gesture::None;
    Vec2 pressed_;
    Vec2 last_;
    QPolygonF outline_;
    Frame::Sprite movedLabel_;
    std::shared_ptr<const Hierarchy> movedIn_;  ///< The hierarchy that movedLabel_ belongs to.
    QTimer hoverTimer_;
};

}  // namespace strata
