#include "core/io/tables/id_variants.h"

#include "core/io/bytes/text_codes.h"
#include "core/support/text.h"

namespace strata {

Vertex IdVariants::merging(std::string_view id, std::size_t line) {
    constexpr std::size_t shortestName = 3;  // a and A are symbols
    if (id.size() < shortestName || builder_.findVertex(id) != noVertex)
        return builder_.vertexNamed(id);
    const Vertex key =
        keys_.intern(caseFolded(id.substr(0, id.size() - (id.ends_with('.') ? 1 : 0))));
    if (key == vertices_.size()) return vertices_.emplace_back(builder_.vertexNamed(id));
    if (merged_.count() == 0) example_ = id;
    merged_.add(line);
    return vertices_[key];
}

Vertex IdVariants::keepingApart(std::string_view id, std::size_t line) {
    const Vertex count = builder_.vertexCount();
    const Vertex v = builder_.vertexNamed(id);
    if (v != count) return v;
    // Only ids with capitals get a key, since the builder can find the others.
    const std::string key = caseFolded(id);
    const Vertex known = keys_.size();
    const bool hasTwin = key == id
                             ? keys_.find(key) != noVertex
                             : keys_.intern(key) < known || builder_.findVertex(key) != noVertex;
    if (hasTwin && apart_.count() == 0) example_ = id;
    if (hasTwin) apart_.add(line);
    return v;
}

void IdVariants::report() const {
    merged_.report(builder_.notes(), "item",
                   "taken for one that differs only by case or a final full stop, such as " +
                       inQuotes(example_));
    apart_.report(builder_.notes(), "id",
                  "kept apart from one that differs only by case, such as " + inQuotes(example_));
}

}  // namespace strata
