#include "core/scene/drawing/draw.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/picture/clipping.h"
#include "core/scene/drawing/draw_edges.h"
#include "core/scene/drawing/draw_labels.h"

namespace strata {
namespace {

class Drawing {
public:
    Drawing(const Scene& scene, const View& view, const Detail& detail)
        : scene_(scene),
          framing_(scene, view),
          detail_(detail),
          wanted_(scene.nearestLevel(view.level)),
          picture_{view.size, scene.theme().background} {}

    Picture run() {
        descend();
        Layer marks{.name = wanted_ == 0 ? "vertices" : ballLayerName(wanted_),
                    .discs = std::move(dots_)};
        Layer rings{.name = "selection"};
        sortForDrawing();
        for (const Vertex v : inView_) {
            add(marks, level_ == wanted_ ? markFor({level_, v}) : dotFor({level_, v}));
            addRings(rings, {level_, v});
        }
        if (scene_.style().showsEdges) {
            DrawnEdges edges =
                drawEdges(framing_, level_, inView_,
                          {std::max(detail_.budget - spent_, 0.25 * detail_.budget)});
            picture_.isComplete = picture_.isComplete && edges.isComplete;
            picture_.layers.push_back(
                {.name = "edges", .kind = Layer::Kind::Ink, .lines = std::move(edges.lines)});
        }
        picture_.layers.push_back(std::move(marks));
        if (!rings.discs.empty()) picture_.layers.push_back(std::move(rings));
        if (Layer labels = drawLabels(framing_, level_, inView_); !labels.texts.empty())
            picture_.layers.push_back(std::move(labels));
        if (scene_.legendHeight() > 0) picture_.layers.push_back(scene_.legendIn(picture_.size));
        return std::move(picture_);
    }

private:
    static std::string ballLayerName(std::size_t level) {
        return "balls-level-" + std::to_string(level);
    }

    void add(Layer& layer, const Disc& disc) {
        ++spent_;
        layer.discs.push_back(disc);
    }

    /// Goes down from the top through the balls in view, as far as is wanted and affordable.
    void descend() {
        level_ = scene_.hierarchy().topLevel();
        inView_.resize(scene_.balls(level_).radii.size());
        std::iota(inView_.begin(), inView_.end(), 0);
        const auto isSpeck = [&](Vertex v) {
            return std::isfinite(detail_.budget) && framing_.reachOf({level_, v}) < 0.25;
        };
        for (dropUnseen(); level_ > wanted_; dropUnseen()) {
            const Partition& below = scene_.hierarchy().partition(level_ - 1);
            auto count = static_cast<double>(dots_.size());
            for (const Vertex v : inView_) count += isSpeck(v) ? 1 : below.sizeOf(v);
            if (count > 0.6 * detail_.budget) {
                picture_.isComplete = false;
                break;
            }
            if (scene_.showsOuterBalls(level_)) picture_.layers.push_back(drawOuterBalls());
            std::vector<Vertex> members;
            for (const Vertex v : inView_) {
                if (isSpeck(v)) {
                    dots_.push_back(dotFor({level_, v}));
                } else {
                    members.insert(members.end(), below.members(v).begin(), below.members(v).end());
                }
            }
            inView_ = std::move(members);
            --level_;
        }
    }

    void dropUnseen() {
        const double dotReach =
            32 * scene_.style().vertexSize;  // a dot can be larger than its ball
        std::erase_if(inView_, [&](Vertex v) {
            const Node node{level_, v};
            const double radius = level_ == 0 ? framing_.markRadiusOf(node)
                                              : framing_.reachOf(node) +
                                                    (scene_.style().sizeBy.empty() ? 0 : dotReach);
            return scene_.look().isHidden(node) ||
                   !touches(framing_.centreOf(node), radius, framing_.bounds());
        });
        if (static_cast<double>(inView_.size()) <= detail_.budget) return;
        // Only a top level with a host of components gets here.
        const double share = detail_.budget / static_cast<double>(inView_.size());
        std::erase_if(inView_, [&](Vertex v) { return Random(v).uniform() > share; });
        picture_.isComplete = false;
    }

