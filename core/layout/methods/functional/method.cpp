#include "core/layout/methods/functional/functional.h"
#include "core/support/parameter_table.h"

namespace strata {

Method functionalMethod() {
    using Options = FunctionalOptions;
    const ParameterTable<Options> table{
        {&Options::iterations, iterationLimitText(), {0, 1e9, true}},
        {&Options::attraction,
         {"attraction", "Attraction", "The weight w of an edge's squared length."},
         {1, 1e8, true}},
        {&Options::repulsion,
         {"repulsion", "Repulsion", "The weight m of a pair's inverse distance."},
         {0.001, 1000, true}},
        {&Options::searchPoints,
         {"search-points", "Search points", "The points that a vertex tries to move towards."},
         {"axes", "simplex", "random", "neighbours"}},
        {&Options::settle, settleText(), {0, 1, true}},
    };
    return {.name = "functional",
            .label = "Functional minimisation",
            .summary =
                "Line searches on an energy of springs and charges. Slow alone; meant as a base.",
            .parameters = table.parameters(),
            .solver = solversFrom(table, makeFunctional)};
}

}  // namespace strata
