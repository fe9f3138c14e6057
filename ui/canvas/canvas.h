#pragma once

#include <QWidget>
#include <memory>

#include "ui/canvas/composition.h"
#include "ui/canvas/fading_labels.h"
#include "ui/canvas/frame_feed.h"
#include "ui/canvas/overlay_feed.h"
#include "ui/workspace/viewpoint.h"

namespace strata {

/// Shows what a viewpoint sees. Frames are made in the background, by the rules that make a PNG.
/// Until the next one comes, the last one follows the view as far as its painter can make it.
class Canvas : public QWidget {
    Q_OBJECT

public:
    Canvas(Viewpoint& viewpoint, const Preferences& preferences, Painter painter);
    ~Canvas() override;

    Painter painter() const { return painter_; }
    /// Whether the screen shows the current view in full detail.
    bool isSharp() const { return isSharp_; }
    /// The frame on the screen, or null.
    const std::shared_ptr<const Frame>& frame() const { return frame_; }
    /// Where the screen has the nodes. Its scene is null before the first frame.
    const FrameRequest& shown() const { return shown_; }
    /// How often the drawing rules have been started on the whole picture.
    std::size_t ruleRuns() const { return frames_.startCount(); }

    std::optional<Frame::Sprite> labelAt(Vec2 pixel) const;
    /// The edge that is drawn at a pixel, where edges are few enough to point at.
    std::optional<EdgeKey> edgeAt(Vec2 pixel) const;
    /// The entry of the legend at a pixel.
    std::optional<LegendEntry> legendEntryAt(Vec2 pixel) const;

    /// The outline of a box or a lasso that is being dragged, or the line of a new edge.
    void setDragOutline(const QPolygonF& outline);
    /// The hover is cleared when the scene's hierarchy changes.
    void setHover(const Hover& hover);
    const Hover& hover() const { return hover_; }

signals:
    /// The surface is about to paint a frame.
    void painting();
    void failed(const QString& message);
    /// Something that a person should know about the picture.
    void noted(const QString& note);
    /// After either of these, this canvas paints no more.
    void openGlFailed(const QString& reason);
    void contextLost();

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    FrameRequest wantedRequest() const;
    void requestFrame();
    void requestOverlay();
    void receiveFrame();
    void receiveOverlay();
    void show(const std::shared_ptr<const Frame>& frame);
    void followView();

    Composition compose();
    Composition::PlacedFrame placed(const std::shared_ptr<const Frame>& frame) const;
    /// In the screen's pixels. `corner` is in logical ones.
    Rect placeOf(const Frame::Sprite& sprite, double drawnRatio, Vec2 corner) const;
    Rect placeOf(const FadingLabels::Label& label) const;

    Viewpoint& viewpoint_;
    const Preferences& preferences_;
    Painter painter_;
    QWidget* surface_ = nullptr;
    FrameFeed frames_{painter_};
    OverlayFeed overlays_{painter_};
    std::shared_ptr<const Frame> frame_;
    FrameRequest shown_;
    FadingLabels labels_;
    Hover hover_;
    std::shared_ptr<const Hierarchy> hoveredIn_;
    bool isSharp_ = false;
    std::string lastNote_;
    QPolygonF dragOutline_;
};

}  // namespace strata
