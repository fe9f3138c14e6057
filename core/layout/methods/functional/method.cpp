#include "core/layout/methods/functional/functional.h"
#include "core/support/parameter_table.h"

namespace strata {

Method functionalMethod() {
    using Options = FunctionalOptions;
    const ParameterTable<Options> table{
        {&Options::iterations, iterationLimitText(), logRange(0, 1e9)},
        {&Options::attraction,
         {"attraction", "Attraction", "The weight w of an edge's squared length."},
         logRange(1, 1e8)},
        {&Options::repulsion,
         {"repulsion", "Repulsion", "The weight m of a pair's inverse distance."},
         logRange(0.001, 1000)},
        {&Options::searchPoints,
         {"search-points", "Search points", "The points that a vertex tries to move towards."},
         {"axes", "simplex", "random", "neighbours"}},
        {&Options::settle, settleText(), logRange(0, 1)},
    };
    return {.name = "functional",
            .label = "Functional minimisation",
            .summary =
                "Line searches on an energy of springs and charges. Slow alone; meant as a base.",
            .parameters = table.parameters(),
            .solver = solversFrom(table, makeFunctional),
            .convergenceValue = "Energy"};
}

}  // namespace strata
