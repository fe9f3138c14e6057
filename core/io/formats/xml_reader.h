#pragma once

#include <QBuffer>
#include <QXmlStreamReader>
#include <string>

#include "core/io/source.h"

namespace strata {

/// Streams the elements of an XML text. Prefixes do not count, nothing outside the text is ever
/// read, and nesting is bounded. It throws InputError.
class XmlReader {
public:
    XmlReader(const Source& source, const Progress& progress);

    /// Calls visit() at each child of the current element, or at the root to begin with. What
    /// visit() leaves unread of a child is passed over.
    template <class Visit>
    void forChildren(const Visit& visit) {
        const std::size_t inside = depth_;
        while (advance() && depth_ >= inside) {
            if (xml_.isStartElement() && depth_ == inside + 1) visit();
        }
    }

    /// All the text within the current element. visit(), if any, is called at each element inside
    /// it.
    std::string text(const std::function<void()>& visit = {});

    bool is(QLatin1StringView name) const;
    bool has(QLatin1StringView attribute) const {
        return xml_.attributes().hasAttribute(attribute);
    }
    /// Empty if it is absent.
    std::string operator[](QLatin1StringView attribute) const;
    std::string require(QLatin1StringView attribute) const;

    std::size_t line() const { return static_cast<std::size_t>(xml_.lineNumber()); }
    [[noreturn]] void fail(std::string_view cause) const { source_.fail(line(), cause); }

private:
    /// False at the end of the document.
    bool advance();

    const Source& source_;
    const Progress& progress_;
    QBuffer buffer_;
    QXmlStreamReader xml_;
    std::size_t depth_ = 0;
    std::size_t tokens_ = 0;
};

}  // namespace strata
