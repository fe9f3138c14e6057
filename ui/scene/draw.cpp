#include "ui/scene/draw.h"

#include <QLineF>
#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/support/geometry.h"
#include "ui/scene/clipping.h"

namespace strata {
namespace {

constexpr double leastDotRadius = 0.5;
constexpr double mostVertexRadius = 8;

class Drawing {
public:
    Drawing(const Scene& scene, const View& view, const Detail& detail)
        : scene_(scene),
          detail_(detail),
          zoom_(view.camera.zoom),
          wanted_(scene.nearestLevel(view.level)),
          project_(view.camera, view.size),
          bounds_(QRectF({}, view.size).adjusted(-3, -3, 3, 3)),
          picture_{view.size, scene.style().theme.background} {}

    Picture run() {
        descend();
        Layer marks{.name = wanted_ == 0 ? "vertices" : ballLayerName(wanted_),
                    .discs = std::move(dots_)};
        for (const Vertex v : inView_) add(marks, level_ == wanted_ ? markFor(v) : dotFor(v));
        if (scene_.style().showsEdges) picture_.layers.push_back(drawEdges());
        picture_.layers.push_back(std::move(marks));
        if (scene_.style().showsLegend && !scene_.legend().empty()) {
            picture_.layers.push_back(
                drawLegend(scene_.legend(), picture_.size, scene_.style().theme));
        }
        return std::move(picture_);
    }

private:
    static std::string ballLayerName(std::size_t level) {
        return "balls-level-" + std::to_string(level);
    }

    QPointF centreOf(Vertex v) const { return project_(scene_.balls(level_).centres[v]); }
    double radiusOf(Vertex v) const { return scene_.balls(level_).radii[v] * zoom_; }
    Colour colourOf(Vertex v) const { return scene_.level(level_).colours[v]; }

    void add(Layer& layer, const Disc& disc) {
        spent_ += drawingCost(disc, picture_.size);
        layer.discs.push_back(disc);
    }

    /// Goes down from the top through the balls in view, as far as is wanted and affordable.
    void descend() {
        level_ = scene_.hierarchy().topLevel();
        inView_.resize(scene_.balls(level_).radii.size());
        std::iota(inView_.begin(), inView_.end(), 0);
        for (dropUnseen(); level_ > wanted_; dropUnseen()) {
            const Partition& below = scene_.hierarchy().partition(level_ - 1);
            double count = 0;
            for (const Vertex v : inView_)
                count += radiusOf(v) < detail_.leastRadius ? 1 : below.sizeOf(v);
            if (count > 0.6 * detail_.budget) {
                picture_.isComplete = false;
                break;
            }
            if (scene_.showsOuterBalls()) picture_.layers.push_back(drawOuterBalls());
            std::vector<Vertex> members;
            for (const Vertex v : inView_) {
                if (radiusOf(v) < detail_.leastRadius) {
                    dots_.push_back(dotFor(v));
                } else {
                    members.insert(members.end(), below.members(v).begin(), below.members(v).end());
                }
            }
            inView_ = std::move(members);
            --level_;
        }
    }

    void dropUnseen() {
        std::erase_if(inView_,
                      [&](Vertex v) { return !touches(centreOf(v), radiusOf(v), bounds_); });
        if (static_cast<double>(inView_.size()) <= detail_.budget) return;
        // Only a top level with a host of components gets here.
        const double share = detail_.budget / static_cast<double>(inView_.size());
        std::erase_if(inView_, [&](Vertex v) { return Random(v).uniform() > share; });
        picture_.isComplete = false;
    }

    Layer drawOuterBalls() {
        Layer layer{.name = ballLayerName(level_)};
        const double diagonal = std::hypot(bounds_.width(), bounds_.height());
        const Partition& below = scene_.hierarchy().partition(level_ - 1);
        for (const Vertex v : inView_) {
            // They fade in as they grow, so that none pops into the picture.
            const double presence = std::min(1.0, (radiusOf(v) - 3) / 12);
            if (presence <= 0 || below.sizeOf(v) == 1) continue;
            // And one that outgrows the view loses its fill, or the tints would pile up.
            const double tint =
                0.07 * presence * std::clamp(2 - 2 * radiusOf(v) / diagonal, 0.0, 1.0);
            const bool holdsView =
                QLineF(centreOf(v), bounds_.center()).length() + diagonal / 2 < radiusOf(v);
            if (holdsView && tint == 0) continue;
            add(layer, {centreOf(v), radiusOf(v), colourOf(v).faded(tint),
                        colourOf(v).faded(0.4 * presence)});
        }
        return layer;
    }

    /// An aggregate that stands in for members too small or too many to draw.
    Disc dotFor(Vertex v) const {
        const double radius = radiusOf(v);
        return {centreOf(v), std::max(leastDotRadius, 0.8 * radius),
                colourOf(v).faded(radius < 1 ? 1 : 0.6)};
    }

