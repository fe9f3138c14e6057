#include "core/document/replay.h"
#include "core/io/vertex_table.h"
#include "core/steps/targets.h"
#include "core/support/named.h"
#include "core/workflow/job_options.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/datasets.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

using Words = std::vector<std::string>;

Dataset pantry() {
    Dataset dataset =
        parsed("a.csv",
               "source,target,weight,date\nsalt,oil,3,2024-01-01\nSalt,oil,1,2024-02-01\n"
               "Salt,salt,2,2024-03-01\noil,rice,5,2024-04-01\noil,rice,5,2024-05-01\n");
    joinVertexText(dataset, {"n.csv", "id,kind,price\nsalt,mineral,\nSalt,spice,2\noil,fat,7\n"},
                   false);
    return dataset;
}

/// The notes go to `notes`.
Dataset edited(Dataset dataset, const Flags& flags, std::string* notes = nullptr) {
    const Progress progress(nullptr, [&](std::string_view note) {
        if (notes != nullptr) notes->append(note).append("\n");
    });
    return withSteps(Document::of(std::move(dataset)), jobOf(flags).loading.steps, progress)
        .dataset;
}

std::string refusalOf(const Flags& flags) {
    return failureOf<Error>([&] { edited(pantry(), flags); });
}

Dataset mergedBy(const std::string& table, std::string* notes = nullptr) {
    Dataset dataset = pantry();
    Step step = stepOf("merge");
    step.file = std::make_shared<const StepFile>(StepFile{{"m.csv", table}});
    const StepReport report = applyStep(step, dataset);
    if (notes != nullptr) *notes = joined(report.notes, "\n");
    return dataset;
}

}  // namespace

class EditsTest : public QObject {
    Q_OBJECT

private slots:
    void aMergeKeepsEveryEdgeAndTellsOfClashes() {
        std::string notes;
        const Dataset merged = edited(pantry(), {{"merge-vertex", "Salt=salt"}}, &notes);
        QCOMPARE(rowsOf(merged), "salt-oil:3 salt-oil:1 salt-salt:2 oil-rice:5 oil-rice:5");
        QCOMPARE(edgesOf(merged), "oil-rice:10 oil-salt:4");
        QCOMPARE(valuesOf(merged.attributes, "kind"), "mineral|fat|");
        QCOMPARE(valuesOf(merged.attributes, "price"), "2|7|");
        VERIFY_CONTAINS(notes,
                        "in 'kind', 'salt' keeps 'mineral', and 'spice' of 'Salt' is dropped");
        VERIFY_CONTAINS(notes, "1 edge between merged vertices kept as a self-loop");
    }

    void aMergeIsTheSameAsRespellingTheFile() {
        QVERIFY(holdsForAnySeed(60, [](Seed seed) {
            const Dataset dataset = arbitraryMultigraph(seed);
            Random random(seed);
            const std::string from = dataset.ids[random.below(dataset.graph->vertexCount())];
            const std::string into = dataset.ids[random.below(dataset.graph->vertexCount())];
            const Dataset merged = edited(dataset, {{"merge-vertex", from + '=' + into}});
            const QString respelt =
                QString::fromStdString(rowsOf(dataset))
                    .replace(QRegularExpression(("\\b" + from + "\\b").c_str()), into.c_str());
            return dataset.edges()->isMirrored || (rowsOf(merged) == respelt.toStdString() &&
                                                   valuesOf(merged.edgeAttributes, "kind") ==
                                                       valuesOf(dataset.edgeAttributes, "kind"));
        }));
    }

    void aTableOfMergesFollowsChains() {
        std::string notes;
        QCOMPARE(edgesOf(mergedBy("from;to\nSalt;salt\nsalt;rice\nghost;oil\n", &notes)),
                 "oil-rice:14");
        VERIFY_CONTAINS(notes, "'ghost' (line 4)");
        QCOMPARE(edgesOf(mergedBy("a,b\nSalt,NaCl\nsalt,NaCl\n", &notes)),
                 "NaCl-oil:4 oil-rice:10");
        VERIFY_CONTAINS(notes, "'Salt' is now 'NaCl'");
        QCOMPARE(rowsOf(mergedBy("a,b\n")), rowsOf(pantry()));
        for (const auto& [table, cause] : std::vector<std::pair<std::string, std::string>>{
                 {"a,b\nSalt,salt\nsalt,Salt\n",
                  "m.csv:3: 'salt' and 'Salt' are merged into each other"},
                 {"a,b\nSalt,salt\nSalt,oil\n", "m.csv:3: 'Salt' is merged into two"},
                 {"a,b\nSalt,\n", "m.csv:2: a row needs both"},
                 {"a,b\nSalt,salt,oil\n", "m.csv:2: the row has more cells"},
                 {"Salt,salt\noil,rice\n", "m.csv:1: the first row names two vertices"},
                 {"a,b\nghost,salt\n", "m.csv:2: no vertex has the id or label 'ghost'"}})
            VERIFY_CONTAINS(failureOf<InputError>([&, text = table] { mergedBy(text); }), cause);
    }

