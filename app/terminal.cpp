#include "app/terminal.h"

#include <algorithm>
#include <cstdio>
#include <utility>

#include <fmt/format.h>

#include "core/platform/process.h"
#include "core/support/stopwatch.h"
#include "core/support/text.h"

namespace strata {
namespace {

bool isBarShown = false;

void clearBar() {
    if (std::exchange(isBarShown, false)) std::fputs("\r\033[K", stderr);
}

void drawBar(std::string_view stage, double share) {
    static const bool isTerminal = platform::isErrorStreamATerminal();
    static Stopwatch sinceDrawn;
    if (!isTerminal || sinceDrawn.seconds() < 0.1) return;
    sinceDrawn.restart();
    constexpr int width = 24;
    const auto filled = static_cast<std::size_t>(std::clamp(share, 0.0, 1.0) * width);
    std::fputs(fmt::format("\r[{:{}}] {}\033[K", std::string(filled, '='), width, stage).c_str(),
               stderr);
    isBarShown = true;
}

Progress progress(drawBar, [](std::string_view note) { tell("note: " + std::string(note)); });

}  // namespace

const Progress& terminalProgress() {
    [[maybe_unused]] static const bool isListening =
        (platform::handleInterrupts([](int) { progress.cancel(); }), true);
    return progress;
}

void tell(std::string_view message) {
    clearBar();
    std::fputs(("strata: " + withoutControls(message) + '\n').c_str(), stderr);
}

void print(std::string_view text) {
    clearBar();
    std::fwrite(text.data(), 1, text.size(), stdout);
}

void printJson(const Json& object) {
    print(indentedText(object));
}

void print(const Figures& figures) {
    for (const auto& [name, value] : figures)
        print(fmt::format("{:<20}{}\n", name, value ? fmt::format("{:.4g}", *value) : "none"));
}

Json asJson(const Figures& figures) {
    Json object = Json::object();
    for (const auto& [name, value] : figures) object[name] = value ? Json(*value) : Json();
    return object;
}

void finishOutput() {
    clearBar();
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0)
        throw Error("standard output cannot be written");
}

}  // namespace strata
