#pragma once

#include "core/layout/diagram.h"
#include "core/layout/running/layout_job.h"

/// What the methods that make diagrams have in common.
namespace strata {

enum class FlowDirection { Down, Up, Right, Left };

/// Coordinates across a diagram and along its flow. Across runs to the right, or else downwards.
struct FlowAxes {
    FlowDirection direction = FlowDirection::Down;

    bool isSideways() const {
        return direction == FlowDirection::Right || direction == FlowDirection::Left;
    }
    Vec2 flow() const;
    Vec2 place(double across, double along) const {
        return along * flow() + (isSideways() ? Vec2{0, -across} : Vec2{across, 0});
    }

    /// The room that a vertex and its label take, with x across and y along.
    Rect extentOf(const LabelRoom& label) const;

    /// Puts a label beyond its vertex, or behind it, in line with the flow.
    void pointAlong(LabelRoom& label, bool isBehind) const;
    /// Puts a label where it is clear of the edges on both sides of its vertex.
    void setAside(LabelRoom& label) const;
    /// The widest that a label should be before it is broken.
    double labelWidth() const { return isSideways() ? 24 : 14; }
};

/// The widest drawing, in ems, in which a usual picture shows all labels.
inline constexpr double readableWidth = 120;

/// The most that a drawing should measure across for each unit along, on the job's page.
double fittingShapeOf(const LayoutJob& job, FlowAxes axes);

ParameterText directionText();
ParameterText fitText();
ParameterText rootText();

/// The vertex that a setting `root` names. noVertex if it is empty. Throws UsageError.
Vertex chosenRootOf(const LayoutJob& job, const std::string& root);

/// The diagram's anchors are its positions.
Snapshot snapshotOfDiagram(std::shared_ptr<const Hierarchy> hierarchy, Diagram diagram);

}  // namespace strata
