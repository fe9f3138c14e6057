#pragma once

#include <memory>

#include "core/io/bytes/source.h"
#include "core/io/xml/plain_xml.h"

struct XML_ParserStruct;

namespace strata {

/// Hands out the events of an XML text a stretch at a time. Expat goes on where PlainXml stops.
class XmlParser {
public:
    explicit XmlParser(const Source& source);
    XmlParser(const XmlParser&) = delete;  // expat points here
    XmlParser& operator=(const XmlParser&) = delete;
    ~XmlParser() = default;

    /// Replaces the content of `out`. It has an event unless it is the last.
    void parseNext(XmlEvents& out);

private:
    template <class Action>
    static void handle(void* self, const Action& action) noexcept;
    void handOver();
    void feed(std::string_view text, bool isLast);
    std::size_t expatsLine();
    /// Where an outer DTD might define them, expat drops them from attributes without a word.
    void refuseUnknownEntities();
    void addStart(const char* name, const char** attributes);

    const Source& source_;
    std::unique_ptr<XML_ParserStruct, void (*)(XML_ParserStruct*)> expat_;
    PlainXml plain_;
    bool isHandedOver_ = false;
    bool hasOuterDtd_ = false;
    std::string_view rest_;
    XmlEvents* out_ = nullptr;
    std::size_t line_ = 1;
    std::size_t reopened_ = 0;  ///< Start tags that expat is given only to know where it is.
    std::ptrdiff_t shift_ = 0;  ///< From a place in what expat is given to that in the source.
};

}  // namespace strata
