#pragma once

#include <functional>
#include <span>
#include <string>

#include "core/graph/data/dataset.h"
#include "core/graph/generated/generators.h"
#include "core/support/parameter.h"

namespace strata {

/// A generator as the command line offers it.
struct Family {
    std::string name;
    std::string summary;
    std::vector<Parameter> parameters;
    std::function<Generated(const Settings&, Seed)> generate;
};

std::span<const Family> families();

/// Planted communities become the attribute "community". Throws UsageError for a wrong request.
Dataset generateDataset(std::string_view family, const Settings& settings = {},
                        Seed seed = defaultSeed);

/// A generated graph that is ready to open, as `example:NAME`.
struct Example {
    std::string name;
    std::string title;
    std::string family;
    Settings settings;
    std::string textColumn{};  ///< If set, the edges are made from these texts on opening.
};

std::span<const Example> examples();

Dataset makeExample(std::string_view name);

}  // namespace strata
