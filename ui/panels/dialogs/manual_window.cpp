#include "ui/panels/dialogs/manual_window.h"

#include <QDialog>
#include <QTextBrowser>
#include <QTextTable>
#include <QToolBar>
#include <QVBoxLayout>

namespace strata {
namespace {

class ManualBrowser : public QTextBrowser {
protected:
    void doSetSource(const QUrl& name, QTextDocument::ResourceType type) override {
        QTextBrowser::doSetSource(name, type);
        for (QTextFrame* frame : document()->rootFrame()->childFrames()) {
            auto* table = qobject_cast<QTextTable*>(frame);
            if (table == nullptr) continue;
            QTextTableFormat airy = table->format();  // Markdown's tables come cramped
            airy.setBorderCollapse(true);
            airy.setCellPadding(4);
            airy.setBottomMargin(12);
            table->setFormat(airy);
        }
    }

    QVariant loadResource(int type, const QUrl& name) override {
        if (type != QTextDocument::ImageResource) return QTextBrowser::loadResource(type, name);
        // A picture wider than the page would make the text as wide.
        const QImage image(u':' + source().resolved(name).path());
        constexpr int widest = 760;
        return image.width() > widest ? image.scaledToWidth(widest, Qt::SmoothTransformation)
                                      : image;
    }
};

}  // namespace

void showManual(QWidget* parent) {
    auto* browser = new ManualBrowser;
    browser->setObjectName("manualPage");
    browser->setAccessibleName(QObject::tr("Manual"));
    browser->setOpenExternalLinks(true);
    browser->document()->setDocumentMargin(20);
    const auto turnTo = [browser](const QString& page) {
        browser->setSource(QUrl("qrc:/docs/" + page + ".md"));
    };
    auto* pages = new QToolBar;
    for (int number = 1;
         const auto& [page, title] : {std::pair{"window", QObject::tr("Tour")},
                                      {"exploring", QObject::tr("Exploring")},
                                      {"methods", QObject::tr("Methods")},
                                      {"parameters", QObject::tr("Parameters")},
                                      {"formats", QObject::tr("Formats")},
                                      {"command-line", QObject::tr("Command line")}}) {
        pages->addAction(title, QObject::tr("Ctrl+%1").arg(number++), browser,
                         [turnTo, name = page] { turnTo(name); });
    }
    pages->addSeparator();
    pages->addAction(QObject::tr("Back"), QKeySequence::Back, browser, &QTextBrowser::backward);

    auto* dialog = new QDialog(parent);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(QObject::tr("Strata's manual"));
    dialog->resize(860, 680);
    auto* column = new QVBoxLayout(dialog);
    column->addWidget(pages);
    column->addWidget(browser);
    turnTo("window");
    dialog->show();
}

}  // namespace strata
