#pragma once

#include <string>
#include <vector>

namespace strata {

/// Parses the command line and runs the verb that it names. Throws what the verb throws.
void runCommandLine(const std::vector<std::string>& arguments);

}  // namespace strata
