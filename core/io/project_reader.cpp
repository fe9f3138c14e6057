#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <algorithm>
#include <cmath>
#include <cstring>

#include <fmt/core.h>

#include "core/graph/edge_list.h"
#include "core/hierarchy/coarsening.h"
#include "core/io/project.h"
#include "core/support/memory.h"

namespace strata {
namespace {

constexpr std::string_view manifestName = "strata.json";

/// Hands out the parts of a project, each checked. It throws a plain Error with the cause.
class Parts {
public:
    explicit Parts(const std::vector<Source>& members) : members_(members) {}

    bool has(std::string_view name) const {
        return std::ranges::count(members_, name, &Source::name) > 0;
    }

    std::string_view bytes(std::string_view name) const {
        const auto found = std::ranges::find(members_, name, &Source::name);
        if (found == members_.end()) throw Error(fmt::format("{} is missing", name));
        return found->bytes;
    }

    template <class T>
    std::vector<T> array(std::string_view name, std::size_t count) const {
        require(bytes(name).size() == count * sizeof(T), name);
        std::vector<T> values(count);
        std::ranges::copy(bytes(name), reinterpret_cast<char*>(values.data()));
        return values;
    }

    template <class T, class IsSound>
    std::vector<T> array(std::string_view name, std::size_t count, const IsSound& isSound) const {
        std::vector<T> values = array<T>(name, count);
        require(std::ranges::all_of(values, isSound), name);
        return values;
    }

    template <class T>
    Matrix<T> coordinates(std::string_view name, std::size_t rows, std::size_t columns) const {
        const std::vector<T> values =
            array<T>(name, rows * columns, [](T x) { return std::abs(x) < 1e30; });
        Matrix<T> matrix(rows, columns);
        std::ranges::copy(values, matrix.values().begin());
        return matrix;
    }

    std::vector<std::string> texts(std::string_view name, std::size_t count) const {
        std::vector<std::string> values;
        for (std::string_view rest = bytes(name); !rest.empty();) {
            std::uint32_t length = 0;
            require(rest.size() >= sizeof length, name);
            std::memcpy(&length, rest.data(), sizeof length);
            rest.remove_prefix(sizeof length);
            require(rest.size() >= length && values.size() < count, name);
            rest.remove_prefix(values.emplace_back(rest.substr(0, length)).size());
        }
        require(values.size() == count, name);
        return values;
    }

