#include "core/io/joining/vertex_directory.h"

#include <cmath>

#include "core/io/building/id_spelling.h"
#include "core/io/bytes/text_codes.h"
#include "core/io/tables/cells.h"
#include "core/support/words.h"

namespace strata {
namespace {

std::string looseSpelling(std::string_view name) {
    name = withoutZeroFraction(trimmed(name));
    if (!name.empty() && name.find_first_not_of("0123456789") == std::string_view::npos)
        return std::string(name.substr(std::min(name.find_first_not_of('0'), name.size() - 1)));
    // R writes 100000 as 1e+05, and NumPy writes every number so.
    if (name.find("e+") != std::string_view::npos) {
        const double number = parseNumber<double>(name).value_or(NAN);
        if (number == std::floor(number) && std::abs(number) < 1e15)
            return std::to_string(std::llround(number));
    }
    const std::string folded = caseFolded(plainSpelling(name));
    std::string key;
    Words words(folded, "_");
    for (std::string_view word = words.next(); !word.empty(); word = words.next())
        (key += key.empty() ? "" : " ") += word;
    return key;
}

}  // namespace

Vertex VertexDirectory::find(std::string_view name) {
    return lookUp(name, false);
}

Vertex VertexDirectory::findLoosely(std::string_view name) {
    return lookUp(name, true);
}

Vertex VertexDirectory::lookUp(std::string_view name, bool isLoose) {
    const auto spell = isLoose ? looseSpelling : plainSpelling;
    const std::string key = spell(name);
    if (key.empty()) return noVertex;
    if (!nameOf_) {
        const Vertex row = parseNumber<Vertex>(key).value_or(0);
        return row >= 1 && row <= count_ && key == std::to_string(row) ? row - 1 : noVertex;
    }
    std::optional<Index>& index = isLoose ? loose_ : exact_;
    if (!index) {
        index.emplace();
        for (Vertex v = 0; v < count_; ++v) {
            const Vertex place = index->keys.intern(spell(nameOf_(v)));
            if (place == index->vertices.size()) {
                index->vertices.push_back(v);
            } else if (isLoose) {
                index->vertices[place] = noVertex;
            }
        }
    }
    const Vertex place = index->keys.find(key);
    return place == noVertex ? noVertex : index->vertices[place];
}

}  // namespace strata
