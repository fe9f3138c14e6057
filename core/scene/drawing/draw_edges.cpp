#include "core/scene/drawing/draw_edges.h"

#include <algorithm>
#include <cmath>

#include "core/picture/clipping.h"
#include "core/support/geometry.h"

namespace strata {
namespace {

class EdgeDrawing {
public:
    EdgeDrawing(const Framing& framing, std::size_t level, const Detail& detail)
        : framing_(framing),
          scene_(framing.scene()),
          level_(level),
          graph_(scene_.hierarchy().graph(level)),
          measures_(scene_.level(level)),
          detail_(detail) {
        const double zoom = framing.view().camera.zoom;
        // Where edges are dense they are faint, so that the picture keeps its tones.
        opacity_ = scene_.style().edgeOpacity *
                   std::clamp(0.3 * zoom / (measures_.edgeDensity + 1e-300), 0.05, 0.7);
        widest_ = std::clamp(measures_.typicalRadius * zoom / 6, 1.0, 3.5);
        weightPower_ = std::clamp(measures_.typicalEdgeLength * zoom / 30 - 0.2, 0.0, 0.75);
        if (level == 0 && measures_.typicalEdgeLength * zoom > 24)
            outward_ = scene_.look().dataset().outwardWeights.get();
    }

    DrawnEdges run(std::span<const Vertex> inView) {
        // Testing an edge against the view costs a small part of drawing it.
        const double testable = 8 * detail_.budget;
        if (static_cast<double>(graph_.arcCount() + graph_.vertexCount()) <= 3 * testable) {
            for (Vertex u = 0; u < graph_.vertexCount(); ++u)
                addEdgesOf(u, 1, [u](Vertex v) { return u < v; });
        } else {  // those that only cross the view must wait
            result_.isComplete = false;
            double arcs = 0;
            for (const Vertex u : inView) arcs += graph_.degree(u);
            const auto stride = static_cast<Vertex>(arcs / testable) + 1;
            for (const Vertex u : inView) {
                addEdgesOf(u, stride, [&](Vertex v) {
                    return u < v || !touches(framing_.centreOf({level_, v}),
                                             framing_.ballRadiusOf({level_, v}), framing_.bounds());
                });
            }
        }
        thinOut();
        result_.lines.insert(result_.lines.end(), selected_.begin(), selected_.end());
        return std::move(result_);
    }

private:
    template <class IsOwn>
    void addEdgesOf(Vertex u, Vertex stride, const IsOwn& isOwn) {
        if (scene_.look().isHidden({level_, u})) return;
        const Vec2 start = framing_.centreOf({level_, u});
        for (Arc arc = graph_.offsets()[u] + (stride > 1 ? u % stride : 0);
             arc < graph_.offsets()[u + 1]; arc += stride) {
            const Vertex v = graph_.targets()[arc];
            if (!isOwn(v) || scene_.look().isHidden({level_, v})) continue;
            const Vec2 end = framing_.centreOf({level_, v});
            Vec2 from = start;
            Vec2 to = end;
            if (!clipSegment(from, to, framing_.bounds())) continue;
            const bool isSelected = isNodeSelected(u) || isNodeSelected(v);
            const Line line = lineBetween(from, to, widthOf(arc), colourOf(u, v, isSelected));
            std::vector<Line>& lines =
                isSelected && selected_.size() < 500 ? selected_ : result_.lines;
            lines.push_back(line);
            if (outward_ != nullptr) addArrowheads(u, arc, line, lines);
        }
    }

    /// Weights tell more as the picture grows roomier, and not at all where edges are a haze.
    double widthOf(Arc arc) const {
        const double weight = graph_.weight(arc) / measures_.meanWeight;
        if (level_ > 0)
            return scene_.style().edgeWidth *
                   std::clamp(0.9 * std::sqrt(widest_ * weight), 1.0, widest_);
        const double usual = std::max(1.0, 0.9 * std::sqrt(widest_));
        return scene_.style().edgeWidth * usual *
               std::clamp(weight == 1 ? 1 : std::pow(weight, weightPower_), 0.6, 3.5);
    }

