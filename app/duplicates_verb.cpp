#include "app/terminal.h"
#include "app/verbs.h"
#include "core/io/csv.h"
#include "core/steps/duplicates/duplicates.h"
#include "core/support/text.h"

namespace strata {

void runDuplicates(const InputArguments& arguments) {
    const Dataset dataset = readAndReport(arguments, {});
    const bool hasLabels = dataset.labels() != nullptr;
    std::string text =
        hasLabels ? "vertex,into,vertex label,into label,difference\n" : "vertex,into,difference\n";
    for (const Duplicate& each : findDuplicates(dataset, terminalProgress())) {
        std::vector<std::string> cells{dataset.ids[each.vertex], dataset.ids[each.survivor]};
        if (hasLabels)
            cells.insert(cells.end(), {dataset.nameOf(each.vertex), dataset.nameOf(each.survivor)});
        for (const std::string& cell : cells) {
            appendCsvCell(text, withoutControls(cell));
            text += ',';
        }
        text.append(each.differenceInWords()).append("\n");
    }
    print(text);
}

}  // namespace strata
