#pragma once

#include <QListWidget>

#include "ui/workspace/workspace.h"

namespace strata {

/// The ways in which a file could be read, side by side, each with its counts and a small picture.
class ReadingCards : public QListWidget {
    Q_OBJECT

public:
    explicit ReadingCards(Activity& activity);

    /// Each choice adds to the `common` settings.
    void offer(const std::string& input, const Settings& common,
               const std::vector<AmbiguousInput::Choice>& choices, ThemeKind theme);

signals:
    void chosen(const strata::Settings& settings);

private:
    std::vector<Settings> settings_;
    Worker painter_{Worker::Weight::Heavy};
};

}  // namespace strata
