#include "core/export/animation.h"

#include <algorithm>
#include <functional>

#include <fmt/format.h>

#include "core/export/gif_writer.h"
#include "core/graph/data/time_axis.h"
#include "core/io/bytes/output_file.h"
#include "core/picture/rasteriser.h"
#include "core/scene/navigation.h"

namespace strata {
namespace {

struct Frames {
    std::size_t count = 0;
    double seconds = 0;  ///< How long each frame is shown.
    std::function<Picture(std::size_t frame)> draw;
};

/// The camera stays, and the edges of one span after another show.
Frames framesThroughTime(const Scene& scene, const ExportRequest& request,
                         const Progress& progress) {
    std::vector<TimeSpan> spans =
        spansThrough(scene.style().span(), scene.look().dataset(), request.frameCount);
    for (TimeSpan& span : spans) {
        if (request.animation == Animation::Growth) span.from = spans.front().from;
    }
    const auto sceneOf = [&scene, &progress](const TimeSpan& span) {
        Style style = scene.style();
        style.timeFrom = span.from;
        style.timeTo = span.to;
        return scene.restyled(style, true, progress);
    };
    const View view = viewOf(sceneOf(spans.back()), request);
    return {spans.size(), std::clamp(10 / static_cast<double>(spans.size()), 0.1, 1.0),
            [=, &progress](std::size_t frame) {
                return draw(sceneOf(spans[frame]), view, {}, progress);
            }};
}

/// The camera flies to a vertex. A map's regions open by themselves, and balls level by level.
Frames framesDownLevels(const Scene& scene, const ExportRequest& request,
                        const Progress& progress) {
    constexpr std::size_t usualCount = 48;
    const std::size_t count = request.frameCount.value_or(usualCount);
    const View whole = viewOf(scene, request);
    if (scene.hierarchy().graph(0).vertexCount() == 0)
        return {count, 0.1, [&scene, whole](std::size_t) { return draw(scene, whole); }};
    Camera closest =
        fitNode(scene, whole, {scene.nearestLevel(0), subjectOf(scene, request.focus)});
    closest.zoom = std::max(closest.zoom, 2 * whole.camera.zoom);
    const std::size_t top =
        scene.outlines() == Outlines::Balls ? scene.outermostLevel() : whole.level;
    return {count, std::clamp(4 / static_cast<double>(count), 0.04, 1.0),
            [=, &scene, &progress](std::size_t frame) {
                const double share = static_cast<double>(frame) /
                                     static_cast<double>(std::max<std::size_t>(count - 1, 1));
                const std::size_t level =
                    top -
                    std::min(top, static_cast<std::size_t>(share * static_cast<double>(top + 1)));
                const double eased = share * share * (3 - 2 * share);
                return draw(scene, {whole.camera.towards(closest, eased), whole.size, level}, {},
                            progress);
            }};
}

}  // namespace

std::string exportAnimation(const std::string& path, const Scene& scene, ExportRequest request,
                            const Progress& progress) {
    if (std::max(request.pixels.width, request.pixels.height) > mostAnimationSide)
        throw UsageError(
            fmt::format("an animation's sides must be at most {} pixels", mostAnimationSide),
            "size");
    if (request.extent == Extent::LevelSheet) request.extent = Extent::WholeGraph;
    const bool hasTimes =
        !scene.style().timeBy.empty() || !timeColumnsOf(scene.look().dataset()).empty();
    const bool goesDown = request.animation == Animation::Levels ||
                          (request.animation == Animation::Auto && !hasTimes);
    const Frames frames =
        (goesDown ? framesDownLevels : framesThroughTime)(scene, request, progress);

    GifEncoder encoder(request.pixels);
    std::string note;
    for (std::size_t frame = 0; frame < frames.count; ++frame) {
        progress.report("Exporting",
                        static_cast<double>(frame) / static_cast<double>(frames.count));
        const Picture picture = frames.draw(frame);
        if (note.empty()) note = noteOnFonts(picture);
        const bool isEnd = frame + 1 == frames.count || (frame == 0 && goesDown);
        encoder.add(render(picture, request.pixels, progress), isEnd ? 1.5 : frames.seconds);
    }
    writeFile(path, encoder.finish());
    return note;
}

}  // namespace strata
