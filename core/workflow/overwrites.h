#pragma once

#include <span>

#include "core/document/open_input.h"
#include "core/workflow/job.h"

/// Refuses outputs that would destroy an input or each other. Files are told apart by what they
/// are, not by their names, so links and redirected standard streams count too. Each check throws
/// UsageError.
namespace strata {

/// "-" is standard input.
InputFile inputFile(InputFile::Role role, const std::string& name);

/// The files that openGraph() reads.
std::vector<InputFile> inputFilesOf(const GraphInput& input, const Job::Loading& loading);
/// The document's sources, which a reload would read.
std::vector<InputFile> inputFilesOf(const Document& document);

/// No two outputs may be one file, unless they have the same content or both add to a stream.
void checkOutputsDiffer(const Job::Outputs& outputs);

/// An output may replace an input only if it will hold all that the input does, but for the layout.
/// While `document` is null, this refuses only what is wrong whatever the graph.
void checkInputsSurvive(std::span<const InputFile> inputs, const Job::Outputs& outputs,
                        const Document* document = nullptr);

/// For an output that holds nothing of any input, such as a report or a plot.
void checkIsNoInput(std::span<const InputFile> inputs, const std::string& path);

}  // namespace strata
