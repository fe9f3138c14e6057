#include "core/scene/drawing/draw_labels.h"

#include <set>

#include "core/scene/drawing/label_places.h"
#include "core/support/space/geometry.h"

namespace strata {
namespace {

using Emphasis = Highlight::Emphasis;

std::uint64_t idOfLabel(Node node) {
    return std::uint64_t{node.level} << 32U | node.index;
}

/// A name of two themes has a line for each.
std::string inLines(std::string name) {
    constexpr std::string_view dot = " · ";
    if (const std::size_t at = name.find(dot); at != std::string::npos)
        name.replace(at, dot.size(), 1, '\n');
    return name;
}

class Labeller {
public:
    Labeller(const Framing& framing, const LabelSubjects& subjects)
        : framing_(framing),
          scene_(framing.scene()),
          sighting_(subjects.sighting),
          diagram_(sighting_.level == 0 ? scene_.snapshot().diagram.get() : nullptr),
          em_(scene_.style().labelSize),
          places_(subjects.room) {
        if (sighting_.level == 0)
            std::tie(em_, hasRoomForAll_) = scene_.labelSizeAt(framing.zoom());
        const auto count = static_cast<double>(sighting_.inView.size());
        const int most = scene_.style().labelCount;
        const double room = std::sqrt(sighting_.occupiedArea * subjects.room.size().area());
        // As the vertices grow few, their names become what the picture is about.
        const double comfortable =
            room / square(Rules::labelSpacing * em_) *
            std::clamp(std::sqrt(Rules::fewVertices / count), 1.0, Rules::mostLabelBoost);
        const bool wantsAll = scene_.isReadable() || hasRoomForAll_ || most != Style{}.labelCount;
        budget_ = static_cast<std::size_t>(wantsAll ? most : std::min(comfortable + 1, 1.0 * most));
        if (!scene_.isReadable() && !hasRoomForAll_)
            gap_ =
                std::max(0.0, Rules::labelSpread * std::sqrt(room / static_cast<double>(budget_)) -
                                  Rules::labelSpreadOffset * em_);
        if (sighting_.level > 0 || sighting_.inView.size() > Rules::crowdedCount) return;
        for (const Vertex v : sighting_.inView) {
            if (const Disc disc = discOf({0, v}); disc.radius > Rules::leastAvoidedRadius)
                places_.avoid(disc);
        }
        for (const Polygon& head :
             scene_.isReadable() ? subjects.arrowheads : subjects.arrowheads.first(0)) {
            const Rect bounds = boundsOf(head.rings.front());
            places_.avoid(
                {bounds.centre(), Rules::avoidedHeadShare * bounds.size().longSide(), {}});
        }
    }

    Layer run(std::span<const RegionInView> regions, const Progress& progress) {
        const std::vector<Vertex> candidates = candidatesInOrder();
        // What a person chose comes before even the regions' names.
        const auto chosen = std::ranges::find_if(candidates, [&](Vertex v) {
            return scene_.highlight().emphasisOf({sighting_.level, v}) != Emphasis::Selected ||
                   scene_.highlight().selection().nodes.size() > 10 ||
                   scene_.highlight().selectedLevel() != sighting_.level;
        });
        for (const Vertex v : std::span(candidates.begin(), chosen))
            addLabel({sighting_.level, v}, true);
        std::vector<Vertex> rest(chosen, candidates.end());
        const auto others = std::stable_partition(rest.begin(), rest.end(),
                                                  [&](Vertex v) { return isDominant(v); });
        for (const Vertex v : std::span(rest.begin(), others)) {
            if (layer_.texts.size() <= budget_ / Rules::budgetPerDominant) addLabel({0, v}, true);
        }
        // Where each label has a room of its own, the regions' names take what is left.
        if (!hasRoomForAll_) addNames(scene_.isSolid() ? aggregatesInSpace(framing_) : regions);
        // The hubs lie where it is crowded, and would otherwise go unnamed.
        const std::size_t essentials = std::min<std::size_t>(
            budget_ / Rules::budgetPerEssential + 1,
            Rules::leastEssentials + candidates.size() / Rules::candidatesPerEssential);
        for (std::size_t rank = 0; const Vertex v : rest) {
            progress.checkpoint();
            if (layer_.texts.size() >= budget_) break;
            if (!labelled_.contains(v)) addLabel({sighting_.level, v}, rank++ < essentials);
        }
        if (hasRoomForAll_) addNames(regions);
        return std::move(layer_);
    }

private:
    bool isDominant(Vertex v) const { return sighting_.level == 0 && scene_.look().isDominant(v); }

