#include "core/io/bytes/encoding.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <memory>

#include <iconv.h>
#include <uchardet.h>

#include "core/io/bytes/text_codes.h"
#include "core/io/read_options.h"
#include "core/support/text.h"

namespace strata {
namespace {

constexpr const char* western = "Windows-1252";

/// The length of the UTF-8 character of several bytes that starts `text`, or 0 if there is none.
std::size_t sequenceLength(std::string_view text) {
    const auto byte = [&](std::size_t at) {
        return at < text.size() ? static_cast<unsigned char>(text[at]) : 0;
    };
    const int lead = byte(0);
    const std::size_t length = lead < 0xc2 || lead > 0xf4 ? 0
                               : lead < 0xe0              ? 2
                               : lead < 0xf0              ? 3
                                                          : 4;
    // The second byte's range rules out overlong forms, surrogates and what lies past U+10FFFF.
    if (byte(1) < (lead == 0xe0   ? 0xa0
                   : lead == 0xf0 ? 0x90
                                  : 0x80) ||
        byte(1) > (lead == 0xed   ? 0x9f
                   : lead == 0xf4 ? 0x8f
                                  : 0xbf))
        return 0;
    for (std::size_t at = 2; at < length; ++at) {
        if (byte(at) < 0x80 || byte(at) > 0xbf) return 0;
    }
    return length;
}

struct Utf8Counts {
    std::size_t valid = 0;  ///< Characters of several bytes.
    std::size_t invalid = 0;
    std::size_t firstInvalid = 0;
};

Utf8Counts countUtf8(std::string_view text) {
    Utf8Counts counts;
    for (std::size_t at = 0; at < text.size();) {
        std::uint64_t eight = ~0ULL;
        if (at + sizeof eight <= text.size()) std::memcpy(&eight, &text[at], sizeof eight);
        if ((eight & 0x8080808080808080ULL) == 0) {
            at += sizeof eight;
        } else if (static_cast<unsigned char>(text[at]) < 0x80) {
            ++at;
        } else if (const std::size_t length = sequenceLength(text.substr(at)); length > 0) {
            ++counts.valid;
            at += length;
        } else {
            if (counts.invalid++ == 0) counts.firstInvalid = at;
            ++at;
        }
    }
    return counts;
}

void convert(Source& source, const std::string& encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding.c_str());
    if (reinterpret_cast<std::intptr_t>(converter) == -1)
        throw AmbiguousInput(
            source.name, 0,
            "the encoding " + inQuotes(encoding) + " is unknown; name another with --encoding",
            "encoding");
    const std::unique_ptr<void, int (*)(iconv_t)> closer(converter, iconv_close);
    std::string text;
    std::string chunk(1U << 16U, 0);
    char* in = source.bytes.data();
    for (std::size_t left = source.bytes.size(); left > 0;) {
        char* out = chunk.data();
        std::size_t room = chunk.size();
        const bool isStuck =
            iconv(converter, &in, &left, &out, &room) == static_cast<std::size_t>(-1) &&
            errno != E2BIG;
        text.append(chunk.data(), out);
        if (isStuck)
            throw AmbiguousInput(
                source.name, lineAt(text, text.size()),
                "this is not " + encoding + " text; name its encoding with --encoding", "encoding");
    }
    source.bytes = std::move(text);
}

/// Whether Windows-1252 has a letter or a usual mark of punctuation for each byte.
bool couldBeWestern(std::string_view bytes) {
    constexpr std::string_view others =
        "\x80\x85\x8a\x8c\x8e\x91\x92\x93\x94\x96\x97\x99\x9a\x9c\x9e\xa0\xa9\xaa\xab\xae\xb0\xb4"
        "\xb7\xba\xbb";
    return std::ranges::all_of(bytes, [&](char byte) {
        const auto code = static_cast<unsigned char>(byte);
        return code < 0x80 || code >= 0xc0 || others.find(byte) != std::string_view::npos;
    });
}

/// Whether, in that encoding, nearly all accented letters are those of one language for which a
/// Latin code page other than the Western one is used.
bool spellsOneLanguage(std::string_view bytes, const std::string& encoding) {
    constexpr auto alphabets = std::to_array<std::string_view>({
        "áčďéěíňóřšťúůýž",    // Czech
        "áäčďéíĺľňóôŕšťúýž",  // Slovak
        "ąćęłńóśźż",          // Polish
        "áéíóöőúüű",          // Hungarian
        "čćđšž",              // Croatian and Slovene
        "ăâîşţșț",            // Romanian
        "âçğıi\u0307îöşûü",   // Turkish
        "ąčęėįšųūž",          // Lithuanian
        "āčēģīķļņšūž",        // Latvian
    });
    Source text{{}, std::string(bytes)};
    try {
        convert(text, encoding);
    } catch (const AmbiguousInput&) {
        return false;
    }
    const std::string folded = caseFolded(text.bytes);
    std::vector<std::string_view> letters;
    for (std::size_t at = 0; at < folded.size(); ++at) {
        const std::string_view rest = std::string_view(folded).substr(at);
        if (sequenceLength(rest) == 2 && rest[0] != '\xc2') letters.push_back(rest.substr(0, 2));
    }
    return std::ranges::any_of(alphabets, [&](std::string_view alphabet) {
        const auto own = std::ranges::count_if(letters, [&](std::string_view letter) {
            return alphabet.find(letter) != std::string_view::npos;
        });
        return own > 0 && 10 * own >= 9 * std::ssize(letters);
    });
}

/// uchardet's guess from the words that are not ASCII.
std::string legacyEncodingOf(std::string_view bytes) {
    constexpr std::size_t mostSampled = 1U << 18U;
    const auto isHigh = [](char byte) { return (byte & 0x80) != 0; };
    std::string sample;
    std::size_t high = 0;
    std::size_t inRuns = 0;
    for (std::size_t begin = 0, end = 0; begin < bytes.size() && sample.size() < mostSampled;
         begin = end + 1) {
        end = std::min(bytes.find_first_of(",;\t\r\n\"", begin), bytes.size());
        const std::string_view cell = bytes.substr(begin, end - begin);
        if (std::ranges::none_of(cell, isHigh)) continue;
        (sample += cell) += ' ';
        for (std::size_t at = 0; at < cell.size(); ++at) {
            high += isHigh(cell[at]) ? 1 : 0;
            inRuns += at > 0 && isHigh(cell[at]) && isHigh(cell[at - 1]) ? 1 : 0;
        }
    }
    // A few accents among Latin letters tell too little, and are most often Western.
    const bool isLatin = 3 * inRuns < high;
    if (isLatin && high < 40) return western;
    const std::unique_ptr<uchardet, void (*)(uchardet_t)> detector(uchardet_new(), uchardet_delete);
    uchardet_handle_data(detector.get(), sample.data(), sample.size());
    uchardet_data_end(detector.get());
    const std::string found = uchardet_get_charset(detector.get());
    // Windows' code pages hold all the letters of these, and are far more common.
    if (found.empty() || found == "ISO-8859-1" || found == "ISO-8859-15" ||
        found == "WINDOWS-1252" || found == "UTF-8")
        return western;
    // uchardet models one language at a time, so a mix of Western names can score as anything.
    if (isLatin && couldBeWestern(sample) && !spellsOneLanguage(sample, found)) return western;
    return found == "SHIFT_JIS" ? "CP932" : found == "EUC-KR" || found == "UHC" ? "CP949" : found;
}

/// What a byte order mark says, or the zero bytes that plain letters have in UTF-16.
std::string wideEncodingOf(std::string_view bytes) {
    using namespace std::string_view_literals;
    if (bytes.starts_with("\xff\xfe\0\0"sv) || bytes.starts_with("\0\0\xfe\xff"sv)) return "UTF-32";
    if (bytes.starts_with("\xff\xfe") || bytes.starts_with("\xfe\xff")) return "UTF-16";
    std::array<std::size_t, 2> zeros{};
    const std::size_t sampled = std::min<std::size_t>(bytes.size(), 400);
    for (std::size_t at = 0; at < sampled; ++at) zeros[at % 2] += bytes[at] == 0 ? 1 : 0;
    if (std::max(zeros[0], zeros[1]) * 8 <= sampled || std::min(zeros[0], zeros[1]) * 20 > sampled)
        return {};
    return zeros[0] > zeros[1] ? "UTF-16BE" : "UTF-16LE";
}

/// A crash or a careless program leaves zero bytes in text. Returns a note if there were any, and
/// fails if the bytes are not text.
std::string dropZeroBytes(Source& source) {
    const std::string_view bytes = source.bytes;
    const std::size_t first = bytes.find('\0');
    if (first == std::string_view::npos) return {};
    std::size_t runs = 0;
    for (std::size_t at = first; at != std::string_view::npos;
         at = bytes.find('\0', bytes.find_first_not_of('\0', at)))
        ++runs;
    const auto isControl = [](unsigned char byte) {
        return byte != 0 && byte < ' ' && (byte < '\t' || byte > '\r') && byte != '\x1a';
    };
    const std::size_t line = lineAt(bytes, first);
    if (runs >= lineAt(bytes, bytes.size()) || std::ranges::any_of(bytes, isControl))
        source.fail(line, "this is not text, nor an archive or a workbook that Strata can read");
    return counted(std::erase(source.bytes, '\0'), "zero byte") +
           " dropped, so the file may be damaged (from line " + std::to_string(line) + ')';
}

/// For text whose encoding was neither named nor marked. Returns a note if that took a guess.
std::string convertIfLegacy(Source& source, std::string declared) {
    const Utf8Counts counts = countUtf8(source.bytes);
    if (counts.invalid == 0) return {};
    const bool isDeclared = !declared.empty() && !declared.starts_with("utf");
    if (!isDeclared && counts.valid > counts.invalid) {
        throw AmbiguousInput(source.name, lineAt(source.bytes, counts.firstInvalid),
                             "the text is mostly UTF-8, but not here; mend it, or name its "
                             "encoding with --encoding",
                             "encoding");
    }
    const std::string legacy = isDeclared ? std::move(declared) : legacyEncodingOf(source.bytes);
    convert(source, legacy);
    return isDeclared
               ? ""
               : "the text is not UTF-8, and was read as " + legacy + " (--encoding names another)";
}

/// The value of the encoding in an XML declaration, as a part of `text`. Empty if there is none.
std::string_view declaredEncoding(std::string_view text) {
    const std::string_view declaration =
        text.starts_with("<?xml") ? text.substr(0, std::min<std::size_t>(text.find('>'), 200)) : "";
    const std::size_t open = declaration.find_first_of("\"'", declaration.find("encoding"));
    if (open == std::string_view::npos) return {};
    return declaration.substr(open + 1, declaration.find(declaration[open], open + 1) - open - 1);
}

}  // namespace

std::size_t lineAt(std::string_view text, std::size_t offset) {
    const std::string_view before = text.substr(0, offset);
    return 1 + static_cast<std::size_t>(
                   std::max(std::ranges::count(before, '\n'), std::ranges::count(before, '\r')));
}

std::vector<std::string> decodeText(Source& source, const std::string& encoding) {
    const std::string known =
        encoding.empty() || encoding == "auto" ? wideEncodingOf(source.bytes) : encoding;
    if (!known.empty()) convert(source, known);
    std::vector<std::string> notes{dropZeroBytes(source)};
    if (known.empty())
        notes.push_back(convertIfLegacy(source, lowerCase(declaredEncoding(source.bytes))));
    std::erase(notes, "");
    while (source.bytes.starts_with("\xEF\xBB\xBF")) source.bytes.erase(0, 3);
    if (source.bytes.ends_with('\x1a'))
        source.bytes.pop_back();  // the end mark of old DOS programs
    if (const std::string_view declared = declaredEncoding(source.bytes); !declared.empty()) {
        source.bytes.replace(static_cast<std::size_t>(declared.data() - source.bytes.data()),
                             declared.size(), "UTF-8");
    }
    return notes;
}

}  // namespace strata
