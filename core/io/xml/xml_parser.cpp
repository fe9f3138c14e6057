#include "core/io/xml/xml_parser.h"

#include <algorithm>
#include <array>

#include <expat.h>
#include <fmt/format.h>

#include "core/support/text.h"

namespace strata {
namespace {

/// The offset after any leading blanks and the XML declaration. Expat would refuse blanks before
/// the declaration, and has no use for it, since the text is UTF-8 already.
std::size_t endOfDeclaration(std::string_view text) {
    const std::size_t first = std::min(text.find_first_not_of(" \t\r\n"), text.size());
    if (!text.substr(first).starts_with("<?xml ")) return first;
    const std::size_t end = text.find("?>", first);
    return end == std::string_view::npos ? first : end + 2;
}

}  // namespace

template <class Action>
void XmlParser::handle(void* self, const Action& action) noexcept {
    auto& parser = *static_cast<XmlParser*>(self);
    try {
        if (!parser.out_->failure) action(parser);
    } catch (...) {  // no exception may pass through expat
        parser.out_->failure = std::current_exception();
        XML_StopParser(parser.expat_.get(), XML_FALSE);
    }
}

// Without namespaces, since many files use a prefix that they never declare.
XmlParser::XmlParser(const Source& source)
    : source_(source),
      expat_(XML_ParserCreate(nullptr), XML_ParserFree),
      start_(endOfDeclaration(source.bytes)),
      rest_(std::string_view(source.bytes).substr(start_)),
      lineEnd_(source.bytes.find('\n') == std::string::npos ? '\r' : '\n'),
      nextLineEnd_(source.bytes.find(lineEnd_)) {
    if (!expat_) throw std::bad_alloc();
    XML_SetUserData(expat_.get(), this);
    XML_SetStartElementHandler(
        expat_.get(), [](void* self, const char* name, const char** attributes) {
            handle(self, [&](XmlParser& parser) { parser.addStart(name, attributes); });
        });
    XML_SetEndElementHandler(expat_.get(), [](void* self, const char*) {
        handle(self, [](XmlParser& parser) {
            parser.out_->events.push_back({XmlEvents::Kind::End, parser.line_, 0, 0});
        });
    });
    XML_SetCharacterDataHandler(expat_.get(), [](void* self, const char* text, int length) {
        handle(self, [&](XmlParser& parser) {
            const std::size_t first = parser.out_->wordCount();
            parser.out_->addWord({text, static_cast<std::size_t>(length)});
            parser.out_->events.push_back({XmlEvents::Kind::Text, parser.line_, first, first + 1});
        });
    });
    static constexpr auto refuse = [](void* self, auto...) {
        handle(self, [](XmlParser& parser) {
            parser.source_.fail(
                parser.currentLine(),
                "entities and default attributes of a file's own are not read, for safety");
        });
    };
    XML_SetNotStandaloneHandler(expat_.get(), [](void* self) -> int {
        static_cast<XmlParser*>(self)->hasOuterDtd_ = true;
        return XML_STATUS_OK;
    });
    XML_SetEntityDeclHandler(expat_.get(), refuse);
    XML_SetSkippedEntityHandler(expat_.get(), refuse);
    XML_SetAttlistDeclHandler(expat_.get(), [](void* self, const char*, const char*, const char*,
                                               const char* fallback, int) {
        if (fallback != nullptr) refuse(self);
    });
}

std::size_t XmlParser::currentOffset() const {
    return start_ +
           static_cast<std::size_t>(std::max<XML_Index>(0, XML_GetCurrentByteIndex(expat_.get())));
}

std::size_t XmlParser::currentLine() {
    // Expat's own count would miss the lines before start_.
    for (const std::size_t offset = currentOffset(); nextLineEnd_ < offset; ++line_)
        nextLineEnd_ = source_.bytes.find(lineEnd_, nextLineEnd_ + 1);
    return line_;
}

void XmlParser::refuseUnknownEntities() {
    constexpr std::array known{"&#", "&amp;", "&lt;", "&gt;", "&quot;", "&apos;"};
    const std::string_view tag =
        std::string_view(source_.bytes)
            .substr(currentOffset(),
                    static_cast<std::size_t>(XML_GetCurrentByteCount(expat_.get())));
    for (std::size_t at = tag.find('&'); at != std::string_view::npos; at = tag.find('&', at + 1)) {
        const std::string_view rest = tag.substr(at);
        if (std::ranges::none_of(known, [&](const char* each) { return rest.starts_with(each); }))
            source_.fail(currentLine(),
                         "the entity " + inQuotes(rest.substr(0, rest.find(';') + 1)) +
                             " is defined outside this file; write the character itself");
    }
}

void XmlParser::addStart(const char* name, const char** attributes) {
    if (hasOuterDtd_) refuseUnknownEntities();
    const std::size_t first = out_->wordCount();
    out_->addWord(name);
    for (; *attributes != nullptr; ++attributes) out_->addWord(*attributes);
    out_->events.push_back({XmlEvents::Kind::Start, currentLine(), first, out_->wordCount()});
}

void XmlParser::feed(std::string_view text, bool isLast) {
    const bool succeeded = XML_Parse(expat_.get(), text.data(), static_cast<int>(text.size()),
                                     isLast ? 1 : 0) == XML_STATUS_OK;
    out_->isLast = isLast || !succeeded;
    if (succeeded || out_->failure) return;
    const XML_Error error = XML_GetErrorCode(expat_.get());
    if (error == XML_ERROR_NO_MEMORY) throw std::bad_alloc();
    out_->failure = std::make_exception_ptr(
        InputError(source_.name, currentLine(),
                   fmt::format("the XML is malformed: {}", XML_ErrorString(error))));
}

void XmlParser::parseNext(XmlEvents& out) {
    out_ = &out;
    out.clear();
    // A tag that is cut in two is parsed again, so the chunks grow until it fits.
    for (std::size_t size = 1U << 19U; out.events.empty() && !out.isLast;
         size = std::min<std::size_t>(2 * size, 1U << 28U)) {
        const std::string_view chunk = rest_.substr(0, size);
        rest_.remove_prefix(chunk.size());
        feed(chunk, rest_.empty());
    }
    const std::size_t read = source_.bytes.size() - rest_.size();
    out.shareRead = static_cast<double>(read) / static_cast<double>(source_.bytes.size() + 1);
}

}  // namespace strata
