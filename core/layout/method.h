#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "core/layout/layout.h"
#include "core/layout/solver.h"

namespace strata {

class LayoutJob;

/// Named settings for a method.
struct Preset {
    std::string name;
    std::string label;
    Settings settings;
};

/// The most memory that a run takes besides its graph and hierarchy, in bytes, as measured.
struct MemoryFootprint {
    double fixed = 0;
    double perVertex = 0;
    double perCoordinate = 48;  ///< Over all the copies that a run keeps.
    double perEdge = 0;
    /// More for each vertex and each unit of the parameter `unitKey`, such as a number of pivots.
    double perVertexAndUnit = 0;
    std::string_view unitKey{};
};

/// One entry in the registry.
struct Method {
    std::string name;
    std::string label;
    std::string summary;
    std::vector<Parameter> parameters;
    std::vector<Preset> presets{};

    /// Makes the method's solvers. A method that has this can be the base of another.
    std::function<SolverFactory(const Settings&)> solver{};
    /// What the value is that its solvers give for each iteration. Like values can share an axis.
    std::string convergenceValue{};
    /// For a method that does more than run its solver on the input graph.
    std::function<Layout(LayoutJob&)> drive{};

    std::size_t leastDimension = 1;
    std::size_t mostDimension = maxDimension;
    MemoryFootprint footprint{};
    /// Whether its result is a flat diagram, which no start or pin can change.
    bool makesDiagram = false;

    /// Its own parameters and, if one of them names a base method, those of the base that
    /// `settings` choose.
    std::vector<Parameter> parametersWith(const Settings& settings) const;
};

/// For Method::solver: calls make(options), with the options that `table` reads from the settings.
template <class Table, class Make>
std::function<SolverFactory(const Settings&)> solversFrom(Table table, Make make) {
    return [table, make](const Settings& settings) -> SolverFactory {
        return [options = table.read(settings), make] { return make(options); };
    };
}

/// The method whose solver a request runs: its base, if it has one, or else itself.
const Method& baseOf(const LayoutRequest& request);

/// The words for the two parameters of a StoppingRule.
ParameterText iterationLimitText();
ParameterText settleText();

/// The default comes first.
std::span<const Method> methods();

/// An empty name gives the default. Throws UsageError for an unknown one.
const Method& findMethod(std::string_view name);

}  // namespace strata
