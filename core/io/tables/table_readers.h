#pragma once

#include "core/io/building/dataset_builder.h"
#include "core/io/tables/reading.h"

namespace strata {

// One reader for each kind of reading.

void readEdgeTable(const Table& table, const Reading& reading, DatasetBuilder& builder);
void readRoster(const Table& table, const Reading& reading, DatasetBuilder& builder);
void readLists(const Table& table, const Reading& reading, DatasetBuilder& builder);
void readAdjacencyLists(const Table& table, DatasetBuilder& builder);
void readVertexTable(const Table& table, DatasetBuilder& builder);
void readLineages(const Table& table, const Reading& reading, DatasetBuilder& builder);
void readPointTable(const Table& table, DatasetBuilder& builder);
/// Unless the options say which, a symmetric one with a diagonal of ones is of correlations.
void readMatrixTable(const Table& table, DatasetBuilder& builder);

/// NaN where the cell says that there is no number. Fails at any other word.
double numberAt(const Table& table, const DelimitedReader& reader, Column column,
                bool hasDecimalComma);

/// The names of all columns but those that are `used`, which get an empty one.
std::vector<std::string> namesOfOthers(const Table& table, std::span<const Column> used);

/// Declares those of the names that the header gives or the sample fills, so that they keep their
/// order, and stay even if they are empty.
void declareOthers(const Table& table, std::span<const std::string> names,
                   AttributeColumns& values);

/// Stores the cells of a row under the names from namesOfOthers().
void keepOthers(const DelimitedReader& reader, std::span<const std::string> names,
                AttributeColumns& values, std::size_t row);

}  // namespace strata
