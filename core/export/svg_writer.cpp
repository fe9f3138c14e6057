#include <fmt/core.h>

#include "core/export/picture_writers.h"
#include "core/io/output_file.h"
#include "core/io/xml_text.h"
#include "core/picture/clipping.h"

namespace strata {
namespace {

/// The attributes that give `property`, "fill" or "stroke", a colour.
std::string paint(std::string_view property, Colour colour) {
    if (colour.alpha == 255) return fmt::format(R"( {}="#{:06x}")", property, colour.hex());
    return fmt::format(R"( {0}="#{1:06x}" {0}-opacity="{2:.3f}")", property, colour.hex(),
                       colour.alpha / 255.0);
}

std::string element(const Line& line) {
    return fmt::format(R"(<line x1="{:.2f}" y1="{:.2f}" x2="{:.2f}" y2="{:.2f}"{}{}/>)", line.x1,
                       line.y1, line.x2, line.y2, paint("stroke", line.colour),
                       line.width == 1 ? "" : fmt::format(R"( stroke-width="{:.2f}")", line.width));
}

std::string element(const Disc& disc, QSizeF view) {
    const std::string colours =
        paint("fill", disc.fill) + (disc.rim.alpha > 0 ? paint("stroke", disc.rim) : "");
    if (!isHuge(disc, view)) {
        const std::string circle = fmt::format(R"(<circle cx="{:.2f}" cy="{:.2f}" r="{:.2f}")",
                                               disc.centre.x(), disc.centre.y(), disc.radius);
        if (!disc.isSphere) return circle + colours + "/>";
        return fmt::format(R"svg({0}{1}/>{0} fill="url(#light)" fill-opacity="{2:.2f}"/>)svg",
                           circle, colours, sphereLightOpacity * disc.fill.alpha / 255);
    }
    std::string points;
    for (const QPointF point : outlineInView(disc, view))
        points += fmt::format("{:.2f},{:.2f} ", point.x(), point.y());
    return fmt::format(R"(<polygon points="{}"{}/>)", points, colours);
}

std::string element(const Box& box) {
    return fmt::format(R"(<rect x="{:.2f}" y="{:.2f}" width="{:.2f}" height="{:.2f}"{}/>)",
                       box.rect.x(), box.rect.y(), box.rect.width(), box.rect.height(),
                       paint("fill", box.fill));
}

std::string element(const Text& text) {
    return fmt::format(R"(<text x="{:.2f}" y="{:.2f}" font-size="{}"{}>{}</text>)",
                       text.baseline.x(), text.baseline.y(), text.size, paint("fill", text.colour),
                       escapedForXml(text.text.toStdString()));
}

std::string sphereLight() {
    return fmt::format(
        R"(<defs><radialGradient id="light" cx="{0}" cy="{0}" r="{1}"><stop stop-color="#fff"/>)"
        R"(<stop offset="0.5" stop-color="#808080" stop-opacity="0"/><stop offset="1"/></radialGradient></defs>)"
        "\n",
        (1 - sphereLightOffset) / 2, sphereLightReach / 2);
}

std::string groupStart(const Layer& layer) {
    if (layer.clip.isNull()) return fmt::format("<g id=\"{}\">\n", layer.name);
    return fmt::format(
        "<clipPath id=\"{0}-clip\">{1}</clipPath>\n<g id=\"{0}\" clip-path=\"url(#{0}-clip)\">\n",
        layer.name, element(Box{layer.clip, Colour::rgb(0)}));
}

}  // namespace

void writeSvg(const std::string& path, const Picture& picture, QSize pixels,
              const Progress& progress) {
    OutputFile file(path);
    const auto writeAll = [&](const auto& marks, const auto&... context) {
        const auto appendMark = [&](std::size_t i, std::string& text) {
            (text += element(marks[i], context...)) += '\n';
        };
        file.writeRows(marks.size(), appendMark, progress);
    };
    const QSizeF outer = picture.millimetres.value_or(pixels);
    file.write(fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="{0}{2}" height="{1}{2}" viewBox="0 0 {3} {4}" font-family="{5}, sans-serif" font-size="{6}">
)",
                           outer.width(), outer.height(), picture.millimetres ? "mm" : "",
                           picture.size.width(), picture.size.height(),
                           pictureFont().family().toStdString(), pictureFont().pixelSize()));
    file.write(sphereLight());
    if (picture.background.alpha > 0) {
        file.write(fmt::format("<g id=\"background\">{}</g>\n",
                               element(Box{{{}, picture.size}, picture.background})));
    }
    for (const Layer& layer : picture.layers) {
        file.write(groupStart(layer));
        writeAll(layer.lines);
        writeAll(layer.discs, picture.size);
        writeAll(layer.boxes);
        writeAll(layer.texts);
        file.write("</g>\n");
    }
    file.write("</svg>\n");
    file.commit();
}

}  // namespace strata
