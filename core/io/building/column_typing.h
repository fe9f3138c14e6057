#pragma once

#include "core/graph/data/dataset.h"
#include "core/io/building/raw_column.h"

/// A column's type is settled here, once. docs/columns.md gives the rules.
namespace strata {

/// By the type that the options ask for, or else by the file's declaration and the column's own
/// cells. Throws InputError.
Attribute typedColumn(const RawColumn& column, const ColumnSource& source);

/// The same for cells that a program spelt, with no options.
Attribute inferredColumn(std::string name, const Attribute::Texts& cells);

/// A column that is read already, with another type and no role. Throws AmbiguousInput, with no
/// file's name, for a value that does not fit.
Attribute retyped(const Attribute& column, ValueType type, const ReadOptions& options,
                  const Progress& progress);

/// Throws UsageError if the options ask for the type of a column that neither dataset has.
void checkAskedTypes(const Dataset& source, const Dataset& result, const ReadOptions& options);

/// With the type that its values show as they stand. None of them changes.
Attribute withEvidentType(const Attribute& column);

}  // namespace strata