    static void require(bool isSound, std::string_view name) {
        if (!isSound) throw Error(fmt::format("{} does not fit the rest", name));
    }

private:
    const std::vector<Source>& members_;
};

std::size_t countIn(const QJsonObject& object, const char* key, std::size_t least,
                    std::size_t most) {
    const auto count = static_cast<std::size_t>(object[key].toInteger(-1));
    Parts::require(count >= least && count <= most, key);
    return count;
}

Settings settingsIn(const QJsonValue& value) {
    Settings settings;
    const QJsonObject object = value.toObject();
    for (const QString& key : object.keys())
        settings[key.toStdString()] = object[key].toString().toStdString();
    return settings;
}

std::vector<Attribute> readAttributes(const Parts& parts, std::string_view folder,
                                      const QJsonArray& names, std::size_t rows) {
    std::vector<Attribute> attributes;
    for (const auto& name : names) {
        const std::string stem = fmt::format("{}/{}", folder, attributes.size());
        if (parts.has(stem + ".f64")) {
            attributes.emplace_back(
                name.toString().toStdString(),
                parts.array<double>(stem + ".f64", rows, [](double x) { return !std::isinf(x); }));
        } else {
            attributes.emplace_back(name.toString().toStdString(),
                                    parts.texts(stem + ".texts", rows));
        }
    }
    return attributes;
}

Dataset readGraph(const Parts& parts, const QJsonObject& manifest) {
    EdgeList list{static_cast<Vertex>(countIn(manifest, "vertices", 0, maxVertices))};
    requireMemory(64.0 * list.vertexCount, "its graph");
    list.edges = parts.array<Edge>("edges.u32", parts.bytes("edges.u32").size() / sizeof(Edge));
    // The edges' attributes rely on their order.
    const auto isOutOfOrder = [](Edge a, Edge b) {
        return std::pair(a.from, a.to) >= std::pair(b.from, b.to);
    };
    Parts::require(std::ranges::all_of(list.edges,
                                       [&](Edge edge) {
                                           return edge.from < edge.to && edge.to < list.vertexCount;
                                       }) &&
                       std::ranges::adjacent_find(list.edges, isOutOfOrder) == list.edges.end(),
                   "edges.u32");
    constexpr double heaviest = 1e150;
    if (manifest["weighted"].toBool())
        list.weights = parts.array<double>("weights.f64", list.edges.size(),
                                           [](double x) { return x > 0 && x < heaviest; });
    Dataset dataset{manifest["name"].toString().toStdString(),
                    std::make_shared<const Graph>(buildGraph(list))};
    if (manifest["named"].toBool())
        dataset.ids = VertexIds(parts.texts("ids.texts", list.vertexCount));
    if (manifest["directed"].toBool()) {
        dataset.outwardWeights = std::make_shared<const std::vector<double>>(
            parts.array<double>("outward.f64", dataset.graph->arcCount(),
                                [](double x) { return x >= 0 && x < heaviest; }));
    }
    if (const std::size_t dimension = countIn(manifest, "input_dimension", 0, maxDimension);
        dimension > 0) {
        dataset.positions = std::make_shared<const Points>(
            parts.coordinates<double>("input-positions.f64", list.vertexCount, dimension));
    }
    dataset.attributes =
        readAttributes(parts, "attributes", manifest["attributes"].toArray(), list.vertexCount);
    dataset.edgeAttributes = readAttributes(
        parts, "edge-attributes", manifest["edge_attributes"].toArray(), list.edges.size());
    for (const auto& note : manifest["notes"].toArray())
        dataset.notes.push_back(note.toString().toStdString());
    return dataset;
}

Grouping readGrouping(const QJsonObject& groups, std::size_t levels) {
    const auto* const kind =
        std::ranges::find(groupKindNames, groups["kind"].toString().toStdString());
    Parts::require(kind != groupKindNames.end(), "groups");
    return {.kind = static_cast<Grouping::Kind>(kind - groupKindNames.begin()),
            .level = countIn(groups, "level", 0, levels - 1),
            .evidence = groups["evidence"].toDouble(),
            .width = groups["width"].toDouble(1)};
}

Snapshot readLayout(const Parts& parts, const QJsonObject& layout, const Dataset& dataset,
                    const Progress& progress) {
    const std::size_t levels = countIn(layout, "levels", 1, 1000);
    const std::size_t finest = countIn(layout, "finest_level", 0, levels - 1);
    const std::size_t dimension = countIn(layout, "dimension", 1, maxDimension);
    const auto hierarchy = std::make_shared<Hierarchy>(dataset.graph.shared());
    if (layout.contains("groups"))
        hierarchy->setGrouping(readGrouping(layout["groups"].toObject(), levels));
    Snapshot snapshot{hierarchy, {levels, nullptr}, countIn(layout, "grown_levels", 0, levels)};
    for (std::size_t level = 0; level < levels; ++level) {
        progress.checkpoint();
        const std::string folder = fmt::format("levels/{}/", level);
        const Vertex count = hierarchy->graph(level).vertexCount();
        if (level + 1 < levels) {
            hierarchy->addLevel(Partition(parts.array<Vertex>(
                folder + "parents.u32", count, [&](Vertex parent) { return parent < count; })));
        }
        if (level < finest) continue;
        Balls balls;
        balls.centres = parts.coordinates<double>(folder + "centres.f64", count, dimension);
        balls.radii = parts.array<double>(
            folder + "radii.f64", count, [](double radius) { return radius > 0 && radius < 1e30; });
        snapshot.levels[level] = std::make_shared<const Balls>(std::move(balls));
    }
    if (const std::size_t columns = countIn(layout, "embedding_dimension", 0, maxDimension);
        columns > 0) {
        snapshot.embedding = std::make_shared<const Vectors>(
            parts.coordinates<float>("embedding.f32", dataset.graph->vertexCount(), columns));
    }
    return snapshot;
}

LayoutRequest readRequest(const Parts& parts, const QJsonObject& manifest, Vertex vertices) {
    LayoutRequest request{
        manifest["method"].toString().toStdString(), settingsIn(manifest["settings"]),
        countIn(manifest, "dimension", 1, maxDimension), manifest["seed"].toString().toULongLong()};
    try {
        checkRequest(request);
    } catch (const UsageError& error) {
        throw Error(fmt::format("{} (or a newer Strata saved it)", error.what()));
    }
    if (manifest["pinned"].toBool())
        request.pins = std::make_shared<const Pins>(parts.array<std::uint8_t>(
            "pins.u8", vertices, [](std::uint8_t pin) { return pin <= 1; }));
    return request;
}

}  // namespace

bool isProject(const std::vector<Source>& members) {
    return Parts(members).has(manifestName);
}

Project parseProject(const std::string& name, const std::vector<Source>& members,
                     const Progress& progress) {
    const Parts parts(members);
    try {
        const std::string_view json = parts.bytes(manifestName);
        const QJsonObject manifest =
            QJsonDocument::fromJson({json.data(), std::ssize(json)}).object();
        if (const std::size_t version = countIn(manifest, "version", 1, 1'000'000);
            version > projectVersion) {
            throw InputError(name, 0,
                             fmt::format("a newer Strata saved this project, in format {}; this "
                                         "one reads up to format {}",
                                         version, projectVersion));
        }
        Project project{.dataset = readGraph(parts, manifest),
                        .appearance = settingsIn(manifest["appearance"]),
                        .view = settingsIn(manifest["view"])};
        project.request = readRequest(parts, manifest, project.dataset.graph->vertexCount());
        if (manifest.contains("layout"))
            project.snapshot =
                readLayout(parts, manifest["layout"].toObject(), project.dataset, progress);
        // Further layouts and measures then keep the communities that the project shows.
        if (const auto& hierarchy = project.snapshot.hierarchy;
            hierarchy && hierarchy->grouping().kind != Grouping::Kind::Aggregates &&
            !project.request.settings.contains("coarsening-factor"))
            adoptHierarchy(project.dataset.graph, hierarchy);
        return project;
    } catch (const InputError&) {
        throw;
    } catch (const Error& error) {
        throw InputError(name, 0, fmt::format("the project is damaged: {}", error.what()));
    }
}

}  // namespace strata
