#pragma once

#include <QWidget>

namespace strata {

/// A panel whose content takes work, which it does only while it can be seen.
class LazyPanel : public QWidget {
    Q_OBJECT

public:
    /// The content is out of date.
    void invalidate() {
        isStale_ = !isVisible();
        if (!isStale_) refresh();
    }

signals:
    /// One of its actions was chosen in a menu, so it should be shown.
    void wanted();

protected:
    virtual void refresh() = 0;

    void showEvent(QShowEvent* /*event*/) override {
        if (isStale_) invalidate();
    }

private:
    bool isStale_ = true;
};

}  // namespace strata
