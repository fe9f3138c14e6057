#include <array>
#include <set>

#include "core/graph/generated/generators.h"

namespace strata {
namespace {

/// Invents names. Each language has sounds and endings of its own, and no name comes twice.
class Namer {
public:
    std::string invent(Vertex language, bool isLand, Random& random) {
        static constexpr std::array onsets{"b", "br", "d", "dr", "f",  "g", "h",  "k", "l", "m",
                                           "n", "p",  "r", "s",  "sk", "t", "th", "v", "z"};
        static constexpr std::array vowels{"a", "e", "i", "o", "u", "a", "e", "o", "ai", "ou"};
        static constexpr std::array towns{"wick", "ra",  "ven", "sk",  "mo", "ford", "lin",
                                          "th",   "nne", "dal", "ssa", "rn", "by",   "lo"};
        static constexpr std::array lands{"nia", "land", "ria", "mark", "sia", "via", "dor"};
        const auto pick = [&](const auto& sounds, Vertex ownCount) {
            return sounds[(5 * language + 3 * random.below(ownCount)) % sounds.size()];
        };
        for (int attempt = 0;; ++attempt) {
            std::string name;
            for (int syllables = 2 + attempt / 4; syllables > 0; --syllables)
                (name += pick(onsets, 11)) += pick(vowels, 6);
            name += isLand ? pick(lands, 4) : pick(towns, 4);
            name[0] = static_cast<char>(name[0] - 'a' + 'A');
            if (used_.insert(name).second) return name;
        }
    }

private:
    std::set<std::string> used_;
};

/// A realm or a province. Each end of an edge has an entry, for preferential attachment.
struct Land {
    std::string name;
    std::vector<Vertex> edgeEnds{};

    Vertex draw(Random& random) const {
        return edgeEnds[random.below(static_cast<std::uint32_t>(edgeEnds.size()))];
    }
};

/// Below `count`, and more often low than high.
Vertex skewedBelow(Vertex count, Random& random) {
    return static_cast<Vertex>(count * std::pow(random.uniform(), 1.35));
}

}  // namespace

Generated generate(const RealmsOptions& options, Seed seed) {
    Random random(seed);
    Namer namer;
    std::vector<Land> realms;
    std::vector<Land> provinces;
    for (Vertex realm = 0; realm < options.realms; ++realm) {
        realms.push_back({namer.invent(realm, true, random)});
        for (Vertex i = 0; i < options.provinces; ++i)
            provinces.push_back({namer.invent(realm, true, random)});
    }
    Generated made{{.vertexCount = options.vertices}};
    Attribute::Texts labels;
    Attribute::Texts realmNames;
    Attribute::Texts provinceNames;
    for (Vertex town = 0; town < options.vertices; ++town) {
        const Vertex realm = skewedBelow(options.realms, random);
        Land& province =
            provinces[realm * options.provinces + skewedBelow(options.provinces, random)];
        labels.push_back(namer.invent(realm, false, random));
        realmNames.push_back(realms[realm].name);
        provinceNames.push_back(province.name);
        for (Vertex roads = 2 + random.below(3), road = 0; road < roads; ++road) {
            // The first road stays near, and one in twenty of the others leaves the realm.
            const double reach = road == 0 ? 0 : random.uniform();
            const Land& abroad = realms[(realm + 1 + skewedBelow(3, random)) % options.realms];
            const Land& land = reach > 0.95                                ? abroad
                               : reach > 0.62 || province.edgeEnds.empty() ? realms[realm]
                                                                           : province;
            if (land.edgeEnds.empty()) continue;
            const Vertex other = land.draw(random);
            made.list.edges.push_back({town, other});
            if (&land == &province) province.edgeEnds.push_back(other);
            if (&land != &abroad) realms[realm].edgeEnds.push_back(other);
        }
        province.edgeEnds.insert(province.edgeEnds.end(), 2, town);
        realms[realm].edgeEnds.insert(realms[realm].edgeEnds.end(), 2, town);
    }
    made.attributes = {{"label", labels}, {"realm", realmNames}, {"province", provinceNames}};
    return made;
}

}  // namespace strata
