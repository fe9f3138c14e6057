// All that the header of release 0.2 declared, as a program of that time would use it. It passes
// with that release too, and nothing may be taken out of it.

#include <algorithm>
#include <cmath>
#include <type_traits>

#include "core/api/strata.h"
#include "tests/helpers/files.h"
#include "tests/suite.h"

using namespace strata::api;
using namespace strata::test;

class Release02Test : public QObject {
    Q_OBJECT

    using Names = std::vector<std::string>;
    using Numbers = std::vector<double>;
    using Indices = std::vector<std::uint32_t>;

    /// A triangle with a tail.
    static std::vector<Edge> kite() { return {{0, 1}, {1, 2, 2.5}, {2, 0}, {2, 3}}; }

    template <class Call>
    static Failure failureOf(const Call& call) {
        try {
            call();
        } catch (const Failure& failure) {
            return failure;
        }
        return {"", "nothing was thrown", 0};
    }

private slots:
    void edgesAndOptionsAreAggregates() {
        const auto [from, to, weight] = Edge();
        QVERIFY(from == 0 && to == 0 && weight == 1);
        static_assert(std::is_same_v<decltype(Edge::from), std::uint32_t>);
        static_assert(std::is_same_v<decltype(Edge::to), std::uint32_t>);
        static_assert(std::is_same_v<decltype(Edge::weight), double>);
        const Edge edge{.from = 1, .to = 2, .weight = 3};
        QVERIFY(edge.from == 1 && edge.to == 2 && edge.weight == 3);

        const auto [method, settings, dimension, seed] = Options();
        QVERIFY(method == "auto" && settings.empty() && dimension == 2 && seed == 1);
        const std::map<std::string, std::string> few{{"iterations", "9"}};
        const Options named{.method = "stress", .settings = few, .dimension = 3, .seed = 7};
        QCOMPARE(layOut(4, kite(), named), layOut(4, kite(), {"stress", few, 3, 7}));
        QCOMPARE(layOut(4, kite(), named).size(), 12U);
        QCOMPARE(layOut(4, kite()).size(), 8U);
        QVERIFY_THROWS_EXCEPTION(std::runtime_error, layOut(4, kite(), {.method = "absent"}));
    }

    void theFunctionsKeepTheirTypes() {
        using Text = const std::string&;
        using Edges = std::span<const Edge>;
        static_assert(std::is_same_v<Flags, std::vector<std::pair<std::string, std::string>>>);
        Numbers (*const place)(std::uint32_t, Edges, const Options&) = layOut;
        Network (*const read)(Text, const Flags&, const Monitor&) = Network::read;
        Network (*const make)(std::uint32_t, Edges, const Flags&, const Monitor&) =
            Network::fromEdges;
        Names (Network::*const ids)() const = &Network::ids;
        std::vector<Edge> (Network::*const edges)() const = &Network::edges;
        NetworkMap (Network::*const lay)(const Flags&, const Monitor&) const = &Network::layOut;
        Names (NetworkMap::*const mapIds)() const = &NetworkMap::ids;
        Numbers (NetworkMap::*const positions)() const = &NetworkMap::positions;
        std::size_t (NetworkMap::*const dimension)() const = &NetworkMap::dimension;
        std::size_t (NetworkMap::*const levelCount)() const = &NetworkMap::levelCount;
        std::size_t (NetworkMap::*const communityLevel)() const = &NetworkMap::communityLevel;
        Level (NetworkMap::*const level)(std::size_t) const = &NetworkMap::level;
        Numbers (NetworkMap::*const measure)(Text, const Monitor&) const = &NetworkMap::measure;
        void (NetworkMap::*const save)(Text, const Flags&, const Monitor&) const =
            &NetworkMap::save;

        const Network network = make(4, kite(), {}, {});
        const NetworkMap map = (network.*lay)({}, {});
        QCOMPARE((network.*edges)().size(), 4U);
        QCOMPARE((map.*mapIds)(), (network.*ids)());
        QCOMPARE((map.*positions)(), place(4, kite(), {}));
        QCOMPARE((map.*dimension)(), 2U);
        QVERIFY((map.*communityLevel)() < (map.*levelCount)());
        QCOMPARE((map.*level)(0).sizes, Indices(4, 1));
        QCOMPARE((map.*measure)("degree", {}), (Numbers{2, 2, 3, 1}));
        const Scratch scratch;
        (map.*save)(scratch.path("a.strata"), {}, {});
        QCOMPARE(read(scratch.path("a.strata"), {}, {}).layOut().positions(), map.positions());
    }

