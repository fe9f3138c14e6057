#pragma once

#include <vector>

#include "core/io/bytes/source.h"

/// Formats that Strata knows but does not read. Each function throws an InputError that names the
/// format and says what to export instead, or else returns.
namespace strata {

void refuseForeignArchive(const std::string& name, const std::vector<Source>& members);
/// By its first bytes, before they are taken for text.
void refuseForeignBytes(const Source& source);
void refuseForeignText(const Source& source);

}  // namespace strata
