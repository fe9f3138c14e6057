#include <set>

#include "core/io/json/json_readers.h"

namespace strata {
namespace {

/// A list of records, or an object of them by name.
std::optional<JsonValue> dependenciesOf(JsonValue package) {
    const std::optional<JsonValue> listed = memberOf(package, "dependencies");
    return listed && (listed->is_array() || listed->is_object()) ? listed : std::nullopt;
}

/// A package is listed again under each one that needs it, so it is one vertex by its name.
class DependencyReader {
public:
    DependencyReader(const Input& input, DatasetBuilder& builder)
        : input_(input), builder_(builder) {}

    void read(JsonValue package, std::string name = {}, Vertex dependent = noVertex) {
        input_.progress.checkpoint();
        JsonFields fields;
        fields.assign(package);
        if (const std::optional<JsonValue> inner = fields.find("package");
            inner && inner->is_object())
            fields.add(fields.take({"package"}));
        fields.take({"dependencies"});
        if (name.empty())
            name = textOf(package.is_object() ? fields.take({"key", "id", "name", "package_name"})
                                              : package);
        if (name.empty() && dependent != noVertex)
            throw Error("a dependency has no key, id or name");
        const Vertex v = name.empty() ? noVertex : builder_.vertexNamed(name);
        const std::optional<JsonValue> required = fields.take({"required_version"});
        if (dependent != noVertex && arcs_.emplace(dependent, v).second) {
            const std::size_t row = builder_.addEdge(dependent, v, true);
            builder_.edgeValues().set(row, "required_version", textOf(required), true);
        }
        if (v != noVertex) {
            for (const auto& [key, value] : fields.all())
                keepCells(key, value, builder_.vertexValues(), v);
        }
        const std::optional<JsonValue> needed = dependenciesOf(package);
        forItems(needed, [&](JsonValue each) { read(each, {}, v); });
        forMembers(needed,
                   [&](std::string_view key, JsonValue each) { read(each, std::string(key), v); });
    }

private:
    const Input& input_;
    DatasetBuilder& builder_;
    std::set<std::pair<Vertex, Vertex>> arcs_;
};

bool listsPackages(JsonValue package) {
    const std::optional<JsonValue> needed = dependenciesOf(package);
    bool isFound = false;
    const auto look = [&](JsonValue each) {
        isFound = isFound ||
                  (each.is_object() && !firstMemberOf(each, {"source", "from", "target", "to"}));
    };
    forItems(needed, look);
    forMembers(needed, [&](std::string_view, JsonValue each) { look(each); });
    return isFound;
}

}  // namespace

bool areDependencies(JsonValue root) {
    bool isFound = listsPackages(root) && !firstMemberOf(root, {"nodes", "links", "edges"});
    forItems(root, [&](JsonValue package) { isFound = isFound || listsPackages(package); });
    return isFound;
}

void readJsonDependencies(JsonValue root, const Input& input, DatasetBuilder& builder) {
    builder.note("read as packages, with an edge from each to its dependencies");
    DependencyReader reader(input, builder);
    if (root.is_object()) reader.read(root);
    forItems(root, [&](JsonValue package) { reader.read(package); });
}

}  // namespace strata
