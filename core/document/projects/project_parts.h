#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstring>

#include <fmt/format.h>

#include "core/graph/graph.h"
#include "core/io/bytes/source.h"
#include "core/io/json_tree.h"
#include "core/support/matrix.h"
#include "core/support/parameter.h"

namespace strata {

static_assert(std::endian::native == std::endian::little,
              "project files hold little-endian arrays");

template <class Values>
std::string_view bytesOf(const Values& values) {
    return {reinterpret_cast<const char*>(values.data()), values.size() * sizeof(*values.data())};
}

template <class TextAt>
std::string packTexts(std::size_t count, const TextAt& textAt) {
    std::string bytes;
    for (Vertex row = 0; row < count; ++row) {
        const std::string& text = textAt(row);
        bytes.append(bytesOf(std::array{static_cast<std::uint32_t>(text.size())})).append(text);
    }
    return bytes;
}

/// A value in the manifest. One that is absent or of another type reads as empty, 0 or false.
class ManifestEntry {
public:
    explicit ManifestEntry(const Json& json) : json_(&json) {}

    bool contains(const char* key) const { return json_->contains(key); }
    ManifestEntry operator[](const char* key) const {
        static const Json absent;
        return ManifestEntry(contains(key) ? (*json_)[key] : absent);
    }

    const Json& json() const { return *json_; }
    bool isTrue() const { return json_->is_boolean() && json_->get<bool>(); }
    double number(double fallback = 0) const {
        return json_->is_number() ? json_->get<double>() : fallback;
    }
    std::string text() const { return json_->is_string() ? json_->get<std::string>() : ""; }

    /// The whole number under `key`. Throws an Error if it is absent or out of range.
    std::size_t count(const char* key, std::size_t least, std::size_t most) const {
        const double value = (*this)[key].number(-1);
        if (value < static_cast<double>(least) || value > static_cast<double>(most) ||
            value != std::trunc(value))
            throw Error(fmt::format("{} does not fit the rest", key));
        return static_cast<std::size_t>(value);
    }

    /// The enumerator whose name this is.
    template <class Enum, std::size_t Count>
    Enum choice(const std::array<const char*, Count>& names, Enum fallback) const {
        const auto* found = std::ranges::find(names, text());
        return found == names.end() ? fallback : static_cast<Enum>(found - names.begin());
    }

    std::vector<ManifestEntry> items() const {
        return json_->is_array() ? std::vector<ManifestEntry>(json_->begin(), json_->end())
                                 : std::vector<ManifestEntry>();
    }

    std::vector<std::string> texts() const {
        std::vector<std::string> all;
        for (const ManifestEntry item : items()) all.push_back(item.text());
        return all;
    }

    Settings settings() const {
        Settings all;
        if (!json_->is_object()) return all;
        for (const auto& member : json_->items())
            all[member.key()] = ManifestEntry(member.value()).text();
        return all;
    }

private:
    const Json* json_;
};

/// Reads and checks the members of a project. Throws a plain Error with the cause.
class ProjectParts {
public:
    /// The members whose names start with `prefix`, by the rest of their names.
    explicit ProjectParts(const std::vector<Source>& members, std::string prefix = {})
        : members_(members), prefix_(std::move(prefix)) {}
    ProjectParts under(std::string prefix) const {
        return ProjectParts(members_, std::move(prefix));
    }

    bool has(std::string_view name) const {
        return std::ranges::count(members_, prefix_ + std::string(name), &Source::name) > 0;
    }

    std::string_view bytes(std::string_view name) const {
        const auto found = std::ranges::find(members_, prefix_ + std::string(name), &Source::name);
        if (found == members_.end()) throw Error(fmt::format("{}{} is missing", prefix_, name));
        return found->bytes;
    }

    template <class T>
    std::vector<T> array(std::string_view name, std::size_t count) const {
        require(bytes(name).size() == count * sizeof(T), name);
        std::vector<T> values(count);
        std::ranges::copy(bytes(name), reinterpret_cast<char*>(values.data()));
        return values;
    }

    template <class T, class IsSound>
    std::vector<T> array(std::string_view name, std::size_t count, const IsSound& isValid) const {
        std::vector<T> values = array<T>(name, count);
        require(std::ranges::all_of(values, isValid), name);
        return values;
    }

    template <class T>
    Matrix<T> coordinates(std::string_view name, std::size_t rows, std::size_t columns) const {
        const std::vector<T> values =
            array<T>(name, rows * columns, [](T x) { return std::abs(x) < 1e30; });
        Matrix<T> matrix(rows, columns);
        std::ranges::copy(values, matrix.values().begin());
        return matrix;
    }

    std::vector<std::string> texts(std::string_view name) const {
        std::vector<std::string> values;
        for (std::string_view rest = bytes(name); !rest.empty();) {
            std::uint32_t length = 0;
            require(rest.size() >= sizeof length, name);
            std::memcpy(&length, rest.data(), sizeof length);
            rest.remove_prefix(sizeof length);
            require(rest.size() >= length, name);
            rest.remove_prefix(values.emplace_back(rest.substr(0, length)).size());
        }
        return values;
    }

    std::vector<std::string> texts(std::string_view name, std::size_t count) const {
        std::vector<std::string> values = texts(name);
        require(values.size() == count, name);
        return values;
    }

    static void require(bool isValid, std::string_view name) {
        if (!isValid) throw Error(fmt::format("{} does not fit the rest", name));
    }

private:
    const std::vector<Source>& members_;
    std::string prefix_;
};

}  // namespace strata
