#include "core/document/style_file.h"

#include <algorithm>
#include <array>

#include "core/io/bytes/output_file.h"
#include "core/io/bytes/source.h"
#include "core/io/json_tree.h"
#include "core/metrics/vertex_measures.h"
#include "core/scene/look/style_checks.h"
#include "core/support/text.h"

namespace strata {
namespace {

constexpr const char* styleMarker = "strata_style";
constexpr int styleVersion = 1;

bool isOfOneGraph(const Settings::value_type& setting) {
    constexpr std::array keys{"title",        "caption",     "time",         "from", "to",
                              "region-names", "label-texts", "label-places", "notes"};
    return std::ranges::count(keys, setting.first) > 0;
}

Settings settingsInFile(const std::string& path, const Progress& progress) {
    const Source source = loadSource(path, progress);
    Json json;
    try {
        json = Json::parse(source.bytes);
    } catch (const Json::parse_error& error) {
        const std::string_view read = std::string_view(source.bytes).substr(0, error.byte - 1);
        source.fail(static_cast<std::size_t>(std::ranges::count(read, '\n')) + 1,
                    "this is not valid JSON");
    } catch (const Json::out_of_range&) {
        source.fail(0, "it has a number that is too large");
    }
    if (!json.contains(styleMarker) || !json.contains("appearance") ||
        !json["appearance"].is_object())
        source.fail(0, "this is not a style that Strata saved");
    Settings settings;
    for (const auto& member : json["appearance"].items()) {
        const Json& value = member.value();
        if (value.is_structured())
            source.fail(0, inQuotes(member.key()) + " must be a text or a number");
        settings[member.key()] = value.is_string() ? value.get<std::string>() : compactText(value);
    }
    return settings;
}

/// Why one setting of a style cannot be used on a graph, or an empty string.
std::string misfitOf(const Settings::value_type& setting, const Settings& all,
                     const Dataset& dataset) {
    try {
        checkSettings({setting}, styleTable().parameters());
        const Style alone = styleTable().read({setting});
        checkStyle(alone);
        for (const std::string& name : alone.attributes()) {
            if (dataset.attribute(name) == nullptr && !isMeasureName(name))
                return "the graph has no column " + inQuotes(name);
        }
        // A measure is computed only later, so its range cannot be checked yet.
        const Style whole = styleTable().read(all);
        if (setting.first != "colour-range" || !isMeasureName(whole.colourBy))
            checkApplies({setting}, whole, dataset);
        return {};
    } catch (const UsageError& error) {
        return error.what();
    }
}

}  // namespace

void writeStyle(const std::string& path, const Style& style) {
    Settings settings = styleTable().write(style);
    std::erase_if(settings, isOfOneGraph);
    writeFile(path,
              indentedText(Json{{styleMarker, styleVersion}, {"appearance", settings}}) + '\n');
}

Style styleFromFile(const std::string& path, const Document& document, const Progress& progress) {
    Settings settings = styleTable().write(document.style);
    std::erase_if(settings, [](const auto& setting) { return !isOfOneGraph(setting); });
    // A column sorts before the settings that depend on it.
    for (const auto& setting : settingsInFile(path, progress)) {
        Settings more = settings;
        more.insert(setting);
        if (const std::string misfit = misfitOf(setting, more, document.dataset); misfit.empty()) {
            settings = std::move(more);
        } else {
            progress.note("the style's setting " + inQuotes(setting.first) +
                          " is not used: " + misfit);
        }
    }
    Style style = styleTable().read(settings);
    if (style.nameBy.empty()) style.nameBy = document.dataset.textColumn;
    return style;
}

}  // namespace strata
