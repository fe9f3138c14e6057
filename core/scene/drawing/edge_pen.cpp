#include "core/scene/drawing/edge_pen.h"

#include "core/picture/clipping.h"
#include "core/picture/curves.h"

namespace strata {

EdgePen::EdgePen(const SceneView& sceneView, const ProjectedNodes& projected,
                 std::optional<EdgeStyle> style)
    : sceneView_(sceneView),
      projected_(projected),
      graph_(sceneView.scene().hierarchy().graph(projected.level)),
      style_(style.value_or(sceneView.scene().style().edgeStyle)),
      typicalWeight_(sceneView.scene().level(projected.level).typicalWeight),
      look_(sceneView.scene().look().edges()),
      table_(projected.level == 0 ? look_.table() : nullptr),
      routing_(projected.level == 0 ? sceneView.scene().routing() : nullptr) {
    const Scene& scene = sceneView.scene();
    const Scene::Level& measures = scene.level(projected.level);
    const double roominess =
        std::clamp(measures.typicalRadius * sceneView.zoom() / Rules::roomyRadius, 1.0,
                   Rules::mostWidthFactor);
    // Weights affect the width more as the zoom grows, and not at all where edges blur together.
    if (projected.level > 0) {
        usualWidth_ = 0.9 * std::sqrt(roominess);
        widest_ = roominess / usualWidth_;
        weightPower_ = 0.5;
    } else {
        usualWidth_ =
            std::clamp(Rules::usualWidth * std::sqrt(roominess), 1.0, Rules::mostUsualWidth);
        widest_ = Rules::mostWidthFactor;
        weightPower_ =
            std::clamp(measures.typicalEdgeLength * sceneView.zoom() / Rules::roomyLength -
                           Rules::weightPowerOffset,
                       0.0, Rules::mostWeightPower);
        if (look_.hasOwnStrengths()) typicalWeight_ = look_.typicalStrength();
    }
    if (projected.level == 0 && !scene.isSmallGraph())
        weightPower_ *= std::min(
            1.0, Rules::mostWeighedVertices / static_cast<double>(projected.inView.size()));
    usualWidth_ *= scene.style().edgeWidth * boldnessOf(scene.style());
}

double EdgePen::widthOf(double strength) const {
    if (strength == 1 || weightPower_ < Rules::leastWeightPower) return usualWidth_;
    return usualWidth_ *
           std::clamp(std::pow(strength, weightPower_), Rules::leastWidthFactor, widest_);
}

double EdgePen::marksPerEdge() const {
    return style_ == EdgeStyle::Bundled || routing_ != nullptr ? 8
           : style_ == EdgeStyle::Curved                       ? 3
                                                               : 1;
}

void EdgePen::gatherStrokes(std::span<const Vertex> rows, bool areApart, const Manner& manner,
                            std::vector<Stroke>& strokes) const {
    const auto add = [&](const Strand& strand) {
        const Vertex row = strand.strongest;
        strokes.push_back(
            {.tail = strand.tail,
             .head = strand.head,
             .row = row,
             .width =
                 manner.extraWidth +
                 (look_.hasWidths() ? strand.widest : widthOf(strand.strength / typicalWeight_)),
             .colour =
                 (look_.hasColours() ? look_.colourOf(row) : manner.colour).faded(manner.opacity),
             .headSize = table_->isDirected(row) && look_.showsArrowheads() ? manner.headSize : 0,
             .isDashed = manner.hasRoom && look_.isDashed(row),
             .isWanted = manner.onlyRow == noVertex ||
                         std::ranges::count(strand.rows, manner.onlyRow) > 0});
    };
    forStrands(look_, rows, areApart, manner.headSize > 0 || style_ == EdgeStyle::Curved,
               std::cref(add));
}

void EdgePen::draw(Vertex u, Arc arc, const Manner& manner, Layer& layer) const {
    const Vertex v = graph_.targets()[arc];
    if (table_ == nullptr) {
        draw({std::min(u, v), std::max(u, v), noVertex,
              manner.extraWidth + widthOf(graph_.weight(arc) / typicalWeight_),
              manner.colour.faded(manner.opacity)},
             manner, layer);
        return layer.attach(projected_.level, {u, v});
    }

    const std::span<const Vertex> rows =
        look_.pairRows().along(u < v ? arc : graph_.arcBetween(v, u));
    const double length = (projected_.nodes[u].centre() - projected_.nodes[v].centre()).length();
    const std::size_t shown = shownCountOf(look_, rows);
    const bool areApart = manner.hasRoom && shown <= Rules::mostLanes &&
                          static_cast<double>(shown) <= 1 + length / Rules::lengthPerLane;
    thread_local std::vector<Stroke> strokes;
    strokes.clear();
    gatherStrokes(rows, areApart, manner, strokes);
    const auto count = static_cast<double>(strokes.size());
    const bool hasLanes = manner.hasRoom || manner.headSize > 0;
    for (double lane = (count - 1) / 2; Stroke & stroke : strokes) {
        stroke.lane = !hasLanes ? 0 : stroke.tail < stroke.head ? lane : -lane;
        stroke.laneBend = std::min(Rules::mostLaneBend, Rules::allLanesBend / count);
        lane -= 1;
        if (stroke.isWanted) draw(stroke, manner, layer);
    }
    layer.attach(0, {u, v});
}

void EdgePen::drawLoops(Vertex v, const Manner& manner, Layer& layer) const {
    const std::span<const Vertex> rows =
        table_ != nullptr ? look_.pairRows().loopsAt(v) : std::span<const Vertex>();
    if (rows.empty()) return;
    std::vector<Stroke> strokes;
    gatherStrokes(rows, shownCountOf(look_, rows) <= Rules::mostLoopsApart, manner, strokes);
    // Loops point away from the vertex's other edges.
    const Vec2 centre = projected_.nodes[v].centre();
    Vec2 away{0.01, -0.01};
    for (const Vertex u : graph_.neighbours(v)) {
        const Vec2 from = centre - projected_.nodes[u].centre();
        away += from / (from.length() + 1e-9);
    }
    away = away / (away.length() + 1e-300);
    const double radius = sceneView_.markRadiusOf({0, v});
    for (double size = std::clamp(Rules::loopPerRadius * radius, Rules::leastLoop, Rules::mostLoop);
         const Stroke& stroke : strokes) {
        const Vec2 far = centre + (radius + size) * away;
        const Vec2 shoulder = centre.towards(far, Rules::loopShoulder);
        const Vec2 aside =
            (Rules::loopWidthPerRadius * radius + Rules::loopWidth * size) * away.turned();
        std::vector<Cubic> course{{centre, shoulder - Rules::loopBulge * aside, far - aside, far},
                                  {far, far + aside, shoulder + Rules::loopBulge * aside, centre}};
        if (stroke.isWanted) trace(stroke, course, manner, layer);
        size += Rules::loopGap + stroke.width;
    }
    layer.attach(0, {v, v});
}

void EdgePen::draw(const Stroke& stroke, const Manner& manner, Layer& layer) const {
    const bool isStraight = style_ == EdgeStyle::Straight ||
                            (style_ == EdgeStyle::Auto && stroke.lane == 0 && routing_ == nullptr);
    const auto addLine = [&](Vec2 from, Vec2 to) {
        if (!clipSegment(from, to, sceneView_.bounds().grown(sceneView_.overscan()))) return;
        if (std::array inView{from, to}; !clipSegment(inView[0], inView[1], sceneView_.bounds()))
            return;
        layer.lines.push_back(lineBetween(from, to, stroke.width, stroke.colour));
        if (manner.isPickable)
            layer.handles.push_back({{from, from, to, to}, {stroke.tail, stroke.head, stroke.row}});
    };
    if (isStraight && stroke.headSize == 0 && stroke.lane == 0 && !stroke.isDashed)
        return addLine(projected_.nodes[stroke.tail].centre(),
                       projected_.nodes[stroke.head].centre());

    thread_local std::vector<Cubic> course;
    course.clear();
    route(stroke, course);
    if (!isStraight || stroke.isDashed) return trace(stroke, course, manner, layer);
    if (stroke.headSize > 0) addHead(stroke, course, layer);
    addLine(course.front().front(), course.back().back());
}

void EdgePen::trace(const Stroke& stroke, std::vector<Cubic>& course, const Manner& manner,
                    Layer& layer) const {
    if (stroke.headSize > 0) addHead(stroke, course, layer);
    const auto keep = [&](const Cubic& part) {
        const auto width = static_cast<float>(stroke.width);
        if (manner.isPickable)
            layer.handles.push_back({part, {stroke.tail, stroke.head, stroke.row}});
        if (!stroke.isDashed) return layer.curves.push_back({part, width, stroke.colour});
        const double dashes = std::ceil((part[3] - part[0]).length() /
                                        (Rules::dashLength + Rules::dashPerWidth * stroke.width));
        for (int dash = 0; dash < dashes; ++dash)
            layer.curves.push_back({partOf(part, (dash + Rules::dashMargin) / dashes,
                                           (dash + 1 - Rules::dashMargin) / dashes),
                                    width, stroke.colour});
    };
    for (const Cubic& curve : course) clipCubic(curve, sceneView_.bounds(), std::cref(keep));
}

void EdgePen::route(const Stroke& stroke, std::vector<Cubic>& course) const {
    const Vec2 from = projected_.nodes[stroke.tail].centre();
    const Vec2 to = projected_.nodes[stroke.head].centre();
    if (routing_ != nullptr) return followDiagram(stroke, course);
    if (style_ == EdgeStyle::Bundled) bundle(stroke.tail, stroke.head, course);
    if (!course.empty()) return;
    const double length = (to - from).length();
    if (style_ == EdgeStyle::Straight && length > 0) {
        const Vec2 aside =
            -stroke.lane * (stroke.width + Rules::laneGap) / length * (to - from).turned();
        return course.push_back(arcBetween(from + aside, to + aside, 0));
    }
    // Curved edges all turn the same way, so their lanes lie beside the curve.
    const double bend = stroke.lane * stroke.laneBend;
    course.push_back(arcBetween(
        from, to,
        style_ == EdgeStyle::Curved ? Rules::curveBend + bend / Rules::laneEasing : bend));
}

void EdgePen::followDiagram(const Stroke& stroke, std::vector<Cubic>& course) const {
    thread_local std::vector<Vec2> knots;
    routing_->bendsOf(graph_, sceneView_.scene().snapshot().positions(), stroke.tail, stroke.head,
                      knots);
    for (Vec2& knot : knots) knot = sceneView_.pixelOf(knot);
    knots.insert(knots.begin(), sceneView_.centreOf({0, stroke.tail}));
    knots.push_back(sceneView_.centreOf({0, stroke.head}));
    // A lane lies beside the whole course, ends and all.
    const Vec2 chord = knots.back() - knots.front();
    const Vec2 flow = routing_->isSmooth ? Vec2{routing_->flow.x, -routing_->flow.y} : Vec2{};
    const Vec2 aside =
        -stroke.lane * (stroke.width + Rules::laneGap) / (chord.length() + 1e-9) * chord.turned();
    for (Vec2& knot : knots) knot += aside;
    appendCourse(knots, flow, course);
}

/// Holten's hierarchical bundles: a spline along the aggregates that hold one end but not the
/// other.
void EdgePen::bundle(Vertex tail, Vertex head, std::vector<Cubic>& course) const {
    const Hierarchy& hierarchy = sceneView_.scene().hierarchy();
    thread_local std::vector<Vec2> guides;
    guides.clear();
    for (std::size_t level = projected_.level; tail != head; ++level) {
        guides.insert(guides.begin() + std::ssize(guides) / 2,
                      {sceneView_.centreOf({level, tail}), sceneView_.centreOf({level, head})});
        if (level == hierarchy.topLevel()) break;
        tail = hierarchy.partition(level).partOf(tail);
        head = hierarchy.partition(level).partOf(head);
    }
    // On a circle, an edge between siblings would lie along the rim.
    if (guides.size() == 2 && sceneView_.scene().isCircle() &&
        projected_.level < hierarchy.topLevel())
        guides.insert(guides.begin() + 1, sceneView_.centreOf({projected_.level + 1, tail}));
    if (guides.size() <= 2) return;
    for (std::size_t i = 1; i + 1 < guides.size(); ++i) {
        const double along = static_cast<double>(i) / static_cast<double>(guides.size() - 1);
        guides[i] =
            guides.front().towards(guides.back(), along).towards(guides[i], Rules::bundleStrength);
    }
    appendSpline(guides, course);
}

/// The shaft ends where the head begins, or the two would darken each other.
void EdgePen::addHead(const Stroke& stroke, std::vector<Cubic>& course, Layer& layer) const {
    const Vec2 target = course.back().back();
    const double clearance = sceneView_.markRadiusOf({0, stroke.head}) + Rules::headClearance;
    const double free = stroke.tail == stroke.head
                            ? (course.back().front() - target).length() - clearance
                            : (course.front().front() - target).length() - clearance -
                                  sceneView_.markRadiusOf({0, stroke.tail});
    const double length =
        std::min(stroke.headSize * (Rules::headLength + Rules::headPerWidth * stroke.width),
                 Rules::mostHeadShare * free);
    if (length < Rules::leastHeadLength || !sceneView_.bounds().contains(target)) return;
    shortenTo(clearance, target, course);
    const Vec2 tip = course.back().back();
    shortenTo(clearance + length, target, course);
    const Vec2 base = course.back().back();
    const Vec2 wing = (Rules::headWing + stroke.width / 2 / length) * (tip - base).turned();
    Colour colour = stroke.colour;  // a small shape looks paler than a long one
    colour.alpha =
        static_cast<std::uint8_t>(255 - (255 - colour.alpha) * (255 - colour.alpha) / 255);
    layer.polygons.push_back({{{tip, base + wing, base - wing}}, colour});
}

}  // namespace strata
