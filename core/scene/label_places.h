#pragma once

#include <QRectF>
#include <optional>
#include <span>
#include <vector>

#include "core/picture/marks.h"

namespace strata {

/// Finds room for one label after another, so that each plainly belongs to its own disc.
class LabelPlaces {
public:
    /// Labels stay inside `room`, and keep off the `obstacles` as far as they can.
    LabelPlaces(const QRectF& room, std::span<const Disc> obstacles);

    /// The box beside `owner` that hides least. None if other labels leave no room, or if it would
    /// hide too much and the label is not `essential`.
    std::optional<QRectF> beside(const Disc& owner, QSizeF size, bool isEssential);
    /// The box around `centre`, if it is free.
    std::optional<QRectF> around(QPointF centre, QSizeF size);

private:
    bool isFree(const QRectF& box) const;

    QRectF room_;
    std::vector<QRectF> obstacles_;
    std::vector<QRectF> taken_;
};

}  // namespace strata
