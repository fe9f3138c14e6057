#pragma once

#include "core/io/json_tree.h"
#include "core/steps/step.h"

/// A step as the value of its flag, and as JSON.
namespace strata {

/// The step that the value of a kind's flag asks for. Throws UsageError.
Step parseStep(const StepKind& kind, std::string_view value);

/// The values of its flag, one for each row. They may say less than the step does, so a caller
/// should parse them and compare.
std::vector<std::string> spellStep(const Step& step);

/// {"step": KIND, KEY: VALUE, ..., "rows": [...]}, with the path of its file.
Json jsonOf(const Step& step);

/// The inverse. Its file is not read. Throws UsageError, but with `keepsUnknown` not for a kind or
/// a setting of a later release.
Step stepOfJson(const Json& json, bool keepsUnknown = false);

}  // namespace strata
