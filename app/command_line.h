#pragma once

namespace strata {

/// Parses the command line and runs the verb that it names. Throws what the verb throws.
void runCommandLine(int argc, char** argv);

}  // namespace strata
