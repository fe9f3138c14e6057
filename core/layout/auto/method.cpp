#include "core/layout/auto/auto.h"
#include "core/support/parameter_table.h"

namespace strata {

Method autoMethod() {
    const ParameterTable<AutoOptions> table{
        {&AutoOptions::effort,
         {"quality", "Quality", "How much time to spend on the picture."},
         {"draft", "normal", "best"}},
        {&AutoOptions::locality,
         {"locality", "Locality",
          "More gives tighter clusters, and less an even spread and a truer global shape."},
         {0.03, 30, true}},
    };
    return {.name = "auto",
            .label = "Auto",
            .summary = "Keeps both the global shape and the neighbourhoods, with no tuning.",
            .parameters = table.parameters(),
            .presets = {{"draft", "Draft", {{"quality", "draft"}}},
                        {"best", "Best", {{"quality", "best"}}}},
            .solver = solversFrom(table, makeAutoSolver),
            .bytesPerCoordinate = 110};
}

}  // namespace strata