    /// For the inner vertices of a tree. Those that only have a number wait until there is room.
    bool isNameless(Vertex v) const {
        if (diagram_ == nullptr) return false;
        const LabelRoom& room = diagram_->labels[v];
        return room.side == LabelRoom::Side::None || (room.isMinor != 0 && !hasRoomForAll_);
    }

    Disc discOf(Node node) const {
        return {framing_.centreOf(node), framing_.markRadiusOf(node), {}};
    }

    /// The most important in each cell of a grid that moves with the layout.
    std::vector<Vertex> leadersOfCells() const {
        const double octave = std::log2(framing_.zoom());
        const double side =
            std::max(Rules::leaderCell * em_, framing_.side() / Rules::mostLeaderCells) *
            std::exp2(octave - std::floor(octave));
        const Vec2 origin = framing_.pixelOf({});
        const Vec2 corner{std::fmod(origin.x, side) - 2 * side,
                          std::fmod(origin.y, side) - 2 * side};
        const auto cellOf = [side](double offset) {
            return static_cast<std::size_t>(offset / side);
        };
        const Vec2 extent = framing_.bounds().high - corner;
        Matrix<Vertex> cells(cellOf(extent.y) + 1, cellOf(extent.x) + 1);
        std::ranges::fill(cells.values(), noVertex);
        std::vector<Vertex> leaders;
        for (const Vertex v : sighting_.inView) {
            const Vec2 centre = sighting_.spots[v].centre();
            if (!framing_.bounds().contains(centre)) continue;
            Vertex& leader = cells[cellOf(centre.y - corner.y)][cellOf(centre.x - corner.x)];
            if (leader == noVertex || rankOf(v) > rankOf(leader)) leader = v;
        }
        std::ranges::remove_copy(cells.values(), std::back_inserter(leaders), noVertex);
        return leaders;
    }

    std::pair<Emphasis, double> rankOf(Vertex v) const {
        return {scene_.highlight().emphasisOf({sighting_.level, v}),
                scene_.look().importanceOf({sighting_.level, v})};
    }

    std::vector<Vertex> candidatesInOrder() const {
        const Selection& selection = scene_.highlight().selection();
        if (scene_.style().labelling == Labelling::Off || framing_.showsRegionsAlone()) return {};
        std::vector<Vertex> nodes;
        if (scene_.look().showsLabels()) {
            nodes =
                sighting_.inView.size() > Rules::crowdedCount ? leadersOfCells() : sighting_.inView;
        } else if (selection.level == sighting_.level) {
            std::ranges::set_intersection(selection.nodes, sighting_.inView,
                                          std::back_inserter(nodes));
        }
        std::ranges::copy_if(sighting_.inView, std::back_inserter(nodes),
                             [&](Vertex v) { return isDominant(v); });
        std::ranges::sort(nodes);
        nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
        // Crumbs lie packed side by side, where no one could tell whose label is whose.
        const auto isIdleCrumb = [&](Vertex v) {
            return sighting_.level == 0 && scene_.diagram() == nullptr &&
                   scene_.look().isCrumb({0, v}) && !selection.contains({0, v});
        };
        if (static_cast<std::size_t>(std::ranges::count_if(sighting_.inView, isIdleCrumb)) >
            Rules::mostCrumbsLabelled)
            std::erase_if(nodes, isIdleCrumb);
        std::erase_if(nodes, [&](Vertex v) {
            return isNameless(v) && !selection.contains({0, v});
        });
        // In a crowd, the label of a far vertex would seem to belong to what hides it.
        if (scene_.isSolid() && sighting_.inView.size() > Rules::crowdedCount)
            std::erase_if(nodes, [&](Vertex v) {
                return sighting_.spots[v].clearness < Rules::leastLabelledClearness &&
                       !selection.contains({sighting_.level, v});
            });
        std::ranges::stable_sort(nodes, std::greater{}, [&](Vertex v) { return rankOf(v); });
        nodes.resize(std::min(nodes.size(), Rules::candidatesPerLabel * budget_));
        return nodes;
    }

