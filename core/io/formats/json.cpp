#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <cmath>

#include "core/io/encoding.h"
#include "core/io/formats/declared_vertices.h"
#include "core/io/formats/formats.h"
#include "core/support/memory.h"
#include "core/support/text.h"

namespace strata {
namespace {

/// Python writes NaN and Infinity, which JSON lacks. They become null.
QByteArray withoutNonFinite(std::string_view text) {
    QByteArray json;
    json.reserve(std::ssize(text));
    for (bool isInString = false; !text.empty();) {
        const std::size_t odd = isInString                      ? 0
                                : text.starts_with("NaN")       ? 3
                                : text.starts_with("Infinity")  ? 8
                                : text.starts_with("-Infinity") ? 9
                                                                : 0;
        const std::string_view taken = text.substr(0, odd > 0                         ? odd
                                                      : isInString && text[0] == '\\' ? 2
                                                                                      : 1);
        if (taken == "\"") isInString = !isInString;
        json.append(odd > 0 ? QByteArrayView("null") : QByteArrayView(taken));
        text.remove_prefix(taken.size());
    }
    return json;
}

std::string textOf(const QJsonValue& value) {
    if (value.isString()) return value.toString().toStdString();
    if (value.isBool()) return value.toBool() ? "true" : "false";
    if (value.isDouble())
        return value.toVariant().typeId() == QMetaType::LongLong ? std::to_string(value.toInteger())
                                                                 : exactText(value.toDouble());
    if (value.isArray())
        return QJsonDocument(value.toArray()).toJson(QJsonDocument::Compact).toStdString();
    return value.isObject()
               ? QJsonDocument(value.toObject()).toJson(QJsonDocument::Compact).toStdString()
               : "";
}

/// An element's fields, with those that Cytoscape, graphology and JGF keep one level down brought
/// up.
QJsonObject flattened(const QJsonValue& element) {
    QJsonObject fields = element.toObject();
    const bool isCytoscape =
        fields.value("data").isObject() && !fields.contains("id") && !fields.contains("source");
    if (isCytoscape) fields = fields.value("data").toObject();
    for (const char* holder : {"attributes", "metadata"}) {
        const QJsonObject inner =
            fields.value(holder).isObject() ? fields.take(holder).toObject() : QJsonObject();
        for (const QString& key : inner.keys()) {
            if (!fields.contains(key)) fields[key] = inner[key];
        }
    }
    return fields;
}

QJsonValue takeFirst(QJsonObject& fields, std::initializer_list<const char*> keys) {
    for (const char* key : keys) {
        if (fields.contains(key)) return fields.take(key);
    }
    return QJsonValue::Undefined;
}

class Json {
public:
    Json(const Input& input, DatasetBuilder& builder)
        : input_(input), builder_(builder), vertices_(builder) {}

    void read(const QJsonDocument& document) {
        QJsonObject root = document.object();
        if (root.value("graphs").isArray()) root = root.value("graphs")[0].toObject();
        if (root.value("graph")["nodes"].isObject() || root.value("graph")["nodes"].isArray())
            root = root.value("graph").toObject();
        isDirected_ =
            root.value("directed").toBool() || root.value("options")["type"] == "directed";
        if (root.value("elements").isObject()) root = root.value("elements").toObject();
        if (document.isArray() || root.value("elements").isArray()) {
            readElements(document.isArray() ? document.array() : root.value("elements").toArray());
        } else if (root.contains("children")) {
            readTree(root);
        } else if (root.contains("nodes") || root.contains("links") || root.contains("edges")) {
            readNodesAndLinks(root);
        } else {
            throw Error("this JSON has no 'nodes', 'links', 'edges' or 'elements'");
        }
        if (!inOrder_.empty()) vertices_.report();
    }

private:
    static void keep(const QJsonObject& fields, AttributeColumns& values, std::size_t row) {
        for (auto field = fields.begin(); field != fields.end(); ++field)
            values.set(row, field.key().toStdString(), textOf(field.value()));
    }

    Vertex addNode(const QJsonValue& element, const QJsonValue& key = QJsonValue::Undefined) {
        input_.progress.checkpoint();
        QJsonObject fields = flattened(element);
        QJsonValue id = !key.isUndefined()   ? key
                        : element.isObject() ? takeFirst(fields, {"id", "key"})
                                             : element;
        hasOwnIds_ = hasOwnIds_ || !id.isUndefined();
        // Without an id a node goes by its name, or else by its place in the list.
        const std::string name = textOf(fields.value("name"));
        const bool isNameFree = !name.empty() && builder_.findVertex(name) == noVertex;
        const Vertex v =
            inOrder_.emplace_back(vertices_.declare(!id.isUndefined() ? textOf(id)
                                                    : isNameFree      ? name
                                                                 : std::to_string(inOrder_.size()),
                                                    0));
        builder_.setScreenPosition(v, element["position"]["x"].toDouble(NAN),
                                   element["position"]["y"].toDouble(NAN));
        const QJsonArray place =
            fields.value("pos").isArray() ? fields.take("pos").toArray() : QJsonArray();
        for (qsizetype axis = 0; axis < std::min<qsizetype>(place.size(), 3); ++axis)
            fields[QString(QChar(static_cast<char16_t>(u'x' + axis)))] = place[axis];
        keep(fields, builder_.vertexValues(), v);
        return v;
    }

