#pragma once

#include <QJsonArray>
#include <span>
#include <string>

#include "core/support/parameter.h"

namespace strata {

/// Two indented lines for each parameter: its default and range, and its help.
std::string listParameters(std::span<const Parameter> parameters);

QJsonArray parametersAsJson(std::span<const Parameter> parameters);

}  // namespace strata