    void add(Node node, std::shared_ptr<const TextBlock> block, const LabelPlaces::Place& place,
             double size, Colour colour, Vec2 anchor) {
        // Text stays legible, so the depth pales it less than a mark. The steps let pixels be
        // reused.
        const double paleness = Rules::palenessStep *
                                std::round(Rules::palenessSteps * (1 - framing_.clearnessOf(node)));
        layer_.texts.push_back({std::move(block), place.box.low, size,
                                colour.towards(scene_.theme().background, paleness),
                                scene_.theme().background.faded(scene_.isSolid() ? 0.92 : 0.75),
                                place.alignment, anchor, idOfLabel(node)});
    }

    /// noVertex unless the aggregate is one vertex.
    Vertex loneMemberOf(Node node) const {
        return scene_.hierarchy().sizes(node.level)[node.index] == 1 ? scene_.look().leaderOf(node)
                                                                     : noVertex;
    }

    /// From when a region is large enough for its name, until it outgrows the view.
    bool isNamed(const RegionInView& shown) const {
        const bool isNumbered = scene_.look().names().isNumbered(shown.node);
        const bool isAlone = framing_.showsRegionsAlone();
        if (shown.side > Rules::mostNamedSpan * framing_.side()) return false;
        // The number of a piece of a mesh tells nothing, and a lone vertex has a label of its own.
        if (!isAlone &&
            ((isNumbered && scene_.hierarchy().grouping().kind == Grouping::Kind::Regions) ||
             labelled_.contains(loneMemberOf(shown.node))))
            return false;
        if (shown.parentSide == 0)
            return shown.side >
                   (isNumbered ? Rules::leastNumberedSide : Rules::leastNamedSide) * em_;
        if (isNumbered && (!scene_.look().showsLabels() ||
                           shown.parentSide < Rules::leastNumberedParentSpan * framing_.side()))
            return false;
        return shown.side > (isAlone ? 3 : Rules::leastNamedPartSide) * em_ &&
               (isAlone || shown.parentSide > Rules::leastNamedParentSide * em_);
    }

    /// It follows the region's size, in whole pixels, unless a long name would bury the region.
    double sizeOfName(const RegionInView& shown, Size inEms) const {
        const double usual =
            shown.parentSide == 0
                ? std::min(Rules::mostNameSize * em_,
                           Rules::nameSize * em_ + shown.side / Rules::sidePerNameSize)
                : std::min(Rules::mostPartNameSize * em_,
                           Rules::partNameSize * em_ + shown.side / Rules::sidePerPartNameSize);
        return std::round(std::min(
            usual, std::max(em_, Rules::nameCover * shown.side / std::sqrt(inEms.area()))));
    }

    /// The largest part of a region often goes by the name of the whole.
    bool repeatsOuterName(Node node, const std::string& name) const {
        for (Node outer = node; outer.level < scene_.outermostLevel();) {
            outer = {outer.level + 1,
                     scene_.hierarchy().partition(outer.level).partOf(outer.index)};
            if (scene_.look().nameOf(outer) == name) return true;
        }
        return false;
    }