    void aNetworkKeepsItsEdgesAsTheyWereListed() {
        const std::vector<Edge> listed{{0, 1, 2.5}, {1, 1}, {0, 1}};
        Network network = Network::fromEdges(3, listed);
        QCOMPARE(network.ids(), (Names{"0", "1", "2"}));
        QVERIFY(std::ranges::equal(network.edges(), listed, [](const Edge& a, const Edge& b) {
            return a.from == b.from && a.to == b.to && a.weight == b.weight;
        }));
        const Network copy = network;
        network = Network::fromEdges(4, kite(), {{"k-core", "2"}});
        QCOMPARE(network.layOut().ids(), copy.ids());
    }

    void eachStepTakesItsFlags() {
        const Scratch scratch;
        const std::string edges = scratch.write("e.csv", "p,q\na,b\nb,c\nc,d\nx,y\n");
        const std::string table = scratch.write("v.csv", "id,age,class\na,1,u\nb,,v\nc,3,u\n");
        const Network network = Network::read(edges, {{"source", "p"},
                                                      {"target", "q"},
                                                      {"header", "yes"},
                                                      {"vertices", table},
                                                      {"largest-component", "true"},
                                                      {"threads", "1"}});
        QCOMPARE(network.ids(), (Names{"a", "b", "c", "d"}));
        NetworkMap map = network.layOut({{"method", "stress"},
                                         {"set", "iterations=9"},
                                         {"dim", "5"},
                                         {"output", scratch.path("a.emb")}});
        QCOMPARE(map.ids(), network.ids());
        QCOMPARE(map.dimension(), 5U);
        QCOMPARE(map.positions().size(), 20U);
        QVERIFY(scratch.read("a.emb").starts_with("4 5\n"));
        const Numbers ages = map.measure("age");
        QVERIFY(ages[0] == 1 && std::isnan(ages[1]) && ages[2] == 3);
        QVERIFY_THROWS_EXCEPTION(Failure, map.measure("class"));

        const NetworkMap copy = map;
        map = network.layOut({{"size", "321x200"}});
        QCOMPARE(copy.dimension(), 5U);
        map.save(scratch.path("a.svg"));
        QVERIFY(scratch.read("a.svg").find("width=\"321") != std::string::npos);
        map.save(scratch.path("b.svg"), {{"colour-by", "class"},
                                         {"legend", "false"},
                                         {"transparent", "true"},
                                         {"edge-table", scratch.path("edges.csv")}});
        QVERIFY(scratch.read("a.svg") != scratch.read("b.svg"));
        QVERIFY(scratch.read("edges.csv").starts_with("source,target"));
    }

    void aLevelIsAnAggregate() {
        const Level listed{{"a"}, {2}, {0}, 1, {0.5}, {3}};
        const Level named{.names = Names{"a"},
                          .sizes = Indices{2},
                          .parents = Indices{0},
                          .dimension = 1,
                          .centres = Numbers{0.5},
                          .radii = Numbers{3}};
        QVERIFY(listed.names == named.names && listed.sizes == named.sizes);
        QVERIFY(listed.parents == named.parents && listed.dimension == named.dimension);
        QVERIFY(listed.centres == named.centres && listed.radii == named.radii);
        QCOMPARE(Level().dimension, 0U);

        const NetworkMap map = Network::read("example:sbm").layOut({{"preset", "draft"}});
        QVERIFY(map.communityLevel() > 0);
        for (std::size_t number = 0; number < map.levelCount(); ++number) {
            const auto [names, sizes, parents, dimension, centres, radii] = map.level(number);
            QCOMPARE(sizes.size(), names.size());
            QCOMPARE(parents.size(), number + 1 < map.levelCount() ? names.size() : 0);
            QCOMPARE(dimension, 2U);
            QCOMPARE(centres.size(), 2 * names.size());
            QCOMPARE(radii.size(), names.size());
        }
        QVERIFY_THROWS_EXCEPTION(Failure, map.level(map.levelCount()));
    }

