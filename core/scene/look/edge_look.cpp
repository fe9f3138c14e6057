#include "core/scene/look/edge_look.h"

#include <unordered_set>

#include "core/metrics/graph_summary.h"
#include "core/scene/look/colouring.h"
#include "core/support/text.h"

namespace strata {
namespace {

constexpr Colour positiveColour = Colour::rgb(0x7f98b3);
constexpr Colour negativeColour = Colour::rgb(0xd7222b);
constexpr Colour backwardColour = Colour::rgb(0xe8590c);

}  // namespace

EdgeLook::EdgeLook(const Dataset& dataset, const Style& style, const Diagram* diagram)
    : showsArrowheads_(diagram == nullptr || !diagram->impliesDirection),
      plainColour_(style.plainEdgeColour()) {
    const auto columnFor = [&](const std::string& name) {
        return name.empty() ? std::nullopt : dataset.edgeColumn(name);
    };
    const std::optional<Attribute> colours =
        style.coloursByLength() || plainColour_ ? std::nullopt : columnFor(style.edgeColourBy);
    const std::optional<Attribute> widths = columnFor(style.edgeWidthBy);
    labels_ = columnFor(style.edgeLabelBy);
    const bool isTreeMap = diagram != nullptr && diagram->kind == Diagram::Kind::TreeMap;
    if (!dataset.listedEdges && !colours && !widths && !labels_ && !isTreeMap &&
        !style.span().isLimited())
        return;
    const Graph& graph = *dataset.graph;
    table_ = dataset.edges();
    pairRows_ = dataset.pairRows();
    rowsPerPair_ = static_cast<double>(table_->size()) / static_cast<double>(graph.edgeCount() + 1);
    const std::size_t loops = countLoops(dataset);
    showsLoops_ = loops > 0 && (graph.vertexCount() < 20 || loops != graph.vertexCount());
    if (style.span().isLimited()) limitInTime(dataset, style.span());

    // Where all the ties are negative, as in a Laplacian, the sign sets none apart.
    bool hasPositive = false;
    for (Vertex row = 0; row < table_->weights.size(); ++row) {
        if (!table_->isLoop(row)) (table_->strengthOf(row) < 0 ? isSigned_ : hasPositive) = true;
    }
    if (isSigned_ || isLimitedInTime()) sumStrengths(graph);
    isSigned_ = isSigned_ && hasPositive && !style.coloursByLength();
    if (colours) {
        colourBy(*colours, style);
    } else if (isSigned_ && !plainColour_) {
        legend_.push_back({.title = "Ties",
                           .swatches = {{"positive", positiveColour}, {"negative", negativeColour}},
                           .canBePicked = false});
    }
    if (diagram != nullptr && !style.coloursByLength()) findBackward(graph, *diagram);
    if (widths && amountsOf(*widths)) widenBy(*widths, style.edgeWidth);
    if (isTreeMap && !hasWidths()) widenTowardsRoot(*diagram, style.edgeWidth);
}

Colour EdgeLook::colourOf(Vertex row) const {
    if (coloursByColumn()) return colours_[row];
    return isNegative(row) ? negativeColour : goesBack(row) ? backwardColour : positiveColour;
}

void EdgeLook::findBackward(const Graph& graph, const Diagram& diagram) {
    std::size_t count = 0;
    for (Vertex row = 0; row < table_->size(); ++row) {
        const auto [from, to] = table_->edges[row];
        if (!table_->isDirected(row) || !isShown(row) || !diagram.goesBack(from, to)) continue;
        backward_.resize(table_->size());
        backwardPairs_.resize(graph.arcCount());
        backward_[row] = backwardPairs_[graph.arcBetween(from, to)] =
            backwardPairs_[graph.arcBetween(to, from)] = true;
        ++count;
    }
    if (count > 0 && !coloursByColumn() && !plainColour_)
        legend_.push_back(
            {.title = "Cycles",
             .swatches = {{counted(count, "edge goes back", "edges go back"), backwardColour}},
             .canBePicked = false});
}

void EdgeLook::limitInTime(const Dataset& dataset, const TimeSpan& span) {
    std::shared_ptr<const Timing> timing;
    Interval interval;
    try {
        timing = timingOf(dataset, span.column);
        interval = timing->intervalOf(span);
    } catch (const UsageError&) {
        return;  // as after the file was read again without that column
    }
    shown_.resize(table_->size());
    busy_.resize(table_->vertexCount);
    std::size_t count = 0;
    for (Vertex row = 0; row < table_->size(); ++row) {
        if (!timing->exists(row, interval)) continue;
        shown_[row] = table_->counts(row);
        busy_[table_->edges[row].from] = busy_[table_->edges[row].to] = true;
        ++count;
    }
    rowsPerPair_ = static_cast<double>(count);  // until the pairs are counted
    const std::string when = span.from.empty()      ? "Up to " + span.to
                             : span.to.empty()      ? "From " + span.from
                             : span.from == span.to ? span.from
                                                    : "From " + span.from + " to " + span.to;
    legend_.push_back({.title = when + ": " + counted(count, "edge"), .canBePicked = false});
}

void EdgeLook::sumStrengths(const Graph& graph) {
    strengths_.resize(graph.arcCount());
    double logarithms = 0;
    double pairs = 0;
    for (Vertex u = 0; u < graph.vertexCount(); ++u) {
        for (Arc arc = graph.offsets()[u]; arc < graph.offsets()[u + 1]; ++arc) {
            double sum = 0;
            double sign = 1;
            for (const Vertex row : pairRows_->along(arc)) {
                if (!isShown(row)) continue;
                sum += table_->strengthOf(row) == 0 ? graph.weight(arc)
                                                    : std::abs(table_->strengthOf(row));
                if (table_->strengthOf(row) < 0) sign = -1;
            }
            if (sum == 0) continue;
            sum = std::clamp(sum, 1e-30, 1e30);
            strengths_[arc] = strengths_[graph.arcBetween(graph.targets()[arc], u)] =
                static_cast<float>(sign * sum);
            logarithms += std::log(sum);
            ++pairs;
        }
    }
    if (pairs > 0) typicalStrength_ = std::exp(logarithms / pairs);
    if (isLimitedInTime()) rowsPerPair_ /= pairs + 1;
}

void EdgeLook::colourBy(const Attribute& column, const Style& style) {
    Colouring colouring = colourEdgesBy(column, style);
    colours_ = std::move(colouring.levels[0]);
    std::unordered_set<std::uint32_t> used;
    for (Vertex row = 0; row < colours_.size(); ++row) {
        if (isShown(row)) used.insert(colours_[row].hex());
    }
    LegendKey& key = colouring.key;
    std::erase_if(key.swatches, [&](const LegendKey::Swatch& swatch) {
        return !used.contains(swatch.colour.hex());
    });
    key.title = "Edges: " + key.title;
    key.canBePicked = false;
    if (key.swatches.size() + key.scale.size() > 0) legend_.push_back(std::move(key));
}

void EdgeLook::widenTowardsRoot(const Diagram& diagram, double scale) {
    widths_.reserve(table_->size());
    for (const auto [from, to] : table_->edges) {
        const Vertex below =
            std::min(diagram.labels[from].subtreeSize, diagram.labels[to].subtreeSize);
        widths_.push_back(
            static_cast<float>(scale * std::clamp(0.7 * std::pow(below, 0.18), 0.8, 4.0)));
    }
}

/// A sign shows in the colour, so the width follows the size alone.
void EdgeLook::widenBy(const Attribute& column, double scale) {
    constexpr double thinnest = 0.7;
    constexpr double widest = 6;
    std::vector<double> sizes = *amountsOf(column);
    for (double& size : sizes) size = std::abs(size);
    const std::pair range = rangeOf(sizes);
    const auto widthAt = [&](double size) {
        const double share = (size - range.first) / (range.second - range.first);
        return scale * (std::isfinite(share) ? std::lerp(thinnest, widest, share) : 1);
    };
    for (const double size : sizes) widths_.push_back(static_cast<float>(widthAt(size)));
    legend_.push_back({.title = "Edge width: " + oneLine(column.name),
                       .samples = {{shortNumber(range.first), widthAt(range.first) / 2},
                                   {shortNumber(range.second), widthAt(range.second) / 2}},
                       .canBePicked = false,
                       .samplesAreLines = true});
}

}  // namespace strata
