#pragma once

#include <QString>
#include <deque>

#include "core/document/document.h"
#include "core/support/stopwatch.h"

namespace strata {

/// The states before and after the current one. The oldest go when they pass a memory budget.
class History {
public:
    explicit History(double budgetBytes = 512e6) : budgetBytes_(budgetBytes) {}

    /// Remembers the state before an edit. With `merges`, edits of one name in quick succession, as
    /// from a slider, count as one.
    void record(const QString& name, const Document& before, bool merges);

    /// Empty if there is nothing to undo, or to redo.
    QString undoName() const { return past_.empty() ? QString() : past_.back().name; }
    QString redoName() const { return future_.empty() ? QString() : future_.back().name; }

    void undo(Document& current) { step(past_, future_, current); }
    void redo(Document& current) { step(future_, past_, current); }
    void clear();

private:
    struct Entry {
        QString name;
        Document state;
    };

    void step(std::deque<Entry>& from, std::deque<Entry>& to, Document& current);
    void trim();

    double budgetBytes_;
    std::deque<Entry> past_;
    std::deque<Entry> future_;
    bool canMerge_ = false;
    Stopwatch sinceRecord_;
};

}  // namespace strata
