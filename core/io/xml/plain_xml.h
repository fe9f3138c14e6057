#pragma once

#include "core/io/xml/xml_events.h"

namespace strata {

/// Scans XML as programs write it, several times as fast as expat: tags, text, comments and the
/// five entities. It stops before anything else, before a fault and before the root's end.
class PlainXml {
public:
    explicit PlainXml(std::string_view text);

    /// Adds the events of about `size` bytes. False once it has stopped.
    bool scan(XmlEvents& out, std::size_t size);

    std::size_t place() const { return at_; }
    /// The elements that are open there.
    const std::vector<std::string_view>& openNames() const { return open_; }
    /// It is quick only for places that never go back.
    std::size_t lineAt(std::size_t place);

private:
    char peek() const { return at_ < text_.size() ? text_[at_] : '\0'; }
    bool skip(char letter) { return peek() == letter && ++at_ > 0; }
    void skipBlanks();
    std::string_view takeName();
    bool takeWord(XmlEvents& out, char end);
    bool takeStartTag(XmlEvents& out);
    bool takeNext(XmlEvents& out);

    std::string_view text_;
    std::size_t at_ = 0;
    std::vector<std::string_view> open_;
    char lineEnd_;
    std::size_t line_ = 1;
    std::size_t nextLineEnd_;
};

}  // namespace strata
