#include "core/io/tables/reading.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/io/points/coordinate_columns.h"
#include "core/io/tables/cells.h"
#include "core/support/text.h"

namespace strata {
namespace {

using Kind = Reading::Kind;

/// The lead in score that makes a winner clear.
constexpr double clearLead = 1.4;

std::string describe(const Table& table, const Reading& reading) {
    std::vector<std::string> names;
    for (const Column column :
         std::span(reading.targets).first(std::min<std::size_t>(reading.targets.size(), 4)))
        names.push_back(inQuotes(table.nameOf(column)));
    const std::string targets =
        joined(names) + (names.size() < reading.targets.size() ? " and more" : "");
    const std::string source =
        reading.source == noColumn ? "" : inQuotes(table.nameOf(reading.source));
    switch (reading.kind) {
        case Kind::Edges:
            return fmt::format("edges between {} and {}", source, targets);
        case Kind::Roster:
            return fmt::format("a vertex for each {}, joined to its {}", source, targets);
        case Kind::Lists:
            return source.empty()
                       ? "the items that occur together in " + targets
                       : fmt::format("edges from {} to each item of {}", source, targets);
        case Kind::Lineage:
            return (names.size() == 1 ? "a tree of " : "a tree whose levels are ") + targets;
        case Kind::Adjacency:
            return "a vertex and its neighbours in each row";
        case Kind::Matrix:
            return "a matrix";
        case Kind::Points:
            return "points";
        default:
            return "a vertex table, without edges";
    }
}

/// The options that choose a reading.
Settings settingsOf(const Table& table, const Reading& reading) {
    const auto flagOf = [&](Column column) {
        const std::string name(table.wordOver(column));
        const bool isPlain = !name.empty() && !looksNumeric(name) &&
                             name.find_first_of(",'\n") == std::string::npos &&
                             table.columnNamed(name, {}) == column;
        return isPlain ? name : std::to_string(column + 1);
    };
    Settings settings;
    const bool isUsualPair =
        reading.kind == Kind::Edges && reading.isEvident && table.header().empty();
    if (isUsualPair || (reading.kind != Kind::Edges && reading.kind != Kind::Lists))
        settings["format"] = formatNames[static_cast<std::size_t>(reading.kind)];
    if (isUsualPair || reading.targets.empty()) return settings;
    if (reading.source != noColumn) settings["source"] = flagOf(reading.source);
    std::vector<std::string> targets(reading.targets.size());
    std::ranges::transform(reading.targets, targets.begin(), flagOf);
    settings[reading.kind == Kind::Lists ? "list" : "target"] = joined(targets, ",");
    return settings;
}

[[noreturn]] void askAbout(const Table& table, std::span<const Reading> readings) {
    std::vector<AmbiguousInput::Choice> choices;
    std::vector<std::string> offers;
    for (const Reading& reading : readings.first(std::min<std::size_t>(readings.size(), 3))) {
        if (reading.score < readings[0].score - 4) break;
        choices.push_back({describe(table, reading), settingsOf(table, reading)});
        std::vector<std::string> flags;
        for (const auto& [key, value] : choices.back().settings)
            flags.push_back(fmt::format(
                fmt::runtime(value.find(' ') == std::string::npos ? "--{} {}" : "--{} '{}'"), key,
                withoutControls(value)));
        offers.push_back(fmt::format("{} (with {})", choices.back().title, joined(flags, " ")));
    }
    const std::string option = choices.empty() || choices[0].settings.empty()
                                   ? "format"
                                   : choices[0].settings.begin()->first;
    table.failAsAmbiguous(
        offers.empty()
            ? "nothing in this table looks like a graph; --format names the kind of table"
            : "it is not clear how to read this table. It may hold " + joined(offers, ", or ") +
                  ". Say which, or name other columns with --source and --target",
        option, std::move(choices));
}

std::optional<Kind> kindAsked(const Table& table) {
    const ReadOptions& options = table.input().options;
    if (options.format == "correlation") return Kind::Matrix;
    if (const auto* named = std::ranges::find(formatNames, options.format);
        named != formatNames.end())
        return *named == "vertices" && textColumnOf(table) != noColumn
                   ? Kind::Points
                   : static_cast<Kind>(named - formatNames.begin());
    if (!options.list.empty()) return Kind::Lists;
    if (!options.source.empty() || !options.target.empty()) return Kind::Edges;
    const auto ends = findEndColumns(table.header());
    if (!options.columns.empty() ||
        ((!ends || !ends->isCertain) &&
         (textColumnOf(table) != noColumn || !options.leftOut.empty() ||
          options.metric != Metric::Euclidean || options.scaling != Scaling::Auto)))
        return Kind::Points;
    const std::string extension = contentExtensionOf(table.input().source.name);
    if (extension == ".adjlist" || extension == ".adj") return Kind::Adjacency;
    if (extension.ends_with("labels") || extension == ".label") return Kind::Vertices;
    return std::nullopt;
}

/// As much of a reading as the options fix.
Reading readingAsked(const Table& table, Kind kind) {
    const ReadOptions& options = table.input().options;
    Reading reading{.kind = kind, .isEvident = true};
    if (kind > Kind::Lists && kind != Kind::Lineage) return reading;
    if (!options.source.empty()) reading.source = table.columnNamed(options.source, "source");
    if (kind == Kind::Lists && !options.list.empty())
        reading.targets = {table.columnNamed(options.list, "list")};
    if (kind == Kind::Edges && !options.target.empty())
        reading.targets = {table.columnNamed(options.target, "target")};
    for (const std::string_view name : kind == Kind::Roster || kind == Kind::Lineage
                                           ? itemsOf(options.target, ',')
                                           : std::vector<std::string_view>())
        reading.targets.push_back(table.columnNamed(std::string(name), "target"));
    if (std::ranges::count(reading.targets, reading.source) > 0)
        table.failAsAmbiguous("--source names the same column as --target or --list", "source");
    return reading;
}

/// What the options leave open comes from the best reading that agrees with them.
Reading complete(const Table& table, Reading asked) {
    const bool needsSource = asked.kind != Kind::Lists && asked.source == noColumn;
    if (asked.kind == Kind::Lineage && asked.targets.empty())
        asked.targets = asLineage(table).targets;
    if (asked.kind == Kind::Lineage && asked.targets.empty())
        table.failAsAmbiguous("no columns nest; name the levels with --target A,B,C", "target");
    if (asked.kind > Kind::Lists || (!needsSource && !asked.targets.empty())) return asked;
    for (Reading reading : weighReadings(table)) {
        if (reading.kind == Kind::Edges && (reading.targets[0] == asked.source ||
                                            std::ranges::count(asked.targets, reading.source) > 0))
            std::swap(reading.source, reading.targets[0]);
        if (reading.kind == Kind::Lists && asked.source != noColumn) reading.source = asked.source;
        if (reading.kind == asked.kind &&
            (asked.source == noColumn || reading.source == asked.source) &&
            (asked.targets.empty() || reading.targets == asked.targets))
            return reading;
    }
    if (asked.kind == Kind::Lists)
        table.failAsAmbiguous("no column holds lists; name one with --list", "list");
    if (needsSource) asked.source = std::ranges::count(asked.targets, 0) > 0 ? 1 : 0;
    const Column end = asked.kind == Kind::Roster ? table.fullWidth() : asked.source == 0 ? 2 : 1;
    for (Column column = 0; column < end && table.input().options.target.empty(); ++column) {
        if (column != asked.source) asked.targets.push_back(column);
    }
    return asked;
}

bool isWideTableOfNumbers(const Table& table) {
    const auto numeric = std::ranges::count_if(table.profiles(), &Profile::isNumeric);
    return numeric >= 6 && 4 * numeric >= 3 * std::ssize(table.profiles());
}

/// Among many columns of numbers, some pair shares values by chance, so such pairs do not count
/// against points.
void favourPoints(std::vector<Reading>& readings) {
    constexpr double byChance = 9;
    std::erase_if(readings, [](const Reading& reading) {
        return reading.kind == Kind::Points || reading.kind == Kind::Vertices ||
               reading.score < 3 || (reading.kind == Kind::Edges && reading.score < byChance);
    });
    const double score = readings.empty() ? byChance : readings[0].score;
    readings.insert(readings.begin(),
                    {Kind::Points, noColumn, {}, score, {"it is a wide table of numbers"}});
}

/// Whether two readings give the same edges, so that neither needs to beat the other.
bool agree(const Reading& a, const Reading& b) {
    const auto columnsOf = [](const Reading& reading) {
        std::vector<Column> columns = reading.targets;
        columns.push_back(reading.source);
        std::ranges::sort(columns);
        return columns;
    };
    // A roster takes in each of its pairs, and the table of vertices that it also is.
    if (a.kind == Kind::Roster && (b.kind == Kind::Vertices || b.kind == Kind::Lists)) return true;
    if (a.kind == Kind::Roster && b.kind == Kind::Edges && b.score < 11)
        return std::ranges::includes(columnsOf(a), columnsOf(b)) &&
               (b.source == a.source || b.targets[0] == a.source);
    return a.kind == Kind::Edges && b.kind == Kind::Roster && columnsOf(a) == columnsOf(b);
}

}  // namespace

std::vector<Reading> weighReadings(const Table& table) {
    if (table.sample().empty()) return {};
    std::vector<Reading> readings = readingsByRow(table);
    std::ranges::move(readingsAsPairs(table), std::back_inserter(readings));
    std::ranges::stable_sort(readings, std::greater{}, &Reading::score);
    if (readings.empty()) return readings;
    const Reading best = readings.front();
    readings.erase(std::remove_if(readings.begin() + 1, readings.end(),
                                  [&](const Reading& other) { return agree(best, other); }),
                   readings.end());
    return readings;
}

Reading chooseReading(const Table& table, std::vector<std::string>& notes) {
    const std::optional<Kind> kind = kindAsked(table);
    if (table.sample().empty() && !kind)
        table.input().source.fail(table.firstLine(), "the table has a header, but no rows");
    Reading chosen;
    if (kind) {
        chosen = complete(table, readingAsked(table, *kind));
    } else if (table.header().empty() && table.fullWidth() == 1) {
        return {Kind::Edges, 0, {1}};  // the edge reader then reports the fault
    } else {
        std::vector<Reading> readings = weighReadings(table);
        // Among many columns, merely coming first is not enough.
        const double least = table.header().size() > 3 ? 3 : table.width() > 2 ? 0 : -2;
        if (readings.empty() || readings[0].score < least ||
            (readings.size() > 1 && readings[0].score - readings[1].score < clearLead)) {
            if (isWideTableOfNumbers(table)) favourPoints(readings);
            if (readings.size() != 1 || readings[0].score < least) askAbout(table, readings);
        }
        chosen = readings.front();
        if (chosen.kind == Kind::Edges && !chosen.isEvident && isWideTableOfNumbers(table))
            notes.emplace_back(
                "this wide table of numbers may hold a point in each row; --format points reads it "
                "so");
    }
    if (!chosen.isEvident && !chosen.reasons.empty()) {
        if (chosen.reasons.size() > 1) chosen.reasons.back().insert(0, "and ");
        notes.push_back(
            fmt::format("read as {}, since {}", describe(table, chosen), joined(chosen.reasons)));
    }
    return chosen;
}

}  // namespace strata
