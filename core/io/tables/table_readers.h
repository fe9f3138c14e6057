#pragma once

#include "core/io/dataset_builder.h"
#include "core/io/tables/table.h"

namespace strata {

// One reader for each kind of table.

void readEdgeTable(const Table& table, DatasetBuilder& builder);
void readVertexTable(const Table& table, DatasetBuilder& builder);
void readAdjacencyLists(const Table& table, DatasetBuilder& builder);
void readPointTable(const Table& table, DatasetBuilder& builder);
/// Unless the options say which, a symmetric one with a diagonal of ones is of correlations.
void readMatrixTable(const Table& table, DatasetBuilder& builder);

/// The kind that the options name, or else that the table seems to be, as a format's name. Throws
/// AmbiguousInput.
std::string kindOf(const Table& table);

/// A cell as an attribute's value: a number in the table's own spelling is put in the usual one.
std::string valueOf(std::string_view cell, const Table& table);

/// Fails if the reader's row has more filled cells than `width`, as after a stray separator.
void checkWidth(const DelimitedReader& reader, std::size_t width);

}  // namespace strata