    void aFailureHasAMessageAFlagAndALine() {
        static_assert(std::is_convertible_v<Failure*, std::runtime_error*>);
        static_assert(std::is_nothrow_copy_constructible_v<Failure>);
        const Failure made("wrong", "header", 3);
        const std::string& flag = made.flag();
        QVERIFY(std::string(made.what()) == "wrong" && flag == "header" && made.line() == 3);

        const Scratch scratch;
        const std::string broken = scratch.write("a.dimacs", "p edge 2 1\ne 1 x\n");
        QCOMPARE(failureOf([&] { Network::read(broken); }).line(), 2U);
        const std::string dates = scratch.write("a.csv", "source,target,date\na,b,01/02/2024\n");
        QCOMPARE(failureOf([&] { Network::read(dates); }).flag(), "dates");
        QVERIFY_THROWS_EXCEPTION(Failure, Network::fromEdges(3, kite()));
        const Network network = Network::fromEdges(4, kite());
        QVERIFY_THROWS_EXCEPTION(Failure, network.layOut({{"absent", "1"}}));
        QVERIFY_THROWS_EXCEPTION(Failure, network.layOut().save(scratch.path("absent/a.csv")));
    }

    void aMonitorHearsOfProgressAndNotes() {
        const auto [onProgress, onNote, stop] = Monitor();
        QVERIFY(!onProgress && !onNote && !stop.stop_possible());
        Numbers shares;
        Names notes;
        const std::function<void(std::string_view, double)> follow =
            [&](std::string_view, double share) { shares.push_back(share); };
        const std::function<void(std::string_view)> hear = [&](std::string_view note) {
            notes.emplace_back(note);
        };
        const Scratch scratch;
        Network::read(scratch.write("a.csv", "source,target\na,a\na,b\n"), {}, {.onNote = hear});
        QVERIFY(!notes.empty());
        const Network network = Network::read("example:sbm", {}, {follow, hear, std::stop_token()});
        network.layOut({{"preset", "draft"}}, {.onProgress = follow, .onNote = hear, .stop = {}});
        QVERIFY(!shares.empty());
        QVERIFY(std::ranges::min(shares) >= 0 && std::ranges::max(shares) <= 1);
    }

    void everyCallCanBeStopped() {
        static_assert(std::is_convertible_v<Stopped*, std::exception*>);
        static_assert(!std::is_base_of_v<Failure, Stopped>);
        static_assert(noexcept(Stopped().what()));
        QVERIFY(!std::string(Stopped().what()).empty());
        std::stop_source source;
        source.request_stop();
        const Monitor stopped{.stop = source.get_token()};
        const Network network = Network::fromEdges(4, kite());
        const NetworkMap map = network.layOut();
        const Scratch scratch;
        QVERIFY_THROWS_EXCEPTION(Stopped, Network::read("example:grid", {}, stopped));
        QVERIFY_THROWS_EXCEPTION(Stopped, Network::fromEdges(4, kite(), {}, stopped));
        QVERIFY_THROWS_EXCEPTION(Stopped, network.layOut({}, stopped));
        QVERIFY_THROWS_EXCEPTION(Stopped, map.measure("pagerank", stopped));
        QVERIFY_THROWS_EXCEPTION(Stopped, map.save(scratch.path("a.csv"), {}, stopped));
        QVERIFY(scratch.entries().isEmpty());
    }
};

STRATA_SUITE(Release02Test)
#include "release_0_2_test.moc"
