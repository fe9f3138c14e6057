// Prints the marks that the C++ rules draw, as JSON, for the viewer's tests to compare theirs with.
// The arguments are a project, a view as --camera takes it, and perhaps a level and a node to
// select.

#include <iostream>

#include "core/document/open_input.h"
#include "core/io/json_tree.h"
#include "core/picture/curves.h"
#include "core/picture/ink_buffer.h"
#include "core/scene/drawing/draw.h"
#include "core/scene/view_settings.h"

using namespace strata;

namespace {

Json paintOf(Colour colour) {
    return Json::array(
        {int{colour.red}, int{colour.green}, int{colour.blue}, colour.alpha / 255.0});
}

/// As a line of ink looks where it lies alone.
Colour toned(Colour colour) {
    const double depth = -std::log1p(-colour.alpha / 256.0);
    colour.alpha = static_cast<std::uint8_t>(
        InkBuffer::toneCurve()[static_cast<std::size_t>(Rules::tonesPerRoot * std::sqrt(depth))]);
    return colour;
}

void addPath(Json& paths, std::span<const Vec2> points, double width, Colour colour) {
    Json course = Json::array();
    for (const Vec2 point : points) course.push_back(Json::array({point.x, point.y}));
    paths.push_back({{"points", course}, {"width", width}, {"paint", paintOf(colour)}});
}

/// A fill has the width 0.
Json marksOf(const Picture& picture) {
    Json paths = Json::array();
    Json circles = Json::array();
    Json texts = Json::array();
    for (const Layer& layer : picture.layers) {
        if (layer.kind == Layer::Kind::Fixed) continue;
        for (const auto& lines : {layer.lines, flatten(layer.curves, 1).lines}) {
            for (const Line& line : lines)
                addPath(paths, std::array{line.from(), line.to()}, line.width,
                        layer.kind == Layer::Kind::Ink ? toned(line.colour) : line.colour);
        }
        std::vector<Polygon> polygons = layer.polygons;
        for (const Disc& disc : layer.discs) {
            if (disc.shape != VertexShape::Circle) polygons.push_back(polygonOf(disc));
        }
        for (const Polygon& polygon : polygons) {
            for (Ring ring : polygon.rings) {
                ring.push_back(ring.front());
                addPath(paths, ring, 0, polygon.fill);
                addPath(paths, ring, polygon.borderWidth, polygon.border);
            }
        }
        for (const Disc& disc : layer.discs) {
            if (disc.shape != VertexShape::Circle) continue;
            for (const auto& [width, colour] :
                 {std::pair{0.0, disc.fill}, {Rules::rimWidth, disc.rim}})
                circles.push_back({{"x", disc.centre.x},
                                   {"y", disc.centre.y},
                                   {"radius", disc.radius},
                                   {"width", width},
                                   {"paint", paintOf(colour)}});
        }
        for (const Text& text : layer.texts) {
            Json lines = Json::array();
            for (const TextBlock::Line& line : text.block->lines) lines.push_back(line.text);
            texts.push_back(
                {{"lines", lines}, {"size", text.size}, {"paint", paintOf(text.colour)}});
        }
    }
    return {{"paths", paths}, {"circles", circles}, {"texts", texts}};
}

}  // namespace

int main(int count, char** arguments) {
    try {
        const std::vector<std::string> words(arguments, arguments + count);
        const Document document = openInput(words.at(1)).document;
        Selection selection;
        if (words.size() > 3)
            selection = {std::stoul(words.at(3)), {static_cast<Vertex>(std::stoul(words.at(4)))}};
        const Scene scene(document.dataset, document.snapshot, document.style, selection);
        View view = parseView(words.at(2)).view;
        // The page shows three dimensions from this angle, and its places are in that view.
        if (scene.is3D()) {
            const Vec2 middle{view.camera.target[0], -view.camera.target[1]};
            const double zoom = view.camera.zoom;
            view.camera = Camera::oblique().panned(-middle);
            view.camera.zoom = zoom;
        }
        std::cout << compactText(marksOf(draw(scene, view))) << '\n';
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
