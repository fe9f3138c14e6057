#pragma once

#include <optional>

#include "core/graph/data/attribute.h"

namespace strata {

enum class ValueType { Number, Text, Boolean, Time };

/// It follows from the column alone. Times are ISO dates, or Unix times under a name that allows
/// it.
ValueType typeOf(const Attribute& attribute);

const char* nameOf(ValueType type);

/// For a column of times, the seconds since 1970, or NaN where one is missing.
Attribute::Numbers secondsOf(const Attribute& times);

/// The meaning of true, false, yes and no, in any case.
std::optional<bool> parseBoolean(std::string_view text);

/// Whether a number could be the seconds or the milliseconds of a time from 1985 to 2100.
bool couldBeUnixTime(double number);

/// The seconds of such a number.
double unixSeconds(double number);

bool isCalledATime(std::string_view name);

}  // namespace strata
