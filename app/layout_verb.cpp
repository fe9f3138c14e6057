#include <algorithm>
#include <filesystem>

#include <fmt/core.h>

#include "app/headless_gui.h"
#include "app/terminal.h"
#include "app/verbs.h"
#include "core/io/output_file.h"
#include "core/io/positions_reader.h"
#include "core/io/source.h"
#include "core/io/writers.h"
#include "core/layout/method.h"
#include "core/layout/projection.h"
#include "core/metrics/vertex_measures.h"
#include "core/support/named.h"
#include "core/support/stopwatch.h"
#include "ui/export/export_picture.h"

namespace strata {
namespace {

bool namesFile(const std::string& init) {
    const std::vector<std::string> names = namesOf(methods());
    if (init.empty() || init == "random" || std::ranges::count(names, init) > 0) return false;
    return init.find_first_of("./") != std::string::npos || std::filesystem::exists(init);
}

LayoutRequest makeRequest(const LayoutArguments& arguments) {
    LayoutRequest request{.method = arguments.method,
                          .settings = parseSettings(arguments.assignments),
                          .dimension = arguments.dimension,
                          .seed = arguments.seed,
                          .init = namesFile(arguments.init) ? "" : arguments.init};
    if (!arguments.preset.empty()) {
        const Preset& preset =
            findNamed(findMethod(request.method).presets, arguments.preset, "preset");
        request.settings.insert(preset.settings.begin(), preset.settings.end());
    }
    checkRequest(request);
    return request;
}

QSize parseSize(std::string_view text) {
    const std::size_t cross = std::min(text.find_first_of("xX"), text.size());
    const int width = parseNumber<int>(text.substr(0, cross)).value_or(0);
    const int height =
        cross < text.size() ? parseNumber<int>(text.substr(cross + 1)).value_or(0) : 0;
    if (std::min(width, height) < 1 || std::max(width, height) > maxPictureSide) {
        throw UsageError(fmt::format("--size must be WxH with sides from 1 to {}, not {}",
                                     maxPictureSide, inQuotes(text)));
    }
    return {width, height};
}

void checkOutputs(const LayoutArguments& arguments) {
    std::vector<std::string> paths = arguments.outputs;
    for (const std::string& path : paths) {
        const std::string extension = extensionOf(path);
        if (path != "-" && extension != ".csv" && extension != ".emb" && extension != ".mtx" &&
            !isPicturePath(path)) {
            throw UsageError(path + ": the name must end in .csv, .emb, .mtx, .png or .svg");
        }
    }
    if (!arguments.levelsFile.empty()) paths.push_back(arguments.levelsFile);
    if (!arguments.traceFile.empty()) paths.push_back(arguments.traceFile);
    if (paths.empty()) throw UsageError("there is nothing to write: add -o FILE");
    std::ranges::for_each(paths, checkWritable);
}

void writePictures(const LayoutArguments& arguments, const Snapshot& snapshot) {
    if (std::ranges::none_of(arguments.outputs, isPicturePath)) return;
    const HeadlessGui gui;
    const Scene scene(
        needsProjection(snapshot) ? projected(snapshot, 2, terminalProgress()) : snapshot,
        {.theme = arguments.theme == "dark" ? Theme::dark() : Theme::light(),
         .edgeColouring =
             arguments.edgeColour == "length" ? EdgeColouring::Length : EdgeColouring::Aggregate,
         .showsBalls = !arguments.hidesBalls,
         .showsLegend = !arguments.hidesLegend});
    const ExportRequest request{.pixels = parseSize(arguments.size),
                                .view = {.level = arguments.level}};
    for (const std::string& path : arguments.outputs) {
        if (isPicturePath(path)) exportPicture(path, scene, request, terminalProgress());
    }
}

void writeOutputs(const LayoutArguments& arguments, const Dataset& dataset, const Layout& layout) {
    const Progress& progress = terminalProgress();
    for (const std::string& path : arguments.outputs) {
        if (extensionOf(path) == ".mtx") {
            writeMatrixMarket(path, *dataset.graph, progress);
        } else if (extensionOf(path) == ".emb") {
            writeWord2Vec(path, dataset, layout.snapshot, progress);
        } else if (!isPicturePath(path)) {
            writePositionsCsv(path, dataset, layout.snapshot, progress);
        }
    }
    if (!arguments.levelsFile.empty())
        writeLevelsCsv(arguments.levelsFile, dataset, layout.snapshot, progress);
    if (!arguments.traceFile.empty()) writeTraceCsv(arguments.traceFile, layout.trace);
    writePictures(arguments, layout.snapshot);
}

}  // namespace

void runLayout(const LayoutArguments& arguments) {
    LayoutRequest request = makeRequest(arguments);
    parseSize(arguments.size);
    checkOutputs(arguments);

    Stopwatch watch;
    Dataset dataset = readAndReport(arguments.input);
    for (const std::string& name : arguments.attributes) {
        if (const std::string remark = provideAttribute(dataset, name, terminalProgress());
            !remark.empty())
            tell(remark);
    }
    if (namesFile(arguments.init)) {
        request.start =
            std::make_shared<Points>(readPositions(arguments.init, dataset, terminalProgress()));
    }
    const double readingSeconds = watch.seconds();
    Layout layout = layOut(dataset.graph, request, terminalProgress());
    if (const std::size_t top = layout.snapshot.hierarchy->topLevel(); arguments.level > top) {
        throw UsageError(fmt::format("--level must be from 0 to {} for this graph, not {}", top,
                                     arguments.level));
    }
    tell(fmt::format("{}, {}; {}: {}", counted(dataset.graph->vertexCount(), "vertex", "vertices"),
                     counted(dataset.graph->edgeCount(), "edge"), findMethod(request.method).name,
                     layout.ending));

    watch.restart();
    writeOutputs(arguments, dataset, layout);
    if (!arguments.printsTimes) return;
    layout.times.insert(layout.times.begin(), {"read", readingSeconds});
    layout.times.push_back({"write", watch.seconds()});
    for (const auto& [name, seconds] : layout.times)
        tell(fmt::format("time {} {:.4f} s", name, seconds));
}

}  // namespace strata
