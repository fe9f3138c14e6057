#include "app/parameter_listing.h"

#include <fmt/format.h>

namespace strata {
namespace {

Json asJson(const Parameter& parameter) {
    Json object{{"key", parameter.key},
                {"label", parameter.label},
                {"help", parameter.help},
                {"advanced", parameter.advanced}};
    const double defaultValue = parameter.parse(parameter.defaultValue);
    if (parameter.kind == Parameter::Kind::Flag) {
        object["type"] = "flag";
        object["default"] = defaultValue != 0;
    } else if (parameter.kind == Parameter::Kind::Choice ||
               parameter.kind == Parameter::Kind::Text) {
        object["type"] = parameter.kind == Parameter::Kind::Text ? "text" : "choice";
        object["default"] = parameter.defaultValue;
        object["choices"] = parameter.choices;
    } else {
        object["type"] = parameter.kind == Parameter::Kind::Integer ? "integer" : "real";
        object["default"] = defaultValue;
        object["min"] = parameter.range.minimum;
        object["max"] = parameter.range.maximum;
        object["scale"] = parameter.range.logarithmic ? "log" : "linear";
    }
    return object;
}

}  // namespace

std::string listParameters(std::span<const Parameter> parameters) {
    std::string text;
    for (const Parameter& parameter : parameters) {
        text += fmt::format("  {}={}  ({})\n      {}\n", parameter.key, parameter.defaultValue,
                            parameter.accepted(), parameter.help);
    }
    return text;
}

Json parametersAsJson(std::span<const Parameter> parameters) {
    Json array = Json::array();
    for (const Parameter& parameter : parameters) array.push_back(asJson(parameter));
    return array;
}

}  // namespace strata
