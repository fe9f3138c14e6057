#include "ui/canvas/frame.h"

#include "core/picture/following.h"
#include "core/picture/rasteriser.h"

namespace strata {
namespace {

/// With room for the halo, and for accents that stand above the line.
Rect roomFor(const Text& text) {
    return text.box().grown(0.3 * text.size);
}

Raster cutOut(Layer layer, const Rect& room, double pixelRatio, const Progress& progress) {
    layer.moveBy(-room.low);
    const Size exact = pixelRatio * room.size();
    const Size whole{std::ceil(exact.width), std::ceil(exact.height)};
    return std::make_shared<const Image>(
        Rasteriser({&layer, 1}, 1 / pixelRatio * whole, {},
                   {static_cast<int>(whole.width), static_cast<int>(whole.height)}, progress)
            .image());
}

void addFixed(Layer layer, Frame& frame, const Progress& progress) {
    const double ratio = frame.request.pixelRatio;
    Rect room;
    for (const Polygon& polygon : layer.polygons) room.include(boundsOf(polygon.rings[0]));
    room.low = Vec2{std::floor(ratio * room.low.x), std::floor(ratio * room.low.y)} / ratio;
    std::ranges::copy(layer.entries, std::back_inserter(frame.legendEntries));
    const Vec2 corner{room.low.x > 1 ? 1.0 : 0,
                      room.centre().y > frame.request.view.size.middle().y ? 1.0 : 0};
    frame.fixed.push_back({cutOut(std::move(layer), room, ratio, progress), room.low, corner});
}

Raster rasterOf(std::span<const Layer> layers, const FrameRequest& request, Colour background,
                const Progress& progress) {
    const Size exact = request.pixelRatio * request.view.size;
    const PixelSize pixels{static_cast<int>(std::lround(exact.width)),
                           static_cast<int>(std::lround(exact.height))};
    return std::make_shared<const Image>(
        Rasteriser(layers, request.view.size, background, pixels, progress).image());
}

/// The CPU paints up to the last layer that the shaders cannot.
void addForOpenGl(std::span<Layer> layers, Colour background, Frame& frame,
                  const Progress& progress) {
    const FrameRequest& request = frame.request;
    std::size_t painted = layers.size();
    while (painted > 0 && canBeInstanced(layers[painted - 1])) --painted;
    if (painted > 0) frame.pixels = rasterOf(layers.first(painted), request, background, progress);
    for (Layer& layer : layers.subspan(painted)) {
        const auto level =
            frame.layers.emplace_back(instanced(std::move(layer), request.pixelRatio)).level;
        if (level && !frame.positions.contains(*level))
            frame.positions[*level] = request.packedPositions(*level, request.view.camera);
    }
}

void takeMovingMarks(std::span<Layer> layers, Frame& frame) {
    const MovingNodes& moving = *frame.request.moves->moving;
    for (Layer& layer : layers) {
        if (!layer.attachments) continue;
        frame.moving.push_back(takeMoving(layer, [&, level = layer.attachments->level](Vertex v) {
            return moving.slotOf({level, v}) != noVertex;
        }));
    }
}

}  // namespace

Frame FrameMaker::make(const FrameRequest& request, double budget, const Progress& progress) {
    // The cut end of a line must stay out of sight when its nodes move.
    const double overscan =
        painter_ == Painter::OpenGl || request.moves ? request.view.size.longSide() : 0;
    Picture picture = draw(*request.scene, request.view, {budget, overscan}, progress);
    Frame frame{
        .request = request, .isComplete = picture.isComplete(), .note = noteOnFonts(picture)};
    std::vector<Layer> base;
    for (Layer& layer : picture.layers) {
        if (layer.kind == Layer::Kind::Labels) {
            addLabels(layer, frame, progress);
        } else if (layer.kind == Layer::Kind::Fixed) {
            addFixed(std::move(layer), frame, progress);
        } else {
            std::ranges::copy(layer.handles, std::back_inserter(frame.handles));
            base.push_back(std::move(layer));
        }
    }
    if (painter_ == Painter::OpenGl) {
        addForOpenGl(base, picture.background, frame, progress);
        return frame;
    }
    if (request.moves) takeMovingMarks(base, frame);
    frame.pixels = rasterOf(base, request, picture.background, progress);
    return frame;
}

void FrameMaker::addLabels(const Layer& layer, Frame& frame, const Progress& progress) {
    constexpr std::size_t mostKept = 3000;
    if (std::exchange(pixelRatio_, frame.request.pixelRatio) != pixelRatio_ ||
        sprites_.size() > mostKept)
        sprites_.clear();
    for (const Text& text : layer.texts) {
        Raster& image = sprites_[{text.block, text.size, pixelOf(text.colour), pixelOf(text.halo),
                                  text.alignment, text.angle}];
        if (!image)
            image = cutOut({.name = {}, .texts = {text}}, roomFor(text), pixelRatio_, progress);
        frame.labels.push_back({image, roomFor(text).low, text.anchor, text.key, text.axis(),
                                text.size * text.block->size.height, text.box().centre()});
    }
}

Frame frameOfHover(const FrameRequest& request, const Hover& hover, Painter painter,
                   const Progress& progress) {
    Picture picture = drawHover(*request.scene, request.view, hover, progress);
    Frame frame{request};
    if (painter == Painter::Cpu) {
        frame.pixels = rasterOf(picture.layers, request, {}, progress);
        return frame;
    }
    for (Layer& layer : picture.layers) {
        // A hover lasts only while the nodes stay still, so it needs no positions.
        InstancedLayer& packed =
            frame.layers.emplace_back(instanced(std::move(layer), request.pixelRatio));
        packed.level.reset();
    }
    return frame;
}

Frame frameOfMoves(const Frame& base, std::shared_ptr<const Moves> moves,
                   const Progress& progress) {
    FrameRequest drawn = base.request;
    drawn.moves = nullptr;
    Frame frame{drawn};
    frame.request.moves = std::move(moves);
    const Projector project(drawn.view.camera, drawn.view.size);
    std::vector<Layer> layers;
    layers.reserve(base.moving.size());
    for (const Layer& layer : base.moving) {
        layers.push_back(followed(layer, [&](Vertex v) {
            const Node node{layer.attachments->level, v};
            return NodeMove{project(drawn.positionOf(node)),
                            project(frame.request.positionOf(node))};
        }));
    }
    frame.pixels = rasterOf(layers, drawn, {}, progress);
    return frame;
}

}  // namespace strata
