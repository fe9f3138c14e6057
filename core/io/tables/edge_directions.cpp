#include "core/io/tables/edge_directions.h"

#include "core/graph/data/value_type.h"
#include "core/support/text.h"

namespace strata {
namespace {

bool isKindOfEdge(std::string_view cell) {
    return lowerCase(cell).ends_with("directed") || lowerCase(cell) == "mutual";
}

bool isDirectionOrMissing(std::string_view cell) {
    return directionIn(cell) || meansMissing(cell);
}

bool isYesOrNo(std::string_view cell) {
    return cell == "0" || cell == "1" || parseBoolean(cell) || meansMissing(cell);
}

Column findDirectionColumn(const Table& table, Column source, Column target) {
    for (Column column = 0; column < table.profiles().size(); ++column) {
        if (column == source || column == target || table[column].filled == 0) continue;
        const std::string name = plainName(table.wordOver(column));
        const bool isAsked = name == "directed" || name == "isdirected";
        const bool isNamed = isAsked || name == "arrows" || name == "arrow" || name == "dir" ||
                             name == "direction" || name == "edgetype";
        const bool isBetweenEnds = column == source + 1 && column + 1 == target;
        if ((isNamed && table.shareIn(column, isDirectionOrMissing) == 1) ||
            (isAsked && table.shareIn(column, isYesOrNo) == 1) ||
            (isBetweenEnds && table.shareIn(column, isArrow) == 1))
            return column;
    }
    return noColumn;
}

}  // namespace

EdgeDirections::EdgeDirections(const Table& table, Column source, Column target,
                               std::vector<std::string>& notes) {
    const Column type = findColumn(table.header(), {"type"});
    isType_ = type != noColumn && table.shareIn(type, isKindOfEdge) == 1;
    column_ = isType_ ? type : findDirectionColumn(table, source, target);
    if (column_ != noColumn) return;

    // KONECT's and SNAP's comments.
    const std::string& preamble = table.preamble();
    const auto says = [&](const char* words) { return preamble.find(words) != std::string::npos; };
    areDirected_ = preamble.starts_with("% asym") || says("# directed") || says("#directed");
    if (areDirected_ || preamble.starts_with("% sym") || says("undirected")) return;

    const std::string_view from = table.wordOver(source);
    const std::string_view to = table.wordOver(target);
    areDirected_ = stateDirection(from, to) ||
                   (speaksOf(to, Topic::OneWayTies) && !speaksOf(from, Topic::OneWayTies) &&
                    table[source].likeness(table[target]) > 0);
    if (areDirected_ && table.input().options.directed == Answer::Auto)
        notes.push_back(noteOnDirection(from, to));
}

Direction EdgeDirections::statedIn(std::string_view cell) const {
    if (const std::optional<Direction> direction = directionIn(cell)) return *direction;
    return cell == "1" || parseBoolean(cell).value_or(false) ? Direction::Forward : Direction::None;
}

}  // namespace strata
