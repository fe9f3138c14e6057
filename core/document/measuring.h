#pragma once

#include "core/document/document.h"

/// A document's measures are those of the edges in its span of time, wherever they are shown.
namespace strata {

/// Makes sure that the dataset has this column, by computing the measure of that name if need be.
/// Throws UsageError if there is neither.
void provideColumn(Document& document, const std::string& name, const Progress& progress);

/// Adds the measure that holds the name of each vertex's group in this style, unless it is there.
void provideGroupNames(Dataset& dataset, const Style& style, const Progress& progress);

/// The measures that are asked for or that the style names, and that the dataset lacks.
std::vector<std::string> missingMeasures(const Document& document);

/// Whether the dataset's measures are of another span than the style's, or hold other names.
bool hasStaleMeasures(const Document& document);
/// Computes the stale measures again.
void renewMeasures(Document& document, const Progress& progress);

/// Renews the stale measures, and computes the missing ones.
void provideMeasures(Document& document, const Progress& progress);

/// If the dataset has no such times as the style's span, shows all time and returns a note of why.
std::string dropUnusableSpan(Document& document);

/// All the vertices with their measures, and the edges of the span.
Dataset datasetInSpan(const Document& document, const Progress& progress);

}  // namespace strata
