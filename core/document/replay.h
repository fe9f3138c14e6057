#pragma once

#include "core/document/document.h"

/// The edits that change a document's data. Each keeps the picture and the style.
namespace strata {

/// With other steps, of which only those from the first change on are run. One that names a file
/// reads it. A step that is new or changed and cannot apply throws its Error. Any other is then
/// kept, with the problem in its report and in a note.
Document withSteps(const Document& document, std::vector<Step> steps,
                   const Progress& progress = {});

/// On another source. All the steps are run again, and none throws.
Document withSource(const Document& document, GraphSource source, std::vector<Step> steps,
                    const Progress& progress = {});

/// With one more step, which comes last.
Document withStep(const Document& document, Step step, const Progress& progress = {});

/// With the source's edges directed or not, or merged by another rule: the settings "directed" and
/// "repeats" of readOptionsTable().
Document withEdgeRules(const Document& document, const Settings& settings,
                       const Progress& progress);

/// For a step such as a join, whose rows should be matched against the unfiltered graph. Returns
/// its index.
std::size_t insertBeforeFilters(std::vector<Step>& steps, Step step);

/// The data that reaches the step at `index`.
Dataset datasetBefore(const Document& document, std::size_t index, const Progress& progress);

/// Whether a step's result depends on the shown communities, which do not follow from the source.
bool namesCommunities(const Step& step);

}  // namespace strata
