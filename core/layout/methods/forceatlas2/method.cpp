#include "core/layout/methods/forceatlas2/forceatlas2.h"
#include "core/support/parameter_table.h"

namespace strata {

Method forceAtlas2Method() {
    using Options = ForceAtlas2Options;
    constexpr bool advanced = true;
    const ParameterTable<Options> table{
        {&Options::iterations, iterationLimitText(), logRange(0, 1e9)},
        {&Options::scaling,
         {"scaling", "Scaling", "How hard vertices push each other apart."},
         logRange(0.01, 1e4)},
        {&Options::gravity,
         {"gravity", "Gravity", "How hard vertices are pulled to the centre."},
         logRange(0, 1e4)},
        {&Options::strongGravity,
         {"strong-gravity", "Strong gravity", "Gravity grows with the distance from the centre."}},
        {&Options::linLog,
         {"linlog", "LinLog", "Edges pull by the logarithm of their length: tighter communities."}},
        {&Options::dissuadeHubs,
         {"dissuade-hubs", "Dissuade hubs", "The edges of hubs pull less, so hubs move outwards."}},
        {&Options::preventOverlap,
         {"prevent-overlap", "Prevent overlap",
          "Vertices are discs that keep clear of each other."}},
        {&Options::weightInfluence,
         {"weight-influence", "Weight influence",
          "The power of an edge's weight in its pull. 0 ignores weights."},
         {0, 4}},
        {&Options::law,
         {.key = "law",
          .label = "Force law",
          .help = "Gephi's repulsion falls as 1/d, the multilevel paper's as 1/d^2.",
          .advanced = advanced,
          .choiceLabels = {{"gephi", "As in Gephi"}, {"paper", "As in the paper"}}},
         {"gephi", "paper"}},
        {&Options::vertexRadius,
         {"vertex-radius", "Vertex radius", "The radius of the discs that must not overlap.",
          advanced},
         logRange(0.01, 1e4)},
        {&Options::tolerance,
         {"tolerance", "Tolerance", "How much swinging is allowed. More is faster and rougher.",
          advanced},
         logRange(0.01, 100)},
        {&Options::orientation,
         {"orientation", "Orientation",
          "How hard a group's members turn towards their neighbours outside.", advanced},
         logRange(0, 100)},
        {&Options::theta,
         {"theta", "Theta",
          "The Barnes-Hut opening ratio. Less is more exact and slower; 0 sums every pair.",
          advanced},
         {0, 2}},
        {&Options::settle, settleText(), logRange(0, 1)},
    };
    return {
        .name = "forceatlas2",
        .label = "ForceAtlas2",
        .summary = "Gephi's force-directed layout, on the whole graph at once.",
        .parameters = table.parameters(),
        .presets = {{"gephi", "Gephi's", {{"law", "gephi"}, {"scaling", "2"}, {"gravity", "1"}}},
                    {"paper",
                     "The multilevel paper's",
                     {{"law", "paper"}, {"scaling", "1"}, {"iterations", "1000"}}}},
        .solver = solversFrom(table, makeForceAtlas2),
        .convergenceValue = "Total force"};
}

}  // namespace strata
