#include <map>
#include <unordered_map>

#include "core/export/page/page_scene.h"
#include "core/scene/drawing/draw_nodes.h"
#include "core/scene/drawing/draw_regions.h"

namespace strata {
namespace {

struct PageAggregate {
    Node node;
    Node innermost;  ///< The finest aggregate with the same members. The page holds them as one.
    int parent = -1;
    std::string name{};
    double shade = 0;
    Vertex firstIndex = 0;
    Vertex vertexCount = 0;
    const Region* region = nullptr;
};

/// The aggregates that a person knows by name, each before those in it.
class NamedAggregates {
public:
    explicit NamedAggregates(const PageScene& page)
        : scene_(page.scene), hierarchy_(scene_.hierarchy()) {
        const std::size_t top = scene_.outermostLevel();
        const bool areMeaningless = scene_.outlines() == Outlines::None &&
                                    hierarchy_.grouping().kind == Grouping::Kind::None;
        if (top < scene_.innermostLevel() || areMeaningless) return;
        findRuns(page.subset);
        for (Vertex v = 0; v < hierarchy_.graph(top).vertexCount(); ++v) {
            page.progress.checkpoint();
            const bool isTiny = scene_.regionShapes() != nullptr
                                    ? regionOf({top, v}) == nullptr
                                    : scene_.look().isInTinyComponent({top, v});
            if (scene_.outlines() == Outlines::Balls || !isTiny) add({top, v}, -1, 0);
        }
    }

    std::span<const PageAggregate> entries() const { return entries_; }

private:
    struct Run {
        Vertex first = 0;
        Vertex count = 0;
    };

    void findRuns(const PageSubset& subset) {
        runs_.resize(scene_.outermostLevel() + 1);
        for (std::size_t level = scene_.innermostLevel(); level < runs_.size(); ++level) {
            runs_[level].resize(hierarchy_.graph(level).vertexCount());
            const std::vector<Vertex> homes = hierarchy_.aggregatesOfInput(level);
            for (const Vertex v : subset.vertices()) {
                Run& run = runs_[level][homes[v]];
                if (run.count++ == 0) run.first = subset.indexOf(v);
            }
        }
    }

    std::span<const Vertex> partsOf(Node node) const {
        return node.level > scene_.innermostLevel()
                   ? hierarchy_.partition(node.level - 1).members(node.index)
                   : std::span<const Vertex>();
    }

    const Region* regionOf(Node node) const {
        if (scene_.regionShapes() == nullptr || !scene_.regionShapes()->hasLevel(node.level))
            return nullptr;
        const Region& region = scene_.regionShapes()->regions(node.level)[node.index];
        return region.outlines.empty() && region.area <= 0 ? nullptr : &region;
    }

    void add(Node node, int parent, double shade) {
        const auto [first, count] = runs_[node.level][node.index];
        const Region* region = regionOf(node);
        const bool isBare = count == 0 || hierarchy_.sizes(node.level)[node.index] == 1;
        if (scene_.look().isHidden(node) || (region == nullptr && isBare)) return;
        Node inner = node;
        while (partsOf(inner).size() == 1) inner = {inner.level - 1, partsOf(inner).front()};
        const auto own = static_cast<int>(entries_.size());
        entries_.push_back(
            {node, inner, parent, scene_.look().nameOf(node), shade, first, count, region});
        for (const Vertex part : partsOf(inner))
            add({inner.level - 1, part}, own, shadeOfPart(hierarchy_, {inner.level - 1, part}));
    }

    const Scene& scene_;
    const Hierarchy& hierarchy_;
    std::vector<std::vector<Run>> runs_;
    std::vector<PageAggregate> entries_;
};

/// The corners of all outlines, each stored once. Neighbours and parents share their borders, so
/// an outline mostly runs through numbers in a row, which deflate to almost nothing.
class CornerTable {
public:
    explicit CornerTable(double positionStep) : positionStep_(positionStep) {}

    void add(Vec2 corner) {
        const auto [entry, isNew] = numbers_.try_emplace(corner, corners_.size());
        if (isNew) corners_.push_back(corner);
        course_.push_back(static_cast<double>(entry->second));
    }

