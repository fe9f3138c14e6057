#pragma once

#include "core/io/building/raw_column.h"

namespace strata {

/// A column of numbers, as times if its name allows that and they are Unix times or dates such as
/// 20240131. The values stay as they are.
Attribute numbersOrTimes(const Attribute& numbers);

/// Adds a note if a column is called a date, and its numbers could be a spreadsheet's days.
void noteSpreadsheetDays(const Attribute& numbers, const ColumnSource& source);

/// Whether the texts are all times in ISO's spelling, or Unix times under a name that allows it.
bool holdsIsoTimes(const Attribute& texts);

/// The column as times, if all its `texts` are dates or all are times of day. Other spellings
/// become ISO's. Throws AmbiguousInput for dates that fit two orders.
std::optional<Attribute> timesIn(const RawColumn& column, const Attribute& texts,
                                 const ColumnSource& source);

/// The same for any name and any spelling. Throws InputError for a text that is no time.
Attribute forcedTimes(const RawColumn& column, const Attribute& texts, const ColumnSource& source);

}  // namespace strata
