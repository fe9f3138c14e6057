#include "core/layout/method.h"

#include <algorithm>

#include "core/layout/methods/auto/auto.h"
#include "core/layout/methods/circle/circle.h"
#include "core/layout/methods/force2vec/force2vec.h"
#include "core/layout/methods/forceatlas2/forceatlas2.h"
#include "core/layout/methods/functional/functional.h"
#include "core/layout/methods/igraph/igraph_methods.h"
#include "core/layout/methods/layered/layered.h"
#include "core/layout/methods/lgs/lgs.h"
#include "core/layout/methods/multilevel/multilevel.h"
#include "core/layout/methods/spectral/spectral.h"
#include "core/layout/methods/tree/tree.h"
#include "core/support/named.h"

namespace strata {
namespace {

std::vector<Method> makeRegistry() {
    std::vector<Method> all{
        forceAtlas2Method(), lgsMethod(),       stressMethod(), spectralMethod(),
        functionalMethod(),  force2VecMethod(), drlMethod(),    fruchtermanReingoldMethod(),
        kamadaKawaiMethod()};
    all.push_back(autoMethod());
    all.insert(all.begin(), multilevelMethod(namesOf(all)));
    std::rotate(all.begin(), all.end() - 1,
                all.end());  // auto is the default, but not the default base
    all.insert(all.end(), {layeredMethod(), treeMethod(), circleMethod()});
    return all;
}

const Method& baseNamedIn(const Settings& settings, const Parameter& base) {
    const auto chosen = settings.find(base.key);
    return findMethod(chosen == settings.end() ? base.defaultValue
                                               : base.format(base.parse(chosen->second)));
}

}  // namespace

std::vector<Parameter> Method::parametersWith(const Settings& settings) const {
    const auto base = std::ranges::find(parameters, Naming::Method, &Parameter::names);
    if (base == parameters.end()) return parameters;
    std::vector<Parameter> all = parameters;
    for (const Parameter& parameter : baseNamedIn(settings, *base).parameters) {
        // The driver decides how long its base runs.
        if (parameter.key != "iterations" && parameter.key != "epochs") all.push_back(parameter);
    }
    return all;
}

const Method& baseOf(const LayoutRequest& request) {
    const Method& method = findMethod(request.method);
    const auto base = std::ranges::find(method.parameters, Naming::Method, &Parameter::names);
    return base == method.parameters.end() ? method : baseNamedIn(request.settings, *base);
}

ParameterText iterationLimitText() {
    return {"iterations", "Iterations",
            "The most iterations to run. It stops sooner when settled."};
}

ParameterText settleText() {
    return {.key = "settle",
            .label = "Settled below",
            .help =
                "Stop when ten iterations move the layout by less than this share of its radius. 0 "
                "never stops early.",
            .advanced = true};
}

std::span<const Method> methods() {
    static const std::vector<Method> registry = makeRegistry();
    return registry;
}

const Method& findMethod(std::string_view name) {
    return name.empty() ? methods().front() : findNamed(methods(), name, "method");
}

}  // namespace strata