    bool isNodeSelected(Vertex v) const {
        return scene_.highlight().emphasisOf({level_, v}) == Highlight::Emphasis::Selected;
    }

    Colour colourOf(Vertex u, Vertex v, bool isSelected) const {
        const double length =
            distance(scene_.balls(level_).centres[u], scene_.balls(level_).centres[v]);
        const Highlight& highlight = scene_.highlight();
        if (highlight.hasSelection() && highlight.selectedLevel() == level_ && isSelected) {
            return framing_.colourOf({level_, u})
                .towards(framing_.colourOf({level_, v}), 0.5)
                .faded(0.85);
        }
        const double opacity = highlight.hasSelection() && !isSelected ? 0.4 * opacity_ : opacity_;
        if (scene_.style().edgeColouring == EdgeColouring::Length)
            return stretchColour(length / measures_.idealEdgeLength).faded(1.4 * opacity);
        // A few long edges would otherwise outshine the many short ones.
        const double discount =
            std::clamp(std::sqrt(3 * measures_.typicalEdgeLength / (length + 1e-300)), 0.3, 1.0);
        return framing_.colourOf({level_, u})
            .towards(framing_.colourOf({level_, v}), 0.5)
            .faded(opacity * discount);
    }

    void addArrowheads(Vertex u, Arc arc, const Line& shaft, std::vector<Line>& lines) const {
        const Vertex v = graph_.targets()[arc];
        const auto addHead = [&](Vertex tail, Vertex head) {
            const Vec2 target = framing_.centreOf({0, head});
            const Vec2 way = framing_.centreOf({0, tail}) - target;
            const double clearance = framing_.markRadiusOf({0, head}) + 1;
            if (way.length() < 2 * clearance + 12 || !framing_.bounds().contains(target)) return;
            const Vec2 back = way / way.length();
            const Vec2 tip = target + clearance * back;
            const double size = 5 + 1.5 * shaft.width;
            for (const double side : {-0.42, 0.42}) {
                lines.push_back(lineBetween(tip, tip + size * (back + side * back.turned()),
                                            shaft.width + 0.4, shaft.colour));
                lines.back().colour.alpha = std::max<std::uint8_t>(shaft.colour.alpha, 190);
            }
        };
        if ((*outward_)[arc] > 0) addHead(u, v);
        if ((*outward_)[graph_.arcBetween(v, u)] > 0) addHead(v, u);
    }

    void thinOut() {
        const auto cost = static_cast<double>(result_.lines.size());
        if (cost <= detail_.budget) return;
        result_.isComplete = false;
        const double share = detail_.budget / cost;
        double owed = 0;
        std::erase_if(result_.lines, [&](const Line&) {
            owed += share;
            if (owed < 1) return true;
            owed -= 1;
            return false;
        });
        for (Line& line : result_.lines) {  // the survivors carry some of the lost ink
            line.colour.alpha =
                static_cast<std::uint8_t>(std::min(200.0, line.colour.alpha / std::sqrt(share)));
        }
    }

    const Framing& framing_;
    const Scene& scene_;
    std::size_t level_;
    const Graph& graph_;
    const Scene::Level& measures_;
    Detail detail_;
    double opacity_ = 1;
    double widest_ = 1;
    double weightPower_ = 0;
    const std::vector<double>* outward_ = nullptr;  ///< Null unless arrowheads are drawn.
    DrawnEdges result_;
    std::vector<Line> selected_;  ///< They go on top, and are not thinned out.
};

}  // namespace

DrawnEdges drawEdges(const Framing& framing, std::size_t level, std::span<const Vertex> inView,
                     const Detail& detail) {
    return EdgeDrawing(framing, level, detail).run(inView);
}

}  // namespace strata
