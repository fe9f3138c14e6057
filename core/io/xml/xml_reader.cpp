#include "core/io/xml/xml_reader.h"

#include <fmt/format.h>

#include "core/io/limits.h"
#include "core/support/text.h"
#include "core/support/threads/parallel.h"

namespace strata {

XmlReader::XmlReader(const Source& source, const Progress& progress)
    : source_(source), progress_(progress), parser_(source) {}

void XmlReader::takeNextChunk() {
    parsing_.valid() ? parsing_.get() : parser_.parseNext(coming_);
    std::swap(current_, coming_);
    next_ = 0;
    progress_.report("Reading", current_.shareRead);
    // Parsing takes about as long as making a graph of the events, so the two overlap.
    if (!current_.isLast && threadCount() > 1)
        parsing_ = std::async([this] { parser_.parseNext(coming_); });
}

bool XmlReader::advance() {
    while (next_ == current_.events.size()) {
        if (current_.failure) std::rethrow_exception(current_.failure);
        if (current_.isLast) return false;
        takeNextChunk();
    }
    ++next_;
    if (event().kind == Kind::End) --depth_;
    if (event().kind == Kind::Start && ++depth_ > 3 * maxNesting)
        fail("elements nest deeper than the limit of " + withCommas(3 * maxNesting));
    return true;
}

std::string XmlReader::text(const std::function<void()>& visit) {
    std::string text;
    const std::size_t inside = depth_;
    while (advance() && depth_ >= inside) {
        if (event().kind == Kind::Text) text += current_.word(event().firstWord);
        if (event().kind == Kind::Start && visit) visit();
    }
    return text;
}

bool XmlReader::is(std::string_view name) const {
    if (next_ == 0 || event().kind != Kind::Start) return false;
    const std::string_view full = current_.word(event().firstWord);
    return full.ends_with(name) &&
           (full.size() == name.size() || full[full.size() - name.size() - 1] == ':');
}

std::string_view XmlReader::find(std::string_view attribute) const {
    if (next_ == 0) return {};
    for (std::size_t name = event().firstWord + 1; name < event().endWord; name += 2) {
        if (current_.word(name) == attribute) return current_.word(name + 1);
    }
    return {};
}

std::string XmlReader::require(std::string_view attribute) const {
    const std::string_view value = find(attribute);
    if (value.empty())
        fail(fmt::format("this {} has no {}", current_.word(event().firstWord), attribute));
    return std::string(value);
}

}  // namespace strata
