#pragma once

#include "core/io/building/dataset_builder.h"
#include "core/io/json/json_value.h"

namespace strata {

/// Where a document keeps its graph. Any part may be absent.
struct JsonGraph {
    std::optional<JsonValue> holder{};
    std::optional<JsonValue> nodes{};
    std::optional<JsonValue> links{};
    std::optional<JsonValue>
        outer{};  ///< What holds the holder. Gephi Lite keeps attributes there.
};

void readNodesAndLinks(const JsonGraph& graph, const Input& input, DatasetBuilder& builder);
/// An array of nodes and links in any order, as Cytoscape writes it.
void readJsonElements(JsonValue elements, const Input& input, DatasetBuilder& builder);
/// D3's nested objects.
void readJsonTree(JsonValue root, const Input& input, DatasetBuilder& builder);

/// Whether packages list their dependencies inside themselves, as pipdeptree and npm write them.
bool areDependencies(JsonValue root);
void readJsonDependencies(JsonValue root, const Input& input, DatasetBuilder& builder);

bool isCx(JsonValue root);
/// NDEx's CX and CX2.
void readCx(JsonValue root, const Input& input, DatasetBuilder& builder);

/// An array of objects, or an object of equally long arrays, as a table.
std::string recordsAsCsv(JsonValue records, const Progress& progress);
void readJsonRecords(JsonValue records, const Input& input, DatasetBuilder& builder);

}  // namespace strata
