#include "app/input.h"

#include "app/terminal.h"
#include "core/io/vertex_table.h"

namespace strata {

Opened readInput(const InputArguments& arguments) {
    const ReadOptions options = readOptionsTable().read(arguments.readSettings);
    Opened opened = openInput(arguments.path, options, terminalProgress());
    for (const std::string& table : arguments.vertexTables)
        joinVertexTable(opened.project.dataset, table, !opened.isProjectFile, options,
                        terminalProgress());
    return opened;
}

Opened readAndReport(const InputArguments& arguments) {
    Opened opened = readInput(arguments);
    for (const std::string& note : opened.project.dataset.notes) tell("note: " + note);
    return opened;
}

}  // namespace strata
