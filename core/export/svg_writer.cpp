#include <numbers>
#include <utility>

#include <fmt/format.h>

#include "core/export/picture_writers.h"
#include "core/io/bytes/output_file.h"
#include "core/io/bytes/text_codes.h"
#include "core/io/xml_text.h"
#include "core/picture/clipping.h"
#include "core/picture/png.h"

namespace strata {
namespace {

/// The attributes that give `property`, "fill" or "stroke", a colour.
std::string paint(std::string_view property, Colour colour) {
    if (colour.alpha == 255) return fmt::format(R"( {}="#{:06x}")", property, colour.hex());
    return fmt::format(R"( {0}="#{1:06x}" {0}-opacity="{2:.3f}")", property, colour.hex(),
                       colour.alpha / 255.0);
}

std::string stroke(Colour colour, double width) {
    if (colour.alpha == 0) return {};
    return paint("stroke", colour) +
           (width == 1 ? "" : fmt::format(R"( stroke-width="{:.2f}")", width));
}

std::string element(const Line& line) {
    return fmt::format(R"(<line x1="{:.2f}" y1="{:.2f}" x2="{:.2f}" y2="{:.2f}"{}/>)", line.x1,
                       line.y1, line.x2, line.y2, stroke(line.colour, line.width));
}

std::string element(const Curve& curve) {
    const auto& [a, b, c, d] = curve.points;
    return fmt::format(
        R"(<path d="M{:.2f} {:.2f}C{:.2f} {:.2f} {:.2f} {:.2f} {:.2f} {:.2f}" fill="none"{}/>)",
        a.x, a.y, b.x, b.y, c.x, c.y, d.x, d.y, stroke(curve.colour, curve.width));
}

std::string element(const Polygon& polygon) {
    std::string path;
    for (const Ring& ring : polygon.rings) {
        for (char command = 'M'; const Vec2 point : ring)
            path += fmt::format("{}{:.1f},{:.1f}", std::exchange(command, ' '), point.x, point.y);
        path += 'Z';
    }
    return fmt::format(R"(<path d="{}"{}{}{}/>)", path,
                       polygon.rings.size() > 1 ? R"( fill-rule="evenodd")" : "",
                       paint("fill", polygon.fill), stroke(polygon.border, polygon.borderWidth));
}

std::string element(const Disc& disc, Size view) {
    if (disc.shape != VertexShape::Circle) return element(polygonOf(disc));
    if (isHuge(disc, view)) return element(outlineInView(disc, view));
    const std::string colours = paint("fill", disc.fill) + stroke(disc.rim, Rules::rimWidth);
    const std::string circle = fmt::format(R"(<circle cx="{:.2f}" cy="{:.2f}" r="{:.2f}")",
                                           disc.centre.x, disc.centre.y, disc.radius);
    if (!disc.isSphere) return circle + colours + "/>";
    return fmt::format(R"svg({0}{1}/>{0} fill="url(#light)" fill-opacity="{2:.2f}"/>)svg", circle,
                       colours, Rules::sphereLightOpacity * disc.fill.alpha / 255);
}

std::string element(const Box& box) {
    return fmt::format(R"(<rect x="{:.2f}" y="{:.2f}" width="{:.2f}" height="{:.2f}"{}/>)",
                       box.rect.low.x, box.rect.low.y, box.rect.size().width,
                       box.rect.size().height, paint("fill", box.fill));
}

std::string fontFamily(const std::string& family) {
    std::string name = family;
    std::erase(name, '\'');
    return fmt::format(R"( font-family="'{}', Arial, Helvetica, sans-serif")", escapedForXml(name));
}

std::string element(const Text& text) {
    const TextBlock& block = *text.block;
    const bool isRightToLeft =
        block.lines.front().isRightToLeft;  // such a line starts at its right
    const auto placeOf = [&](std::size_t line) {
        const Vec2 left = text.startOfLine(line);
        return fmt::format(R"( x="{:.2f}" y="{:.2f}")",
                           left.x + (isRightToLeft ? text.size * block.lines[line].width : 0),
                           left.y);
    };
    std::string content;
    for (std::size_t line = 0; line < block.lines.size(); ++line) {
        const std::string words = escapedForXml(block.lines[line].text);
        content += line == 0 ? words : fmt::format("<tspan{}>{}</tspan>", placeOf(line), words);
    }
    return fmt::format(
        R"(<text{}{} font-size="{:.4g}"{}{}{}{}{}>{}</text>)", placeOf(0),
        text.angle == 0
            ? ""
            : fmt::format(R"*( transform="rotate({:.2f} {:.2f} {:.2f})")*",
                          text.angle * 180 / std::numbers::pi, text.corner.x, text.corner.y),
        text.size, block.font.family == usualFontFamily ? "" : fontFamily(block.font.family),
        block.font.isBold ? R"( font-weight="bold")" : "",
        isRightToLeft ? R"( direction="rtl" unicode-bidi="embed")" : "", paint("fill", text.colour),
        text.halo.alpha > 0
            ? stroke(text.halo, 2 * Text::haloWidth * text.size) + R"( paint-order="stroke")"
            : "",
        content);
}

std::string element(const Image& image, Size view, const Progress& progress) {
    const std::string png = encodePng(image, progress);
    return fmt::format(
        R"(<image width="{}" height="{}" preserveAspectRatio="none" xlink:href="data:image/png;base64,{}"/>)"
        "\n",
        view.width, view.height, base64Of(png));
}

std::string sphereLight() {
    return fmt::format(
        R"(<defs><radialGradient id="light" cx="{0}" cy="{0}" r="{1}"><stop stop-color="#fff"/>)"
        R"(<stop offset="0.5" stop-color="#808080" stop-opacity="0"/><stop offset="1"/></radialGradient></defs>)"
        "\n",
        (1 - Rules::sphereLightOffset) / 2, Rules::sphereLightReach / 2);
}

std::string groupStart(const Layer& layer) {
    if (!layer.clip) return fmt::format("<g id=\"{}\">\n", layer.name);
    return fmt::format(
        "<clipPath id=\"{0}-clip\">{1}</clipPath>\n<g id=\"{0}\" clip-path=\"url(#{0}-clip)\">\n",
        layer.name, element(Box{*layer.clip, Colour::rgb(0)}));
}

}  // namespace

void writeSvg(const std::string& path, const Picture& picture, PixelSize pixels,
              const Progress& progress) {
    OutputFile file(path);
    const auto writeAll = [&](const auto& marks, const auto&... context) {
        const auto appendMark = [&](std::size_t i, std::string& text) {
            (text += element(marks[i], context...)) += '\n';
        };
        file.writeRows(marks.size(), appendMark, progress);
    };
    const Size outer = picture.millimetres.value_or(Size{1.0 * pixels.width, 1.0 * pixels.height});
    file.write(fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="{0}{2}" height="{1}{2}" viewBox="0 0 {3} {4}"{5} font-size="{6}" stroke-linejoin="bevel">
)",
                           outer.width, outer.height, picture.millimetres ? "mm" : "",
                           picture.size.width, picture.size.height, fontFamily(usualFontFamily),
                           usualTextSize));
    file.write(sphereLight());
    if (picture.background.alpha > 0) {
        file.write(fmt::format("<g id=\"background\">{}</g>\n",
                               element(Box{Rect::at({}, picture.size), picture.background})));
    }
    for (const Layer& layer : picture.layers) {
        file.write(groupStart(layer));
        if (layer.raster) file.write(element(*layer.raster, picture.size, progress));
        writeAll(layer.polygons);
        writeAll(layer.lines);
        writeAll(layer.curves);
        writeAll(layer.discs, picture.size);
        writeAll(layer.boxes);
        writeAll(layer.texts);
        file.write("</g>\n");
    }
    file.write("</svg>\n");
    file.commit();
}

}  // namespace strata
