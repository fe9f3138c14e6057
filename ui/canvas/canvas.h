#pragma once

#include <QOpenGLWidget>
#include <QPolygonF>
#include <memory>

#include "ui/canvas/opengl/compositor.h"
#include "ui/canvas/fading_labels.h"
#include "ui/canvas/frame_feed.h"
#include "ui/workspace/viewpoint.h"

namespace strata {

/// Shows what a viewpoint sees. Frames are made in the background, by the code that makes a PNG.
/// Until the next one comes, the last one is moved and stretched to the view.
class Canvas : public QOpenGLWidget {
    Q_OBJECT

public:
    explicit Canvas(Viewpoint& viewpoint, QWidget* parent = nullptr);
    ~Canvas() override;

    /// Whether the screen shows the current view in full detail.
    bool isSharp() const { return isSharp_; }
    /// The newest frame, or null.
    const std::shared_ptr<const Frame>& frame() const { return frames_.newest(); }

    /// What the label at a pixel names.
    std::optional<Node> labelAt(Vec2 pixel) const;
    /// The edge that is drawn at a pixel, where edges are few enough to point at.
    std::optional<EdgeKey> edgeAt(Vec2 pixel) const;
    /// The entry of the legend at a pixel.
    std::optional<LegendKey::Swatch> swatchAt(Vec2 pixel) const;

    /// The outline of a box or a lasso that is being dragged, or the line of a new edge.
    void setDragOutline(const QPolygonF& outline);
    /// Shows all the edges of a vertex, or one edge, for as long as the scene's hierarchy lasts.
    void setHovered(const std::optional<Node>& node, const std::optional<EdgeKey>& edge = {});

signals:
    void failed(const QString& message);
    /// Something that a person should know about the picture.
    void noted(const QString& note);
    /// This canvas will draw no more.
    void contextLost();

protected:
    void initializeGL() override;
    void paintGL() override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void requestFrame();
    void receiveFrame();
    /// Makes the context current, unless it was lost.
    bool enterContext();
    void releaseGl();
    /// Where a logical pixel of a shot lies on the screen now.
    Vec2 carry(const Shot& shot, Vec2 pixel) const;
    void paintGround();
    void paintSprite(const Frame::Sprite& sprite, double pixelRatio, Vec2 shift, double opacity);
    void paintDragOutline();

    Viewpoint& viewpoint_;
    std::unique_ptr<Compositor> compositor_;
    int largestSide_ = 16'384;
    FrameFeed frames_;
    FadingLabels labels_;
    std::optional<Node> hovered_;
    std::optional<EdgeKey> hoveredEdge_;
    std::shared_ptr<const Hierarchy> hoveredIn_;
    bool isSharp_ = false;
    std::string lastNote_;
    QPolygonF dragOutline_;
};

}  // namespace strata
