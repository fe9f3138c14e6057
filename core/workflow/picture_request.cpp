#include "core/workflow/picture_request.h"

#include <algorithm>
#include <numbers>
#include <set>

#include <fmt/format.h>

#include "core/export/paper.h"
#include "core/support/named.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// In rising order.
std::vector<Vertex> verticesCalled(const Dataset& dataset, std::span<const std::string> names,
                                   const char* flag) {
    std::set<Vertex> vertices;
    for (const std::string& name : names) vertices.insert(vertexCalled(dataset, name, flag));
    return {vertices.begin(), vertices.end()};
}

}  // namespace

ExportRequest requestOfSize(std::string_view text) {
    if (text.empty()) return {};
    double millimetresPerUnit = 0;
    std::string_view unit;
    for (const auto& [name, length] :
         {std::pair{"mm", 1.0}, {"cm", 10.0}, {"in", millimetresPerInch}}) {
        if (!text.ends_with(name)) continue;
        unit = name;
        millimetresPerUnit = length;
    }
    const auto sideOf = [&](std::string_view side) {
        if (side.ends_with(unit)) side.remove_suffix(unit.size());
        return unit.empty() ? parseNumber<int>(side).value_or(0)
                            : parseNumber<double>(side).value_or(0) * millimetresPerUnit;
    };
    const std::size_t cross = std::min(text.find_first_of("xX"), text.size());
    const Size size(sideOf(text.substr(0, cross)),
                    cross < text.size() ? sideOf(text.substr(cross + 1)) : 0);
    const auto isInRange = [&](double side) {
        return side >= 1 && side <= (unit.empty() ? maxPictureSide : mostMillimetres);
    };
    if (!isInRange(size.width) || !isInRange(size.height)) {
        throw UsageError(
            fmt::format("--size must be WxH with sides from 1 to {}, or such as 85x60mm with sides "
                        "from 1 to {} mm, not {}",
                        maxPictureSide, mostMillimetres, inQuotes(text)),
            "size");
    }
    ExportRequest request{.pixels = {static_cast<int>(size.width), static_cast<int>(size.height)}};
    if (!unit.empty()) request.printAt(size);
    return request;
}

const NamedView& viewNamed(const Document& document, const std::string& name) {
    const auto found = std::ranges::find(document.namedViews, name, &NamedView::name);
    if (found != document.namedViews.end()) return *found;
    throw UsageError(unknownNameMessage("view", name, namesOf(document.namedViews)), "named-view");
}

void checkSelection(const Job::Framing& framing, const Document& document) {
    const Dataset& dataset = document.dataset;
    verticesCalled(dataset, framing.highlights, "--highlight");
    verticesCalled(dataset, framing.downstreamOf, "--highlight-downstream");
    verticesCalled(dataset, framing.upstreamOf, "--highlight-upstream");
}

Selection selectionOf(const Job::Framing& framing, const Document& document) {
    const Dataset& dataset = document.dataset;
    Selection all{.nodes = verticesCalled(dataset, framing.highlights, "--highlight")};
    all.isReversed = all.nodes.size() == 2 && vertexCalled(dataset, framing.highlights.front(),
                                                           "--highlight") != all.nodes[0];
    const auto addReached = [&](std::span<const std::string> names, const char* flag,
                                Follow follow) {
        if (names.empty()) return;
        const Selection more = selectionReached(dataset, document.style.span(),
                                                verticesCalled(dataset, names, flag), follow);
        for (const auto list : {&Selection::nodes, &Selection::edges})
            std::ranges::set_union(std::exchange(all.*list, {}), more.*list,
                                   std::back_inserter(all.*list));
    };
    addReached(framing.downstreamOf, "--highlight-downstream", Follow::Out);
    addReached(framing.upstreamOf, "--highlight-upstream", Follow::In);
    if (!all.empty() || framing.namedView.empty() || !document.snapshot.hierarchy) return all;
    return selectionIn(viewNamed(document, framing.namedView), dataset,
                       *document.snapshot.hierarchy);
}

ExportRequest pictureRequest(const Job::Framing& framing, const Scene& scene,
                             const Document& document) {
    ExportRequest request = requestOfSize(framing.size);
    request.isTransparent = framing.isTransparent;
    request.keepsVectors = framing.keepsVectors;
    request.animation = framing.animation;
    request.frameCount = framing.frameCount;
    const bool isNamed = framing.camera.empty() && !framing.namedView.empty();
    const std::optional<SavedView> saved =
        isNamed ? viewIn(viewNamed(document, framing.namedView), document.dataset, scene.snapshot())
        : framing.camera.empty() ? savedViewIn(document.view)
                                 : parseView(framing.camera);
    const bool showsView = isNamed ? !saved->staysFitted
                                   : saved && (framing.showsSavedView || !framing.camera.empty());
    if (showsView) request.view = saved->view;
    if (isNamed) request.view.level = saved->view.level;
    request.extent = framing.isLevelSheet ? Extent::LevelSheet
                     : showsView          ? Extent::View
                                          : Extent::WholeGraph;
    request.view.level = framing.level.value_or(request.view.level);
    if (!framing.focus.empty()) {
        const Vertex focus = vertexCalled(scene.look().dataset(), framing.focus, "--focus");
        request.focus = inSpace(scene.balls(0).centres[focus]);
    }
    if (scene.is3D()) {
        constexpr double degree = std::numbers::pi / 180;
        const Camera usual = saved ? saved->view.camera : Camera::oblique();
        request.view.camera.yaw = framing.yaw ? *framing.yaw * degree : usual.yaw;
        request.view.camera.pitch = framing.pitch ? *framing.pitch * degree : usual.pitch;
    }
    if (framing.zoom && !framing.isLevelSheet) {
        if (!showsView) request.view = wholeView(scene, request);
        request.view.camera.target = request.focus.value_or(request.view.camera.target);
        request.view.camera.zoom *= *framing.zoom;
        request.extent = Extent::View;
    }
    return request;
}

}  // namespace strata
