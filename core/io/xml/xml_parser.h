#pragma once

#include <memory>

#include "core/io/bytes/source.h"
#include "core/io/xml/xml_events.h"

struct XML_ParserStruct;

namespace strata {

/// Parses an XML text with expat, and gives its events a chunk at a time.
class XmlParser {
public:
    explicit XmlParser(const Source& source);
    XmlParser(const XmlParser&) = delete;  // expat points here
    XmlParser& operator=(const XmlParser&) = delete;
    ~XmlParser() = default;

    /// Replaces the content of `out`. Only the last chunk may have no event.
    void parseNext(XmlEvents& out);

private:
    template <class Action>
    static void handle(void* self, const Action& action) noexcept;
    void feed(std::string_view text, bool isLast);
    /// In the source, of what expat is reporting.
    std::size_t currentOffset() const;
    std::size_t currentLine();
    /// Expat silently drops an entity from an attribute if an external DTD might define it.
    void refuseUnknownEntities();
    void addStart(const char* name, const char** attributes);

    const Source& source_;
    std::unique_ptr<XML_ParserStruct, void (*)(XML_ParserStruct*)> expat_;
    bool hasOuterDtd_ = false;
    std::size_t start_;  ///< The offset of the first byte that expat is given.
    std::string_view rest_;
    XmlEvents* out_ = nullptr;
    char lineEnd_;
    std::size_t nextLineEnd_;
    std::size_t line_ = 1;
};

}  // namespace strata
