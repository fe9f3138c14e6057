#include <array>
#include <cmath>

#include <fmt/format.h>

#include "core/graph/generated/generators.h"
#include "core/support/memory.h"

namespace strata {
namespace {

struct Field {
    std::array<std::string_view, 5> subjects;
    std::array<std::string_view, 4> settings;
};

// clang-format off
constexpr auto fields = std::to_array<Field>({
    {{"star formation", "dark matter", "black holes", "cosmic dust", "stellar winds"}, {"spiral galaxies", "dwarf galaxies", "globular clusters", "distant quasars"}},
    {{"coral bleaching", "plankton blooms", "fish stocks", "kelp growth", "shark migration"}, {"tropical reefs", "coastal lagoons", "the deep ocean", "polar seas"}},
    {{"ice loss", "permafrost thaw", "snow cover", "meltwater", "carbon release"}, {"alpine glaciers", "arctic tundra", "polar seas", "mountain valleys"}},
    {{"gene expression", "protein folding", "DNA repair", "cell division", "RNA splicing"}, {"yeast", "stem cells", "fruit flies", "tumour tissue"}},
    {{"vaccine uptake", "antibiotic resistance", "influenza outbreaks", "malaria", "hand hygiene"}, {"rural clinics", "hospital wards", "care homes", "primary schools"}},
    {{"working memory", "sleep", "attention", "spatial learning", "synaptic plasticity"}, {"the hippocampus", "the visual cortex", "older adults", "fruit flies"}},
    {{"inflation", "interest rates", "wage inequality", "household debt", "trade tariffs"}, {"emerging markets", "open economies", "banking crises", "growing cities"}},
    {{"traffic congestion", "cycle lanes", "housing supply", "public transport", "air pollution"}, {"growing cities", "suburbs", "historic centres", "commuter belts"}},
    {{"vowel shifts", "word order", "loanwords", "verb tense", "bilingual speech"}, {"Bantu languages", "northern dialects", "medieval manuscripts", "primary schools"}},
    {{"crop yields", "soil erosion", "irrigation", "pollinators", "pest control"}, {"wheat fields", "rice terraces", "organic orchards", "mountain valleys"}},
    {{"charge storage", "corrosion", "superconductivity", "crystal defects", "catalysis"}, {"lithium batteries", "thin films", "graphene sheets", "steel alloys"}},
    {{"query planning", "garbage collection", "fault tolerance", "type inference", "caching"}, {"distributed databases", "optimising compilers", "operating systems", "web browsers"}}});
constexpr auto openings = std::to_array<std::string_view>(
    {"Measuring", "Predicting", "Rethinking", "Simulating", "Tracking", "Explaining", "Mapping", "Comparing", "Estimating", "Revisiting"});
// clang-format on

}  // namespace

Generated generate(const PapersOptions& options, Seed seed) {
    requireMemory(300.0 * options.vertices, "these papers");
    Attribute::Texts titles;
    Attribute::Numbers years;
    for (Vertex v = 0; v < options.vertices; ++v) {
        Random random(seed, v);
        const auto anyOf = [&](const auto& words) {
            return words[random.below(static_cast<Vertex>(words.size()))];
        };
        const auto number =
            static_cast<std::size_t>(fields.size() * std::pow(random.uniform(), 1.3));
        const Field& field = fields[number];
        const std::size_t subject = random.below(5);
        const std::string_view opening = anyOf(openings);
        // Half of the papers borrow from another field, and mostly from the next.
        const Field& other =
            fields[(number + 1 + (random.below(3) > 0 ? 0 : random.below(11))) % fields.size()];
        const std::string_view second = random.below(2) == 0
                                            ? anyOf(other.subjects)
                                            : field.subjects[(subject + 1 + random.below(4)) % 5];
        titles.push_back(fmt::format("{} {} and {} in {}", opening, field.subjects[subject], second,
                                     anyOf(field.settings)));
        years.push_back(static_cast<double>(1995 + number + random.below(19)));
    }
    return {.list = {options.vertices},
            .attributes = {{"title", titles}, {"published", std::move(years)}}};
}

}  // namespace strata
