#include "core/scene/drawing/draw_labels.h"

#include <set>

#include "core/scene/drawing/edge_labels.h"
#include "core/scene/drawing/label_setter.h"
#include "core/scene/drawing/region_labels.h"
#include "core/support/space/geometry.h"

namespace strata {
namespace {

using Emphasis = Highlight::Emphasis;

class Labeller {
public:
    Labeller(const SceneView& sceneView, const LabelSubjects& subjects)
        : sceneView_(sceneView),
          scene_(sceneView.scene()),
          projected_(subjects.projected),
          diagram_(projected_.level == 0 ? scene_.snapshot().diagram.get() : nullptr),
          em_(projected_.level == 0 ? scene_.labelSizeAt(sceneView.zoom()).first
                                    : scene_.style().labelSize),
          hasRoomForAll_(projected_.level == 0 && scene_.labelSizeAt(sceneView.zoom()).second),
          setter_(sceneView, subjects),
          regions_(sceneView, subjects.regions, em_, setter_),
          edges_(sceneView, subjects, setter_),
          wantsEvery_(projected_.level == 0 && scene_.wantsEveryLabel()) {
        const auto count = static_cast<double>(projected_.inView.size());
        const int most = scene_.style().labelCount;
        const double room = std::sqrt(projected_.occupiedArea * subjects.room.size().area());
        // As the vertices grow few, their names become what the picture is about.
        const double comfortable =
            room / square(Rules::labelSpacing * em_) *
            std::clamp(std::sqrt(Rules::fewVertices / count), 1.0, Rules::mostLabelBoost);
        const bool wantsAll = scene_.isSmallGraph() || hasRoomForAll_ || most != Style{}.labelCount;
        budget_ = static_cast<std::size_t>(wantsAll ? most : std::min(comfortable + 1, 1.0 * most));
        if (!scene_.isSmallGraph() && !hasRoomForAll_)
            gap_ =
                std::max(0.0, Rules::labelSpread * std::sqrt(room / static_cast<double>(budget_)) -
                                  Rules::labelSpreadOffset * em_);
        mostArea_ = Rules::mostLabelCover * room;
    }

    DrawnLabels run(const Progress& progress) {
        addChosen(progress);
        const std::vector<Vertex> candidates = candidatesInOrder();
        mostLetters_ = mostLettersFor(candidates);
        // What a person chose comes before even the regions' names.
        const auto chosen = std::ranges::find_if(candidates, [&](Vertex v) {
            return scene_.highlight().emphasisOf({projected_.level, v}) != Emphasis::Selected ||
                   scene_.highlight().selection().nodes.size() > 10 ||
                   scene_.highlight().selectedLevel() != projected_.level;
        });
        for (const Vertex v : std::span(candidates.begin(), chosen))
            addLabel({projected_.level, v}, true);
        std::vector<Vertex> rest(chosen, candidates.end());
        const auto others = std::stable_partition(rest.begin(), rest.end(),
                                                  [&](Vertex v) { return isDominant(v); });
        for (const Vertex v : std::span(rest.begin(), others)) {
            if (setter_.count() <= budget_ / Rules::budgetPerDominant) addLabel({0, v}, true);
        }
        // Where each label has a room of its own, the regions' names take what is left.
        if (!hasRoomForAll_) regions_.addRest(budget_, gap_);
        // The hubs lie where it is crowded, and would otherwise go unnamed.
        const std::size_t essentials = std::min<std::size_t>(
            budget_ / Rules::budgetPerEssential + 1,
            Rules::leastEssentials + candidates.size() / Rules::candidatesPerEssential);
        for (std::size_t rank = 0; const Vertex v : rest) {
            progress.checkpoint();
            if (setter_.count() >= budget_ ||
                (setter_.area() > mostArea_ && !wantsEvery_ && !hasRoomForAll_))
                break;
            if (!isLabelled(v)) addLabel({projected_.level, v}, rank++ < essentials);
        }
        for (const Vertex v : rest) {
            if (wantsEvery_ && setter_.count() < budget_ && !isLabelled(v))
                setter_.addApart(labelOf({0, v}), Rules::mostLeaderSteps);
        }
        edges_.addRest(progress);
        if (hasRoomForAll_) regions_.addRest(budget_, gap_);
        return setter_.take();
    }

private:
    bool isLabelled(Vertex v) const { return setter_.has(labelKeyOf({projected_.level, v})); }

