#pragma once

#include <string>
#include <string_view>
#include <unordered_map>

#include "core/graph/dataset.h"
#include "core/graph/edge_list.h"
#include "core/io/source.h"

namespace strata {

/// Collects what a reader finds, applies the one policy for odd edges, and writes the report.
class DatasetBuilder {
public:
    explicit DatasetBuilder(const Source& source) : source_(source) {}

    /// For formats that number their vertices. `line` is blamed if that many cannot fit in memory.
    void setVertexCount(std::size_t count, std::size_t line);
    /// For formats that name them. `id` must outlive the builder.
    Vertex vertexNamed(std::string_view id);

    void addEdge(Vertex from, Vertex to) { list_.edges.push_back({from, to}); }
    /// Either all edges have a weight, or none.
    void addEdge(Vertex from, Vertex to, double weight);

    void addAttribute(Attribute attribute) { attributes_.push_back(std::move(attribute)); }
    void note(std::string text) { notes_.push_back(std::move(text)); }

    /// `listsBothWays` says that the format lists each edge twice, which is then no news.
    Dataset finish(bool listsBothWays = false);

private:
    void mendWeights();

    const Source& source_;
    EdgeList list_;
    std::unordered_map<std::string_view, Vertex> vertexOfId_;
    std::vector<std::string> ids_;
    std::vector<Attribute> attributes_;
    std::vector<std::string> notes_;
};

}  // namespace strata
