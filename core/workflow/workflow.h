#pragma once

#include "core/document/open_input.h"
#include "core/export/export_picture.h"
#include "core/export/page/export_page.h"
#include "core/graph/data/timing.h"
#include "core/workflow/job.h"

/// The way from an input to its outputs, in the stages that the command line, the window, the
/// library and the Python module share. They tell their notes to the Progress, and throw UsageError
/// for a wrong request, Error for bad input or a failed write, and Cancelled.
namespace strata {

/// Throws for whatever is wrong with a job whatever its graph, so that no work is wasted. A project
/// may name the method, so the method's settings are then checked later.
void checkJob(const Job& job, bool mayBeProject);

/// Reads a graph and runs the job's steps on it. Through new steps, a project's layout is carried
/// over only if it `keepsLayout`.
Opened openGraph(GraphInput input, const Job::Loading& loading, bool keepsLayout,
                 const Progress& progress);

/// The two halves of openGraph(), for a caller that makes its tables of vertices to suit the graph.
Opened readGraph(GraphInput input, const Job::Loading& loading, const Progress& progress);
Opened runJobSteps(Opened opened, const Job::Loading& loading, bool keepsLayout,
                   const Progress& progress);

/// Applies the groups that the job asks for, without checking their columns.
void regroup(Opened& opened, const Job::Loading& loading, const Progress& progress);

/// The `saved` steps with the job's: its tables of vertices before the first filter, and the rest
/// last.
std::vector<Step> stepsFor(const Job::Loading& loading, std::vector<Step> saved, bool isProject);

/// The step that joins a table of vertices from memory.
Step joinStepOf(const TypedTable& table, const Job::Loading& loading, bool addsVertices);

/// The options by which a job reads this table.
ReadOptions optionsFor(const TypedTable& table, const Job::Loading& loading);

/// Tells the import report and what the filters leave. Throws if they leave nothing.
void reportOn(const Document& document, const Progress& progress);

/// The span of time that the job asks for, or else the project.
TimeSpan spanOf(const Job& job, const Document& document);

/// For a front end that runs the layout itself: with the look and the positions that a file came
/// with.
Document readyToShow(Opened opened, const Progress& progress);

/// A document with a finished layout, and how that came about.
struct Map {
    Document document;
    std::vector<TracePoint> trace{};
    std::string ending{};
    std::vector<PhaseTime> times{};
    std::vector<InputFile> inputs{};  ///< What it was made from, which no later output may destroy.
};

/// Lays the graph out or keeps its positions, and gives it the job's appearance.
Map makeMap(Opened opened, const Job& job, const Progress& progress);

/// Puts the job's appearance over the document's, and computes the measures that either needs.
void restyle(Document& document, const Job& job, const Progress& progress);

/// Throws for whatever is wrong with the job's outputs and their framing.
void checkOutputs(const Job& job);

/// Throws for whatever is wrong with the outputs for this graph, before it is laid out as `request`
/// says. With no request, the document's own layout is kept.
void checkOutputs(const Job& job, const Document& document, std::span<const InputFile> inputs,
                  const LayoutRequest* request);

/// The width over the height of the pictures that are asked for.
double pageShapeOf(const Job::Framing& framing);

/// Writes the job's outputs, in the document's own appearance.
void saveMap(const Map& map, const Job& job, const Progress& progress);

/// The same for a map that is saved again, with the job's appearance over its own.
void saveRestyled(Map map, const Job& job, const Progress& progress);

/// What a page of the document holds besides its scene.
PageContent pageContentOf(const Document& document, std::vector<std::string> omittedColumns,
                          const Progress& progress);

struct DrawnMap {
    Picture picture;
    View view;
};

/// The marks that a PDF of the map would have, for a front end that paints them itself.
DrawnMap drawRestyled(Map map, const Job& job, const Progress& progress);

/// What each vertex or aggregate of a level is called in the document's pictures.
std::vector<std::string> namesOnLevel(const Document& document, std::size_t level,
                                      const Progress& progress);

}  // namespace strata
