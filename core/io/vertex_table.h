#pragma once

#include <string>
#include <vector>

#include "core/graph/data/dataset.h"
#include "core/io/read_options.h"

namespace strata {

struct Joined {
    std::vector<std::string> columns;  ///< The attributes that the table added.
    std::string summary;
};

/// Adds the columns of a table of vertices, or of a file of classes, to `dataset`, matched by id,
/// by label or by position. With `addsVertices`, rows that match nothing become vertices without
/// edges, if the graph's vertices have names. Of the options, those for the id column, types,
/// dates, the decimal mark and the encoding count. Throws InputError if no row matches.
Joined joinVertexTable(Dataset& dataset, const std::string& path, bool addsVertices,
                       const ReadOptions& options = {}, const Progress& progress = {});

/// The same for the content of a file.
Joined joinVertexFile(Dataset& dataset, Source file, bool addsVertices, const ReadOptions& options,
                      const Progress& progress);

/// The same for a table that is already read and decoded.
Joined joinVertexText(Dataset& dataset, const Source& text, bool addsVertices,
                      const ReadOptions& given = {}, const Progress& progress = {});

/// Appends vertices with no edges and no values. No vertex may have one of the `names` yet.
void addIsolatedVertices(Dataset& dataset, std::vector<std::string> names,
                         std::vector<std::string>& notes);

/// Each vertex's class: the column of that name in such a file, or else its first after the id.
Attribute readClasses(const std::string& path, Dataset dataset, const Progress& progress = {});

}  // namespace strata
