#pragma once

#include <QPolygonF>
#include <functional>

#include "ui/canvas/frame.h"

class QPainter;

namespace strata {

/// All that the canvas shows at one moment, from the bottom up. Places are in the screen's pixels.
struct Composition {
    struct PlacedFrame {
        std::shared_ptr<const Frame> frame;
        Rect place;  ///< Of the view that it was drawn for.

        bool operator==(const PlacedFrame&) const = default;
    };

    struct PlacedImage {
        Raster image;
        Rect place;
        double opacity = 1;
    };

    Colour background;
    FrameRequest request{};           ///< Where the nodes are to be.
    std::vector<PlacedFrame> base{};  ///< Each hides what is under it.
    std::optional<PlacedFrame> overlay{};
    std::vector<PlacedImage> sprites{};
    QPolygonF dragOutline{};
};

/// How a surface asks for what to paint.
using Composer = std::function<Composition()>;

/// The part of a stretched image that a view shows.
struct ImageCut {
    Rect shown;  ///< In the view's pixels.
    Rect part;   ///< In the image's.
    bool isStretched = false;
};

/// Works in doubles, since a zoom can stretch an image far beyond what floats resolve.
std::optional<ImageCut> cutToView(const Image& image, const Rect& place, PixelSize view);

void paintDragOutline(const QPolygonF& outline, QColor colour, QPainter& painter);

}  // namespace strata
