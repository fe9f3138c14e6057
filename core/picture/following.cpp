#include "core/picture/following.h"

#include <utility>

#include "core/support/threads/parallel.h"

namespace strata {
namespace {

/// Calls visit() with the members that hold each kind of mark, and those that hold its ends.
template <class Visit>
void forAttachedKinds(const Visit& visit) {
    visit(&Layer::polygons, &Attachments::polygons);
    visit(&Layer::lines, &Attachments::lines);
    visit(&Layer::curves, &Attachments::curves);
    visit(&Layer::discs, &Attachments::discs);
}

class ChordMove {
public:
    ChordMove(NodeMove tail, NodeMove head)
        : tail_(tail), head_(head), chord_(head.from - tail.from) {
        const Vec2 later = head.to - tail.to;
        if (const double lengths = chord_.length() * later.length(); lengths > 1)
            turn_ = Vec2{dot(chord_, later), cross(chord_, later)} / lengths;
    }

    Vec2 operator()(Vec2 point) const {
        const double along =
            std::clamp(dot(point - tail_.from, chord_) / (dot(chord_, chord_) + 1e-12), 0.0, 1.0);
        const Vec2 aside = point - tail_.from - along * chord_;
        return tail_.to.towards(head_.to, along) + turn_.x * aside + turn_.y * aside.turned();
    }

private:
    NodeMove tail_;
    NodeMove head_;
    Vec2 chord_;
    Vec2 turn_{1, 0};  ///< The cosine and the sine.
};

void moveMark(Polygon& polygon, const ChordMove& move) {
    for (Ring& ring : polygon.rings) std::ranges::transform(ring, ring.begin(), move);
}

void moveMark(Line& line, const ChordMove& move) {
    line = lineBetween(move(line.from()), move(line.to()), line.width, line.colour);
}

void moveMark(Curve& curve, const ChordMove& move) {
    std::ranges::transform(curve.points, curve.points.begin(), move);
}

void moveMark(Disc& disc, const ChordMove& move) {
    disc.centre = move(disc.centre);
}

}  // namespace

Layer takeMoving(Layer& layer, const std::function<bool(std::uint32_t)>& isMoving) {
    Layer taken{.name = layer.name,
                .kind = layer.kind,
                .attachments = Attachments{layer.attachments->level}};
    forAttachedKinds([&](auto marks, auto ends) {
        auto allMarks = std::exchange(layer.*marks, {});
        const auto allEnds = std::exchange((*layer.attachments).*ends, {});
        for (std::size_t i = 0; i < allMarks.size(); ++i) {
            Layer& owner = isMoving(allEnds[i].tail) || isMoving(allEnds[i].head) ? taken : layer;
            (owner.*marks).push_back(std::move(allMarks[i]));
            ((*owner.attachments).*ends).push_back(allEnds[i]);
        }
    });
    return taken;
}

Layer followed(Layer layer, const std::function<NodeMove(std::uint32_t)>& moveOf) {
    forAttachedKinds([&](auto marks, auto ends) {
        parallelFor((layer.*marks).size(), [&](std::size_t i) {
            const auto [tail, head] = ((*layer.attachments).*ends)[i];
            moveMark((layer.*marks)[i], {moveOf(tail), moveOf(head)});
        });
    });
    return layer;
}

}  // namespace strata
