#pragma once

#include <map>

#include "core/picture/instances.h"
#include "core/scene/drawing/draw.h"
#include "core/scene/frame_request.h"
#include "ui/workspace/preferences.h"

namespace strata {

/// A picture as a painter takes it, in parts that move in their own ways when the view does.
struct Frame {
    struct Sprite {
        Raster image;
        Vec2 corner;  ///< In logical pixels.
        Vec2 anchor;
        LabelKey key{};
        Vec2 axis{1, 0};    ///< The direction of a label's lines.
        double height = 0;  ///< Of all its lines.
        Vec2 middle{};
    };

    FrameRequest request;
    /// What the CPU painted. Moved and stretched with the view. May be null for OpenGL.
    Raster pixels{};
    /// What OpenGL is to paint over that, and by level where their nodes were.
    std::vector<InstancedLayer> layers{};
    std::map<std::size_t, std::vector<PackedPosition>> positions{};
    /// The marks of the nodes that the request moves, which `pixels` lack.
    std::vector<Layer> moving{};

    std::vector<Sprite> labels{};  ///< Follow their nodes.
    /// Stay in place. Each one's anchor is the corner of the view that it keeps to, from 0 to 1.
    std::vector<Sprite> fixed{};
    std::vector<LegendEntry> legendEntries{};
    std::vector<Handle> handles{};
    bool isComplete = true;
    std::string note{};
};

/// Makes frames, on one thread at a time. It keeps the pixels of labels from frame to frame.
class FrameMaker {
public:
    explicit FrameMaker(Painter painter) : painter_(painter) {}

    Frame make(const FrameRequest& request, double budget, const Progress& progress);

private:
    using SpriteKey =
        std::tuple<std::shared_ptr<const TextBlock>, double, Pixel, Pixel, Text::Alignment, double>;

    void addLabels(const Layer& layer, Frame& frame, const Progress& progress);

    Painter painter_;
    std::map<SpriteKey, Raster> sprites_;
    double pixelRatio_ = 1;
};

/// What to lay over the frame of a request while a person points at something.
Frame frameOfHover(const FrameRequest& request, const Hover& hover, Painter painter,
                   const Progress& progress);

/// The moving marks of a frame, where `moves` of the same nodes have them.
Frame frameOfMoves(const Frame& base, std::shared_ptr<const Moves> moves, const Progress& progress);

}  // namespace strata
