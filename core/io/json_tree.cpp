#include "core/io/json_tree.h"

#include <cmath>

namespace strata {
namespace {

Json& withWholeNumbers(Json& json) {
    if (json.is_structured()) {
        for (Json& item : json) withWholeNumbers(item);
    } else if (json.is_number_float()) {
        const double number = json;
        if (number == std::trunc(number) && std::abs(number) < 0x1p53)
            json = static_cast<std::int64_t>(number);
    }
    return json;
}

}  // namespace

std::string compactText(Json json) {
    return withWholeNumbers(json).dump(-1, ' ', false, Json::error_handler_t::replace);
}

std::string indentedText(Json json) {
    return withWholeNumbers(json).dump(4, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace strata