    void verticesAndEdgesComeAndGo() {
        QCOMPARE(rowsOf(edited(pantry(), {{"delete-vertex", "oil"},
                                          {"add-vertex", "tea"},
                                          {"add-edge", "tea,rice"},
                                          {"rename-vertex", "rice=Reis"}})),
                 "Salt-salt:2 tea-Reis:1");
        QCOMPARE(
            rowsOf(edited(pantry(), {{"delete-edge", "rice,oil"}, {"delete-edge", "salt,Salt"}})),
            "salt-oil:3 Salt-oil:1");
        VERIFY_CONTAINS(refusalOf({{"delete-vertex", "ric"}}), "did you mean 'rice'?");
        VERIFY_CONTAINS(refusalOf({{"add-vertex", "oil"}}), "'oil' already");
        VERIFY_CONTAINS(refusalOf({{"rename-vertex", "Salt=salt"}}), "merge the two");
        VERIFY_CONTAINS(refusalOf({{"delete-edge", "salt,rice"}}), "is not in the graph");
        VERIFY_CONTAINS(refusalOf({{"add-edge", "salt"}}), "must have the form SOURCE,TARGET");
    }

    void anEdgeThatIsListedBothWaysStaysOne() {
        const Dataset mirrored =
            parsed("a.txt", "a b 2\nb a 2\nb c 3\nc b 3\nc a 4\na c 4\n", {.directed = Answer::No});
        QVERIFY(mirrored.edges()->isMirrored);
        QCOMPARE(edgesOf(edited(mirrored, {{"add-edge", "a,b"}})), "a-b:3 a-c:4 b-c:3");
        QCOMPARE(edgesOf(edited(mirrored, {{"delete-edge", "b,a"}})), "a-c:4 b-c:3");
        QCOMPARE(edgesOf(edited(mirrored, {{"edge-cell", "c,b,weight=9"}})), "a-b:2 a-c:4 b-c:9");
        const Dataset merged = edited(mirrored, {{"merge-vertex", "a=b"}});
        QVERIFY(edgesOf(merged) == "b-c:7" && merged.edgeCount() == 5);
    }

    void oneOfSeveralEdgesIsFoundAgainAmongOthers() {
        const Step step = stepOf("delete-edge", {}, edgeKeysOf(pantry(), std::array{Vertex{4}}));
        Dataset later = parsed(
            "a.csv", "source,target,weight,date\nrice,oil,5,2024-05-01\nrice,oil,5,2024-04-01\n");
        applyStep(step, later);
        QCOMPARE(valuesOf(later.edgeAttributes, "date"), "2024-04-01");
        VERIFY_CONTAINS(failureOf<UsageError>([&] { applyStep(step, later); }),
                        "is not in the graph");
    }

    void aCellKeepsItsColumnsType() {
        const Dataset dataset = edited(pantry(), {{"cell", "rice,price=0.5"},
                                                  {"cell", "oil,kind="},
                                                  {"cell", "rice,kind=007"},
                                                  {"cell", "oil,vegan=yes"},
                                                  {"edge-cell", "salt,oil,date=31 Jan 2025"}});
        QCOMPARE(valuesOf(dataset.attributes, "price"), "|7|2|0.5");
        QCOMPARE(dataset.attribute("kind")->texts()->dictionary(),
                 (Words{"mineral", "spice", "007"}));
        QCOMPARE(dataset.attribute("vegan")->type(), ValueType::Boolean);
        QCOMPARE(dataset.edgeAttributes.at(0).text(0), "2025-01-31");
        VERIFY_CONTAINS(refusalOf({{"cell", "oil,price=dear"}}), "'dear' in 'price' is no number");
        VERIFY_CONTAINS(refusalOf({{"edge-cell", "salt,oil,date=01/02/2024"}}), "write a date as");
        VERIFY_CONTAINS(refusalOf({{"edge-cell", "salt,oil,weight=inf"}}), "finite");
        VERIFY_CONTAINS(refusalOf({{"cell", "oil,id=x"}}), "stands for the ids");
    }

    void columnsAreComputedRenamedRetypedAndDeleted() {
        const Dataset dataset = edited(pantry(), {{"column", "before=degree"},
                                                  {"where-edge", "weight > 1"},
                                                  {"edge-column", "weight = weight * month(date)"},
                                                  {"rename-column", "price=cost"},
                                                  {"retype-column", "cost=text"},
                                                  {"delete-column", "kind"},
                                                  {"add-column", "seen=time"}});
        QCOMPARE(valuesOf(dataset.attributes, "before"), "2|3|2|1");
        QCOMPARE(edgesOf(dataset), "Salt-salt:6 oil-rice:45 oil-salt:3");
        QCOMPARE(namesOf(dataset.attributes), (Words{"cost", "before", "seen"}));
        QCOMPARE(dataset.attribute("cost")->type(), ValueType::Text);
        QVERIFY(!edited(pantry(), {{"delete-column", "weight"}}).hasWeights());
        VERIFY_CONTAINS(refusalOf({{"retype-column", "kind=number"}}),
                        "'mineral' in 'kind' is no number");
        VERIFY_CONTAINS(refusalOf({{"rename-column", "kind=price"}}), "'price' already");
        VERIFY_CONTAINS(refusalOf({{"delete-column", "knd"}}), "did you mean 'kind'");
    }

    void aProjectionIsThatOfReadingAgain() {
        const std::string table = "person,club\nann,chess\nbo,chess\nbo,golf\ncy,golf\nann,golf\n";
        for (const auto& [name, side] : {std::pair{"first", Side::First}, {"second", Side::Second}})
            QCOMPARE(edgesOf(edited(parsed("a.csv", table), {{"keep-side", name}})),
                     edgesOf("a.csv", table, {.projection = side}));
    }
};

STRATA_SUITE(EditsTest)
#include <QRegularExpression>

#include "edits_test.moc"
