#pragma once

#include <QObject>
#include <optional>

namespace strata {

/// What turns the canvas's marks into pixels.
enum class Painter { Cpu, OpenGl };

/// A person's choices that belong to no document. They are kept from one start to the next.
class Preferences : public QObject {
    Q_OBJECT

public:
    Preferences();

    /// Absent if the choice is left to Strata. At the start, STRATA_PAINTER overrules what was
    /// kept.
    std::optional<Painter> painter() const { return painter_; }
    void setPainter(std::optional<Painter> painter);

    /// Whether a change of the layout, the level or the view is shown as a short motion.
    bool showsMotion() const { return showsMotion_; }
    void setShowsMotion(bool shows);

signals:
    void painterChanged();

private:
    std::optional<Painter> painter_;
    bool showsMotion_;
};

}  // namespace strata
