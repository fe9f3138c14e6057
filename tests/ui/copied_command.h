#pragma once

#include <QClipboard>

#include "tests/ui/window_driver.h"

namespace strata::test {

/// Runs the copied command, and says how its picture differs from the window's.
inline std::string differenceFromCommand(WindowDriver& driver) {
    driver.settle();
    driver.act("copyCommand");
    const QString command = QApplication::clipboard()->text();
    const Finished ran =
        run(driver.scratch, "sh", {"-c", "\"$0\"" + command.mid(6), strataProgram()});
    const View& view = driver.view();
    // The marks of pins are an aid in the window, which no command draws.
    const Scene& scene = driver.scene();
    exportPicture(driver.scratch.path("window.png"),
                  scene.restyled(scene.style(), scene.highlight().hasSelection(), {}),
                  {fromQt(driver.picture().size()), view, Extent::View});
    return ran.status == 0 && driver.scratch.read("layout.png") == driver.scratch.read("window.png")
               ? ""
               : command.toStdString() + ran.errors;
}

}  // namespace strata::test
