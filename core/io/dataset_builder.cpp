#include "core/io/dataset_builder.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <filesystem>

#include <fmt/core.h>

#include "core/graph/two_mode.h"
#include "core/io/column_typing.h"
#include "core/io/id_spelling.h"
#include "core/io/limits.h"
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

}  // namespace

Dataset DatasetBuilder::build(void (*read)(const Input&, DatasetBuilder&)) {
    try {
        read(input_, *this);
        line_ = 0;
        checkOptions();
        return finish();
    } catch (const InputError&) {
        throw;
    } catch (const UsageError&) {
        throw;
    } catch (const Error& error) {
        input_.source.fail(line_, error.what());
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

void DatasetBuilder::expectTable(char separator, bool hasTypedNumbers) {
    separator_ = separator;
    hasTypedNumbers_ = hasTypedNumbers;
}

void DatasetBuilder::checkOptions() const {
    const Settings given = readOptionsTable().write(input_.options);
    for (const char* key : {"separator", "header", "source", "target", "list", "two-mode",
                            "neighbours", "radius", "gamma"}) {
        if (given.contains(key) && !heeded_.contains(key))
            throw UsageError(fmt::format(
                "{}: --{} does not apply to {}", input_.source.name, key,
                separator_ ? "this kind of table; --format names another" : "this format"));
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
    list_ = std::move(list);
    marks_ = std::move(marks);
    adoptedIds_ = std::move(ids);
    isDirected_.assign(isDirected ? list_.edges.size() : 0, true);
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
                                     "; --weights ignore reads the file without");
        }
        for (std::size_t row = 0; row < texts.size(); ++row) {
            if (odd != texts.end()) edgeValues_.set(row, name, texts[row]);  // no weights after all
            if (odd == texts.end())
                list_.weights.push_back(parseNumber<double>(trimmed(texts[row])).value_or(NAN));
        }
        if (!list_.weights.empty()) return;
    }
    if (!chosen.empty())
        throw AmbiguousInput(input_.source.name, 0,
                             "no edge has the attribute " + inQuotes(input_.options.weight) +
                                 " that --weight names");
}

