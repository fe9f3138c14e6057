#include <fmt/format.h>

#include "core/graph/data/roles.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/datasets.h"
#include "tests/helpers/vectors.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

namespace {

/// By the specification of NumPy's format, version 1.
std::string npyOf(std::string_view type, std::string_view shape, std::string_view data,
                  bool isByColumns = false) {
    const std::string header =
        fmt::format("{{'descr': '{}', 'fortran_order': {}, 'shape': {}, }}\n", type,
                    isByColumns ? "True" : "False", shape);
    return std::string("\x93NUMPY\x01") + '\0' + static_cast<char>(header.size()) + '\0' + header +
           std::string(data);
}

template <class Number>
std::string bytesOfNumbers(const std::vector<Number>& numbers) {
    std::string bytes(numbers.size() * sizeof(Number), '\0');
    std::memcpy(bytes.data(), numbers.data(), bytes.size());
    return bytes;
}

/// Noise in the columns a, b, c and so on, and then 0 or 9 under the name `last`, if there is one.
std::string noiseTable(std::size_t columns, bool isWhole, const std::string& last) {
    const Vectors noise = clouds(120, columns, 1, 0);
    std::string text;
    for (std::size_t column = 0; column < columns; ++column)
        text += fmt::format("{:c},", 'a' + column);
    (text += last.empty() ? "note" : last) += '\n';
    for (std::size_t row = 0; row < noise.rows(); ++row) {
        for (const float value : noise[row])
            text += fmt::format("{:.{}f},", 3 * value, isWhole ? 0 : 3);
        text += last.empty() ? "-\n" : row % 2 == 0 ? "0\n" : "9\n";
    }
    return text;
}

}  // namespace

class PointsTest : public QObject {
    Q_OBJECT
private slots:
    void anArrayOfAnyTypeAndOrderGivesTheSameGraph() {
        using namespace std::string_literals;
        // The rows are (0, 0), (3, 4), (10, 0) and (10, 1).
        for (const std::string& file :
             {npyOf("<f4", "(4, 2)", bytesOfNumbers<float>({0, 0, 3, 4, 10, 0, 10, 1})),
              npyOf("<f8", "(4, 2)", bytesOfNumbers<double>({0, 3, 10, 10, 0, 4, 0, 1}), true),
              npyOf("|u1", "(4, 1, 2)", "\0\0\3\4\12\0\12\1"s),
              npyOf(">i2", "(4, 2)", "\0\0\0\0\0\3\0\4\0\12\0\0\0\12\0\1"s),
              npyOf("<f2", "(4, 2)",
                    bytesOfNumbers<std::uint16_t>(
                        {0, 0, 0x4200, 0x4400, 0x4900, 0, 0x4900, 0x3C00}))}) {
            const Dataset dataset = parsed("a.npy", file, {.neighbours = 1});
            QCOMPARE(rowsOf(dataset), "0-1 2-3");
            QCOMPARE(valuesOf(dataset.edgeAttributes, "distance"), "5|1");
        }
    }

    void aBadArraySaysWhy() {
        const std::string six = bytesOfNumbers<float>({0, 1, 2, HUGE_VALF, 4, 5});
        VERIFY_CONTAINS(errorOf("a.npy", npyOf("<f4", "(4, 2)", six)),
                        "a.npy: the array of 4 by 2 has 6 values");
        VERIFY_CONTAINS(errorOf("a.npy", npyOf("<f4", "(3, 2)", six)), "[1, 1] is infinite");
        VERIFY_CONTAINS(errorOf("a.npy", npyOf("|O", "(3,)", six)), "other than real numbers");
        VERIFY_CONTAINS(errorOf("a.npy", npyOf("<f4", "(0, 2)", "")), "empty");
        VERIFY_CONTAINS(errorOf("a.npy", npyOf("<f4", "(3, 2)", six), {.format = "matrix"}),
                        "as points");
        const std::string file = npyOf("<f4", "(2, 1)", six.substr(0, 8));
        for (std::size_t size = 6; size < file.size(); ++size)
            VERIFY_CONTAINS(errorOf("a.npy", file.substr(0, size)), "a.npy: the array");
    }

