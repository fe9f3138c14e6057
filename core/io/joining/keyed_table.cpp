#include "core/io/joining/keyed_table.h"

#include <algorithm>

#include "core/io/bytes/line_reader.h"
#include "core/io/formats/formats.h"
#include "core/io/json/vertex_records.h"
#include "core/io/points/coordinate_columns.h"
#include "core/support/text.h"

namespace strata {

KeyedTable::KeyedTable(const Source& text, const Dataset& dataset, VertexDirectories& directories,
                       const ReadOptions& given, const Progress& progress)
    : dataset_(dataset),
      directories_(directories),
      progress_(progress),
      options_{.format = "vertices",
               .decimal = given.decimal,
               .dates = given.dates,
               .vertexId = given.vertexId,
               .types = given.types,
               .text = given.text} {
    const Input input{text, options_, progress};
    if (!text.isTyped && formatOf(input).read == readJson) {
        rewritten_ = {
            text.name,
            vertexRecordsAsCsv(input, [&](std::string_view key) { return directories.knows(key); }),
            true};
        read(rewritten_, Separator::Comma, Answer::Yes);
    } else {
        // Only a typed table comes with options of its own. The others' header is not the graph's.
        text.isTyped && !given.vertexId.empty() && given.header == Answer::Yes
            ? read(text, Separator::Comma, Answer::Yes)
            : read(text, text.isTyped ? Separator::Comma : Separator::Auto);
        if (!text.isTyped && given.vertexId.empty() && textColumnOf(*table_) == noColumn)
            readNamesWithBlanks(text);
    }
    if (key_.kind == JoinKey::Kind::None && table_->isHeaderDoubtful() && given.vertexId.empty())
        read(input_->source, options_.separator, Answer::No);
    if (key_.kind != JoinKey::Kind::None) return;
    text.fail(table_->firstLine(),
              "no row names a vertex of the graph, whose ids are like " +
                  inQuotes(dataset.graph->vertexCount() > 0 ? dataset.ids[0] : "") +
                  "; --vertex-id names their column",
              "vertex-id");
}

void KeyedTable::read(const Source& text, Separator separator, Answer header) {
    options_.separator = separator;
    options_.header = header;
    table_.reset();
    input_ = std::make_unique<Input>(Input{text, options_, progress_});
    table_ = std::make_unique<Table>(
        *input_, [&](std::string_view cell) { return directories_.knows(cell); });
    key_ = chooseJoinKey(
        *table_, dataset_, directories_,
        options_.vertexId.empty() ? noColumn : table_->columnNamed(options_.vertexId, "vertex-id"));
}

/// In a list of names, alone or after their ids, blanks and commas are parts of the names.
void KeyedTable::readNamesWithBlanks(const Source& text) {
    const bool hasBlanks = table_->separator() == ' ';
    if (key_.column == 0) {
        if (!hasBlanks || !table_->isRagged() || table_->header().size() > 2 ||
            table_->isNumeric(1))
            return;
        rewritten_.name = text.name;
        for (LineReader reader(text); reader.advance();) {
            Words words(reader.line());
            (rewritten_.bytes += words.next()) += '\t';
            (rewritten_.bytes += words.rest()) += '\n';
        }
        return read(rewritten_, Separator::Tab);
    }
    const bool hasSureHeader = table_->header().size() > 1 && !table_->isHeaderDoubtful();
    const bool areWords = hasBlanks && !text.bytes.starts_with('"') &&
                          std::ranges::none_of(table_->profiles(), [&](const Profile& values) {
                              return values.isNumeric && values.filled == values.cells.size();
                          });
    const bool isKeyed = key_.column != noColumn;
    if (!isKeyed && !(hasSureHeader && key_.isByPosition() && !table_->isRagged()) &&
        (areWords || (table_->isRagged() && !hasSureHeader)))
        read(text, Separator::Tab);
}

}  // namespace strata
