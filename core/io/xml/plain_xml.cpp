#include "core/io/xml/plain_xml.h"

#include <algorithm>
#include <array>

namespace strata {
namespace {

using Kind = XmlEvents::Kind;

enum Trait : std::uint8_t { StartsName = 1, InName = 2, IsOrdinary = 4 };

constexpr auto traits = [] {
    std::array<std::uint8_t, 256> table{};
    for (std::size_t byte = ' '; byte < table.size(); ++byte) {
        const auto isIn = [&](std::string_view set) {
            return set.find(static_cast<char>(byte)) != std::string_view::npos;
        };
        if (!isIn("<&\"'")) table[byte] = IsOrdinary;
        if (((byte | 0x20U) >= 'a' && (byte | 0x20U) <= 'z') || byte == '_')
            table[byte] |= StartsName | InName;
        if (isIn("0123456789:.-")) table[byte] |= InName;
    }
    return table;
}();

bool has(char letter, Trait trait) {
    return (traits[static_cast<unsigned char>(letter)] & trait) != 0;
}

bool isBlank(char letter) {
    return letter == ' ' || letter == '\n' || letter == '\t' || letter == '\r';
}

}  // namespace

PlainXml::PlainXml(std::string_view text)
    : text_(text),
      lineEnd_(text.find('\n') == std::string_view::npos ? '\r' : '\n'),
      nextLineEnd_(text.find(lineEnd_)) {
    skipBlanks();
    if (const std::size_t end = text_.find("?>", at_);
        text_.substr(at_).starts_with("<?xml ") && end != std::string_view::npos)
        at_ = end + 2;
}

std::size_t PlainXml::lineAt(std::size_t place) {
    for (; nextLineEnd_ < place; ++line_) nextLineEnd_ = text_.find(lineEnd_, nextLineEnd_ + 1);
    return line_;
}

void PlainXml::skipBlanks() {
    while (isBlank(peek())) ++at_;
}

std::string_view PlainXml::takeName() {
    const std::size_t start = at_;
    if (!has(peek(), StartsName)) return {};
    while (has(peek(), InName)) ++at_;
    return text_.substr(start, at_ - start);
}

bool PlainXml::takeWord(XmlEvents& out, char end) {
    constexpr std::array<std::pair<std::string_view, char>, 5> entities{
        {{"&amp;", '&'}, {"&lt;", '<'}, {"&gt;", '>'}, {"&quot;", '"'}, {"&apos;", '\''}}};
    for (;;) {
        const std::size_t start = at_;
        while (has(peek(), IsOrdinary)) ++at_;
        out.bytes.append(text_.data() + start, at_ - start);
        const char letter = peek();
        if (letter == end) return out.endWord(), true;
        if (letter == '"' || letter == '\'') {
            out.bytes += text_[at_++];
        } else if (isBlank(letter)) {
            if (++at_; letter == '\r') skip('\n');
            out.bytes += end != '<' ? ' ' : letter == '\t' ? '\t' : '\n';
        } else {
            const auto* entity = std::ranges::find_if(entities, [&](const auto& known) {
                return text_.substr(at_).starts_with(known.first);
            });
            if (entity == entities.end()) return false;
            out.bytes += entity->second;
            at_ += entity->first.size();
        }
    }
}

bool PlainXml::takeStartTag(XmlEvents& out) {
    const std::size_t start = at_;
    const std::size_t first = out.wordCount();
    const std::string_view name = takeName();
    out.addWord(name);
    for (skipBlanks(); has(peek(), StartsName); skipBlanks()) {
        const std::string_view attribute = takeName();
        // Expat reports a name that repeats, and is quicker to find one among very many.
        if (out.wordCount() - first > 64) return false;
        for (std::size_t word = first + 1; word < out.wordCount(); word += 2) {
            if (out.word(word) == attribute) return false;
        }
        out.addWord(attribute);
        if (!skip('=')) return false;
        const char quote = peek();
        if (!(skip('"') || skip('\'')) || !takeWord(out, quote)) return false;
        ++at_;
    }
    const bool isEmpty = skip('/');
    if (name.empty() || !skip('>') || (isEmpty && open_.empty())) return false;
    out.events.push_back({Kind::Start, lineAt(start), first, out.wordCount()});
    isEmpty ? out.events.push_back({Kind::End, line_, 0, 0}) : open_.push_back(name);
    return true;
}

bool PlainXml::takeNext(XmlEvents& out) {
    if (open_.empty()) skipBlanks();
    if (!skip('<')) {
        if (open_.empty() || !takeWord(out, '<')) return false;
        out.events.push_back({Kind::Text, line_, out.wordCount() - 1, out.wordCount()});
    } else if (skip('/')) {
        if (open_.size() < 2 || takeName() != open_.back() || !skip('>')) return false;
        open_.pop_back();
        out.events.push_back({Kind::End, line_, 0, 0});
    } else if (skip('!')) {
        const std::size_t end = text_.find("-->", at_ + 2);
        if (!skip('-') || !skip('-') || end == std::string_view::npos) return false;
        at_ = end + 3;
    } else {
        return takeStartTag(out);
    }
    return true;
}

bool PlainXml::scan(XmlEvents& out, std::size_t size) {
    for (const std::size_t end = at_ + size; at_ < end;) {
        const std::size_t start = at_;
        if (takeNext(out)) continue;
        at_ = start;
        out.endWord();  // whatever was begun belongs to no event
        return false;
    }
    return true;
}

}  // namespace strata