    /// Adds the labels that a person asked for, starting with those that they moved.
    void addChosen(const Progress& progress) {
        const Look& look = scene_.look();
        std::vector<Vertex> chosen;
        if (projected_.level == 0)
            std::ranges::set_intersection(look.chosenForLabels(), projected_.inView,
                                          std::back_inserter(chosen));
        std::ranges::stable_sort(chosen, std::greater{}, [&](Vertex v) { return rankOf(v); });
        chosen.resize(std::min(chosen.size(), static_cast<std::size_t>(scene_.style().labelCount)));
        for (const Vertex v : chosen) {
            if (look.labelChoices().offsetOf(labelKeyOf({0, v})))
                setter_.addWhereMoved(labelOf({0, v}));
        }
        const std::vector<Label> notes = notesInView();
        for (const Label& note : notes) setter_.addWhereMoved(note);
        regions_.addChosen();
        edges_.addChosen();
        for (const Vertex v : chosen) {
            progress.checkpoint();
            if (!isLabelled(v) && !(scene_.diagram() != nullptr && addInRoom(labelOf({0, v}), 0)))
                addBeside(labelOf({0, v}), 0, true);
        }
        for (const Vertex v : chosen) {
            if (chosen.size() <= Rules::mostChosenApart && !isLabelled(v))
                setter_.addApart(labelOf({0, v}), Rules::mostLeaderSteps);
        }
        for (const Label& note : notes) {
            if (setter_.has(note.key)) continue;
            const Disc around{
                note.owner.centre, note.owner.radius + Rules::noteClearance * em_, {}};
            if (!setter_.addIf(
                    note, setter_.places().apart(around, note.extent(), Rules::leaderStep * em_,
                                                 Rules::mostLeaderSteps)))
                setter_.add(note, setter_.places().at(note.owner.centre, note.extent()));
        }
    }

    std::vector<Label> notesInView() const {
        std::vector<Label> notes;
        const Look& look = scene_.look();
        for (const auto& [key, text] : look.labelChoices().texts()) {
            const Node node = nodeOf(key);
            if (key.kind != LabelKey::Kind::Note || text.empty() || scene_.nearestLevel(0) > 0 ||
                look.isHidden(node) || look.labelChoices().isHidden(key) ||
                !sceneView_.bounds().contains(sceneView_.centreOf(node)))
                continue;
            notes.push_back({key, typeset(text, {scene_.style().font, true}, Rules::noteWidth),
                             1.0 * scene_.style().labelSize, scene_.theme().ink, discOf(node)});
        }
        return notes;
    }

    bool isDominant(Vertex v) const { return projected_.level == 0 && scene_.look().isDominant(v); }

    /// For the inner vertices of a tree. Those that only have a number wait until there is room.
    bool isNameless(Vertex v) const {
        if (diagram_ == nullptr) return false;
        const LabelRoom& room = diagram_->labels[v];
        return room.side == LabelRoom::Side::None || (room.isMinor != 0 && !hasRoomForAll_);
    }

    Disc discOf(Node node) const {
        return {sceneView_.centreOf(node), sceneView_.markRadiusOf(node), {}};
    }

    /// The most important in each cell of a grid that moves with the layout.
    std::vector<Vertex> leadersOfCells() const {
        const double octave = std::log2(sceneView_.zoom());
        const double side =
            std::max(Rules::leaderCell * em_, sceneView_.side() / Rules::mostLeaderCells) *
            std::exp2(octave - std::floor(octave));
        const Vec2 origin = sceneView_.pixelOf({});
        const Vec2 corner{std::fmod(origin.x, side) - 2 * side,
                          std::fmod(origin.y, side) - 2 * side};
        const auto cellOf = [side](double offset) {
            return static_cast<std::size_t>(offset / side);
        };
        const Vec2 extent = sceneView_.bounds().high - corner;
        Matrix<Vertex> cells(cellOf(extent.y) + 1, cellOf(extent.x) + 1);
        std::ranges::fill(cells.values(), noVertex);
        std::vector<Vertex> leaders;
        for (const Vertex v : projected_.inView) {
            const Vec2 centre = projected_.nodes[v].centre();
            if (!sceneView_.bounds().contains(centre)) continue;
            Vertex& leader = cells[cellOf(centre.y - corner.y)][cellOf(centre.x - corner.x)];
            if (leader == noVertex || rankOf(v) > rankOf(leader)) leader = v;
        }
        std::ranges::remove_copy(cells.values(), std::back_inserter(leaders), noVertex);
        return leaders;
    }

