#include "core/scene/drawing/draw_labels.h"

#include <set>

#include "core/scene/drawing/label_setter.h"
#include "core/support/space/geometry.h"

namespace strata {
namespace {

using Emphasis = Highlight::Emphasis;

class Labeller {
public:
    Labeller(const Framing& framing, const LabelSubjects& subjects)
        : framing_(framing),
          scene_(framing.scene()),
          sighting_(subjects.sighting),
          diagram_(sighting_.level == 0 ? scene_.snapshot().diagram.get() : nullptr),
          em_(scene_.style().labelSize),
          setter_(framing, subjects),
          wantsEvery_(sighting_.level == 0 && scene_.wantsEveryLabel()) {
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
        mostArea_ = Rules::mostLabelCover * room;
    }

    DrawnLabels run(std::span<const RegionInView> regions, const Progress& progress) {
        const std::vector<Vertex> candidates = candidatesInOrder();
        mostLetters_ = mostLettersFor(candidates);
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
            if (setter_.count() <= budget_ / Rules::budgetPerDominant) addLabel({0, v}, true);
        }
        // Where each label has a room of its own, the regions' names take what is left.
        if (!hasRoomForAll_) addNames(scene_.isSolid() ? aggregatesInSpace(framing_) : regions);
        // The hubs lie where it is crowded, and would otherwise go unnamed.
        const std::size_t essentials = std::min<std::size_t>(
            budget_ / Rules::budgetPerEssential + 1,
            Rules::leastEssentials + candidates.size() / Rules::candidatesPerEssential);
        for (std::size_t rank = 0; const Vertex v : rest) {
            progress.checkpoint();
            if (setter_.count() >= budget_ ||
                (setter_.area() > mostArea_ && !wantsEvery_ && !hasRoomForAll_))
                break;
            if (!labelled_.contains(v)) addLabel({sighting_.level, v}, rank++ < essentials);
        }
        for (const Vertex v : rest) {
            if (wantsEvery_ && setter_.count() < budget_ && !labelled_.contains(v))
                addApart(v, Rules::mostLeaderSteps);
        }
        if (hasRoomForAll_) addNames(regions);
        return setter_.take();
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

    /// The length at which to cut the labels, so that those of the budget leave the map to be seen.
    std::size_t mostLettersFor(std::span<const Vertex> candidates) const {
        if (scene_.diagram() != nullptr) return Rules::mostLetters;
        std::vector<std::size_t> lengths;
        for (const Vertex v : candidates.first(std::min(candidates.size(), budget_)))
            lengths.push_back(letterCountOf(scene_.look().nameOf({sighting_.level, v})));
        std::size_t most = Rules::mostLetters;
        for (; most > Rules::fewestLetters; most = most * 3 / 4) {
            std::size_t letters = 0;
            for (const std::size_t length : lengths) letters += std::min(length, most);
            if (static_cast<double>(letters) * Rules::letterArea * square(em_) <= mostArea_) break;
        }
        return std::max(most, Rules::fewestLetters);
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
            if (setter_.count() >= (isOutermost ? budget_ : most)) return;
            const std::string name = scene_.look().nameOf(shown.node);
            if (!isOutermost && (regionNames_.contains(name) || repeatsOuterName(shown.node, name)))
                continue;
            const auto block = typeset(inLines(oneLine(name, Rules::mostNameLetters)),
                                       {scene_.style().font, true}, Rules::nameWidth);
            const double size = sizeOfName(shown, block->size);
            if (size * block->size.width > Rules::mostNameOverhang * shown.side) continue;
            const Vec2 heart = shown.region != nullptr ? framing_.pixelOf(shown.region->heart)
                                                       : framing_.centreOf(shown.node);
            const auto place = setter_.places().around(
                heart, size * block->size, isOutermost ? Rules::nameGap : Rules::nameGap + gap_ / 2,
                shown.side / Rules::sidePerNameLeeway, isOutermost);
            if (!place) continue;
            const Colour own =
                scene_.look().coloursGroups() ? scene_.look().colourOf(shown.node) : restColour;
            const double darkening = isOutermost ? Rules::nameDarkening : Rules::partNameDarkening;
            setter_.add({shown.node,
                         block,
                         size,
                         own.towards(scene_.theme().ink, darkening),
                         {heart, 0, {}}},
                        *place);
            regionNames_.insert(name);
        }
    }

    /// Whether it is selected, or a neighbour of what is.
    bool standsOut(Node node) const {
        const Highlight& highlight = scene_.highlight();
        return highlight.hasSelection() && highlight.selectedLevel() == node.level &&
               highlight.emphasisOf(node) != Emphasis::Dimmed;
    }

    /// Its lines are `share` of their usual width. The selected one is never cut short.
    Label labelOf(Node node, double share = 1) const {
        const Emphasis emphasis = scene_.highlight().emphasisOf(node);
        const bool isSelected = standsOut(node) && emphasis == Emphasis::Selected;
        const std::string name =
            oneLine(scene_.look().nameOf(node), isSelected ? Rules::mostLetters : mostLetters_);
        const Disc disc = discOf(node);
        const double prominence =
            node.level == 0 ? scene_.look().sizing().prominenceOf(node.index) : 0;
        const double growth =
            scene_.isReadable()
                ? Rules::labelGrowthIfFew
                : std::clamp(disc.radius / Rules::radiusPerLabelGrowth - Rules::labelGrowthOffset,
                             0.0, Rules::mostLabelGrowth);
        const double width =
            std::max(Rules::labelWidth, Rules::labelWidthPerRootByte * std::sqrt(name.size()));
        return {node, typeset(inLines(name), {scene_.style().font, isSelected}, share * width),
                std::round(2 * em_ * (1 + growth * prominence)) / 2,
                scene_.theme().ink.towards(
                    scene_.theme().background,
                    emphasis == Emphasis::Dimmed ? Rules::dimmedLabelPaleness : 0),
                disc};
    }

