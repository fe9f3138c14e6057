#include "core/graph/dataset.h"

#include <algorithm>
#include <cmath>

#include "core/support/text.h"

namespace strata {

std::string Attribute::text(Vertex v) const {
    if (const auto* texts = std::get_if<Texts>(&values)) return (*texts)[v];
    const double number = std::get<Numbers>(values)[v];
    return std::isnan(number) ? std::string() : exactText(number);
}

const Attribute* Dataset::attribute(std::string_view attributeName) const {
    const auto found = std::ranges::find(attributes, attributeName, &Attribute::name);
    return found == attributes.end() ? nullptr : &*found;
}

}  // namespace strata
