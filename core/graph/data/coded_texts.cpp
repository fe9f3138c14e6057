#include "core/graph/data/coded_texts.h"

#include "core/support/threads/parallel.h"

namespace strata {

const std::string& CodedTexts::operator[](std::size_t row) const {
    static const std::string missing;
    return codes_[row] == noVertex ? missing : dictionary_[codes_[row]];
}

template <class TextOf>
CodedTexts CodedTexts::recoded(std::vector<Vertex> codes, std::size_t codeCount,
                               const TextOf& textOf) {
    std::vector<Vertex> oldCodes;
    std::vector<Vertex> newCodes(codeCount, noVertex);
    for (Vertex& code : codes) {
        if (code == noVertex) continue;
        if (newCodes[code] == noVertex) {
            newCodes[code] = static_cast<Vertex>(oldCodes.size());
            oldCodes.push_back(code);
        }
        code = newCodes[code];
    }
    CodedTexts result;
    result.dictionary_.resize(oldCodes.size());
    parallelFor(oldCodes.size(),
                [&](std::size_t code) { result.dictionary_[code] = textOf(oldCodes[code]); });
    result.codes_ = std::move(codes);
    return result;
}

CodedTexts CodedTexts::selected(std::span<const Vertex> rows) const {
    std::vector<Vertex> codes;
    codes.reserve(rows.size());
    for (const Vertex row : rows) codes.push_back(row == noVertex ? noVertex : codes_[row]);
    return recoded(std::move(codes), dictionary_.size(),
                   [&](Vertex code) -> const std::string& { return dictionary_[code]; });
}

CodedTexts CodedTexts::replaced(std::span<const Vertex> rows, const CodedTexts& texts) const {
    const auto known = static_cast<Vertex>(dictionary_.size());
    IdTable given;
    std::vector<Vertex> codesOfGiven;
    codesOfGiven.reserve(texts.dictionary_.size());
    for (const std::string& text : texts.dictionary_)
        codesOfGiven.push_back(known + given.intern(text));
    parallelFor(known, [&](Vertex code) {
        if (const Vertex same = given.find(dictionary_[code]); same != noVertex)
            codesOfGiven[same] = code;
    });
    std::vector<Vertex> codes = codes_;
    for (std::size_t i = 0; i < rows.size(); ++i)
        codes[rows[i]] = texts.codes_[i] == noVertex ? noVertex : codesOfGiven[texts.codes_[i]];
    return recoded(std::move(codes), known + given.size(), [&](Vertex code) -> const std::string& {
        return code < known ? dictionary_[code] : texts.dictionary_[code - known];
    });
}

}  // namespace strata
