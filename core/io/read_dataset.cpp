#include "core/io/read_dataset.h"

#include <fmt/format.h>

#include "core/io/bytes/encoding.h"
#include "core/io/bytes/line_reader.h"
#include "core/io/bytes/unwrap.h"
#include "core/io/formats/formats.h"
#include "core/io/formats/npy.h"
#include "core/io/limits.h"
#include "core/io/tables/delimited_reader.h"
#include "core/io/tables/separator.h"
#include "core/io/vertex_table.h"
#include "core/support/text.h"

namespace strata {
namespace {

void checkLineLengths(const Source& source) {
    // Any line past the limit covers one of these stretches.
    const std::string_view text = source.bytes;
    for (std::size_t at = 0; at + maxLineBytes / 2 < text.size(); at += maxLineBytes / 2) {
        const std::size_t start = text.find_last_of("\r\n", at) + 1;
        if (std::min(text.find_first_of("\r\n", at), text.size()) > start + maxLineBytes) {
            source.fail(lineAt(text, at),
                        "the line is longer than the limit of " + counted(maxLineBytes, "byte"));
        }
    }
}

/// Text that was copied from a web page may still stand between ``` lines. They are left empty.
void removeFences(std::string& text) {
    const std::size_t closing = text.starts_with("```") ? text.rfind("\n```") : std::string::npos;
    if (closing == std::string::npos) return;
    text.erase(closing + 1, 3).erase(0, text.find('\n'));
}

ReadOptions optionsFor(const Unwrapped& content, ReadOptions options) {
    if (content.text.isTyped) options.separator = Separator::Comma;
    if (content.isDirected && options.directed == Answer::Auto) options.directed = Answer::Yes;
    return options;
}

Dataset readText(Unwrapped content, const ReadOptions& given, const Progress& progress) {
    const ReadOptions options = optionsFor(content, given);
    const Input input{content.text, options, progress};
    const Format& format = formatOf(input);
    if (format.isByLines) checkLineLengths(content.text);
    Dataset dataset = DatasetBuilder(input).build([&](const Input&, DatasetBuilder& builder) {
        format.read(input, builder);
        std::string().swap(content.text.bytes);  // the rest of the work may need the memory
    });
    reconsiderEdges(dataset, {.repeats = options.repeats}, progress);
    dataset.notes.insert(dataset.notes.begin(), content.notes.begin(), content.notes.end());
    for (const Source& table : content.vertexTables) {
        try {
            joinVertexText(dataset, table, true, given, progress);
        } catch (const AmbiguousInput&) {
            throw;
        } catch (const Error& error) {
            dataset.notes.push_back(fmt::format("a table was skipped: {}", error.what()));
        }
    }
    return dataset;
}

std::vector<std::vector<std::string>> firstCellsOf(const Source& array, std::size_t most,
                                                   const Progress& progress) {
    const Vectors vectors = NumpyArray(array.bytes).rows({}, progress);
    std::vector<std::vector<std::string>> rows(std::min(most, vectors.rows()));
    for (std::size_t row = 0; row < rows.size(); ++row) {
        for (const float value : vectors[row].first(std::min(most, vectors.columns())))
            rows[row].push_back(fmt::to_string(value));
    }
    return rows;
}

}  // namespace

void reconsiderEdges(Dataset& dataset, const ReadOptions& options, const Progress& progress) {
    const Repeats repeats = options.repeats == Repeats::Auto ? dataset.repeats : options.repeats;
    const bool turns = options.directed != Answer::Auto &&
                       (options.directed == Answer::Yes) != dataset.isDirected() &&
                       dataset.edgeCount() > 0;
    if (repeats == dataset.repeats && !turns) return;
    EdgeTable table = *dataset.edges();
    if (turns) table.directions.assign(options.directed == Answer::Yes ? table.size() : 0, true);
    table.isMirrored = table.isMirrored && !turns;
    dataset.setEdges(std::move(table), repeats, progress);
}

Dataset datasetIn(Unwrapped content, const ReadOptions& options, const Progress& progress) {
    removeFences(content.text.bytes);
    return readText(std::move(content), options, progress);
}

Dataset parseTypedTable(const Source& table, ReadOptions options, const Progress& progress) {
    if (options.header == Answer::Auto) options.header = Answer::Yes;
    options.separator = Separator::Comma;
    Dataset dataset = DatasetBuilder({table, options, progress}).build(readTable);
    reconsiderEdges(dataset, {.repeats = options.repeats}, progress);
    return dataset;
}

Source loadText(const std::string& path, const Progress& progress) {
    Unwrapped content = unwrap(loadSource(path, progress), {}, progress);
    if (content.isProject()) throw InputError(path, 0, "this is a project, not a table");
    return asText(std::move(content.text));
}

Preview previewInput(const std::string& input, const ReadOptions& options,
                     const Progress& progress) {
    constexpr std::size_t mostShown = 40;
    Preview preview;
    try {
        const bool isExample = input.starts_with(examplePrefix);
        Unwrapped content =
            isExample ? Unwrapped{} : unwrap(loadSource(input, progress), options, progress);
        if (isExample || content.isProject())
            return {{}, "There is nothing to choose for this input.", true};
        removeFences(content.text.bytes);
        const ReadOptions used = optionsFor(content, options);
        const Input text{content.text, used, progress};
        if (formatOf(text).read == readTable) {
            for (DelimitedReader reader(content.text, findSeparator(text));
                 preview.rows.size() < mostShown && reader.advance();) {
                preview.rows.emplace_back(
                    reader.cells().begin(),
                    reader.cells().begin() +
                        std::min<std::ptrdiff_t>(std::ssize(reader.cells()), mostShown));
            }
        } else if (isNpy(content.text.bytes)) {
            preview.rows = firstCellsOf(content.text, mostShown, progress);
        } else {
            for (LineReader reader(content.text);
                 preview.rows.size() < mostShown && reader.advance();)
                preview.rows.push_back({std::string(reader.line().substr(0, 200))});
        }
        Dataset dataset = readText(std::move(content), options, progress);
        dataset.notes.insert(dataset.notes.begin(),
                             counted(dataset.graph->vertexCount(), "vertex", "vertices") + " and " +
                                 counted(dataset.graph->edgeCount(), "edge"));
        preview.verdict = joined(dataset.notes, "; ") + '.';
        preview.dataset = std::move(dataset);
        preview.isReadable = true;
    } catch (const AmbiguousInput& doubt) {
        preview.verdict = doubt.what();
        preview.choices = doubt.choices();
    } catch (const Error& error) {
        preview.verdict = error.what();
    }
    return preview;
}

}  // namespace strata