void DatasetBuilder::dropNonTies() {
    const ReadOptions& options = input_.options;
    const bool hasThreshold =
        options.threshold != ReadOptions{}.threshold && !heeded_.contains("threshold");
    const bool hasWeights =
        !std::ranges::all_of(list_.weights, [](double weight) { return std::isnan(weight); });
    if (!hasWeights && (hasThreshold || options.zeros == ZeroWeight::NoTie ||
                        options.weights == WeightUse::Invert))
        throw UsageError(
            fmt::format("{}: --{} needs weights, and there are none; --weight names their column",
                        input_.source.name,
                        hasThreshold                         ? "threshold"
                        : options.zeros == ZeroWeight::NoTie ? "zeros"
                                                             : "weights invert"));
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

void DatasetBuilder::mendWeights() {
    const WeightUse use = input_.options.weights;
    std::vector<double>& weights = list_.weights;
    if (use == WeightUse::Ignore ||
        std::ranges::all_of(weights, [](double w) { return std::isnan(w); }))
        weights.clear();
    if (weights.empty()) return;
    weights.resize(list_.edges.size(), NAN);
    Tally missing;
    Tally weak;
    double least = HUGE_VAL;
    double most = 0;
    for (std::size_t row = 0; row < weights.size(); ++row) {
        double& weight = weights[row];
        if (list_.edges[row].from == list_.edges[row].to) {
            weight = HUGE_VAL;  // it is left out, so it must not count here
            continue;
        }
        if (!std::isfinite(weight)) {
            missing.add(lineOf(row));
            weight = 1;
        }
        if (use != WeightUse::Keep)
            weight =
                use == WeightUse::Invert && weight != 0 ? 1 / std::abs(weight) : std::abs(weight);
        if (weight <= 0) {
            weak.add(lineOf(row));
            continue;
        }
        weight = std::clamp(weight, 1e-100, 1e100);  // so that sums and products stay finite
        least = std::min(least, weight);
        most = std::max(most, weight);
    }
    const double standIn = most == 0 ? 1 : use == WeightUse::Invert ? most : least;
    std::ranges::replace_if(
        weights, [](double weight) { return weight <= 0 || std::isinf(weight); }, standIn);
    missing.report(notes_, "edge", "without a finite weight given the weight 1");
    weak.report(notes_, "edge",
                "of zero or negative weight kept with the weight " + exactText(standIn) +
                    (use == WeightUse::Keep ? ", unless --weights absolute" : ""));
}

void DatasetBuilder::reportMerges(const Graph& graph, const MergeCounts& merged) {
    // The counts are known, so the list is read only as far as the first few of each kind.
    Tally loops;
    Tally repeats;
    const std::size_t repeatCount = merged.duplicates - merged.reversed;
    std::vector<bool> isSeen(repeatCount > 0 ? graph.arcCount() : 0);
    const auto wantsMore = [](const Tally& tally, std::size_t count) {
        return tally.count() < std::min(count, Tally::mostLines);
    };
    for (std::size_t row = 0; row < list_.edges.size(); ++row) {
        const auto [from, to] = list_.edges[row];
        if (from == to) loops.add(lineOf(row));
        if (from == to || !wantsMore(repeats, repeatCount)) {
            if (wantsMore(loops, merged.selfLoops) || wantsMore(repeats, repeatCount)) continue;
            break;
        }
        auto seen = isSeen[graph.arcBetween(from, to)];
        if (seen) repeats.add(lineOf(row));
        seen = true;
    }
    loops.setCount(merged.selfLoops);
    repeats.setCount(repeatCount);
    const std::string adding = graph.isWeighted() ? ", adding the weights" : "";
    loops.report(notes_, "self-loop", "left out");
    repeats.report(notes_, "duplicate edge", "merged" + adding);
    if (merged.mirrored && !expectsBothWays_)
        note("every edge is listed in both directions, and counts once");
    if (merged.mirrored || merged.reversed == 0) return;

    Tally reversed;
    isSeen.assign(graph.arcCount(), false);
    for (std::size_t row = 0; wantsMore(reversed, merged.reversed); ++row) {
        const auto [from, to] = list_.edges[row];
        if (from == to || isSeen[graph.arcBetween(from, to)]) continue;
        isSeen[graph.arcBetween(from, to)] = true;
        if (isSeen[graph.arcBetween(to, from)]) reversed.add(lineOf(row));
    }
    reversed.setCount(merged.reversed);
    reversed.report(notes_, "edge", "merged with the same one in the other direction" + adding);
}

void DatasetBuilder::keepDirections(Dataset& dataset, std::vector<double> outward) const {
    const Graph& graph = *dataset.graph;
    if (input_.options.directed != Answer::Yes &&
        static_cast<std::size_t>(std::ranges::count(isDirected_, true)) < list_.edges.size()) {
        std::ranges::fill(outward, 0);
        for (std::size_t row = 0; row < isDirected_.size(); ++row) {
            const auto [from, to] = list_.edges[row];
            if (isDirected_[row] && from != to)
                outward[graph.arcBetween(from, to)] += graph.isWeighted() ? list_.weights[row] : 1;
        }
    }
    if (!graph.isWeighted())
        std::ranges::replace_if(
            outward, [](double count) { return count > 0; }, 1);
    dataset.outwardWeights = std::make_shared<const std::vector<double>>(std::move(outward));
}

std::vector<Attribute> DatasetBuilder::finishValues(AttributeColumns& values, std::size_t rows) {
    const Input table{input_.source, input_.options, input_.progress, hasTypedNumbers_};
    std::vector<Attribute> attributes =
        values.finish(rows, [&](std::string name, Attribute::Texts cells) {
            input_.progress.checkpoint();
            return separator_ ? typedColumn(std::move(name), std::move(cells), {table, *separator_},
                                            notes_)
                              : Attribute::fromTexts(std::move(name), std::move(cells));
        });
    joinColourChannels(attributes, separator_ ? DrawnColumns::Kept : DrawnColumns::Taken);
    return attributes;
}

void DatasetBuilder::keepEdgeValues(Dataset& dataset) {
    std::vector<Attribute> listed = finishValues(edgeValues_, listedCount_);
    if (listed.empty()) return;
    nameOwnFields(listed);
    const Graph& graph = *dataset.graph;
    std::vector<Vertex> firstRows(graph.arcCount(), noVertex);
    for (auto row = static_cast<Vertex>(list_.edges.size()); row-- > 0;) {
        const auto [low, high] = std::minmax(list_.edges[row].from, list_.edges[row].to);
        if (low != high)
            firstRows[graph.arcBetween(low, high)] = static_cast<Vertex>(listedRowOf(row));
    }
    std::erase(firstRows, noVertex);
    for (const Attribute& attribute : listed)
        dataset.edgeAttributes.push_back(attribute.selected(firstRows));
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
    mendWeights();
    input_.progress.report("Building the graph", 0);
    const Answer asked = input_.options.directed;
    const bool isDirected = asked == Answer::Yes ||
                            (asked == Answer::Auto && std::ranges::count(isDirected_, true) > 0);
    MergeCounts merged;
    std::vector<double> outward;
    Dataset dataset{std::filesystem::path(input_.source.name).filename().string(),
                    std::make_shared<const Graph>(buildGraph(
                        list_, &merged, isDirected ? &outward : nullptr, input_.progress)),
                    VertexIds(adoptedIds_.empty() ? ids_.release() : std::move(adoptedIds_)),
                    finishValues(vertexValues_, list_.vertexCount)};
    reportMerges(*dataset.graph, merged);
    if (isDirected && !(merged.mirrored && expectsBothWays_ && asked == Answer::Auto))
        keepDirections(dataset, std::move(outward));
    keepEdgeValues(dataset);
    dataset.positions =
        takePositions(dataset.attributes, *dataset.graph,
                      separator_ ? DrawnColumns::Kept : DrawnColumns::Taken, notes_);
    nameOwnFields(dataset.attributes);
    dataset.notes = std::move(notes_);
    const Side side =
        input_.options.projection != Side::None ? input_.options.projection : projection_;
    if (side == Side::None) return dataset;
    return projectOnSide(dataset, sidesOf(dataset, list_), side == Side::Second, input_.progress);
}

}  // namespace strata