    std::pair<Emphasis, double> rankOf(Vertex v) const {
        return {scene_.highlight().emphasisOf({projected_.level, v}),
                scene_.look().importanceOf({projected_.level, v})};
    }

    std::vector<Vertex> candidatesInOrder() const {
        const Selection& selection = scene_.highlight().selection();
        if (scene_.style().labelling == Labelling::Off || sceneView_.showsRegionsAlone()) return {};
        std::vector<Vertex> nodes;
        const bool isOpen = projected_.level > 0 || !scene_.look().labelsChosenOnly();
        if (isOpen && scene_.look().showsLabels()) {
            nodes = projected_.inView.size() > Rules::crowdedCount ? leadersOfCells()
                                                                   : projected_.inView;
        } else if (selection.level == projected_.level) {
            std::ranges::set_intersection(selection.nodes, projected_.inView,
                                          std::back_inserter(nodes));
        }
        std::ranges::copy_if(projected_.inView, std::back_inserter(nodes),
                             [&](Vertex v) { return isOpen && isDominant(v); });
        std::erase_if(nodes, [&](Vertex v) {
            return isLabelled(v) ||
                   scene_.look().labelChoices().isHidden(labelKeyOf({projected_.level, v}));
        });
        std::ranges::sort(nodes);
        nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
        // Tiny components lie packed side by side, where no one could tell whose label is whose.
        const auto isUnselectedTiny = [&](Vertex v) {
            return projected_.level == 0 && scene_.diagram() == nullptr &&
                   scene_.look().isInTinyComponent({0, v}) && !selection.contains({0, v});
        };
        if (static_cast<std::size_t>(std::ranges::count_if(projected_.inView, isUnselectedTiny)) >
            Rules::mostTinyLabelled)
            std::erase_if(nodes, isUnselectedTiny);
        std::erase_if(nodes, [&](Vertex v) {
            return isNameless(v) && !selection.contains({0, v});
        });
        // In a crowd, the label of a far vertex would seem to belong to what hides it.
        if (scene_.is3D() && projected_.inView.size() > Rules::crowdedCount)
            std::erase_if(nodes, [&](Vertex v) {
                return projected_.nodes[v].clearness < Rules::leastLabelledClearness &&
                       !selection.contains({projected_.level, v});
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
            lengths.push_back(letterCountOf(scene_.look().nameOf({projected_.level, v})));
        std::size_t most = Rules::mostLetters;
        for (; most > Rules::fewestLetters; most = most * 3 / 4) {
            std::size_t letters = 0;
            for (const std::size_t length : lengths) letters += std::min(length, most);
            if (static_cast<double>(letters) * Rules::letterArea * square(em_) <= mostArea_) break;
        }
        return std::max(most, Rules::fewestLetters);
    }

    /// Whether a node is selected, or a neighbour of a selected one.
    bool standsOut(Node node) const {
        const Highlight& highlight = scene_.highlight();
        return highlight.hasSelection() && highlight.selectedLevel() == node.level &&
               highlight.emphasisOf(node) != Emphasis::Dimmed;
    }

    /// Wraps at `share` of the usual width. A selected node's label is exempt from the view's limit
    /// on letters.
    Label labelOf(Node node, double share = 1) const {
        const Emphasis emphasis = scene_.highlight().emphasisOf(node);
        const bool isSelected = standsOut(node) && emphasis == Emphasis::Selected;
        const std::string name =
            oneLine(scene_.look().nameOf(node), isSelected ? Rules::mostLetters : mostLetters_);
        const Disc disc = discOf(node);
        const double prominence =
            node.level == 0 ? scene_.look().sizing().prominenceOf(node.index) : 0;
        const double growth =
            scene_.isSmallGraph()
                ? Rules::labelGrowthIfFew
                : std::clamp(disc.radius / Rules::radiusPerLabelGrowth - Rules::labelGrowthOffset,
                             0.0, Rules::mostLabelGrowth);
        const double width =
            std::max(Rules::labelWidth, Rules::labelWidthPerRootByte * std::sqrt(name.size()));
        return {labelKeyOf(node),
                typeset(inLines(name), {scene_.style().font, isSelected}, share * width),
                std::round(2 * em_ * (1 + growth * prominence)) / 2,
                scene_.theme().ink.towards(
                    scene_.theme().background,
                    emphasis == Emphasis::Dimmed ? Rules::dimmedLabelPaleness : 0),
                disc};
    }

    /// Tries the room that a diagram has kept for a vertex's label.
    bool addInRoom(Label label, double gap) {
        const LabelRoom& room = diagram_->labels[label.key.index];
        if (room.side == LabelRoom::Side::None) return false;
        label.block = typeset(inLines(scene_.look().textOf(label.key)), label.block->font,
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
        const Node node = nodeOf(usual.key);
        // From afar, a label over the next region would seem to belong to that.
        std::function<bool(Vec2)> belonging;
        if (scene_.regionShapes() != nullptr && gap > em_ / 2 && !standsOut(node)) {
            belonging =
                [&, &home = scene_.regionShapes()->regions(
                        scene_.outermostLevel())[scene_.look().groupOf(node.index)]](Vec2 pixel) {
                    return home.outlines.empty() || home.contains(sceneView_.pointAt(pixel));
                };
        }
        const auto tryWith = [&](const Label& label, double mostHidden) {
            return setter_.addIf(label, setter_.places().beside(label.owner, label.extent(), gap,
                                                                mostHidden, belonging));
        };
        if (tryWith(usual, 0) ||
            (scene_.isSmallGraph() && tryWith(labelOf(node, Rules::narrowLabelShare), 0)))
            return true;
        Label small = usual;
        small.size = std::round(2 * Rules::smallLabelShare * usual.size) / 2;
        if (wantsEvery_) return tryWith(small, 0) || tryWith(small, Rules::mostHiddenDiscs);
        if (!isEssential) return tryWith(usual, Rules::mostHiddenDiscs);
        return tryWith(usual, HUGE_VAL) || (scene_.isSmallGraph() && tryWith(small, HUGE_VAL));
    }

    void addLabel(Node node, bool isEssential) {
        const double gap = standsOut(node) || (isEssential && isDominant(node.index))
                               ? gap_ / Rules::essentialGapDivisor
                               : gap_;
        const Disc disc = discOf(node);
        if (!isEssential && setter_.places().isTaken(disc.centre, gap / 2)) return;
        const std::string name = scene_.look().nameOf(node);
        if (name.empty() || (regions_.hasName(name) && disc.radius < Rules::leastRadiusForRepeat &&
                             !standsOut(node)))
            return;

        const Label label = labelOf(node);
        if (node.level == 0 && scene_.diagram() != nullptr) {
            if (addInRoom(label, gap)) return;
            // Elsewhere it would lie across the turned labels beside it, or over a tree's branches.
            const LabelRoom& room = diagram_->labels[node.index];
            const bool mayMove =
                room.side != LabelRoom::Side::Turned &&
                (hasRoomForAll_ || room.subtreeSize == 0 || (isEssential && room.subtreeSize > 1));
            if (!mayMove && !label.block->font.isBold) return;
        }
        if (node.level > 0) {
            if (!setter_.addWhereMoved(label))
                setter_.addIf(label,
                              setter_.places().around(disc.centre, label.extent(), gap, 0, true));
        } else if (!addBeside(label, gap, isEssential) && isEssential &&
                   (scene_.isSmallGraph() || label.block->font.isBold)) {
            setter_.addApart(label, Rules::stepsForHub);
        }
    }

    const SceneView& sceneView_;
    const Scene& scene_;
    const ProjectedNodes& projected_;
    const Diagram* diagram_;
    double em_;
    bool hasRoomForAll_;
    LabelSetter setter_;
    RegionLabels regions_;
    EdgeLabels edges_;
    bool wantsEvery_;
    double mostArea_ = 0;
    std::size_t mostLetters_ = Rules::mostLetters;
    std::size_t budget_ = 0;
    double gap_ = 0;  ///< Between labels, to spread those of a large graph over the view.
};

}  // namespace

DrawnLabels drawLabels(const SceneView& sceneView, const LabelSubjects& subjects,
                       const Progress& progress) {
    if (subjects.room.size().isEmpty()) return {};
    return Labeller(sceneView, subjects).run(progress);
}

double offsetUnitOf(const SceneView& sceneView, LabelKey key) {
    if (key.level == 0) return sceneView.scene().style().labelSize;
    const RegionShapes* regionShapes = sceneView.scene().regionShapes();
    if (regionShapes == nullptr || !regionShapes->hasLevel(key.level))
        return 2 * sceneView.ballRadiusOf(nodeOf(key));
    return std::sqrt(std::max(0.0, regionShapes->regions(key.level)[key.index].area)) *
           sceneView.zoom();
}

}  // namespace strata
