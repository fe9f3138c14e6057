#pragma once

#include "core/picture/marks.h"
#include "core/scene/drawing/edge_terms.h"
#include "core/scene/drawing/projected_nodes.h"

namespace strata {

/// Gives an edge its course, its width and its arrowheads. Safe on many threads.
class EdgePen {
public:
    /// How the edges of one pair are to be drawn.
    struct Manner {
        Colour colour;  ///< Opaque. An edge's own colour takes its place.
        double opacity = 1;
        double headSize = 0;   ///< From 0, for none, to 1.
        bool hasRoom = false;  ///< For a stroke for each parallel edge, and for dashes.
        bool isPickable = false;
        double extraWidth = 0;
        Vertex onlyRow = noVertex;  ///< Draws just the stroke that stands for this edge.
    };

    /// `style` overrides the scene's edge style.
    EdgePen(const SceneView& sceneView, const ProjectedNodes& projected,
            std::optional<EdgeStyle> style = {});

    /// Adds the marks of the edges between `u` and the target of its arc.
    void draw(Vertex u, Arc arc, const Manner& manner, Layer& layer) const;
    void drawLoops(Vertex v, const Manner& manner, Layer& layer) const;

    /// `strength` is relative to the typical strength.
    double widthOf(double strength) const;
    /// The rough cost of drawing one edge, where a straight line costs 1.
    double marksPerEdge() const;

private:
    /// One edge, or several that are drawn as one.
    struct Stroke {
        Vertex tail = 0;
        Vertex head = 0;
        Vertex row = noVertex;  ///< The strongest of its edges.
        double width = 1;
        Colour colour{};
        double headSize = 0;
        double lane = 0;  ///< How many lanes it runs to the left of the straight line.
        double laneBend = 0;
        bool isDashed = false;
        bool isWanted = true;
    };

    void gatherStrokes(std::span<const Vertex> rows, bool areApart, const Manner& manner,
                       std::vector<Stroke>& strokes) const;
    void draw(const Stroke& stroke, const Manner& manner, Layer& layer) const;
    void trace(const Stroke& stroke, std::vector<Cubic>& course, const Manner& manner,
               Layer& layer) const;
    void route(const Stroke& stroke, std::vector<Cubic>& course) const;
    void followDiagram(const Stroke& stroke, std::vector<Cubic>& course) const;
    void bundle(Vertex tail, Vertex head, std::vector<Cubic>& course) const;
    void addHead(const Stroke& stroke, std::vector<Cubic>& course, Layer& layer) const;

    const SceneView& sceneView_;
    const ProjectedNodes& projected_;
    const Graph& graph_;
    EdgeStyle style_;
    double typicalWeight_;
    double usualWidth_ = 1;
    double widest_ = 1;
    double weightPower_ = 0;
    const EdgeLook& look_;
    const EdgeTable* table_;  ///< Null unless the listed edges are drawn.
    const Diagram* routing_;  ///< Null unless the edges follow a diagram's routes.
};

}  // namespace strata
