#include "core/workflow/idle_options.h"

#include <algorithm>

#include "core/scene/look/colouring.h"
#include "core/support/assignments.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// The labels that --colours gives a colour, and that no key of the legend has.
std::vector<std::string> unknownColourLabels(const Look& look) {
    std::map<std::string, Colour> picked = pickedColours(look.style());
    for (const Legend& legend : {look.legend(), look.edges().legend()}) {
        for (const LegendKey& key : legend) {
            for (const LegendKey::Swatch& swatch : key.swatches) picked.erase(swatch.label);
        }
    }
    for (const std::string& name : look.pickedNames()) picked.erase(name);
    std::vector<std::string> labels;
    labels.reserve(picked.size());
    for (const auto& [label, colour] : picked) labels.push_back(label);
    return labels;
}

std::vector<std::string> unknownLegendLabels(const Scene& scene) {
    Settings texts = parseAssignments(scene.style().legendTexts);
    for (const std::string& label : labelsIn(scene.wholeLegend({}))) texts.erase(label);
    std::vector<std::string> labels;
    labels.reserve(texts.size());
    for (const auto& [label, text] : texts) labels.push_back(label);
    return labels;
}

}  // namespace

std::vector<std::string> notesOnIdleOptions(const Job& job, const Scene& scene) {
    const Job::Framing& framing = job.framing;
    const auto isGiven = [&](const char* key) { return job.appearance.contains(key); };
    std::vector<std::string> notes;
    if ((isGiven("filter-from") || isGiven("filter-to")) && scene.style().filterBy.empty())
        notes.emplace_back("--filter-from and --filter-to do nothing without --filter-by");
    const bool animates = std::ranges::any_of(job.outputs.files, isAnimationPath);
    if (!animates && (framing.frameCount || framing.animation != Animation::Auto))
        notes.emplace_back("--frames and --animate do nothing without a .gif file");
    if (animates && (framing.isTransparent || framing.isLevelSheet))
        notes.emplace_back("--transparent and --sheet do nothing to a GIF");
    if (!framing.focus.empty() && !framing.zoom && !framing.isLevelSheet && !animates)
        notes.emplace_back("--focus does nothing without --zoom or --sheet");
    if (framing.zoom && framing.isLevelSheet)
        notes.emplace_back("--zoom does nothing with --sheet");
    if ((framing.yaw || framing.pitch) && !scene.is3D())
        notes.emplace_back("--yaw and --pitch do nothing to a flat layout");
    if (const std::size_t top = scene.hierarchy().topLevel();
        isGiven("colour-level") && scene.style().colourLevel > static_cast<int>(top))
        notes.push_back("the top level is " + std::to_string(top) + ", so that gives the hues");
    if (isGiven("colour-level") && !scene.look().coloursGroups())
        notes.emplace_back(
            "--colour-level gives no hues while something else colours the vertices");
    if (isGiven("colours")) {
        for (const std::string& label : unknownColourLabels(scene.look()))
            notes.push_back("--colours names " + inQuotes(label) + ", which is not in the legend");
    }
    if (isGiven("legend-texts")) {
        for (const std::string& label : unknownLegendLabels(scene))
            notes.push_back("--legend-texts names " + inQuotes(label) +
                            ", which is not in the legend");
    }
    if (isGiven("label-texts") || isGiven("label-places") || isGiven("notes")) {
        for (const std::string& name : scene.look().labelChoices().unusedNames())
            notes.push_back("the graph has nothing for the label or the note " + inQuotes(name));
    }
    if (isGiven("region-names")) {
        for (const std::string& key : scene.look().names().unusedChoices())
            notes.push_back("--region-names names " + inQuotes(key) +
                            ", which is not a level and the id of a vertex");
    }
    return notes;
}

}  // namespace strata