    void wordVectorsKeepTheirWords() {
        const std::string rows = "\" 1 0.1\nnew york 9 1 \n#1 0 2\n007 0.1 7\n";
        const ReadOptions cosine{.neighbours = 1, .metric = Metric::Cosine};
        QCOMPARE(rowsOf(parsed("a.vec", "4 2\n" + rows, cosine)), "\"-new york #1-007");
        QCOMPARE(rowsOf(parsed("a.emb", rows, cosine)), "\"-new york #1-007");
        QCOMPARE(rowsOf(parsed("a.txt", "2 4\na 0.5 0.5 0.5 0.5\nb 0.5 0.5 0.5 1.5\n")), "a-b");
        VERIFY_CONTAINS(errorOf("a.vec", "5 2\n" + rows), "a.vec:1: the header promises 5 vectors");
        VERIFY_CONTAINS(errorOf("a.vec", "2 2\na 1 2\nb 1 2 3\n"),
                        "a.vec:3: this line must have an id and 2");
        VERIFY_CONTAINS(errorOf("a.vec", "2 2\na 1 2\na 1 3\n"), "a.vec:3: a second vector");
    }

    void aClassIsNeverACoordinate() {
        const auto edgesWith = [](bool isWhole, const std::string& last, ReadOptions options = {}) {
            options.format = "points";
            return edgesOf("a.csv", noiseTable(5, isWhole, last), options);
        };
        QCOMPARE(edgesWith(false, "sick"), edgesWith(false, ""));
        QCOMPARE(edgesWith(true, "diagnosis"), edgesWith(true, ""));
        QCOMPARE(edgesWith(true, "sick", {.leftOut = "sick"}), edgesWith(true, ""));
        QVERIFY(edgesWith(false, "sick", {.columns = "a,b,c,d,e,s*"}) != edgesWith(false, ""));
        const Dataset dataset = parsed("a.csv", noiseTable(5, false, "sick"));
        VERIFY_CONTAINS(notesOf(dataset), "5 dimensions ('a', 'b', 'c', 'd' and 'e')");
        VERIFY_CONTAINS(notesOf(dataset), "'sick' is left out");
        QVERIFY(dataset.attribute("sick")->role == Role::Class);
    }

    void aWideTableOfWholeNumbersIsOfferedAsPoints() {
        try {
            VERIFY_CONTAINS(notesOf(parsed("a.csv", noiseTable(20, true, "class"))), "point");
        } catch (const AmbiguousInput& error) {
            QCOMPARE(error.choices().at(0).settings.at("format"), "points");
        }
    }

    void oddCellsAreReportedByLine() {
        const std::string table = "id,u,v\na,1,2\nb,NA,3\nc,0,0\nd,,\ne,2,1\ne2,2,1\n";
        const Dataset dataset = parsed("a.csv", table, {.metric = Metric::Cosine});
        VERIFY_CONTAINS(notesOf(dataset), "means there (line 3)");
        VERIFY_CONTAINS(notesOf(dataset), "needs a direction (line 4)");
        VERIFY_CONTAINS(notesOf(dataset), "without any value left without edges (line 5)");
        QCOMPARE(dataset.graph->edgeCount(), 6U);
        VERIFY_CONTAINS(errorOf("a.csv", table + "f,1,-inf\n", {.format = "points"}),
                        "a.csv:8: 'v' is infinite");
        VERIFY_CONTAINS(errorOf("a.csv", table, {.columns = "u,w"}), "'w'");
        VERIFY_CONTAINS(failureOf<UsageError>(
                            [] { parsed("a.gv", "graph { a -- b }", {.metric = Metric::Cosine}); }),
                        "--metric does not apply");
    }

    void placesFarFromZeroKeepTheirDigits() {
        QCOMPARE(
            rowsOf(parsed("a.csv", "x,y\n1700000000,0\n1700000009,0\n1700000001,0\n1700000007,0\n",
                          {.format = "points", .neighbours = 1})),
            "1-3 2-4");
    }

