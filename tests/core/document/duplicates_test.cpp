#include "core/steps/duplicates/duplicates.h"

#include <set>

#include "core/steps/duplicates/near_texts.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/datasets.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

/// The optimal string alignment distance, by the whole table.
int editsBetween(const std::u32string& a, const std::u32string& b) {
    std::vector table(a.size() + 1, std::vector<int>(b.size() + 1));
    for (std::size_t i = 0; i <= a.size(); ++i) {
        for (std::size_t j = 0; j <= b.size(); ++j) {
            int& least = table[i][j] = static_cast<int>(i + j);
            if (i == 0 || j == 0) continue;
            least = std::min({table[i - 1][j] + 1, table[i][j - 1] + 1,
                              table[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                least = std::min(least, table[i - 2][j - 2] + 1);
        }
    }
    return table.back().back();
}

/// "name>survivor:difference" for each. Earlier names survive.
std::string duplicatesAmong(const std::vector<std::string>& names) {
    Dataset dataset;
    dataset.setEdges({{static_cast<Vertex>(names.size())}}, Repeats::Auto);
    dataset.ids = VertexIds(names);
    std::string text;
    for (const Duplicate& each : findDuplicates(dataset))
        text += fmt::format("{}>{}:{};", names[each.vertex], names[each.survivor],
                            each.differenceInWords());
    return text;
}

}  // namespace

class DuplicatesTest : public QObject {
    Q_OBJECT

private slots:
    void theTriesFindWhatComparingAllPairsDoes() {
        QVERIFY(holdsForAnySeed(10, [](Seed seed) {
            Random random(seed);
            std::set<std::u32string> distinct;
            while (distinct.size() < 200) {
                std::u32string text(random.below(9), U'a');
                for (char32_t& letter : text) letter += random.below(3);
                distinct.insert(text);
            }
            const std::vector<std::u32string> texts(distinct.begin(), distinct.end());
            const NearTexts near(texts);
            return std::ranges::all_of(texts, [&](const std::u32string& query) {
                const int most = 1 + static_cast<int>(random.below(2));
                std::vector<int> least(texts.size(), most + 1);
                near.search(query, most, [&](Vertex index, int edits) {
                    least[index] = std::min(least[index], edits);
                });
                return std::ranges::equal(least, texts, {}, {}, [&](const std::u32string& text) {
                    return std::min(editsBetween(query, text), most + 1);
                });
            });
        }));
    }

    void eachKindOfDifferenceIsFound() {
        QCOMPARE(duplicatesAmong({"Straße", "STRASSE", "Москва", "москва"}),
                 "STRASSE>Straße:case;москва>Москва:case;");
        QCOMPARE(duplicatesAmong({"Łódź", "lodz", "Søren", "Soren"}),
                 "lodz>Łódź:accents;Soren>Søren:accents;");
        QCOMPARE(duplicatesAmong({"USA", "U.S.A."}), "U.S.A.>USA:punctuation;");
        QCOMPARE(duplicatesAmong({"Ada Lovelace", "Lovelace, Ada"}),
                 "Lovelace, Ada>Ada Lovelace:word order;");
        QCOMPARE(duplicatesAmong({"coriander", "corriandre", "garlic", "galric"}),
                 "galric>garlic:one letter;corriandre>coriander:two letters;");
    }

    void whatOnlyLooksAlikeIsLeftAlone() {
        QCOMPARE(duplicatesAmong({"room 101", "room 102", "1.5", "15", "-15", "cat", "car", "+",
                                  "-", "北京", "南京", "basil", "bazel"}),
                 "");
        QCOMPARE(duplicatesAmong({"cold", "cord", "card", "Cord"}),
                 "cord>cold:one letter;Cord>cold:one letter;");
    }
};

STRATA_SUITE(DuplicatesTest)
#include "duplicates_test.moc"
