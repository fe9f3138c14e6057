#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/support/error.h"
#include "core/support/text.h"

/// Look-up in the registries: lists whose entries have a `name`.
namespace strata {

template <class Entries>
std::vector<std::string> namesOf(const Entries& entries) {
    std::vector<std::string> names;
    names.reserve(entries.size());
    for (const auto& entry : entries) names.emplace_back(entry.name);
    return names;
}

/// Throws a UsageError that suggests the nearest name when there is no such entry.
template <class Entries>
const auto& findNamed(const Entries& entries, std::string_view name, std::string_view kind) {
    for (const auto& entry : entries) {
        if (entry.name == name) return entry;
    }
    throw UsageError(unknownNameMessage(kind, name, namesOf(entries)));
}

}  // namespace strata