    /// Tries the room that a diagram has kept for a vertex's label.
    bool addInRoom(Label label, double gap) {
        const LabelRoom& room = diagram_->labels[label.node.index];
        if (room.side == LabelRoom::Side::None) return false;
        label.block = typeset(inLines(scene_.look().nameOf(label.node)), label.block->font,
                              diagram_->labelWidth);
        label.size = em_;
        const Size size = label.extent();
        if (room.side != LabelRoom::Side::Turned)
            return setter_.addIf(
                label, setter_.places().onSide(label.owner, static_cast<std::size_t>(room.side),
                                               size, gap));
        const Vec2 outwards{std::cos(room.angle), -std::sin(room.angle)};
        const Vec2 start =
            label.owner.centre + (label.owner.radius + Rules::labelGapAcross) * outwards;
        if (!setter_.places().along(start, outwards, size)) return false;
        // Text never stands on its head, so on the left it reads towards its vertex.
        const bool readsInwards = outwards.x < -1e-6;
        const Vec2 axis = readsInwards ? -outwards : outwards;
        const Vec2 corner =
            start - (readsInwards ? size.width : 0) * axis - size.height / 2 * axis.turned();
        const auto alignment = readsInwards ? Text::Alignment::Right : Text::Alignment::Left;
        setter_.add(label, {Rect::at(corner, size), alignment}).angle = std::atan2(axis.y, axis.x);
        return true;
    }

    bool addBeside(const Label& usual, double gap, bool isEssential) {
        const Node node = usual.node;
        // From afar, a label over the next region would seem to belong to that.
        std::function<bool(Vec2)> belonging;
        if (scene_.atlas() != nullptr && gap > em_ / 2 && !standsOut(node)) {
            belonging =
                [&, &home = scene_.atlas()->regions(
                        scene_.outermostLevel())[scene_.look().groupOf(node.index)]](Vec2 pixel) {
                    return home.outlines.empty() || home.contains(framing_.pointAt(pixel));
                };
        }
        const auto tryWith = [&](const Label& label, double mostHidden) {
            return setter_.addIf(label, setter_.places().beside(label.owner, label.extent(), gap,
                                                                mostHidden, belonging));
        };
        if (tryWith(usual, 0) ||
            (scene_.isReadable() && tryWith(labelOf(node, Rules::narrowLabelShare), 0)))
            return true;
        Label small = usual;
        small.size = std::round(2 * Rules::smallLabelShare * usual.size) / 2;
        if (wantsEvery_) return tryWith(small, 0) || tryWith(small, Rules::mostHiddenDiscs);
        if (!isEssential) return tryWith(usual, Rules::mostHiddenDiscs);
        return tryWith(usual, HUGE_VAL) || (scene_.isReadable() && tryWith(small, HUGE_VAL));
    }

    void addApart(Vertex v, std::size_t steps) {
        const Label label = labelOf({0, v});
        if (label.extent().width > 0 &&
            setter_.addIf(label, setter_.places().apart(label.owner, label.extent(),
                                                        Rules::leaderStep * em_, steps)))
            labelled_.insert(v);
    }

    void addLabel(Node node, bool isEssential) {
        const double gap = standsOut(node) || (isEssential && isDominant(node.index))
                               ? gap_ / Rules::essentialGapDivisor
                               : gap_;
        const Disc disc = discOf(node);
        if (!isEssential && setter_.places().isTaken(disc.centre, gap / 2)) return;
        const std::string name = scene_.look().nameOf(node);
        if (name.empty() || (regionNames_.contains(name) &&
                             disc.radius < Rules::leastRadiusForRepeat && !standsOut(node)))
            return;

        const Label label = labelOf(node);
        if (node.level == 0 && scene_.diagram() != nullptr) {
            if (addInRoom(label, gap)) return static_cast<void>(labelled_.insert(node.index));
            // Elsewhere it would lie across the turned labels beside it, or over a tree's branches.
            const LabelRoom& room = diagram_->labels[node.index];
            const bool mayMove =
                room.side != LabelRoom::Side::Turned &&
                (hasRoomForAll_ || room.subtreeSize == 0 || (isEssential && room.subtreeSize > 1));
            if (!mayMove && !label.block->font.isBold) return;
        }
        if (node.level > 0 ? setter_.addIf(label, setter_.places().around(
                                                      disc.centre, label.extent(), gap, 0, true))
                           : addBeside(label, gap, isEssential)) {
            labelled_.insert(node.index);
        } else if (node.level == 0 && isEssential &&
                   (scene_.isReadable() || label.block->font.isBold)) {
            addApart(node.index, Rules::stepsForHub);
        }
    }

    const Framing& framing_;
    const Scene& scene_;
    const Sighting& sighting_;
    const Diagram* diagram_;
    double em_;
    bool hasRoomForAll_ = false;
    LabelSetter setter_;
    bool wantsEvery_;
    double mostArea_ = 0;
    std::size_t mostLetters_ = Rules::mostLetters;
    std::size_t budget_ = 0;
    double gap_ = 0;  ///< It spreads the labels of a large graph over the view.
    std::set<std::string> regionNames_;
    std::set<Vertex> labelled_;
};

}  // namespace

DrawnLabels drawLabels(const Framing& framing, const LabelSubjects& subjects,
                       const Progress& progress) {
    if (subjects.room.size().isEmpty()) return {};
    return Labeller(framing, subjects).run(subjects.regions, progress);
}

Node nodeOfLabel(std::uint64_t id) {
    return {id >> 32U, static_cast<Vertex>(id)};
}

}  // namespace strata
