#include <set>

#include "core/io/export_data.h"
#include "core/io/vertex_table.h"
#include "core/support/text.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/datasets.h"
#include "tests/helpers/files.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

std::string vertexValues(const std::string& file, const std::string& column) {
    return valuesOf(readCase(file).attributes, column);
}

std::string edgeValues(const std::string& file, const std::string& column,
                       const ReadOptions& options = {}) {
    return valuesOf(readCase(file, options).edgeAttributes, column);
}

/// "name:type:role" for each column.
std::string kindsOf(std::span<const Attribute> columns) {
    std::vector<std::string> kinds;
    for (const Attribute& column : columns) {
        kinds.push_back(fmt::format("{}:{}:{}", column.name, nameOf(column.type()),
                                    roleNames.at(static_cast<std::size_t>(column.role))));
    }
    return joined(kinds, " ");
}

}  // namespace

/// Reading a file changes none of its values.
class KeptValuesTest : public QObject {
    Q_OBJECT

private slots:
    void declaredTextStaysText() {
        VERIFY_CONTAINS(vertexValues("typed.json", "label"), "1.10|1.1");
        VERIFY_CONTAINS(vertexValues("typed.json", "clone"), "2310009E13|1700012E04");
        for (const char* file : {"typed.gdf", "typed.xgmml", "text-cells.xlsx"}) {
            const Dataset dataset = readCase(file);
            VERIFY_CONTAINS(valuesOf(dataset.attributes, "section") +
                                valuesOf(dataset.edgeAttributes, "section"),
                            "1.10|1.1");
        }
        VERIFY_CONTAINS(vertexValues("one-letter.graphml", "v"), "1.10|1.1");
    }

