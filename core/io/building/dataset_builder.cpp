#include "core/io/building/dataset_builder.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <filesystem>
#include <utility>

#include <fmt/format.h>

#include "core/graph/data/roles.h"
#include "core/graph/data/subgraph.h"
#include "core/graph/data/two_mode.h"
#include "core/io/building/edge_report.h"
#include "core/io/building/end_columns.h"
#include "core/io/building/id_spelling.h"
#include "core/io/limits.h"
#include "core/platform/paths.h"
#include "core/support/memory.h"
#include "core/support/text.h"

namespace strata {

namespace {

/// Whether nearly every pair that could be is there, as in a matrix written out as a list.
bool listsEveryPair(const EdgeList& list) {
    std::vector<std::uint8_t> roles(list.vertexCount);
    for (const auto [from, to] : list.edges) {
        roles[from] |= 1U;
        roles[to] |= 2U;
    }
    const auto countOf = [&](int role) {
        return static_cast<double>(std::ranges::count(roles, role));
    };
    const double count = list.vertexCount - countOf(0);
    // Where most rows say 0, they were not listed for being ties, even if some pairs are missing.
    const double share =
        2 * std::ranges::count(list.weights, 0) > std::ssize(list.weights) ? 0.5 : 0.9;
    const double needed =
        share * (countOf(3) == 0 ? countOf(1) * countOf(2) : count * (count - 1) / 2);
    // A star lists all of its pairs too.
    if (list.edges.size() < 6 || static_cast<double>(list.edges.size()) < needed ||
        (countOf(3) == 0 && std::min(countOf(1), countOf(2)) < 2))
        return false;
    return static_cast<double>(buildGraph({list.vertexCount, list.edges}).edgeCount()) >= needed;
}

/// All but those that list an edge from its higher end, where its lower end lists it too.
std::vector<Vertex> rowsWithoutEchoes(const EdgeTable& table, const Graph& pairs) {
    const std::vector<double> listed = outwardWeights(pairs, table, Repeats::Count, false);
    return indicesWhere(table.size(), [&](Vertex row) {
        const auto [from, to] = table.edges[row];
        return from <= to || std::isnan(listed[pairs.arcBetween(to, from)]);
    });
}

}  // namespace

Dataset DatasetBuilder::build(const std::function<void(const Input&, DatasetBuilder&)>& read) {
    try {
        read(input_, *this);
        line_ = 0;
        if (sideKept() != Side::None) heed({"counting"});
        checkOptions();
        if (deferred_) std::exchange(deferred_, {})();
        return finish();
    } catch (const InputError&) {
        throw;
    } catch (const UsageError&) {
        throw;
    } catch (const Error& error) {
        input_.source.fail(line_, error.what(), error.option());
    } catch (const std::bad_alloc& error) {
        input_.source.fail(line_, describe(error));
    }
}

void DatasetBuilder::setVertexCount(std::size_t count) {
    if (count > maxVertices)
        throw Error("there are more than the limit of " +
                    counted(maxVertices, "vertex", "vertices"));
    requireMemory(100.0 * static_cast<double>(count),
                  "a graph of " + counted(count, "vertex", "vertices"));
    list_.vertexCount = std::max(list_.vertexCount, static_cast<Vertex>(count));
}

Vertex DatasetBuilder::vertexNamed(std::string_view id) {
    if (id.size() > maxIdBytes)
        throw Error("an id is longer than the limit of " + counted(maxIdBytes, "byte"));
    Vertex v = ids_.find(id);
    if (v != noVertex) return v;
    if (plainIds_.size() > 0 || !isAscii(id)) {
        if (v = findVertex(id); v != noVertex) return respelt_.add(line_), v;
        if (const std::string plain = plainSpelling(id); plain != id) {
            plainIds_.intern(plain);
            ownersOfPlainIds_.push_back(ids_.size());
        }
    }
    list_.vertexCount = ids_.size() + 1;
    return ids_.intern(id);
}

Vertex DatasetBuilder::findVertex(std::string_view id) const {
    if (const Vertex v = ids_.find(id); v != noVertex || (plainIds_.size() == 0 && isAscii(id)))
        return v;
    const std::string plain = plainSpelling(id);
    const Vertex other = plainIds_.find(plain);
    return other != noVertex ? ownersOfPlainIds_[other] : ids_.find(plain);
}

void DatasetBuilder::expectTable(char separator, bool isTyped) {
    separator_ = separator;
    isTypedTable_ = isTyped;
    keepDrawnColumns();
}

void DatasetBuilder::markSides(std::size_t rows, std::size_t columns) {
    note(fmt::format(
        "the matrix is rectangular, so its {} and {} are the two sides of a bipartite graph",
        counted(rows, "row"), counted(columns, "column")));
    for (std::size_t v = 0; v < rows + columns; ++v)
        vertexValues_.set(v, "side", v < rows ? "row" : "column");
}

void DatasetBuilder::checkOptions() const {
    const Settings given = readOptionsTable().write(input_.options);
    for (const char* key :
         {"separator", "header", "source", "target", "list", "two-mode", "neighbours", "radius",
          "gamma", "columns", "leave-out", "metric", "scale", "counting"}) {
        if (given.contains(key) && !heeded_.contains(key))
            throw UsageError(fmt::format("{}: --{} does not apply to {}", input_.source.name, key,
                                         separator_ ? "this kind of table; --format names another"
                                                    : "this format"),
                             key);
    }
}

std::size_t DatasetBuilder::addEdge(Vertex from, Vertex to, bool isDirected) {
    const std::size_t row = list_.edges.size();
    if (row % 65536 == 0) input_.progress.checkpoint();
    if (row == edgesAllowed_) {
        edgesAllowed_ = row + row / 4 + 100'000;
        requireMemory(56.0 * static_cast<double>(edgesAllowed_),
                      "a graph of over " + counted(row, "edge"));
    }
    list_.edges.push_back({from, to});
    if (marks_.empty() || marks_.back().line + (row - marks_.back().first) != line_)
        marks_.push_back({static_cast<std::uint32_t>(row), static_cast<std::uint32_t>(line_)});
    if (isDirected) {
        isDirected_.resize(row);
        isDirected_.push_back(true);
    }
    return row;
}

std::size_t DatasetBuilder::addWeightedEdge(Vertex from, Vertex to, double weight,
                                            bool isDirected) {
    list_.weights.resize(list_.edges.size(), NAN);
    list_.weights.push_back(weight);
    return addEdge(from, to, isDirected);
}

void DatasetBuilder::adopt(EdgeList list, std::vector<LineMark> marks, std::vector<std::string> ids,
                           bool isDirected) {
    list_ = {std::move(list)};
    marks_ = std::move(marks);
    adoptedIds_ = std::move(ids);
    isDirected_.assign(isDirected ? list_.edges.size() : 0, true);
}

void DatasetBuilder::adoptIds(std::vector<std::string> ids) {
    setVertexCount(ids.size());
    adoptedIds_ = std::move(ids);
}

void DatasetBuilder::adoptNeighbours(EdgeList list, std::vector<double> distances, Vectors sketch) {
    list_ = {std::move(list)};
    distances_.emplace("distance", std::move(distances)).role = Role::Distance;
    if (lowerCase(input_.options.weight) == distances_->name) {
        list_.weights = *distances_->numbers();
        heed({"weight"});
    }
    sketch_ = std::move(sketch);
}

void DatasetBuilder::setPosition(Vertex v, double x, double y, double z) {
    if (!std::isfinite(x + y)) return;
    vertexValues_.replace(v, ownField("x"), exactText(x));
    vertexValues_.replace(v, ownField("y"), exactText(y));
    if (std::isfinite(z)) vertexValues_.replace(v, ownField("z"), exactText(z));
}

void DatasetBuilder::setScreenPosition(Vertex v, double x, double y) {
    setPosition(v, x, 0 - y);
}

std::size_t DatasetBuilder::lineOf(std::size_t edge) const {
    if (marks_.empty()) return 0;
    edge = listedRowOf(edge);
    const LineMark mark = *std::prev(std::ranges::upper_bound(marks_, edge, {}, &LineMark::first));
    return mark.line + (edge - mark.first);
}

void DatasetBuilder::takeWeightsFromValues() {
    const std::string chosen = lowerCase(input_.options.weight);
    const bool isRead = chosen.empty() || heeded_.contains("weight") || chosen == "weight";
    if ((!list_.weights.empty() && isRead) || input_.options.weights == WeightUse::Ignore) return;
    list_.weights.clear();
    for (const std::string& name :
         chosen.empty() ? std::vector<std::string>{"weight", "value"} : std::vector{chosen}) {
        Attribute::Texts texts = edgeValues_.take(name, list_.edges.size());
        const auto isNumber = [](const std::string& text) {
            return parseNumber<double>(trimmed(text)) || meansNoNumber(text);
        };
        const auto odd = std::ranges::find_if_not(texts, isNumber);
        if (odd != texts.end() && name != "value") {
            line_ = lineOf(static_cast<std::size_t>(odd - texts.begin()));
            throw AmbiguousInput(input_.source.name, line_,
                                 "the weight must be a number, not " + inQuotes(*odd) +
                                     "; --weights ignore reads the file without",
                                 "weights");
        }
        for (std::size_t row = 0; row < texts.size(); ++row) {
            if (odd != texts.end()) edgeValues_.set(row, name, texts[row]);  // no weights after all
            if (odd == texts.end())
                list_.weights.push_back(parseNumber<double>(trimmed(texts[row])).value_or(NAN));
        }
        if (!list_.weights.empty())
            return nameWeights(chosen.empty() ? name : input_.options.weight);
    }
    if (!chosen.empty())
        throw AmbiguousInput(
            input_.source.name, 0,
            "no edge has the attribute " + inQuotes(input_.options.weight) + " that --weight names",
            "weight");
}

void DatasetBuilder::dropNonTies() {
    const ReadOptions& options = input_.options;
    const bool hasThreshold =
        options.threshold != ReadOptions{}.threshold && !heeded_.contains("threshold");
    const bool hasWeights =
        !std::ranges::all_of(list_.weights, [](double weight) { return std::isnan(weight); });
    if (!hasWeights && (hasThreshold || options.zeros == ZeroWeight::NoTie ||
                        options.weights == WeightUse::Invert)) {
        const std::string_view option = hasThreshold                         ? "threshold"
                                        : options.zeros == ZeroWeight::NoTie ? "zeros"
                                                                             : "weights";
        throw UsageError(
            fmt::format("{}: --{}{} needs weights, and there are none; --weight names their column",
                        input_.source.name, option, option == "weights" ? " invert" : ""),
            std::string(option));
    }
    const bool dropsZeros = std::ranges::count(list_.weights, 0) > 0 &&
                            (options.zeros == ZeroWeight::NoTie ||
                             (options.zeros == ZeroWeight::Auto && separator_ &&
                              options.weights != WeightUse::Invert && listsEveryPair(list_)));
    if (!hasThreshold && !dropsZeros) return;

    list_.weights.resize(list_.edges.size(), NAN);
    isDirected_.resize(isDirected_.empty() ? 0 : list_.edges.size());
    Tally zeros;
    Tally weak;
    std::vector<Vertex> kept;
    for (Vertex row = 0; row < list_.edges.size(); ++row) {
        const double weight = list_.weights[row];
        if (dropsZeros && (weight == 0 || std::isnan(weight))) {
            zeros.add(lineOf(row));
        } else if (hasThreshold &&
                   (options.weights == WeightUse::Absolute ? std::abs(weight) : weight) <
                       options.threshold) {
            weak.add(lineOf(row));
        } else {
            list_.edges[kept.size()] = list_.edges[row];
            list_.weights[kept.size()] = weight;
            if (!isDirected_.empty()) isDirected_[kept.size()] = isDirected_[row];
            kept.push_back(row);
        }
    }
    list_.edges.resize(kept.size());
    list_.weights.resize(kept.size());
    isDirected_.resize(std::min(isDirected_.size(), kept.size()));
    keptRows_ = std::move(kept);
    zeros.report(
        notes_, "row",
        options.zeros == ZeroWeight::NoTie
            ? "of weight 0 taken as no tie"
            : "of weight 0 taken as no tie, since every pair is listed; --zeros weak keeps them");
    weak.report(notes_, "edge", "below the threshold left out");
}

void DatasetBuilder::convertWeights(std::vector<Attribute>& edgeAttributes) {
    const WeightUse use = input_.options.weights;
    std::vector<double>& weights = list_.weights;
    std::ranges::replace_if(
        weights, [](double weight) { return std::isinf(weight); }, NAN);
    if (use == WeightUse::Ignore ||
        std::ranges::all_of(weights, [](double w) { return std::isnan(w); }))
        weights.clear();
    if (weights.empty()) return weightName_.clear();
    weights.resize(list_.size(), NAN);
    if (use == WeightUse::Keep) return;
    // What the file said stays, as a column.
    const bool hasOwnName = !weightName_.empty() && lowerCase(weightName_) != "weight";
    edgeAttributes.emplace_back(hasOwnName ? weightName_ : "given weight", weights);
    weightName_.clear();
    double greatest = 0;
    for (double& weight : weights) {
        weight = use == WeightUse::Invert ? 1 / std::abs(weight) : std::abs(weight);
        if (std::isfinite(weight)) greatest = std::max(greatest, weight);
    }
    std::ranges::replace(weights, HUGE_VAL, greatest > 0 ? greatest : 1);
}

std::vector<Attribute> DatasetBuilder::finishValues(AttributeColumns& values, std::size_t rows) {
    std::vector<Attribute> attributes =
        values.finish(rows, {input_, notes_, separator_, isTypedTable_});
    joinColourChannels(attributes, drawnColumns_);
    return attributes;
}

void DatasetBuilder::takeEdges(Dataset& dataset) {
    std::vector<Attribute>& attributes = dataset.edgeAttributes =
        finishValues(edgeValues_, listedCount_);
    nameOwnFields(attributes);
    if (distances_) attributes.push_back(*distances_);
    const auto keepRows = [&](std::span<const Vertex> rows) {
        for (Attribute& attribute : attributes) attribute = attribute.selected(rows);
    };
    if (keptRows_) keepRows(*keptRows_);
    convertWeights(attributes);
    dataset.weightName = weightName_;
    const Answer asked = input_.options.directed;
    if (asked == Answer::Yes) isDirected_.assign(list_.size(), true);
    if (asked != Answer::No && std::ranges::count(isDirected_, true) > 0) {
        isDirected_.resize(list_.size());
        list_.directions = std::move(isDirected_);
    }

    input_.progress.report("Building the graph", 0);
    MergeCounts merged;
    const auto buildPairs = [&] {
        dataset.graph = std::make_shared<const Graph>(
            simpleGraphOf(list_, Repeats::Auto, &merged, input_.progress));
    };
    buildPairs();
    // In lists of neighbours, an edge that both of its ends name is still one edge.
    if (expectsBothWays_ && !merged.mirrored && merged.reversed > 0 && list_.directions.empty() &&
        list_.weights.empty()) {
        std::vector<Vertex> rows = rowsWithoutEchoes(list_, *dataset.graph);
        list_ = list_.selected(rows);
        keepRows(rows);
        for (Vertex& row : rows) row = static_cast<Vertex>(listedRowOf(row));
        keptRows_ = std::move(rows);
        buildPairs();
    }
    // A symmetric matrix that is stated in full has one edge for each two entries.
    const bool folds = merged.mirrored && expectsBothWays_ && asked != Answer::Yes;
    if (folds) list_.directions.clear();
    list_.isMirrored = merged.mirrored && list_.directions.empty();
    reportOddEdges({list_, *dataset.graph, merged, [this](std::size_t row) { return lineOf(row); }},
                   notes_);
    if (list_.isMirrored && !folds)
        note("every edge is listed in both directions, and counts once");

    const bool isPlain =
        merged.selfLoops == 0 && merged.duplicates == (folds ? merged.reversed : 0) &&
        list_.directions.empty() && attributes.size() == (distances_ ? 1 : 0) &&
        std::ranges::all_of(list_.weights, [](double w) { return w >= 1e-100 && w <= 1e100; });
    if (isPlain) return;
    if (folds) {
        const std::vector<Vertex> rows =
            indicesWhere(list_.size(), [&](Vertex row) { return list_.counts(row); });
        list_ = list_.selected(rows);
        keepRows(rows);
    }
    dataset.listedEdges = std::make_shared<const EdgeTable>(std::move(list_));
}

Dataset DatasetBuilder::finish() {
    if (list_.vertexCount == 0 && !allowsEmpty_)
        throw Error("the file holds no vertices and no edges");
    if (list_.vertexCount == 0) note("the graph is empty");
    respelt_.report(
        notes_, "id",
        "taken for one that differs only by a no-break space or by how an accent is encoded");
    listedCount_ = list_.edges.size();
    takeWeightsFromValues();
    dropNonTies();
    Dataset dataset{platform::fileNameIn(input_.source.name)};
    takeEdges(dataset);
    dataset.textColumn = textColumn_;
    dataset.ids = VertexIds(adoptedIds_.empty() ? ids_.release() : std::move(adoptedIds_));
    dataset.attributes = finishValues(vertexValues_, dataset.graph->vertexCount());
    describeEnds(dataset, notes_);
    dataset.positions = takePositions(dataset.attributes, *dataset.graph, drawnColumns_, notes_);
    if (!sketch_.empty()) dataset.sketch = std::make_shared<const Vectors>(std::move(sketch_));
    nameOwnFields(dataset.attributes);
    for (Attribute& column : dataset.attributes) {
        if (std::ranges::count(classColumns_, column.name) > 0) column.role = Role::Class;
    }
    for (Attribute& column : madeColumns_) {
        while (dataset.attribute(column.name) != nullptr) column.name += '_';
        dataset.attributes.push_back(std::move(column));
    }
    settleRoles(dataset);
    dataset.notes = std::move(notes_);
    const Side side = sideKept();
    if (side == Side::None) return dataset;
    return projectOnSide(dataset,
                         sidesOf(dataset, dataset.listedEdges ? *dataset.listedEdges : list_),
                         side == Side::Second, input_.options.counting, input_.progress);
}

}  // namespace strata
