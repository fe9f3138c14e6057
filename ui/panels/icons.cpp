#include "ui/panels/icons.h"

#include <QApplication>
#include <QFile>
#include <QIconEngine>
#include <QPainter>
#include <QPalette>
#include <QSvgRenderer>

namespace strata {
namespace {

class InkedIcon : public QIconEngine {
public:
    explicit InkedIcon(QByteArray drawing) : drawing_(std::move(drawing)) {}

    QIconEngine* clone() const override { return new InkedIcon(drawing_); }

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode,
               QIcon::State /*state*/) override {
        const QColor ink = QApplication::palette().color(
            mode == QIcon::Disabled ? QPalette::Disabled : QPalette::Active, QPalette::WindowText);
        QSvgRenderer(QByteArray(drawing_).replace("currentColor", ink.name().toLatin1()))
            .render(painter, rect);
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override {
        QPixmap pixels(size.boundedTo(size.transposed()));
        pixels.fill(Qt::transparent);
        QPainter painter(&pixels);
        paint(&painter, pixels.rect(), mode, state);
        return pixels;
    }

private:
    QByteArray drawing_;
};

}  // namespace

QIcon iconNamed(const QString& name) {
    QFile file(":/icons/" + name + ".svg");
    return file.open(QIODevice::ReadOnly) ? QIcon(new InkedIcon(file.readAll())) : QIcon();
}

}  // namespace strata