    void onlyWholeSetsOfCoordinatesOverruleADeclaration() {
        const Dataset dataset = parsed("a.json", R"({"links": [], "nodes": [
            {"id": 1, "x": "1.10", "y": "2", "b": "1.10"}, {"id": 2, "x": "1.1", "y": "3", "b": "1.1"}]})");
        QCOMPARE(valuesOf(dataset.attributes, "b"), "1.10|1.1");
        QCOMPARE((*dataset.positions)[0][0], 1.1);
    }

    void codesInATableKeepTheirSpelling() {
        const Dataset dataset = readCase("ab.csv", {}, "retyped.csv");
        QCOMPARE(valuesOf(dataset.attributes, "version"), "1.10|1.1|2.0");
        QCOMPARE(valuesOf(dataset.attributes, "zip"), "02134|10115|90210");
        QCOMPARE(valuesOf(dataset.attributes, "phone"), "+4930123|+4940555|+15551234");
    }

    void distinctCellsStayDistinct() {
        QVERIFY(holdsForAnySeed(200, [](Seed seed) {
            const std::array starts{"", "", "0", "-", "139403047242783539"};
            const std::array ends{"", "", ".1", ".10", ".5", "e1"};
            Random random(seed);
            std::vector<std::string> cells;
            std::string table = "source,target,weight,code\n";
            for (Vertex row = 2 + random.below(4); row > 0; --row) {
                const char* start = starts.at(random.below(5));
                const char* end = ends.at(random.below(6));
                cells.push_back(fmt::format("{}{}{}", start, 1 + random.below(2), end));
                table += fmt::format("a,b{},1,{}\n", row, cells.back());
            }
            const Attribute column = parsed("a.csv", table).edgeAttributes.at(0);
            return categoriesOf(column).names.size() == std::set(cells.begin(), cells.end()).size();
        }));
    }

    void anInfinityIsANumber() {
        const Dataset dataset = readCase("triangle.csv", {}, "infinite-value.csv");
        QCOMPARE(*dataset.attribute("log2fc")->numbers(), (std::vector{-1.5, 2.25, HUGE_VAL}));
    }

    void aTypeCanBeAskedFor() {
        const std::string table = "source,target,weight,zip,paid\na,b,2,10115,1\nb,c,3,80331,0\n";
        QCOMPARE(kindsOf(parsed("a.csv", table).edgeAttributes),
                 "zip:number:none paid:number:none");
        QCOMPARE(kindsOf(parsed("a.csv", table, {.types = "zip=text;paid=boolean"}).edgeAttributes),
                 "zip:text:none paid:boolean:none");
        const std::string refusal = errorOf("a.csv", table, {.types = "zip=boolean"});
        VERIFY_CONTAINS(refusal, "a.csv");
        VERIFY_CONTAINS(refusal, "10115");
    }

    void rolesAreSettledOnImport() {
        Dataset dataset = readCase("ab.csv");
        joinVertexText(dataset,
                       {"v.csv",
                        "id,name,colour,cluster,born\na,Ash,red,1,1990-01-02\n"
                        "b,Bay,teal,2,1991-03-04\nc,Cove,#fa0,1,\n"},
                       false);
        QCOMPARE(kindsOf(dataset.attributes),
                 "name:text:label colour:text:colour cluster:number:class born:time:time");
        QCOMPARE(dataset.attributes[0].origin, Origin::Joined);
        dataset.attributes[0].name = "anything";
        QCOMPARE(dataset.nameOf(1), "Bay");
    }

    void anErrorHoldsTheOptionThatSettlesIt() {
        std::string option;
        try {
            parsed("a.csv", "source,target,date\na,b,01/02/2024\nb,c,03/04/2024\n");
        } catch (const Error& error) {
            option = error.option();
        }
        QCOMPARE(option, "dates");
    }

    void aWorkbooksCellsMeanWhatTheyShow() {
        VERIFY_CONTAINS(notesOf(readCase("formula-no-cache.xlsx")), "formula");
        QVERIFY(rowsOf(readCase("error-cells.xlsx")).find('#') == std::string::npos);
        VERIFY_CONTAINS(rowsOf(readCase("big-id.xlsx")), "10000000000000000");
        QCOMPARE(textsOf(readCase("month-name.xlsx").edgeAttributes.at(0))[1], "2024-02-01");
    }

    void emptyCellsMoveNoColumn() {
        for (const char* table : {"empty-column.csv", "first-cell-empty.csv"}) {
            const Dataset dataset = readCase("ab.csv", {}, table);
            QCOMPARE(dataset.attributes.size(), 2U);
            QCOMPARE(dataset.attributes[0].name, "age");
            QCOMPARE(valuesOf(dataset.attributes, "team"), "red|blue|red");
        }
    }

    void aColumnCalledZSurvivesExports() {
        const Scratch scratch;
        Dataset dataset = readCase("ab.csv", {}, "z.csv");
        for (const char* name : {"a.dot", "a.graphml", "a.gexf"}) {
            exportData(scratch.path(name), {dataset});
            dataset = readDataset(scratch.path(name));
            QCOMPARE(valuesOf(dataset.attributes, "z"), "1.5|-0.2|2.1");
        }
    }

    void keysAndNestedValuesBecomeColumns() {
        QCOMPARE(edgeValues("nx-multi.json", "key"), "likes|hates");
        QCOMPARE(edgeValues("nx-index.json", "index"), "5|7");
        QCOMPARE(edgeValues("nx-index.json", "id"), "x|y");
        QCOMPARE(vertexValues("nested-values.json", "weights.Citations"), "10|20");
        const Dataset twoLabels = readCase("value-attribute.gexf");
        QCOMPARE(twoLabels.nameOf(0), "A");
        QVERIFY(std::ranges::any_of(twoLabels.attributes, [](const Attribute& column) {
            return column.text(0) == "spam";
        }));
    }

    void xmlThatCannotBeReadTrulyIsRefused() {
        VERIFY_CONTAINS(failureOf<InputError>([] { readCase("dtd-entity.graphml"); }),
                        "defined outside this file");
        VERIFY_CONTAINS(failureOf<InputError>([] { readCase("dup-attr.graphml"); }),
                        "duplicate attribute");
        QCOMPARE(vertexValues("default-override.graphml", "note"), "|unknown");
    }

    void declarationsAreFollowed() {
        QCOMPARE(rowsOf(readCase("directed-default.gdf")), "a>b b>c");
        QCOMPARE(vertexValues("types.gdf", "price"), "1.5|2");
        QCOMPARE(rowsOf(readCase("exponent-width.rua")), "2>1:15 1>2:2.5");
        QCOMPARE(rowsOf(readCase("implied-point.rua")), "2>1:1.5 1>2:2.5");
        QCOMPARE(readCase("enc-western-as-ibm852.csv").ids[1], "François Gonçalves 1");
    }

    void aSpreadsheetsDaysCanBeDates() {
        const std::string table = "source,target,date\na,b,45292\nb,c,45351.75\nc,d,\n";
        VERIFY_CONTAINS(notesOf(parsed("a.csv", table)), "45292 may be a spreadsheet's 2024-01-01");
        QCOMPARE(valuesOf(parsed("a.csv", table, {.types = "date=time"}).edgeAttributes, "date"),
                 "2024-01-01|2024-02-29T18:00:00|");
    }

    void datesKeepTheirMeaning() {
        QCOMPARE(edgeValues("sentinels.csv", "date"), "9999-12-31|0001-01-01|2024-01-01");
        VERIFY_CONTAINS(edgeValues("shifted.csv", "date"), "2024-01-31T23:30:00-05:00");
        VERIFY_CONTAINS(edgeValues("rfc2822.csv", "date"), "2024-01-31T10:00:00Z");
        QCOMPARE(edgeValues("dotted-us2.csv", "date", {.dates = DateOrder::MonthFirst}),
                 "2024-01-02|2024-03-04");
        VERIFY_CONTAINS(edgeValues("dates-day-first.json", "date", {.dates = DateOrder::DayFirst}),
                        "2024-03-21|2024-12-01");
        QCOMPARE(edgeValues("year-first.csv", "date", {.dates = DateOrder::YearFirst}),
                 "2024-01-15|2024-02-20|2023-12-31");
        VERIFY_CONTAINS(notesOf(readCase("year-first.csv")), "year-first makes it 2024-01-15");
        VERIFY_CONTAINS(notesOf(readCase("two-digit-year.csv")), "two digits");
        for (const char* file : {"micro.csv", "months.csv", "rfc2822.csv", "time-of-day.csv"})
            QCOMPARE(readCase(file).edgeAttributes.at(0).type(), ValueType::Time);
    }
};

STRATA_SUITE(KeptValuesTest)
#include "kept_values_test.moc"
