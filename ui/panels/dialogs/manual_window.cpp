#include "ui/panels/dialogs/manual_window.h"

#include <QDialog>
#include <QRegularExpression>
#include <QTextBlock>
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
        anchorHeadings();
        if (name.hasFragment()) scrollToAnchor(name.fragment());
    }

    QVariant loadResource(int type, const QUrl& name) override {
        if (type != QTextDocument::ImageResource) return QTextBrowser::loadResource(type, name);
        // A picture wider than the page would make the text as wide.
        const QImage image(u':' + source().resolved(name).path());
        constexpr int widest = 760;
        return image.width() > widest ? image.scaledToWidth(widest, Qt::SmoothTransformation)
                                      : image;
    }

private:
    /// By the names that GitHub gives them. Qt's Markdown gives none.
    void anchorHeadings() {
        static const QRegularExpression dropped(QStringLiteral("[^\\w -]"));
        for (QTextBlock block = document()->begin(); block.isValid(); block = block.next()) {
            if (block.blockFormat().headingLevel() == 0) continue;
            QTextCharFormat anchor;
            anchor.setAnchor(true);
            anchor.setAnchorNames({block.text().toLower().remove(dropped).replace(u' ', u'-')});
            QTextCursor cursor(block);
            cursor.movePosition(QTextCursor::EndOfBlock, QTextCursor::KeepAnchor);
            cursor.mergeCharFormat(anchor);
        }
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
         const auto& [page, title] : {std::pair{"tutorial", QObject::tr("Tutorial")},
                                      {"window", QObject::tr("Tour")},
                                      {"exploring", QObject::tr("Exploring")},
                                      {"groups", QObject::tr("Groups")},
                                      {"drawing", QObject::tr("Drawing")},
                                      {"methods", QObject::tr("Methods")},
                                      {"parameters", QObject::tr("Parameters")},
                                      {"formats", QObject::tr("Formats")},
                                      {"command-line", QObject::tr("Command line")},
                                      {"python", QObject::tr("Python")}}) {
        pages->addAction(title, QObject::tr("Ctrl+%1").arg(number++ % 10), browser,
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
    turnTo("tutorial");
    dialog->show();
}

}  // namespace strata
