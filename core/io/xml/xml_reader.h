#pragma once

#include <functional>
#include <future>

#include "core/io/xml/xml_parser.h"

namespace strata {

/// Streams the elements of an XML text. Prefixes do not count, nothing outside the text is ever
/// read, and nesting is bounded. It throws InputError.
class XmlReader {
public:
    XmlReader(const Source& source, const Progress& progress);
    XmlReader(const XmlReader&) = delete;  // its thread points here
    XmlReader& operator=(const XmlReader&) = delete;
    ~XmlReader() = default;

    /// Calls visit() at each child of the current element, or at the root to begin with. What
    /// visit() leaves unread of a child is passed over.
    template <class Visit>
    void forChildren(const Visit& visit) {
        const std::size_t inside = depth_;
        while (advance() && depth_ >= inside) {
            if (event().kind == Kind::Start && depth_ == inside + 1) visit();
        }
    }

    /// All the text within the current element. visit(), if any, is called at each element inside
    /// it.
    std::string text(const std::function<void()>& visit = {});

    bool is(std::string_view name) const;
    bool has(std::string_view attribute) const { return find(attribute).data() != nullptr; }
    /// Empty if it is absent.
    std::string operator[](std::string_view attribute) const {
        return std::string(find(attribute));
    }
    std::string require(std::string_view attribute) const;

    std::size_t line() const { return next_ == 0 ? 1 : event().line; }
    [[noreturn]] void fail(std::string_view cause) const { source_.fail(line(), cause); }

private:
    using Kind = XmlEvents::Kind;

    const XmlEvents::Event& event() const { return current_.events[next_ - 1]; }
    std::string_view find(std::string_view attribute) const;
    void takeNextChunk();
    /// False at the end of the document.
    bool advance();

    const Source& source_;
    const Progress& progress_;
    XmlEvents current_;
    std::size_t next_ = 0;  ///< 0 where there is no current event.
    std::size_t depth_ = 0;
    // Another thread writes these, so they keep off the cache lines above.
    alignas(64) XmlParser parser_;
    XmlEvents coming_;
    std::future<void> parsing_;  ///< Last, so that it ends before what it uses.
};

}  // namespace strata
