#pragma once

#include "core/io/read_options.h"

namespace strata {

/// The separator that the options or a line "sep=" name, or else the one that splits the first rows
/// most evenly. ' ' stands for any run of blanks.
char findSeparator(const Input& input);

}  // namespace strata
