
#include <fmt/format.h>

#include "app/parameter_listing.h"
#include "app/terminal.h"
#include "app/verbs.h"
#include "core/layout/method.h"
#include "core/support/named.h"

namespace strata {
namespace {

Json asJson(const Method& method) {
    Json presets = Json::object();
    for (const Preset& preset : method.presets) presets[preset.name] = preset.settings;
    return {{"name", method.name},
            {"label", method.label},
            {"summary", method.summary},
            {"can_be_base", static_cast<bool>(method.solver)},
            {"parameters", parametersAsJson(method.parameters)},
            {"presets", presets}};
}

}  // namespace

void runMethods(const MethodsArguments& arguments) {
    const Method& defaultMethod = findMethod("");
    if (arguments.asJson) {
        Json all = Json::array();
        for (const Method& method : methods()) all.push_back(asJson(method));
        printJson(Json{{"default", defaultMethod.name}, {"methods", all}});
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
