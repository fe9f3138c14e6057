#include "core/scene/drawing/edge_pen.h"

#include "core/picture/clipping.h"
#include "core/picture/curves.h"

namespace strata {

EdgePen::EdgePen(const Framing& framing, const Sighting& sighting)
    : framing_(framing),
      sighting_(sighting),
      graph_(framing.scene().hierarchy().graph(sighting.level)),
      style_(framing.scene().style().edgeStyle),
      typicalWeight_(framing.scene().level(sighting.level).typicalWeight) {
    const Scene& scene = framing.scene();
    const Scene::Level& measures = scene.level(sighting.level);
    const double roominess = std::clamp(measures.typicalRadius * framing.zoom() / 6, 1.0, 3.5);
    // Weights tell more as the picture grows roomier, and not at all where edges are a haze.
    if (sighting.level > 0) {
        usualWidth_ = 0.9 * std::sqrt(roominess);
        widest_ = roominess / usualWidth_;
        weightPower_ = 0.5;
    } else {
        usualWidth_ = std::clamp(0.9 * std::sqrt(roominess), 1.0, 1.35);
        widest_ = 3.5;
        weightPower_ =
            std::clamp(measures.typicalEdgeLength * framing.zoom() / 30 - 0.2, 0.0, 0.75);
        outward_ = scene.look().dataset().outwardWeights.get();
    }
    if (sighting.level == 0 && !scene.isReadable())
        weightPower_ *= std::min(1.0, 1000 / static_cast<double>(sighting.inView.size()));
    usualWidth_ *= scene.style().edgeWidth * (scene.style().coloursByLength() ? 1.25 : 1);
}

double EdgePen::widthOf(double weight) const {
    if (weight == typicalWeight_ || weightPower_ < 0.02) return usualWidth_;
    return usualWidth_ * std::clamp(std::pow(weight / typicalWeight_, weightPower_), 0.55, widest_);
}

double EdgePen::marksPerEdge() const {
    return style_ == EdgeStyle::Bundled ? 8 : style_ == EdgeStyle::Curved ? 3 : 1;
}

void EdgePen::draw(Vertex u, Arc arc, Colour colour, double headSize, Layer& layer) const {
    const Vertex v = graph_.targets()[arc];
    const bool tellsDirection =
        outward_ != nullptr && (headSize > 0 || style_ == EdgeStyle::Curved);
    const double there = tellsDirection ? (*outward_)[arc] : 0;
    const double back = tellsDirection ? (*outward_)[graph_.arcBetween(v, u)] : 0;
    if (there > 0) draw({u, v, widthOf(there), colour, headSize, back > 0}, layer);
    if (back > 0) draw({v, u, widthOf(back), colour, headSize, there > 0}, layer);
    if (there == 0 && back == 0)
        draw({std::min(u, v), std::max(u, v), widthOf(graph_.weight(arc)), colour}, layer);
}

void EdgePen::draw(const Stroke& stroke, Layer& layer) const {
    const auto addLine = [&](Vec2 from, Vec2 to) {
        if (clipSegment(from, to, framing_.bounds()))
            layer.lines.push_back(lineBetween(from, to, stroke.width, stroke.colour));
    };
    const bool isStraight =
        style_ == EdgeStyle::Straight || (style_ == EdgeStyle::Auto && !stroke.hasTwin);
    if (isStraight && stroke.headSize == 0)
        return addLine(sighting_.spots[stroke.tail].centre(),
                       sighting_.spots[stroke.head].centre());

    thread_local std::vector<Cubic> course;
    course.clear();
    route(stroke, course);
    if (stroke.headSize > 0) addHead(stroke, course, layer);
    if (isStraight) return addLine(course.front().front(), course.back().back());
    const auto keep = [&](const Cubic& part) {
        layer.curves.push_back({part, static_cast<float>(stroke.width), stroke.colour});
    };
    for (const Cubic& curve : course) clipCubic(curve, framing_.bounds(), std::cref(keep));
}

void EdgePen::route(const Stroke& stroke, std::vector<Cubic>& course) const {
    const Vec2 from = sighting_.spots[stroke.tail].centre();
    const Vec2 to = sighting_.spots[stroke.head].centre();
    if (style_ == EdgeStyle::Bundled) bundle(stroke.tail, stroke.head, course);
    if (!course.empty()) return;
    const double length = (to - from).length();
    if (style_ == EdgeStyle::Straight && stroke.hasTwin && length > 0) {
        const Vec2 aside = -(stroke.width / 2 + 1.5) / length * (to - from).turned();
        return course.push_back(arcBetween(from + aside, to + aside, 0));
    }
    const double bend = style_ == EdgeStyle::Curved ? 0.2 : stroke.hasTwin ? 0.14 : 0;
    course.push_back(arcBetween(from, to, bend));
}

/// Holten's hierarchical bundles: a spline along the aggregates that hold one end but not the
/// other.
void EdgePen::bundle(Vertex tail, Vertex head, std::vector<Cubic>& course) const {
    constexpr double strength = 0.85;
    const Hierarchy& hierarchy = framing_.scene().hierarchy();
    thread_local std::vector<Vec2> guides;
    guides.clear();
    for (std::size_t level = sighting_.level; tail != head; ++level) {
        guides.insert(guides.begin() + std::ssize(guides) / 2,
                      {framing_.centreOf({level, tail}), framing_.centreOf({level, head})});
        if (level == hierarchy.topLevel()) break;
        tail = hierarchy.partition(level).partOf(tail);
        head = hierarchy.partition(level).partOf(head);
    }
    if (guides.size() <= 2) return;
    for (std::size_t i = 1; i + 1 < guides.size(); ++i) {
        const double along = static_cast<double>(i) / static_cast<double>(guides.size() - 1);
        guides[i] = guides.front().towards(guides.back(), along).towards(guides[i], strength);
    }
    appendSpline(guides, course);
}

/// The shaft ends where the head begins, or the two would darken each other.
void EdgePen::addHead(const Stroke& stroke, std::vector<Cubic>& course, Layer& layer) const {
    const Vec2 target = course.back().back();
    const double clearance = framing_.markRadiusOf({0, stroke.head}) + 0.5;
    const double free = (course.front().front() - target).length() - clearance -
                        framing_.markRadiusOf({0, stroke.tail});
    const double length = std::min(stroke.headSize * (6 + 2.2 * stroke.width), 0.55 * free);
    if (length < 2.5 || !framing_.bounds().contains(target)) return;
    shortenTo(clearance, target, course);
    const Vec2 tip = course.back().back();
    shortenTo(clearance + length, target, course);
    const Vec2 base = course.back().back();
    const Vec2 wing = (0.3 + stroke.width / 2 / length) * (tip - base).turned();
    Colour colour = stroke.colour;  // a small shape looks paler than a long one
    colour.alpha =
        static_cast<std::uint8_t>(255 - (255 - colour.alpha) * (255 - colour.alpha) / 255);
    layer.polygons.push_back({{{tip, base + wing, base - wing}}, colour});
}

}  // namespace strata