    void addNames(std::span<const RegionInView> regions) {
        if (scene_.style().labelling == Labelling::Off) return;
        std::vector<RegionInView> named;
        std::ranges::copy_if(regions, std::back_inserter(named),
                             [&](const RegionInView& shown) { return isNamed(shown); });
        std::ranges::stable_sort(named, std::greater{}, [](const RegionInView& shown) {
            return std::pair(shown.parentSide == 0, shown.side);
        });
        const std::size_t most = framing_.showsRegionsAlone() || !scene_.look().showsLabels()
                                     ? budget_
                                     : static_cast<std::size_t>(std::ceil(
                                           Rules::partNamesShare * static_cast<double>(budget_)));
        for (const RegionInView& shown : named) {
            const bool isOutermost = shown.parentSide == 0;
            if (layer_.texts.size() >= (isOutermost ? budget_ : most)) return;
            const std::string name = scene_.look().nameOf(shown.node);
            if (!isOutermost && (regionNames_.contains(name) || repeatsOuterName(shown.node, name)))
                continue;
            const auto block =
                typeset(inLines(name), {scene_.style().font, true}, Rules::nameWidth);
            const double size = sizeOfName(shown, block->size);
            if (size * block->size.width > Rules::mostNameOverhang * shown.side) continue;
            const Vec2 heart = shown.region != nullptr ? framing_.pixelOf(shown.region->heart)
                                                       : framing_.centreOf(shown.node);
            const auto place = places_.around(
                heart, size * block->size, isOutermost ? Rules::nameGap : Rules::nameGap + gap_ / 2,
                shown.side / Rules::sidePerNameLeeway);
            if (!place) continue;
            const Colour own =
                scene_.look().coloursGroups() ? scene_.look().colourOf(shown.node) : restColour;
            add(shown.node, block, *place, size,
                own.towards(scene_.theme().ink,
                            isOutermost ? Rules::nameDarkening : Rules::partNameDarkening),
                heart);
            regionNames_.insert(name);
        }
    }

    /// Tries the room that a diagram has kept for a vertex's label.
    bool addInRoom(Vertex v, const std::string& name, const Font& font, Colour colour, double gap) {
        const LabelRoom& room = diagram_->labels[v];
        if (room.side == LabelRoom::Side::None) return false;
        const Disc disc = discOf({0, v});
        const auto block = typeset(inLines(name), font, diagram_->labelWidth);
        const Size size = em_ * block->size;
        if (room.side != LabelRoom::Side::Turned) {
            const auto place = places_.onSide(disc, static_cast<std::size_t>(room.side), size, gap);
            if (place) add({0, v}, block, *place, em_, colour, disc.centre);
            return place.has_value();
        }
        const Vec2 outwards{std::cos(room.angle), -std::sin(room.angle)};
        const Vec2 start = disc.centre + (disc.radius + Rules::labelGapAcross) * outwards;
        if (!places_.along(start, outwards, size)) return false;
        // Text never stands on its head, so on the left it reads towards its vertex.
        const bool readsInwards = outwards.x < -1e-6;
        const Vec2 axis = readsInwards ? -outwards : outwards;
        const Vec2 corner =
            start - (readsInwards ? size.width : 0) * axis - size.height / 2 * axis.turned();
        add({0, v}, block,
            {Rect::at(corner, size), readsInwards ? Text::Alignment::Right : Text::Alignment::Left},
            em_, colour, disc.centre);
        layer_.texts.back().angle = std::atan2(axis.y, axis.x);
        return true;
    }

