#pragma once

#include <string>

#include "core/document/open_input.h"

namespace strata::test {

Dataset parsed(const std::string& name, const std::string& content,
               const ReadOptions& options = {});

/// "a-b:2 b-c:1", for comparing. It does not depend on the order of the vertices.
std::string edgesOf(const Dataset& dataset);
std::string edgesOf(const std::string& name, const std::string& content,
                    const ReadOptions& options = {});

/// "a>b:2 b-b": each listed edge in its order, with any direction and weight.
std::string rowsOf(const Dataset& dataset);

/// A table with loops, repeats and a column `kind`, and perhaps directions and signed weights.
Dataset arbitraryMultigraph(Seed seed);

/// The message with which the content is refused.
std::string errorOf(const std::string& name, const std::string& content,
                    const ReadOptions& options = {});

/// The path of a small input in tests/core/io/cases.
std::string caseFile(const std::string& name);

/// Such an input, with a table of vertices from the same folder joined to it if one is named.
Dataset readCase(const std::string& name, const ReadOptions& options = {},
                 const std::string& vertices = {});

/// The import report, one note to a line.
std::string notesOf(const Dataset& dataset);

/// A column's values with | between, or "absent".
std::string valuesOf(std::span<const Attribute> attributes, std::string_view name);

/// Any small graph, whose ids and attributes hold text that needs escaping.
Dataset arbitraryDataset(Seed seed);

}  // namespace strata::test
