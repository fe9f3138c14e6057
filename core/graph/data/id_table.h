#pragma once

#include <charconv>
#include <string>
#include <string_view>
#include <vector>

#include "core/graph/graph.h"

namespace strata {

/// Numbers ids in the order in which they first appear. Open addressing, since std::unordered_map's
/// node for each id would take most of a large file's reading time.
class IdTable {
public:
    /// noVertex for an unknown id.
    Vertex find(std::string_view id) const { return slots_[slotFor(id, hashOf(id))].vertex; }

    /// The id's number. A new id is added.
    Vertex intern(std::string_view id) {
        const std::uint32_t hash = hashOf(id);
        Slot& slot = slots_[slotFor(id, hash)];
        if (slot.vertex != noVertex) return slot.vertex;
        slot = {size(), hash};
        ids_.emplace_back(id);
        if (2 * ids_.size() > slots_.size()) grow();
        return size() - 1;
    }

    Vertex size() const { return static_cast<Vertex>(ids_.size()); }
    std::vector<std::string> release() { return std::move(ids_); }

private:
    struct Slot {
        Vertex vertex = noVertex;
        std::uint32_t hash = 0;
    };

    /// Set in the hash of a plain number, which no other id shares. So numbers need no comparison
    /// of text.
    static constexpr std::uint32_t exactBit = 1U << 31U;

    static std::uint32_t hashOf(std::string_view id) {
        std::uint32_t number = 0;
        if (!id.empty() && id.size() < 10 && id[0] != '0' &&
            std::from_chars(id.data(), id.data() + id.size(), number).ptr ==
                id.data() + id.size()) {
            number = number * 0x9e3779b1U & ~exactBit;  // both steps are one to one
            return (number ^ number >> 15U) | exactBit;
        }
        return static_cast<std::uint32_t>(std::hash<std::string_view>{}(id)) & ~exactBit;
    }

    std::size_t slotFor(std::string_view id, std::uint32_t hash) const {
        const std::size_t mask = slots_.size() - 1;
        std::size_t at = hash & mask;
        while (slots_[at].vertex != noVertex &&
               (slots_[at].hash != hash || (hash < exactBit && ids_[slots_[at].vertex] != id)))
            at = (at + 1) & mask;
        return at;
    }

    void grow() {
        std::vector<Slot> old(2 * slots_.size());
        old.swap(slots_);
        for (const Slot slot : old) {
            if (slot.vertex != noVertex) slots_[slotFor(ids_[slot.vertex], slot.hash)] = slot;
        }
    }

    std::vector<std::string> ids_;
    std::vector<Slot> slots_ = std::vector<Slot>(16);
};

}  // namespace strata
