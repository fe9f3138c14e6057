#pragma once

#include <map>

#include "core/scene/drawing/draw.h"

namespace strata {

/// What a frame is to show.
struct Shot {
    std::shared_ptr<const Scene> scene;
    View view;
    double pixelRatio = 1;
    std::optional<Node> hovered;
    std::optional<EdgeKey> hoveredEdge{};

    bool operator==(const Shot&) const = default;

    /// Where a logical pixel of this shot lies in another view, if the turn were the same.
    Vec2 carry(Vec2 pixel, const View& other) const;
};

/// A picture as pixels, in parts that move in their own ways when the view does.
struct Frame {
    struct Sprite {
        Raster image;
        Vec2 corner;  ///< In logical pixels.
        Vec2 anchor;
        std::uint64_t id = 0;
    };

    Shot shot;
    Raster ground;                 ///< It moves and stretches with the view.
    std::vector<Sprite> labels;    ///< They move with their anchors.
    std::vector<Sprite> fixed;     ///< They stay.
    std::vector<Text> fixedTexts;  ///< For telling what a click there means.
    bool isComplete = true;
    std::string note;
    std::vector<Handle> handles{};
};

/// Makes frames, on one thread at a time. It keeps the pixels of labels from frame to frame.
class FrameMaker {
public:
    Frame make(const Shot& shot, double budget, const Progress& progress);

private:
    using Lettering =
        std::tuple<std::shared_ptr<const TextBlock>, double, Pixel, Pixel, Text::Alignment>;

    std::map<Lettering, Raster> letterings_;
    double pixelRatio_ = 1;
};

}  // namespace strata
