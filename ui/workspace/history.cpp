#include "ui/workspace/history.h"

#include <set>
#include <utility>

namespace strata {
namespace {

/// Adds up the memory of documents. What they share counts once.
class MemoryCount {
public:
    double bytes() const { return bytes_; }

    void add(const Document& document) {
        constexpr std::size_t perStep = 400;
        bytes_ += static_cast<double>(1000 + perStep * document.steps.size());
        add(document.source.dataset);
        for (const Checkpoint& checkpoint : document.checkpoints) add(checkpoint.dataset);
        add(Placement{document.dataset, document.snapshot, document.request.pins});
        if (document.wholeLayout) add(*document.wholeLayout);
        for (const Step& step : document.steps) {
            if (step.file) count(step.file.get(), step.file->content.bytes.size());
            if (step.rows().size() > 1)
                count(step.sharedRows.get(), step.rows().size() * step.rows()[0].size() * perText);
        }
    }

private:
    static constexpr std::size_t perText = 56;

    void count(const void* part, std::size_t size) {
        if (counted_.insert(part).second) bytes_ += static_cast<double>(size);
    }

    void add(const Graph& graph) {
        count(&graph, std::size_t{8} * graph.vertexCount() +
                          (graph.isWeighted() ? 12 : 4) * graph.arcCount());
    }

    void add(const Attribute& column) {
        if (const CodedTexts* texts = column.texts())
            return count(texts, 4 * texts->size() + perText * texts->dictionary().size());
        count(column.numbers(), 8 * column.size());
    }

    void add(const Dataset& dataset) {
        add(*dataset.graph);
        if (const auto* ids = dataset.ids.names()) count(ids, perText * ids->size());
        if (const auto& table = dataset.listedEdges)
            count(table.get(), 8 * (table->size() + table->weights.size()));
        if (dataset.positions)
            count(dataset.positions.get(), dataset.positions->values().size_bytes());
        if (dataset.sketch) count(dataset.sketch.get(), dataset.sketch->values().size_bytes());
        for (const Attribute& column : dataset.attributes) add(column);
        for (const Attribute& column : dataset.edgeAttributes) add(column);
    }

    void add(const Placement& placement) {
        add(placement.dataset);
        const Snapshot& snapshot = placement.snapshot;
        for (const auto& balls : snapshot.levels) {
            if (balls)
                count(balls.get(), balls->centres.values().size_bytes() + 8 * balls->radii.size());
        }
        if (snapshot.embedding)
            count(snapshot.embedding.get(), snapshot.embedding->values().size_bytes());
        if (placement.pins) count(placement.pins.get(), placement.pins->size());
        if (!snapshot.hierarchy) return;
        count(snapshot.hierarchy.get(),
              std::size_t{20} * snapshot.hierarchy->graph(0).vertexCount());
        for (std::size_t level = 1; level < snapshot.hierarchy->levelCount(); ++level)
            add(snapshot.hierarchy->graph(level));
    }

    std::set<const void*> counted_;
    double bytes_ = 0;
};

}  // namespace

void History::record(const QString& name, const Document& before, bool merges) {
    const bool isSameEdit =
        merges && canMerge_ && undoName() == name && sinceRecord_.seconds() < 1.5;
    canMerge_ = merges;
    sinceRecord_.restart();
    future_.clear();
    if (isSameEdit) return;
    past_.push_back({name, before});
    trim();
}

void History::step(std::deque<Entry>& from, std::deque<Entry>& to, Document& current) {
    if (from.empty()) return;
    to.push_back({from.back().name, std::exchange(current, std::move(from.back().state))});
    from.pop_back();
    canMerge_ = false;
}

void History::clear() {
    past_.clear();
    future_.clear();
}

void History::trim() {
    constexpr std::size_t mostSteps = 200;
    MemoryCount memory;
    memory.add(past_.back().state);
    const double ofLast = memory.bytes();  // the last step stays at any cost
    std::size_t kept = 1;
    for (; kept < std::min(past_.size(), mostSteps); ++kept) {
        memory.add(past_[past_.size() - 1 - kept].state);
        if (memory.bytes() - ofLast > budgetBytes_) break;
    }
    past_.erase(past_.begin(), past_.end() - static_cast<std::ptrdiff_t>(kept));
}

}  // namespace strata