    void similarTextsAreJoinedInAnyScript() {
        const Dataset dataset = parsed("a.csv",
                                       "id,title,year\na,Graph layouts,2001\nb,The LAYOUT of a "
                                       "graph,2002\nc,,2003\nd,Ёжики в тумане,2004\n"
                                       "e,ёжики,2005\nf,深度学习的方法,2006\ng,论深度学习,2007\nh,"
                                       "ภาษาไทยง่าย,2008\ni,เรียนภาษาไทย,2009\nj,Of the alone,2010\n",
                                       {.text = "Title"});
        QCOMPARE(edgesOf(dataset), "a-b:1 d-e:1 f-g:1 h-i:1");
        QCOMPARE(dataset.textColumn, "title");
        VERIFY_CONTAINS(notesOf(dataset), "1 row without text left without edges (line 4)");
        VERIFY_CONTAINS(notesOf(dataset), "(line 11)");
    }

    void aTextsWeightIsTheCosineOfTfIdf() {
        const Dataset dataset =
            parsed("a.txt", "title\nred red fox\nred,\then\n#fox hen\n% hen\n", {.text = "title"});
        const double rare = 1 + std::log(2.0);
        const double common = 1 + std::log(4.0 / 3);
        const double twice = (1 + std::log(2.0)) * rare;
        VERIFY_NEAR(dataset.graph->weight(dataset.graph->arcBetween(0, 1)),
                    twice * rare / std::hypot(twice, rare) / std::hypot(rare, common), 1e-6);
        QCOMPARE(dataset.nameOf(2), "#fox hen");
    }

    void anEmptyTextKeepsItsRow() {
        const Dataset dataset =
            parsed("a.csv", "title\n\"\"\nred fox\n\nred hen\n\"\"\n\n", {.text = "title"});
        QCOMPARE(valuesOf(dataset.attributes, "title"), "|red fox||red hen|");
    }

    void aTableOfEdgesStaysOneUnlessItsRowsAreAskedFor() {
        const std::string table = "source,target,title\na,b,red fox\nb,c,red hen\n";
        QCOMPARE(edgesOf("a.csv", table, {.text = "title"}), "a-b:1 b-c:1");
        QCOMPARE(
            parsed("a.csv", table, {.format = "vertices", .text = "title"}).graph->vertexCount(),
            2U);
    }

    void vectorsPlaceTheRowsBesideATextColumn() {
        const std::string table = noiseTable(10, false, "");
        QCOMPARE(edgesOf("a.csv", table, {.text = "note"}),
                 edgesOf("a.csv", table, {.format = "points"}));
    }

    void itemsGetTheirRecordsAndMeans() {
        const std::string table =
            "title,authors,year,cited\nA,Ann; Bob; Cy,2000,\nB,Ann; Bob; "
            "Ann,2003,4\nC,Ann,2010,8\n";
        const Dataset full = parsed("a.csv", table, {.list = "authors"});
        QCOMPARE(valuesOf(full.attributes, "records"), "3|2|1");
        QCOMPARE(valuesOf(full.attributes, "mean_cited"), "6|4|");
        VERIFY_NEAR(full.attribute("mean_year")->numbers()->at(0), 6013.0 / 3, 1e-9);
        QCOMPARE(edgesOf(full), "Ann-Bob:2 Ann-Cy:1 Bob-Cy:1");
        QCOMPARE(edgesOf("a.csv", table, {.list = "authors", .counting = Counting::Fractional}),
                 "Ann-Bob:1.5 Ann-Cy:0.5 Bob-Cy:0.5");
        QCOMPARE(valuesOf(parsed("a.csv", table, {.source = "title", .list = "authors"}).attributes,
                          "records"),
                 "|3|2|1||");
    }

    void aHugeRecordIsPointedOut() {
        std::string table = "authors\nAnn; Bob\n";
        for (int i = 0; i < 200; ++i) table += fmt::format("Name{}; ", i);
        VERIFY_CONTAINS(notesOf(parsed("a.csv", table, {.list = "authors"})),
                        "line 3 has 200 items");
        const Dataset even =
            parsed("a.csv", table, {.list = "authors", .counting = Counting::Fractional});
        for (Vertex v = 0; v < 202; ++v) VERIFY_NEAR(even.graph->volume(v), 1, 1e-9);
    }
};

STRATA_SUITE(PointsTest)
#include "points_test.moc"
