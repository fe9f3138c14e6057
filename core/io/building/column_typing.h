#pragma once

#include "core/io/building/raw_column.h"

/// A column's type is settled here, once. docs/columns.md gives the rules.
namespace strata {

/// By the type that the options ask for, or else by the file's declaration and the column's own
/// cells. Throws InputError.
Attribute typedColumn(const RawColumn& column, const ColumnSource& source);

/// The same for cells that a program spelt, with no options.
Attribute inferredColumn(std::string name, const Attribute::Texts& cells);

/// With the type that its values show as they stand. None of them changes.
Attribute withEvidentType(const Attribute& column);

}  // namespace strata
