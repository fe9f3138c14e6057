#pragma once

#include <map>

#include "core/support/stopwatch.h"
#include "ui/canvas/frame.h"

namespace strata {

/// The labels on the screen. One that a new frame brings fades in, and one that it lacks fades out.
/// One that changes its side slides there.
class FadingLabels {
public:
    struct Label {
        Frame::Sprite sprite;
        Shot shot;   ///< The view that the sprite was placed in.
        Vec2 lag{};  ///< How far it still is from its place.
        double opacity = 0;
        bool isWanted = true;
    };

    /// Null drops all labels at once.
    void show(const Frame* frame);
    /// Moves the opacities and the places on to the present, or else to their end.
    void advance(bool isGradual);
    bool isFading() const;

    const std::map<std::uint64_t, Label>& labels() const { return labels_; }

private:
    std::map<std::uint64_t, Label> labels_;
    Stopwatch sinceAdvance_;
};

}  // namespace strata
