#pragma once

#include "core/picture/marks.h"
#include "core/scene/drawing/sighting.h"

namespace strata {

/// Gives an edge its course, its width and its arrowheads. Safe on many threads.
class EdgePen {
public:
    EdgePen(const Framing& framing, const Sighting& sighting);

    /// Adds the marks of an arc from `u`, and of its twin. A `headSize` runs from 0, for none,
    /// to 1.
    void draw(Vertex u, Arc arc, Colour colour, double headSize, Layer& layer) const;

    double widthOf(double weight) const;
    /// Roughly, in the time that a straight line takes.
    double marksPerEdge() const;

private:
    struct Stroke {
        Vertex tail = 0;
        Vertex head = 0;
        double width = 1;
        Colour colour;
        double headSize = 0;
        bool hasTwin = false;  ///< Another stroke runs the other way.
    };

    void draw(const Stroke& stroke, Layer& layer) const;
    void route(const Stroke& stroke, std::vector<Cubic>& course) const;
    void bundle(Vertex tail, Vertex head, std::vector<Cubic>& course) const;
    void addHead(const Stroke& stroke, std::vector<Cubic>& course, Layer& layer) const;

    const Framing& framing_;
    const Sighting& sighting_;
    const Graph& graph_;
    EdgeStyle style_;
    double typicalWeight_;
    double usualWidth_ = 1;
    double widest_ = 1;
    double weightPower_ = 0;
    const std::vector<double>* outward_ = nullptr;  ///< Null unless the edges have directions.
};

}  // namespace strata
