#include <utility>

#include "core/layout/methods/multilevel/multilevel.h"
#include "core/layout/running/layout_job.h"
#include "core/support/parameter_table.h"

namespace strata {

Method multilevelMethod(std::vector<std::string> baseNames) {
    using Options = MultilevelOptions;
    constexpr bool advanced = true;
    const ParameterTable<Options> table{
        {&Options::base,
         {.key = "base",
          .label = "Base method",
          .help = "The method that lays out each level and group. Its parameters can be set too.",
          .names = Naming::Method},
         std::move(baseNames)},
        {&Options::localIterations,
         {"local-iterations", "Local iterations", "Iterations inside each group."},
         logRange(0, 1e5)},
        {&Options::globalIterations,
         {"global-iterations", "Global iterations",
          "Iterations on each whole level. 0 keeps the balls strictly nested."},
         logRange(0, 1e6)},
        {&Options::coarsener,
         {.key = "coarsener",
          .label = "Coarsener",
          .help = "How vertices are put into groups.",
          .choiceLabels = {{"metis", "METIS"}}},
         {"modularity", "metis", "leiden", "matching"}},
        {&Options::coarseningFactor,
         {"coarsening-factor", "Coarsening factor",
          "About the share of a level's vertices that the next level keeps."},
         logRange(0.01, 0.75)},
        {&Options::topIterations,
         {"top-iterations", "Top iterations", "The most iterations on the coarsest level.",
          advanced},
         logRange(1, 1e6)},
        {&Options::ballSpeed,
         {.key = "ball-speed",
          .label = "Ball speed",
          .help = "Whether larger groups get larger balls.",
          .advanced = advanced,
          .choiceLabels = {{"size", "By size"}}},
         {"size", "constant"}},
        {&Options::makeRoom,
         {"make-room", "Make room",
          "Nudge siblings apart before their balls grow, so that they fill their parent.",
          advanced}},
    };
    const Settings paper{
        {"base", "forceatlas2"},    {"law", "paper"},           {"scaling", "1"},
        {"local-iterations", "10"}, {"global-iterations", "0"}, {"settle", "0"},
        {"ball-speed", "constant"}, {"make-room", "false"},     {"coarsener", "matching"}};
    return {.name = "multilevel",
            .label = "Multilevel",
            .summary = "Communities as nested balls, each laid out inside its parent. Very fast.",
            .parameters = table.parameters(),
            .presets = {{"paper", "The paper's", paper},
                        {"relaxed", "Relaxed", {{"global-iterations", "100"}}}},
            .drive = [table](LayoutJob& job) {
                const Settings& settings = job.request().settings;
                const Options options = table.read(settings);
                return layOutByLevels(job, options, findMethod(options.base).solver(settings));
            }};
}

}  // namespace strata
