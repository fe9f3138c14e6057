#include "tests/helpers/checks.h"
#include "tests/helpers/datasets.h"
#include "tests/suite.h"

using namespace strata;
using namespace strata::test;

class TreesTest : public QObject {
    Q_OBJECT

private slots:
    void findAndDuGiveATree() {
        const Dataset found = parsed("files.txt", ".\n./My Docs\n./My Docs/a, b.txt\n./007\n");
        QCOMPARE(rowsOf(found), ".>./My Docs ./My Docs>./My Docs/a, b.txt .>./007");
        QCOMPARE(valuesOf(found.attributes, "label"), ".|My Docs|a, b.txt|007");

        const Dataset used =
            parsed("du.txt", "4.0K\t/srv/a/b\r\n1,5M\t/srv/a/\r\n2M\t/srv\r\n2M\ttotal\r\n");
        QCOMPARE(rowsOf(used), "/>/srv /srv>/srv/a /srv/a>/srv/a/b");
        QCOMPARE(valuesOf(used.attributes, "size"), "|2097152|1572864|4096");
    }

    void foldersThatAreNotListedAreAdded() {
        QCOMPARE(rowsOf(parsed("ls.txt", "README\nsrc/a.c\nsrc/b.c\n")),
                 "src>src/a.c src>src/b.c .>README .>src");
        QCOMPARE(rowsOf(parsed("dir.txt", "C:\\a\\x\nC:\\a\\y\nC:\\b\n")),
                 "C:>C:\\a C:\\a>C:\\a\\x C:\\a>C:\\a\\y C:>C:\\b");
    }

    void edgesBetweenPathsStayEdges() {
        for (const char* text :
             {"a/b a/c\na/c a/e\na/e a/b\n", "./a/b,./a/c\n./a/c,./a/e\n./a/e,./a/b\n",
              "a/b\ta/c\na/c\ta/e\na/e\ta/b\n", "a > b\nb > c\nc > a\n"})
            QCOMPARE(parsed("edges.txt", text).graph->vertexCount(), 3U);
    }

    void columnsOfRanksGiveATree() {
        const Dataset dataset = parsed("taxa.csv",
                                       "Kingdom,Class,Genus,seen\nAnimalia,Aves,Morus,3\nAnimalia,,"
                                       "Homo,1\nPlantae,Rosids,Morus,2\nPlantae,Rosids,Morus,5\n");
        QCOMPARE(rowsOf(dataset),
                 "Animalia>Aves Aves>Aves/Morus Animalia>Homo Plantae>Rosids Rosids>Rosids/Morus");
        QCOMPARE(valuesOf(dataset.attributes, "rank"),
                 "Kingdom|Class|Genus|Genus|Kingdom|Class|Genus");
        QCOMPARE(valuesOf(dataset.attributes, "seen"), "||3|1|||2");
        VERIFY_CONTAINS(notesOf(dataset), "line 5");
    }

    void theRanksMayComeInAnyOrder() {
        const std::string tree =
            "Animalia>Aves Aves>Corvus Aves>Pica Animalia>Insecta Insecta>Musca";
        QCOMPARE(rowsOf(parsed("taxa.csv",
                               "Genus,Class,Kingdom\nCorvus,Aves,Animalia\nPica,Aves,Animalia\n"
                               "Musca,Insecta,Animalia\n")),
                 tree);
        QCOMPARE(rowsOf(parsed("taxa.csv",
                               "Genus,Kingdom,Class\nCorvus,Animalia,Aves\nPica,Animalia,Aves\n"
                               "Musca,Animalia,Insecta\n")),
                 tree);
    }

    void branchLengthsAreNumbersHoweverTheyAreSpelt() {
        const Dataset dataset = parsed("a.nwk", "((a:0.10,b:0.1):2e3,c:1E-6);");
        QVERIFY(dataset.edgeColumn("length")->numbers() != nullptr);
        QVERIFY(!parsed("a.nwk", "((a,b),c);").edgeColumn("length"));
    }

    void soDoColumnsThatNestAndCellsWithWholeLineages() {
        const std::string places =
            "Europe,France,Paris\nEurope,France,Lyon\nEurope,Spain,Madrid\nAsia,Japan,Tokyo\nAsia,"
            "Japan,Osaka\n";
        QCOMPARE(parsed("places.csv", places).edgeCount(), 8U);
        QCOMPARE(parsed("places.csv", "continent,country,city\n" + places).edgeCount(), 8U);
        QCOMPARE(rowsOf(parsed("otus.tsv",
                               "otu\tTaxon\treads\nx1\tA; B; C\t4\nx2\tA; B; D\t9\nx3\tA; E\t2\n")),
                 "A>B B>C B>D A>E");
        QCOMPARE(rowsOf(parsed("two.csv", "town,n,land\nOslo,1,Norway\n",
                               {.format = "lineage", .target = "land,town"})),
                 "Norway>Oslo");
    }
};

STRATA_SUITE(TreesTest)
#include "trees_test.moc"
