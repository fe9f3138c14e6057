#pragma once

#include <QClipboard>

#include "tests/ui/window_driver.h"

namespace strata::test {

/// Runs the copied command, and says how its picture differs from the window's.
inline std::string differenceFromCommand(WindowDriver& driver) {
    driver.settle();
    // A banner may still be about to resize the canvas, so the picture is taken at the same moment.
    driver.find<QAction>("copyCommand").trigger();
    const View view = driver.view();
    // The marks of pins are an aid in the window, which no command draws.
    const Scene scene = driver.scene().restyled(driver.scene().style(),
                                                driver.scene().highlight().hasSelection(), {});
    const PixelSize pixels = fromQt(driver.canvas().size() * driver.canvas().devicePixelRatioF());
    driver.settle();
    const QString command = QApplication::clipboard()->text();
    const Finished ran =
        run(driver.scratch, "sh", {"-c", "\"$0\"" + command.mid(6), strataProgram()});
    exportPicture(driver.scratch.path("window.png"), scene, {pixels, view, Extent::View});
    return ran.status == 0 && driver.scratch.read("layout.png") == driver.scratch.read("window.png")
               ? ""
               : command.toStdString() + ran.errors;
}

}  // namespace strata::test
