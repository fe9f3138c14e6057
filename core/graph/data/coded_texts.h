#pragma once

#include <string>
#include <vector>

#include "core/graph/data/id_table.h"

namespace strata {

/// A column of texts, dictionary-coded: each distinct text is held once, and a row holds its index.
class CodedTexts {
public:
    /// From any range of strings. An empty one is a missing value.
    template <class Texts>
    explicit CodedTexts(const Texts& texts) {
        IdTable dictionary;
        codes_.reserve(std::size(texts));
        for (const std::string_view text : texts)
            codes_.push_back(text.empty() ? noVertex : dictionary.intern(text));
        dictionary_ = dictionary.release();
    }

    std::size_t size() const { return codes_.size(); }
    /// Empty where the value is missing.
    const std::string& operator[](std::size_t row) const;

    /// The distinct texts, in the order of their first rows. None is empty or unused.
    const std::vector<std::string>& dictionary() const { return dictionary_; }
    /// For each row, an index into the dictionary, or noVertex where the value is missing.
    const std::vector<Vertex>& codes() const { return codes_; }

    /// valueOf(text) for each row, or `missing`. It is called once for each distinct text.
    template <class Value, class ValueOf>
    std::vector<Value> mapped(Value missing, const ValueOf& valueOf) const {
        std::vector<Value> distinct;
        distinct.reserve(dictionary_.size());
        for (const std::string& text : dictionary_) distinct.push_back(valueOf(text));
        std::vector<Value> values;
        values.reserve(size());
        for (const Vertex code : codes_)
            values.push_back(code == noVertex ? missing : distinct[code]);
        return values;
    }

    /// The texts of these rows. The row noVertex gives a missing value.
    CodedTexts selected(std::span<const Vertex> rows) const;

    /// With other texts in some rows. Of two for one row, the later counts.
    CodedTexts replaced(std::span<const Vertex> rows, const CodedTexts& texts) const;

    bool operator==(const CodedTexts&) const = default;

private:
    CodedTexts() = default;

    /// From codes below `codeCount` in any order, whose texts textOf(code) gives.
    template <class TextOf>
    static CodedTexts recoded(std::vector<Vertex> codes, std::size_t codeCount,
                              const TextOf& textOf);

    std::vector<std::string> dictionary_;
    std::vector<Vertex> codes_;
};

}  // namespace strata
