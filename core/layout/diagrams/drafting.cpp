#include "core/layout/diagrams/drafting.h"

namespace strata {

Vec2 FlowAxes::flow() const {
    constexpr std::array<Vec2, 4> flows{{{0, -1}, {0, 1}, {1, 0}, {-1, 0}}};
    return flows.at(static_cast<std::size_t>(direction));
}

Rect FlowAxes::extentOf(const LabelRoom& label) const {
    Rect room = label.bounds();
    room.include(Rect::around({}, Diagram::vertexRadius));
    const auto inAxes = [&](Vec2 point) {
        return Vec2{dot(point, place(1, 0)), dot(point, flow())};
    };
    return boundsOf(std::array{inAxes(room.low), inAxes(room.high)});
}

void FlowAxes::pointAlong(LabelRoom& label, bool isBehind) const {
    using enum LabelRoom::Side;
    const Vec2 way = isBehind ? -flow() : flow();
    label.side = !isSideways() ? Turned : way.x > 0 ? Right : Left;
    label.angle = static_cast<float>(std::atan2(way.y, way.x));
}

void FlowAxes::setAside(LabelRoom& label) const {
    using enum LabelRoom::Side;
    label.side = !isSideways() ? Right : direction == FlowDirection::Right ? UpperRight : UpperLeft;
}

double fittingShapeOf(const LayoutJob& job, FlowAxes axes) {
    const double page = job.request().pageShape;
    return std::clamp(axes.isSideways() ? 1.1 / page : 1.15 * page, 0.5, 2.8);
}

ParameterText directionText() {
    return {"direction", "Direction", "The way in which the edges point, or the tree grows."};
}

ParameterText fitText() {
    return {"fit", "Fit the page", "Keep the drawing at most three times as wide as it is high."};
}

ParameterText rootText() {
    return {"root", "Root",
            "The id or label of the vertex that comes first. Otherwise the file's own root, or the "
            "centre."};
}

Vertex chosenRootOf(const LayoutJob& job, const std::string& root) {
    return root.empty() ? noVertex : vertexCalled(job.dataset(), root, "--root");
}

Snapshot snapshotOfDiagram(std::shared_ptr<const Hierarchy> hierarchy, Diagram diagram) {
    constexpr double room = 0.5;
    Balls balls(diagram.anchors.size(), 2);
    for (std::size_t v = 0; v < balls.radii.size(); ++v) {
        balls.centres[v][0] = diagram.anchors[v].x;
        balls.centres[v][1] = diagram.anchors[v].y;
        balls.radii[v] = room;
    }
    if (!diagram.isTypeset())
        balls = ballsAroundVertices(hierarchy->graph(0), std::move(balls.centres));
    Snapshot snapshot = fitSnapshot(std::move(hierarchy), 0, std::move(balls));
    snapshot.diagram = std::make_shared<const Diagram>(std::move(diagram));
    return snapshot;
}

}  // namespace strata
