#include <QJsonObject>

#include <fmt/format.h>

#include "app/parameter_listing.h"
#include "app/terminal.h"
#include "app/verbs.h"
#include "core/layout/method.h"
#include "core/support/named.h"

namespace strata {
namespace {

QJsonObject asJson(const Method& method) {
    QJsonObject presets;
    for (const Preset& preset : method.presets) {
        QJsonObject settings;
        for (const auto& [key, value] : preset.settings) settings[key.c_str()] = value.c_str();
        presets[preset.name.c_str()] = settings;
    }
    return {{"name", method.name.c_str()},
            {"label", method.label.c_str()},
            {"summary", method.summary.c_str()},
            {"can_be_base", static_cast<bool>(method.solver)},
            {"parameters", parametersAsJson(method.parameters)},
            {"presets", presets}};
}

}  // namespace

void runMethods(const MethodsArguments& arguments) {
    const Method& defaultMethod = findMethod("");
    if (arguments.asJson) {
        QJsonArray all;
        for (const Method& method : methods()) all.append(asJson(method));
        print(QJsonObject{{"default", defaultMethod.name.c_str()}, {"methods", all}});
        return;
    }
    for (const Method& method : methods()) {
        print(fmt::format("{}{}: {}\n{}", method.name,
                          &method == &defaultMethod ? " (the default)" : "", method.summary,
                          listParameters(method.parameters)));
        if (!method.presets.empty()) print("  presets: " + joined(namesOf(method.presets)) + '\n');
        print("\n");
    }
}

}  // namespace strata
