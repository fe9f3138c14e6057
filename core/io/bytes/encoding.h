#pragma once

#include <string>
#include <vector>

#include "core/io/bytes/source.h"

namespace strata {

/// Turns a source's bytes into UTF-8 without a byte order mark. `encoding` is an iconv name, or
/// empty to go by the mark, an XML declaration, or else the content. Returns notes on what was
/// guessed or dropped.
std::vector<std::string> decodeText(Source& source, const std::string& encoding);

/// The line of `text` that `offset` is on, from 1, whatever the line endings.
std::size_t lineAt(std::string_view text, std::size_t offset);

}  // namespace strata
