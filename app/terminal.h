#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/io/json_tree.h"
#include "core/support/progress.h"

/// The verbs' output: results on standard output, all else on standard error.
namespace strata {

/// Draws a bar if standard error is a terminal, tells the notes, and is cancelled by Ctrl-C.
const Progress& terminalProgress();

/// One line on standard error. Control characters in it cannot act on the terminal.
void tell(std::string_view message);

/// Text on standard output.
void print(std::string_view text);
void printJson(const Json& object);

/// Named results. One that does not apply is absent.
using Figures = std::vector<std::pair<std::string, std::optional<double>>>;
void print(const Figures& figures);
Json asJson(const Figures& figures);

/// Clears the bar, and throws Error if standard output could not be written.
void finishOutput();

}  // namespace strata