    /// Far things go first in three dimensions, and otherwise the dimmed ones, or the small.
    void sortForDrawing() {
        if (!scene_.isSolid() && !scene_.highlight().hasSelection() &&
            scene_.style().sizeBy.empty())
            return;
        std::vector<std::pair<double, Vertex>> keyed;
        keyed.reserve(inView_.size());
        for (const Vertex v : inView_) {
            const Node node{level_, v};
            const double emphasis = 1e3 * static_cast<double>(scene_.highlight().emphasisOf(node));
            keyed.emplace_back(scene_.isSolid()
                                   ? -framing_.depthOf(node)
                                   : emphasis + (level_ == 0 ? scene_.look().sizing().of(v) : 0),
                               v);
        }
        std::ranges::sort(keyed);
        std::ranges::transform(keyed, inView_.begin(), &std::pair<double, Vertex>::second);
    }

    Layer drawOuterBalls() {
        Layer layer{.name = ballLayerName(level_)};
        const Rect& bounds = framing_.bounds();
        const double diagonal = bounds.size().diagonal();
        for (const Vertex v : inView_) {
            const Node node{level_, v};
            const double radius = framing_.ballRadiusOf(node);
            addRings(layer, node);
            // They fade in as they grow, so that none pops into the picture.
            const double presence = std::min(1.0, (radius - 3) / 12);
            if (presence <= 0 || scene_.hierarchy().partition(level_ - 1).sizeOf(v) == 1) continue;
            // And one that outgrows the view loses its fill, or the tints would pile up.
            const double tint = 0.07 * presence * std::clamp(2 - 2 * radius / diagonal, 0.0, 1.0);
            if (tint == 0 &&
                (framing_.centreOf(node) - bounds.centre()).length() + diagonal / 2 < radius)
                continue;
            const Colour colour = framing_.colourOf(node);
            add(layer, {framing_.centreOf(node), radius, colour.faded(tint),
                        colour.faded(0.4 * presence)});
        }
        return layer;
    }

    /// A ring marks what is selected, and a dot in the middle what is pinned.
    void addRings(Layer& layer, Node node) {
        const Highlight& highlight = scene_.highlight();
        const bool isSelected = highlight.emphasisOf(node) == Highlight::Emphasis::Selected &&
                                node.level == highlight.selectedLevel();
        const bool isPinned = highlight.isPinned(node) && node.level == wanted_;
        if (!isSelected && !isPinned) return;
        const double radius = framing_.markRadiusOf(node);
        const Colour ink = scene_.theme().ink;
        if (isSelected && radius > 1) add(layer, {framing_.centreOf(node), radius + 1.5, {}, ink});
        if (isPinned)
            add(layer, {framing_.centreOf(node), std::clamp(radius / 2.5, 1.0, 3.0), ink});
    }

    /// An aggregate that stands in for members too small or too many to draw, with about their ink.
    Disc dotFor(Node node) const {
        const double members = std::sqrt(scene_.hierarchy().sizes(node.level)[node.index]);
        const double inked = members * std::max(Framing::leastDotRadius,
                                                scene_.level(scene_.nearestLevel(0)).typicalRadius *
                                                    framing_.view().camera.zoom);
        const double radius = std::min(0.8 * framing_.ballRadiusOf(node), inked);
        return {framing_.centreOf(node), std::max(Framing::leastDotRadius, radius),
                framing_.colourOf(node).faded(radius < 1 ? 1 : 0.7)};
    }

    Disc markFor(Node node) const {
        const double radius = framing_.markRadiusOf(node);
        const Colour colour = framing_.colourOf(node);
        if (scene_.isSolid() && radius > 2)
            return {
                framing_.centreOf(node), radius, colour.faded(node.level > 0 ? 0.8 : 1), {}, true};
        if (node.level == 0)
            return {framing_.centreOf(node), radius, colour,
                    scene_.theme().background.faded((radius - 3) / 4)};
        if (radius < 1.5) return dotFor(node);
        return {framing_.centreOf(node), radius, colour.faded(0.45), colour.faded(0.9)};
    }

    const Scene& scene_;
    Framing framing_;
    Detail detail_;
    std::size_t wanted_;
    Picture picture_;
    std::size_t level_ = 0;
    std::vector<Vertex> inView_;
    std::vector<Disc> dots_;
    double spent_ = 0;
};

}  // namespace

Picture draw(const Scene& scene, const View& view, const Detail& detail, const Progress& progress) {
    progress.checkpoint();
    return Drawing(scene, view, detail).run();
}

}  // namespace strata
