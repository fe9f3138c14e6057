#include "core/graph/data/coded_texts.h"

namespace strata {

const std::string& CodedTexts::operator[](std::size_t row) const {
    static const std::string missing;
    return codes_[row] == noVertex ? missing : dictionary_[codes_[row]];
}

CodedTexts CodedTexts::selected(std::span<const Vertex> rows) const {
    CodedTexts part;
    part.codes_.reserve(rows.size());
    std::vector<Vertex> recoded(dictionary_.size(), noVertex);
    for (const Vertex row : rows) {
        const Vertex code = row == noVertex ? noVertex : codes_[row];
        if (code != noVertex && recoded[code] == noVertex) {
            recoded[code] = static_cast<Vertex>(part.dictionary_.size());
            part.dictionary_.push_back(dictionary_[code]);
        }
        part.codes_.push_back(code == noVertex ? noVertex : recoded[code]);
    }
    return part;
}

}  // namespace strata
