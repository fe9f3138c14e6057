#include "ui/plots/run_names.h"

#include <fmt/format.h>

#include "core/layout/method.h"

namespace strata {
namespace {

/// Everything that could tell a run from another, in words, by what it is about.
Settings traitsOf(const RunDescription& run) {
    Settings traits;
    for (const Parameter& parameter : findMethod(run.method).parametersWith(run.settings)) {
        const auto given = run.settings.find(parameter.key);
        traits[parameter.key] =
            parameter.key + ' ' +
            (given == run.settings.end() ? parameter.defaultValue : given->second);
    }
    traits["seed"] = fmt::format("seed {}", run.seed);
    traits["dimension"] = fmt::format("{}D", run.dimension);
    return traits;
}

}  // namespace

std::vector<std::string> namesOfRuns(std::span<const RunDescription> runs) {
    std::vector<Settings> traits;
    std::ranges::transform(runs, std::back_inserter(traits), traitsOf);
    std::vector<std::string> bySettings;
    for (std::size_t own = 0; own < runs.size(); ++own) {
        std::string& name = bySettings.emplace_back(findMethod(runs[own].method).label);
        for (const auto& [key, words] : traits[own]) {
            bool differs = false;
            for (std::size_t other = 0; other < runs.size(); ++other)
                differs =
                    differs || (runs[other].method == runs[own].method &&
                                traits[other].contains(key) && traits[other].at(key) != words);
            if (differs) name += ", " + words;
        }
    }
    std::vector<std::string> byStart = bySettings;
    std::vector<std::string> names;
    names.reserve(runs.size());
    for (std::size_t own = 0; own < runs.size(); ++own) {
        if (runs[own].isStartNotable || std::ranges::count(bySettings, bySettings[own]) > 1)
            byStart[own] += ", " + runs[own].start;
        const auto earlier = std::ranges::count(std::span(byStart).first(own), byStart[own]);
        names.push_back(earlier == 0 ? byStart[own]
                                     : fmt::format("{} ({})", byStart[own], earlier + 1));
    }
    return names;
}

}  // namespace strata