    Vertex endOf(QJsonValue end) {
        if (end.isObject())
            end = end.toObject().contains("id") ? end["id"]
                                                : end["index"];  // D3 puts the node itself there
        if (end.isUndefined() || end.isNull())
            throw Error("link " + withCommas(links_) + " lacks a source or a target");
        const qint64 index = end.isDouble() ? end.toInteger(-1) : -1;
        const bool isIndex =
            index >= 0 && index < std::ssize(inOrder_) && (!hasOwnIds_ || refersByIndex_);
        return isIndex ? inOrder_[static_cast<std::size_t>(index)]
                       : vertices_.refer(textOf(end), 0);
    }

    void addLink(const QJsonValue& element, Vertex from = noVertex) {
        ++links_;
        QJsonObject fields = element.isArray() ? QJsonObject{{"source", element[0]},
                                                             {"target", element[1]},
                                                             {"weight", element[2]}}
                                               : flattened(element);
        const bool isAdjacency = from != noVertex;
        if (!isAdjacency) from = endOf(takeFirst(fields, {"source", "from"}));
        const Vertex to =
            endOf(isAdjacency ? fields.take("id") : takeFirst(fields, {"target", "to"}));
        for (const char* key : {"id", "key", "index"}) fields.remove(key);
        const bool isDirected =
            fields.take("directed").toBool(isDirected_) && !fields.take("undirected").toBool();
        keep(fields, builder_.edgeValues(), builder_.addEdge(from, to, isDirected));
    }

    void readElements(const QJsonArray& elements) {
        const auto isLink = [](const QJsonValue& element) {
            return element.isArray() || flattened(element).contains("target") ||
                   flattened(element).contains("to");
        };
        for (const bool wantsLinks : {false, true}) {
            for (const auto& element : elements) {
                if (isLink(element) == wantsLinks)
                    wantsLinks ? addLink(element) : static_cast<void>(addNode(element));
            }
        }
    }

    /// D3's nested objects.
    Vertex readTree(QJsonObject node) {
        const QJsonArray children = node.take("children").toArray();
        const Vertex parent = addNode(node);
        for (const auto& child : children)
            builder_.addEdge(parent, readTree(child.toObject()), true);
        return parent;
    }

    void readNodesAndLinks(const QJsonObject& root) {
        const QJsonObject byId = root["nodes"].toObject();
        for (auto node = byId.begin(); node != byId.end(); ++node)
            addNode(node.value(), node.key());
        for (const auto& node : root["nodes"].toArray()) addNode(node);

        const QJsonArray links = root[root.contains("links") ? "links" : "edges"].toArray();
        // Early NetworkX gave its nodes ids, and yet its links their places in the list.
        const auto isPlace = [&](const QJsonValue& end) {
            return end.isDouble() && end.toDouble() >= 0 &&
                   end.toDouble() < static_cast<double>(inOrder_.size());
        };
        const auto isUnknown = [&](const QJsonValue& end) {
            return builder_.findVertex(textOf(end)) == noVertex;
        };
        refersByIndex_ = std::all_of(links.begin(), links.end(),
                                     [&](const QJsonValue& link) {
                                         return isPlace(link["source"]) && isPlace(link["target"]);
                                     }) &&
                         std::any_of(links.begin(), links.end(), [&](const QJsonValue& link) {
                             return isUnknown(link["source"]) || isUnknown(link["target"]);
                         });
        for (const auto& link : links) addLink(link);

        const QJsonArray lists = root["adjacency"].toArray();
        if (!lists.isEmpty() && !isDirected_) builder_.expectBothWays();
        if (lists.size() > std::ssize(inOrder_))
            throw Error("there are more adjacency lists than nodes");
        for (std::size_t node = 0; const auto& list : lists) {
            for (const auto& link : list.toArray()) addLink(link, inOrder_[node]);
            ++node;
        }
    }

    const Input& input_;
    DatasetBuilder& builder_;
    DeclaredVertices vertices_;
    std::vector<Vertex> inOrder_;
    std::size_t links_ = 0;
    bool isDirected_ = false;
    bool hasOwnIds_ = false;
    bool refersByIndex_ = false;
};

}  // namespace

void readJson(const Input& input, DatasetBuilder& builder) {
    requireMemory(14.0 * static_cast<double>(input.source.bytes.size()), "this much JSON",
                  "a table of edges takes far less");
    const QByteArray json = withoutNonFinite(input.source.bytes);
    QJsonParseError error;
    const QJsonDocument document = QJsonDocument::fromJson(json, &error);
    if (document.isNull())
        input.source.fail(lineAt(json.constData(), static_cast<std::size_t>(error.offset)),
                          "the JSON is malformed: " + error.errorString().toStdString());
    Json(input, builder).read(document);
}

}  // namespace strata
