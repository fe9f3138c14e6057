#pragma once

#include <functional>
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
        FrameRequest request;  ///< The view that the sprite was placed in.
        Vec2 lag{};            ///< How far it still is from its place.
        double opacity = 0;
        std::size_t rank = 0;  ///< The most important has 0.
        bool isWanted = true;
        bool isCovered = false;

        double finalOpacity() const { return isWanted && !isCovered ? 1 : 0; }
    };

    /// Null drops all labels at once.
    void show(const Frame* frame);
    /// Labels that follow their nodes can run into each other. The less important then fades out.
    /// One whose box is empty covers none, and is not covered.
    void hideCovered(const std::function<Rect(const Label&)>& boxOf);
    /// Moves the opacities and the places on to the present, or else to their end.
    void advance(bool isGradual);
    bool isFading() const;

    const std::map<LabelKey, Label>& labels() const { return labels_; }

private:
    std::map<LabelKey, Label> labels_;
    Stopwatch sinceAdvance_;
};

}  // namespace strata
