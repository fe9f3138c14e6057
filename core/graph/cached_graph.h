#pragma once

#include <any>
#include <map>
#include <memory>
#include <mutex>
#include <typeindex>
#include <utility>

#include "core/graph/graph.h"

namespace strata {

/// Costly results that were computed from one graph, such as its hierarchy. Safe on many threads.
///
/// A result is found by a key: a struct that holds everything else that it depends on, compares
/// with ==, and names the result's type as `Result`. Each type of key keeps only its latest result
/// for each component, which bounds the memory.
class GraphCache {
public:
    /// The result that was made for an equal key, or else a new one from make().
    template <class Key, class Make>
    std::shared_ptr<const typename Key::Result> recall(const Key& key, const Make& make,
                                                       Vertex component = 0) {
        using Entry = std::pair<Key, std::shared_ptr<const typename Key::Result>>;
        const Slot slot{typeid(Key), component};
        {
            const std::scoped_lock lock(mutex_);
            const Entry* entry = std::any_cast<Entry>(&entries_[slot]);
            if (entry != nullptr && entry->first == key) return entry->second;
            entries_.erase(slot);  // frees the old result before the new one is made
        }
        auto result = std::make_shared<const typename Key::Result>(make());
        const std::scoped_lock lock(mutex_);
        entries_[slot] = Entry(key, result);
        return result;
    }

    /// Frees the memory. Whatever is asked for again is made again.
    void clear() {
        const std::scoped_lock lock(mutex_);
        entries_.clear();
    }

private:
    using Slot = std::pair<std::type_index, Vertex>;

    std::mutex mutex_;
    std::map<Slot, std::any> entries_;
};

/// A shared graph together with its cache. Copies share both, and another graph always comes with
/// an empty cache, so no result can outlive the graph that it was computed from.
class CachedGraph {
public:
    CachedGraph() : CachedGraph(std::make_shared<const Graph>()) {}
    /// Implicit, so that a bare graph serves wherever nothing needs to be kept.
    CachedGraph(std::shared_ptr<const Graph> graph) : graph_(std::move(graph)) {}

    const Graph& operator*() const { return *graph_; }
    const Graph* operator->() const { return graph_.get(); }
    const std::shared_ptr<const Graph>& shared() const { return graph_; }
    GraphCache& cache() const { return *cache_; }

    bool operator==(const CachedGraph& other) const { return graph_ == other.graph_; }

private:
    std::shared_ptr<const Graph> graph_;
    std::shared_ptr<GraphCache> cache_ = std::make_shared<GraphCache>();
};

}  // namespace strata
