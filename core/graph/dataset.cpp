#include "core/graph/dataset.h"

#include <algorithm>

namespace strata {

const Attribute* Dataset::attribute(std::string_view attributeName) const {
    const auto found = std::ranges::find(attributes, attributeName, &Attribute::name);
    return found == attributes.end() ? nullptr : &*found;
}

}  // namespace strata