    void addLabel(Node node, bool isEssential) {
        const Emphasis emphasis = scene_.highlight().emphasisOf(node);
        const bool isNeighbour = scene_.highlight().hasSelection() &&
                                 emphasis != Emphasis::Dimmed &&
                                 scene_.highlight().selectedLevel() == node.level;
        const double gap = isNeighbour || (isEssential && isDominant(node.index))
                               ? gap_ / Rules::essentialGapDivisor
                               : gap_;
        const Disc disc = discOf(node);
        if (!isEssential && places_.isTaken(disc.centre, gap / 2)) return;
        const std::string name = scene_.look().nameOf(node);
        if (name.empty() || (regionNames_.contains(name) &&
                             disc.radius < Rules::leastRadiusForRepeat && !isNeighbour))
            return;
        const double prominence =
            node.level == 0 ? scene_.look().sizing().prominenceOf(node.index) : 0;
        const double size =
            std::round(
                2 * em_ *
                (1 + (scene_.isReadable() ? Rules::labelGrowthIfFew
                                          : std::clamp(disc.radius / Rules::radiusPerLabelGrowth -
                                                           Rules::labelGrowthOffset,
                                                       0.0, Rules::mostLabelGrowth)) *
                         prominence)) /
            2;
        const Font font{scene_.style().font, isNeighbour && emphasis == Emphasis::Selected};
        const Colour colour = scene_.theme().ink.towards(
            scene_.theme().background,
            emphasis == Emphasis::Dimmed ? Rules::dimmedLabelPaleness : 0);
        if (node.level == 0 && scene_.diagram() != nullptr) {
            if (addInRoom(node.index, name, font, colour, gap))
                return static_cast<void>(labelled_.insert(node.index));
            // Elsewhere it would lie across the turned labels beside it, or over a tree's branches.
            const LabelRoom& room = diagram_->labels[node.index];
            const bool mayMove =
                room.side != LabelRoom::Side::Turned &&
                (hasRoomForAll_ || room.subtreeSize == 0 || (isEssential && room.subtreeSize > 1));
            if (!mayMove && emphasis != Emphasis::Selected) return;
        }
        const double width =
            std::max(Rules::labelWidth, Rules::labelWidthPerRootByte * std::sqrt(name.size()));
        // From afar, a label over the next region would seem to belong to that.
        std::function<bool(Vec2)> belonging;
        if (scene_.atlas() != nullptr && node.level == 0 && gap > em_ / 2 && !isNeighbour) {
            belonging =
                [&, &home = scene_.atlas()->regions(
                        scene_.outermostLevel())[scene_.look().groupOf(node.index)]](Vec2 pixel) {
                    return home.outlines.empty() || home.contains(framing_.pointAt(pixel));
                };
        }
        const auto tryAt = [&](double mostWidth, bool mayHide) {
            const auto block = typeset(inLines(name), font, mostWidth);
            const auto place =
                node.level > 0 ? places_.around(disc.centre, size * block->size, gap, 0)
                               : places_.beside(disc, size * block->size, gap, mayHide, belonging);
            if (place) add(node, block, *place, size, colour, disc.centre);
            if (place) labelled_.insert(node.index);
            return place.has_value();
        };
        if (tryAt(width, false) ||
            (scene_.isReadable() && tryAt(Rules::narrowLabelShare * width, false)))
            return;
        if (isEssential) tryAt(width, true);
    }

    const Framing& framing_;
    const Scene& scene_;
    const Sighting& sighting_;
    const Diagram* diagram_;
    double em_;
    bool hasRoomForAll_ = false;
    LabelPlaces places_;
    std::size_t budget_ = 0;
    double gap_ = 0;  ///< It spreads the labels of a large graph over the view.
    std::set<std::string> regionNames_;
    std::set<Vertex> labelled_;
    Layer layer_{.name = "labels", .kind = Layer::Kind::Labels};
};

}  // namespace

Layer drawLabels(const Framing& framing, const LabelSubjects& subjects, const Progress& progress) {
    if (subjects.room.size().isEmpty()) return {};
    return Labeller(framing, subjects).run(subjects.regions, progress);
}

Node nodeOfLabel(std::uint64_t id) {
    return {id >> 32U, static_cast<Vertex>(id)};
}

}  // namespace strata
