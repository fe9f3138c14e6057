#include "app/parameter_listing.h"

#include <QJsonObject>

#include <fmt/format.h>

namespace strata {
namespace {

QJsonObject asJson(const Parameter& parameter) {
    QJsonObject object{{"key", parameter.key.c_str()},
                       {"label", parameter.label.c_str()},
                       {"help", parameter.help.c_str()},
                       {"advanced", parameter.advanced}};
    const double defaultValue = parameter.parse(parameter.defaultValue);
    if (parameter.kind == Parameter::Kind::Flag) {
        object["type"] = "flag";
        object["default"] = defaultValue != 0;
    } else if (parameter.kind == Parameter::Kind::Choice ||
               parameter.kind == Parameter::Kind::Text) {
        QJsonArray choices;
        for (const std::string& choice : parameter.choices) choices.append(choice.c_str());
        object["type"] = "choice";
        object["default"] = parameter.defaultValue.c_str();
        object["choices"] = choices;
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

QJsonArray parametersAsJson(std::span<const Parameter> parameters) {
    QJsonArray array;
    for (const Parameter& parameter : parameters) array.append(asJson(parameter));
    return array;
}

}  // namespace strata
