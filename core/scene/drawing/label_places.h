#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/picture/marks.h"

namespace strata {

/// Finds room for one label after another, so that each plainly belongs to its own disc.
class LabelPlaces {
public:
    /// Labels stay inside `room`, and keep off the `obstacles` as far as they can.
    LabelPlaces(const Rect& room, std::span<const Disc> obstacles);

    /// The box beside `owner` that hides least. None if other labels leave no room, or if it would
    /// hide too much and the label is not `essential`.
    std::optional<Rect> beside(const Disc& owner, Size size, bool isEssential);
    /// The box around `centre`, if it is free.
    std::optional<Rect> around(Vec2 centre, Size size);

private:
    bool isFree(const Rect& box) const;

    Rect room_;
    std::vector<Rect> obstacles_;
    std::vector<Rect> taken_;
};

}  // namespace strata
