#include "core/api/strata.h"
#include "tests/helpers/checks.h"
#include "tests/helpers/files.h"
#include "tests/suite.h"

using namespace strata::api;
using namespace strata::test;

class LibraryTest : public QObject {
    Q_OBJECT

private slots:
    void itWritesTheBytesOfTheCommandLine() {
        const Scratch scratch;
        const Finished finished =
            run(scratch, strataProgram(),
                {"layout", "example:sbm", "--where", "degree > 3", "--method", "multilevel",
                 "--size", "300x200", "--size-by", "pagerank", "-o", "a.png", "-o", "a.csv"});
        QCOMPARE(finished.status, 0);
        const NetworkMap map = Network::read("example:sbm", {{"where", "degree > 3"}})
                                   .layOut({{"method", "multilevel"}, {"size", "300x200"}});
        for (const std::string extension : {".png", ".csv"}) {
            map.save(scratch.path("b" + extension), {{"size-by", "pagerank"}});
            QVERIFY(scratch.read("a" + extension) == scratch.read("b" + extension));
        }
    }

    void aNetworkIsGroupedWhenItIsReadOrLaidOut() {
        const Flags groups{{"group-by", "province"}};
        QCOMPARE(Network::read("example:realms").layOut(groups).positions(),
                 Network::read("example:realms", groups).layOut().positions());
    }

    void aMapKnowsWhatItWasMadeFrom() {
        const Scratch scratch;
        const std::string edges = scratch.write("e.csv", "source,target\na,b\n");
        const std::string classes = scratch.write("v.csv", "id,class\na,x\nb,y\n");
        const Network network = Network::read(edges, {{"vertices", classes}});
        QVERIFY_THROWS_EXCEPTION(Failure, network.layOut({{"output", edges}}));
        const NetworkMap map = network.layOut();
        QVERIFY_THROWS_EXCEPTION(Failure, map.save(edges));
        QVERIFY_THROWS_EXCEPTION(Failure, map.save(classes));
        QCOMPARE(scratch.read("e.csv"), "source,target\na,b\n");
        QCOMPARE(scratch.read("v.csv"), "id,class\na,x\nb,y\n");
    }

    void allThatRelease01DeclaredStillWorks() {
        std::vector<double> (*const call)(std::uint32_t, std::span<const Edge>, const Options&) =
            layOut;
        const auto [method, settings, dimension, seed] = Options();
        QVERIFY(method == "auto" && settings.empty() && dimension == 2 && seed == 1);
        const auto [from, to, weight] = Edge{3, 4};
        QVERIFY(from == 3 && to == 4 && weight == 1);
        const std::vector<Edge> path{{0, 1}, {.from = 1, .to = 2, .weight = 3}, {2, 2}, {1, 0}};
        const std::vector<double> line = call(3, path, {"stress", {{"lengths", "hops"}}, 1, 7});
        VERIFY_NEAR(std::abs(line[0] - line[2]), 2 * std::abs(line[0] - line[1]), 0.05);
        QCOMPARE(layOut(3, path).size(), 6U);
        QVERIFY_THROWS_EXCEPTION(std::runtime_error, layOut(3, path, {.method = "absent"}));
    }

    void edgesGiveThePositionsOfTheFirstFunction() {
        std::vector<Edge> wheel;
        for (std::uint32_t v = 1; v <= 30; ++v)
            wheel.insert(wheel.end(), {{0, v, 0.5}, {v, v % 30 + 1}});
        const Network network = Network::fromEdges(31, wheel);
        QCOMPARE(network.edges().size(), 60U);
        QCOMPARE(network.ids().back(), "30");
        const NetworkMap map = network.layOut();
        QVERIFY(map.positions() == layOut(31, wheel));
        QCOMPARE(map.measure("degree").front(), 30);
        QVERIFY_THROWS_EXCEPTION(Failure, Network::fromEdges(30, wheel));
    }

    void eachLevelGroupsTheOneBelow() {
        const NetworkMap map = Network::read("example:realms").layOut({{"set", "quality=draft"}});
        VERIFY_ABOVE(map.levelCount(), 2U);
        for (std::size_t number = 0; number + 1 < map.levelCount(); ++number) {
            const Level below = map.level(number);
            const Level above = map.level(number + 1);
            std::vector<std::uint32_t> sizes(above.names.size());
            for (std::size_t i = 0; i < below.sizes.size(); ++i)
                sizes.at(below.parents[i]) += below.sizes[i];
            QCOMPARE(sizes, above.sizes);
            QCOMPARE(above.centres.size(), 2 * sizes.size());
        }
        QVERIFY_THROWS_EXCEPTION(Failure, map.level(map.levelCount()));
    }

    void aFailureCarriesItsLineAndItsFlag() {
        const Scratch scratch;
        scratch.write("a.csv", "source,target,weight\na,b,1\nb,c,2\nc,a,'tis --header\n");
        try {
            Network::read(scratch.path("a.csv"));
            QFAIL("it was read");
        } catch (const Failure& failure) {
            QCOMPARE(failure.line(), 4U);
            QCOMPARE(failure.flag(), "weights");
        }
        const Network network = Network::read(scratch.path("a.csv"), {{"weights", "ignore"}});
        QVERIFY_THROWS_EXCEPTION(Failure, network.layOut({{"weights", "ignore"}}));
        QVERIFY_THROWS_EXCEPTION(Failure, Network::read("example:grid", {{"method", "lgs"}}));
    }

    void aMonitorFollowsAndStops() {
        std::stop_source source;
        int reports = 0;
        const auto stopSoon = [&](std::string_view, double) {
            if (++reports == 3) source.request_stop();
        };
        const Network network = Network::read("example:road");
        QVERIFY_THROWS_EXCEPTION(
            Stopped, network.layOut({}, {.onProgress = stopSoon, .stop = source.get_token()}));
        QCOMPARE(reports, 3);
    }
};

STRATA_SUITE(LibraryTest)
#include "library_test.moc"
