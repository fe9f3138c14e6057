#include "core/export/page/viewer.h"

#include <map>
#include <set>

#include <fmt/format.h>

#include "core/io/bytes/text_codes.h"
#include "core/io/xml_text.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// Cuts the text up to the next `end`, and that too, off the front of `text`.
std::string_view takeUntil(std::string_view& text, std::string_view end) {
    const std::string_view taken = text.substr(0, text.find(end));
    text.remove_prefix(std::min(text.size(), taken.size() + end.size()));
    return taken;
}

/// A page in one file cannot import, so each module follows those that it imports, in one scope.
/// Indentation, and comments that begin a line, are left out.
void appendModule(std::string_view name, std::set<std::string_view>& done, std::string& script) {
    if (!done.insert(name).second) return;
    for (std::string_view rest = trimmed(viewerFile(name)); !rest.empty(); rest = trimmed(rest)) {
        if (rest.starts_with("/*")) {
            takeUntil(rest, "*/");
        } else if (rest.starts_with("//")) {
            takeUntil(rest, "\n");
        } else if (rest.starts_with("import ")) {
            takeUntil(rest, "\"./");
            appendModule(takeUntil(rest, "\";"), done, script);
        } else {
            if (rest.starts_with("export ")) takeUntil(rest, " ");
            script.append(takeUntil(rest, "\n")) += '\n';
        }
    }
}

/// How a Content-Security-Policy names the one inline text that it allows.
std::string policySourceOf(std::string_view text) {
    return fmt::format("'sha256-{}'", base64Of(sha256Of(text)));
}

}  // namespace

std::string viewerAround(std::string_view title, std::string_view packed) {
    std::string script;
    std::set<std::string_view> done;
    appendModule("main.js", done, script);
    const std::string_view style = viewerFile("viewer.css");
    const std::string policy = fmt::format(
        "default-src 'none'; script-src {}; style-src {}; img-src data:; base-uri 'none'; "
        "form-action 'none'",
        policySourceOf(script), policySourceOf(style));
    const std::string safeTitle = escapedForXml(asValidUtf8(title));
    const std::map<std::string_view, std::string_view> fillings{{"policy", policy},
                                                                {"title", safeTitle},
                                                                {"style", style},
                                                                {"packed", packed},
                                                                {"script", script}};
    // One pass, so that inserted text is never searched for placeholders.
    std::string html;
    for (std::string_view rest = viewerFile("viewer.html"); !rest.empty();) {
        html += takeUntil(rest, "{{");
        if (!rest.empty()) html += fillings.at(takeUntil(rest, "}}"));
    }
    return html;
}

}  // namespace strata
