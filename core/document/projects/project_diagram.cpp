#include "core/document/projects/project_diagram.h"

namespace strata {
namespace {

/// By Diagram::Kind.
constexpr std::array diagramKindNames{"layers", "tidy-tree", "radial-tree", "tree-map", "circle"};

static_assert(sizeof(LabelRoom) == 24 && sizeof(Vec2) == 16 && sizeof(Arc) == 8,
              "project files hold these as they lie in memory");

bool isValidPoint(Vec2 point) {
    return std::abs(point.x) < 1e30 && std::abs(point.y) < 1e30;
}

bool isValidRoom(const LabelRoom& room) {
    return room.side <= LabelRoom::Side::None && std::abs(room.angle) < 100 && room.width >= 0 &&
           room.width < 1e6 && room.height >= 0 && room.height < 1e6;
}

}  // namespace

Json addDiagram(ZipWriter& zip, const std::string& prefix, const Diagram& diagram) {
    zip.add(prefix + "diagram/anchors.f64", bytesOf(diagram.anchors));
    zip.add(prefix + "diagram/labels.bin", bytesOf(diagram.labels));
    if (!diagram.routes.empty()) {
        zip.add(prefix + "diagram/offsets.u64", bytesOf(diagram.routes.offsets()));
        zip.add(prefix + "diagram/bends.f64", bytesOf(diagram.routes.bends()));
    }
    return {{"kind", diagramKindNames.at(static_cast<std::size_t>(diagram.kind))},
            {"flow_x", diagram.flow.x},
            {"flow_y", diagram.flow.y},
            {"smooth", diagram.isSmooth},
            {"implies_direction", diagram.impliesDirection},
            {"bends", diagram.routes.bends().size()},
            {"label_width", diagram.labelWidth},
            {"length_column", diagram.lengthColumn},
            {"units_per_length", diagram.unitsPerLength}};
}

Diagram readDiagram(const ProjectParts& parts, ManifestEntry entry, const GraphView& graph) {
    Diagram diagram{
        .kind = entry["kind"].choice(diagramKindNames, Diagram::Kind::Layers),
        .flow = {entry["flow_x"].number(), entry["flow_y"].number()},
        .isSmooth = entry["smooth"].isTrue(),
        .impliesDirection = entry["implies_direction"].isTrue(),
        .anchors = parts.array<Vec2>("diagram/anchors.f64", graph.vertexCount(), isValidPoint),
        .labels = parts.array<LabelRoom>("diagram/labels.bin", graph.vertexCount(), isValidRoom),
        .labelWidth = entry["label_width"].number(),
        .lengthColumn = entry["length_column"].text(),
        .unitsPerLength = entry["units_per_length"].number()};
    const double scale = diagram.unitsPerLength;
    ProjectParts::require(diagram.flow.length() <= 1 && diagram.labelWidth >= 1 &&
                              diagram.labelWidth < 1e3 &&
                              (scale == 0 || (scale > 1e-200 && scale < 1e200)),
                          "diagram");
    const std::size_t count = entry.count("bends", 0, 1ULL << 40U);
    if (count == 0) return diagram;
    std::vector<Arc> offsets = parts.array<Arc>("diagram/offsets.u64", graph.arcCount() + 1);
    ProjectParts::require(std::ranges::is_sorted(offsets) && offsets.back() == count,
                          "diagram/offsets.u64");
    diagram.routes = {std::move(offsets),
                      parts.array<Vec2>("diagram/bends.f64", count, isValidPoint)};
    return diagram;
}

}  // namespace strata