    Disc markFor(Vertex v) const {
        const double radius = radiusOf(v);
        if (level_ > 0) {
            if (radius < 1.5) return dotFor(v);
            return {centreOf(v), radius, colourOf(v).faded(0.45), colourOf(v).faded(0.9)};
        }
        // A vertex leaves most of its ball to the edges, and stops growing once it is easy to see.
        const double natural = (scene_.snapshot().siblingsApart ? 0.5 : 1) * radius;
        const double shown = leastDotRadius + natural / (1 + natural / mostVertexRadius);
        return {centreOf(v), shown, colourOf(v),
                scene_.style().theme.background.faded((shown - 3) / 4)};
    }

    Layer drawEdges() {
        Layer layer{.name = "edges"};
        const Graph& graph = scene_.hierarchy().graph(level_);
        const double affordable = std::max(detail_.budget - spent_, 0.25 * detail_.budget);
        // Testing an edge against the view costs a small part of drawing it.
        const double testable = 12 * affordable;
        if (static_cast<double>(graph.arcCount()) <= 2 * testable) {
            for (Vertex u = 0; u < graph.vertexCount(); ++u)
                addEdgesOf(u, 1, layer, [u](Vertex v) { return u < v; });
        } else {  // those that only cross the view must wait
            picture_.isComplete = false;
            double arcs = 0;
            for (const Vertex u : inView_) arcs += graph.degree(u);
            const auto stride = static_cast<Vertex>(arcs / testable) + 1;
            for (const Vertex u : inView_) {
                addEdgesOf(u, stride, layer, [&](Vertex v) {
                    return u < v || !touches(centreOf(v), radiusOf(v), bounds_);
                });
            }
        }
        thinOut(layer.lines, affordable);
        return layer;
    }

    template <class IsOwn>
    void addEdgesOf(Vertex u, Vertex stride, Layer& layer, const IsOwn& isOwn) const {
        const Graph& graph = scene_.hierarchy().graph(level_);
        const QPointF start = centreOf(u);
        for (Arc arc = graph.offsets()[u] + u % stride; arc < graph.offsets()[u + 1];
             arc += stride) {
            const Vertex v = graph.targets()[arc];
            if (!isOwn(v)) continue;
            QPointF from = start;
            QPointF to = centreOf(v);
            if ((to - from).manhattanLength() < 2 * detail_.leastRadius)
                continue;  // under the dots
            if (!clipSegment(from, to, bounds_)) continue;
            layer.lines.push_back({static_cast<float>(from.x()), static_cast<float>(from.y()),
                                   static_cast<float>(to.x()), static_cast<float>(to.y()),
                                   edgeWidth(graph.weight(arc)), edgeColour(u, v)});
        }
    }

    float edgeWidth(double weight) const {
        const Scene::Level& measures = scene_.level(level_);
        const double room = std::clamp(measures.typicalRadius * zoom_ / 6, 1.0, 3.5);
        return static_cast<float>(
            std::clamp(std::sqrt(room * weight / measures.meanWeight) * 0.9, 1.0, room));
    }

    Colour edgeColour(Vertex u, Vertex v) const {
        const Scene::Level& measures = scene_.level(level_);
        const double length =
            distance(scene_.balls(level_).centres[u], scene_.balls(level_).centres[v]);
        // Where edges are dense they are faint, so that the picture keeps its tones.
        const double opacity = std::clamp(0.3 * zoom_ / (measures.edgeDensity + 1e-300), 0.05, 0.7);
        if (scene_.style().edgeColouring == EdgeColouring::Length) {
            return stretchColour(length / measures.idealEdgeLength).faded(1.4 * opacity);
        }
        // A few long edges would otherwise outshine the many short ones.
        const double discount =
            std::clamp(std::sqrt(3 * measures.typicalEdgeLength / (length + 1e-300)), 0.3, 1.0);
        return colourOf(u).towards(colourOf(v), 0.5).faded(opacity * discount);
    }

    void thinOut(std::vector<Line>& lines, double affordable) {
        double cost = 0;
        for (const Line& line : lines) cost += drawingCost(line);
        if (cost <= affordable) return;
        picture_.isComplete = false;
        const double share = affordable / cost;
        double owed = 0;
        std::erase_if(lines, [&](const Line&) {
            owed += share;
            if (owed < 1) return true;
            owed -= 1;
            return false;
        });
        for (Line& line : lines) {  // the survivors carry some of the lost ink
            line.colour.alpha =
                static_cast<std::uint8_t>(std::min(200.0, line.colour.alpha / std::sqrt(share)));
        }
    }

    const Scene& scene_;
    Detail detail_;
    double zoom_;
    std::size_t wanted_;
    Projector project_;
    QRectF bounds_;
    Picture picture_;
    std::size_t level_ = 0;
    std::vector<Vertex> inView_;
    std::vector<Disc> dots_;
    double spent_ = 0;
};

}  // namespace

Picture draw(const Scene& scene, const View& view, const Detail& detail) {
    return Drawing(scene, view, detail).run();
}

}  // namespace strata
