#include "python/bindings/marks.h"

#include "core/picture/png.h"

namespace strata::python {
namespace {

py::tuple channelsOf(Colour colour) {
    return py::make_tuple(colour.red / 255.0, colour.green / 255.0, colour.blue / 255.0,
                          colour.alpha / 255.0);
}

void append(std::vector<double>& row, Colour colour) {
    row.insert(row.end(), {colour.red / 255.0, colour.green / 255.0, colour.blue / 255.0,
                           colour.alpha / 255.0});
}

void append(std::vector<double>& row, Vec2 point) {
    row.insert(row.end(), {point.x, point.y});
}

void append(std::vector<double>& row, double number) {
    row.push_back(number);
}

/// An array of all the fields that fieldsOf(mark) gives, mark after mark.
template <class Marks, class FieldsOf>
py::buffer flattened(const Marks& marks, const FieldsOf& fieldsOf) {
    std::vector<double> numbers;
    for (const auto& mark : marks)
        std::apply([&](const auto&... fields) { (append(numbers, fields), ...); }, fieldsOf(mark));
    return toArray<double>(numbers);
}

py::list polygonsOf(const Layer& layer) {
    py::list polygons;
    for (const Polygon& polygon : layer.polygons) {
        py::list rings;
        for (const Ring& ring : polygon.rings)
            rings.append(flattened(ring, [](Vec2 point) { return std::tuple(point); }));
        polygons.append(py::make_tuple(rings, channelsOf(polygon.fill), channelsOf(polygon.border),
                                       polygon.borderWidth));
    }
    return polygons;
}

/// Each line of a text apart, at the middle of its baseline, so that another font stays in place.
py::list linesOfText(const Layer& layer) {
    py::list lines;
    for (const Text& text : layer.texts) {
        for (std::size_t i = 0; i < text.block->lines.size(); ++i) {
            const Vec2 offset = text.startOfLine(i) - text.corner +
                                Vec2{text.size * text.block->lines[i].width / 2, 0};
            const Vec2 at = text.corner + offset.x * text.axis() + offset.y * text.axis().turned();
            lines.append(py::make_tuple(toPython(text.block->lines[i].text), at.x, at.y, text.size,
                                        text.angle, toPython(text.block->font.family),
                                        text.block->font.isBold, channelsOf(text.colour),
                                        channelsOf(text.halo)));
        }
    }
    return lines;
}

py::tuple marksOf(Layer layer) {
    // Discs of other shapes are drawn with the polygons.
    const auto isShaped = [](const Disc& disc) { return disc.shape != VertexShape::Circle; };
    for (const Disc& disc : layer.discs) {
        if (isShaped(disc)) layer.polygons.push_back(polygonOf(disc));
    }
    std::erase_if(layer.discs, isShaped);
    return py::make_tuple(
        layer.name, py::bytes(layer.raster ? encodePng(*layer.raster, {}) : std::string()),
        polygonsOf(layer),
        flattened(layer.lines,
                  [](const Line& line) {
                      return std::tuple(line.from(), line.to(), double{line.width}, line.colour);
                  }),
        flattened(layer.curves,
                  [](const Curve& curve) {
                      return std::tuple_cat(curve.points,
                                            std::tuple(double{curve.width}, curve.colour));
                  }),
        flattened(layer.discs,
                  [](const Disc& disc) {
                      return std::tuple(disc.centre, disc.radius, disc.fill, disc.rim);
                  }),
        flattened(layer.boxes,
                  [](const Box& box) { return std::tuple(box.rect.low, box.rect.high, box.fill); }),
        linesOfText(layer));
}

}  // namespace

py::dict toPython(const DrawnMap& drawn) {
    const Camera& camera = drawn.view.camera;
    py::list layers;
    for (const Layer& layer : drawn.picture.layers) layers.append(marksOf(layer));
    py::dict all;
    all["size"] = py::make_tuple(drawn.picture.size.width, drawn.picture.size.height);
    all["centre"] = py::make_tuple(camera.target[0], camera.target[1]);
    all["zoom"] = camera.zoom;
    all["background"] = channelsOf(drawn.picture.background);
    all["rim_width"] = Rules::rimWidth;
    all["halo_width"] = Text::haloWidth;
    all["layers"] = layers;
    return all;
}

}  // namespace strata::python