    void pack(PackedColumns& packed) const {
        constexpr auto nearby = PackedColumns::Coding::Differences;
        packed.addNumbers("outlines.course", course_, 1, nearby);
        packed.addEach(
            "corners.x", corners_, [](Vec2 point) { return point.x; }, positionStep_, nearby);
        packed.addEach(
            "corners.y", corners_, [](Vec2 point) { return point.y; }, positionStep_, nearby);
    }

private:
    struct Hash {
        std::size_t operator()(Vec2 point) const {
            return std::hash<double>()(point.x) ^ std::hash<double>()(point.y) << 1U;
        }
    };

    double positionStep_;
    std::unordered_map<Vec2, std::size_t, Hash> numbers_;
    std::vector<Vec2> corners_;
    std::vector<double> course_;
};

void packOutlines(const PageScene& page, std::span<const PageAggregate> aggregates,
                  PackedColumns& packed) {
    std::vector<const Region::Outline*> outlines;
    CornerTable corners(2 * page.positionStep);
    for (const PageAggregate& aggregate : aggregates) {
        if (aggregate.region == nullptr) continue;
        for (const Region::Outline& outline : aggregate.region->outlines) {
            page.progress.checkpoint();
            outlines.push_back(&outline);
            for (const Vec2 point : outline.ring) corners.add(page.sceneView.pixelOf(point));
        }
    }
    packed.addEach("aggregates.outlines", aggregates, [](const PageAggregate& each) {
        return each.region != nullptr ? each.region->outlines.size() : 0;
    });
    packed.addEach("outlines.corners", outlines,
                   [](const auto* each) { return each->ring.size(); });
    packed.addEach(
        "outlines.side", outlines, [](const auto* each) { return std::sqrt(std::abs(each->area)); },
        page.positionStep);
    std::vector<double> boxes;
    for (const Region::Outline* outline : outlines) {
        const auto [low, high] = page.sceneView.pixelsOf(outline->bounds);
        boxes.insert(boxes.end(), {low.x, low.y, high.x, high.y});
    }
    packed.addNumbers("outlines.box", boxes, 2 * page.positionStep);
    corners.pack(packed);
    std::vector<Region::Border> borders;
    for (const Region::Outline* outline : outlines)
        std::ranges::copy(outline->borders, std::back_inserter(borders));
    packed.addEach("outlines.borders", outlines,
                   [](const auto* each) { return each->borders.size(); });
    packed.addEach("borders.first", borders, [](const Region::Border& each) { return each.first; });
    packed.addEach("borders.last", borders, [](const Region::Border& each) { return each.last; });
    packed.addEach(
        "borders.separation", borders, [](const Region::Border& each) { return each.separation; },
        1.0 / 32);
}

/// Adds each region's own links to `packed`, and returns those of the whole map. Their ends are
/// indices into the `aggregates`.
Json packLinks(const PageScene& page, std::span<const PageAggregate> aggregates,
               PackedColumns& packed) {
    const Scene& scene = page.scene;
    std::map<std::pair<std::size_t, Vertex>, double> indices;
    for (double index = 0; const PageAggregate& each : aggregates) {
        for (Node node = each.innermost; node.level < each.node.level; ++node.level) {
            indices[{node.level, node.index}] = index;
            node.index = scene.hierarchy().partition(node.level).partOf(node.index);
        }
        indices[{each.node.level, each.node.index}] = index++;
    }
    const auto forLinks = [&](std::size_t level, Vertex only, const auto& visit) {
        for (const Link link : linksOf(scene, level, only)) {
            if (indices.contains({level, link.from}) && indices.contains({level, link.to}))
                visit(indices.at({level, link.from}), indices.at({level, link.to}), link.strength);
        }
    };
    std::vector<double> owners;
    std::vector<double> others;
    std::vector<double> strengths;
    std::vector<double> areIncoming;
    for (double owner = 0; const PageAggregate& each : aggregates) {
        if (each.region != nullptr) {
            forLinks(each.node.level, each.node.index,
                     [&](double from, double to, double strength) {
                         owners.push_back(owner);
                         others.push_back(from + to - 2 * owner);
                         strengths.push_back(strength);
                         areIncoming.push_back(to == owner ? 1 : 0);
                     });
        }
        ++owner;
    }
    packed.addNumbers("links.owner", owners, 1, PackedColumns::Coding::Differences);
    packed.addNumbers("links.other", others);
    packed.addNumbers("links.strength", strengths, 1.0 / 64);
    packed.addNumbers("links.isIncoming", areIncoming);

    Json whole = Json::array();
    if (scene.regionShapes() == nullptr || aggregates.empty() || !needsLinks(page.sceneView))
        return whole;
    forLinks(scene.outermostLevel(), noVertex, [&](double from, double to, double strength) {
        whole.push_back(Json{{"from", from}, {"to", to}, {"strength", strength}});
    });
    return whole;
}

}  // namespace

Json packAggregates(const PageScene& page, PackedColumns& packed) {
    const Scene& scene = page.scene;
    const NamedAggregates named(page);
    const std::span<const PageAggregate> all = named.entries();
    const auto add = [&](const std::string& name, const auto& numberOf, double step = 1) {
        packed.addEach("aggregates." + name, all, numberOf, step,
                       PackedColumns::Coding::Differences);
    };
    using Entry = const PageAggregate&;
    const auto centreOf = [&](Entry each) { return page.sceneView.centreOf(each.innermost); };
    const auto labelAnchorOf = [&](Entry each) {
        return each.region != nullptr ? page.sceneView.pixelOf(each.region->labelAnchor)
                                      : centreOf(each);
    };
    const auto sideOf = [&](Entry each) {
        return each.region != nullptr ? std::sqrt(std::max(0.0, each.region->area))
               : scene.showsOuterBalls(each.innermost.level)
                   ? 2 * page.sceneView.ballRadiusOf(each.innermost)
                   : 0;
    };
    add("level", [](Entry each) { return each.node.level; });
    add("id", [](Entry each) { return each.node.index + 1; });
    add("parent", [](Entry each) { return each.parent; });
    add("first", [](Entry each) { return each.firstIndex; });
    add("count", [](Entry each) { return each.vertexCount; });
    add("size",
        [&](Entry each) { return scene.hierarchy().sizes(each.node.level)[each.node.index]; });
    add("colour", [&](Entry each) { return page.sceneView.nearColourOf(each.node).hex(); });
    add(
        "shade", [](Entry each) { return each.shade; }, 1.0 / 64);
    add("isScattered",
        [](Entry each) { return each.region != nullptr && each.region->outlines.empty(); });
    add("isNumbered", [&](Entry each) { return scene.look().names().isNumbered(each.node); });
    add(
        "x", [&](Entry each) { return centreOf(each).x; }, page.positionStep);
    add(
        "y", [&](Entry each) { return centreOf(each).y; }, page.positionStep);
    add(
        "labelAnchorX", [&](Entry each) { return labelAnchorOf(each).x; }, page.positionStep);
    add(
        "labelAnchorY", [&](Entry each) { return labelAnchorOf(each).y; }, page.positionStep);
    add("side", sideOf, page.positionStep);
    add(
        "depth", [&](Entry each) { return page.depthOf(each.node); }, 1e-3);
    const bool areNamedInSpace = hasNamesInSpace(scene);
    add(
        "diameter",
        [&](Entry each) {
            return areNamedInSpace && !scene.look().isInTinyComponent(each.node)
                       ? 2 * page.sceneView.ballRadiusOf(each.node)
                       : 0;
        },
        page.positionStep);
    packed.addLines("aggregates.name", linesOf(all, [](Entry each) { return each.name; }));
    packOutlines(page, all, packed);
    return {{"shape", scene.regionShapes() != nullptr       ? "regions"
                      : scene.outlines() == Outlines::Balls ? "balls"
                                                            : "none"},
            {"rimOpacity", rimOpacityOf(scene, scene.innermostLevel())},
            {"areColoured", scene.look().coloursGroups()},
            {"tintShare", scene.tintShare()},
            {"edgeInkShare", scene.edgeInkShare()},
            {"showsNumbers", scene.hierarchy().grouping().kind != Grouping::Kind::Regions},
            {"plainColour", restColour.hex()},
            {"mapSide", std::sqrt(scene.level(0).bounds.size().area())},
            {"links", packLinks(page, all, packed)}};
}

}  // namespace strata
