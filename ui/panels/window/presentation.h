#pragma once

#include <QLabel>
#include <QPointer>
#include <QStringList>
#include <QTimer>

namespace strata {

/// Shows one widget of a window alone in full screen, while the keys step through some slides. It
/// is itself the line that names the slide, and deletes itself when it ends.
class Presentation : public QLabel {
    Q_OBJECT

public:
    Presentation(QWidget& shown, QStringList slides);

    void goTo(qsizetype slide);

signals:
    void reached(qsizetype slide);
    void ended();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void end();

    QStringList slides_;
    qsizetype slide_ = 0;
    Qt::WindowStates earlierState_;
    QByteArray earlierDocks_;
    QList<QPointer<QWidget>> others_;
    QList<QPointer<QWidget>> othersShown_;
    QTimer fading_;
};

}  // namespace strata
