#pragma once

#include "core/graph/edge_list.h"
#include "core/layout/methods/layered/incidence.h"

namespace strata {

/// A layered graph as blocks, which are upright lines through one layer or several (Bachmaier,
/// Brandenburg, Brunner and Hübner, 2010). Each vertex is a block, and so is the middle of each
/// long edge, its *segment*. So the size does not depend on the edges' lengths.
struct BlockGraph {
    struct Block {
        Vertex top = 0;  ///< Its first layer and its last.
        Vertex bottom = 0;
        Vertex owner = 0;  ///< The vertex itself, or the end of a segment that has more long edges.
        bool isAboveOwner = false;
    };
    /// The part of an edge that leads from one block to another, through the gap below a layer.
    struct Link {
        Vertex upper = 0;
        Vertex lower = 0;
        Vertex gap = 0;
    };
    BlockGraph(const GraphView& graph, std::span<const Vertex> layers);

    Vertex vertexCount = 0;
    Vertex layerCount = 0;
    std::vector<Block> blocks;  ///< The vertices come first.
    std::vector<Link> links;    ///< In the order of their gaps.
    /// For each edge, in the order of forEdges(), its segment or noVertex.
    std::vector<Vertex> segments;
    Incidence linksAt;  ///< By block.

    Vertex size() const { return static_cast<Vertex>(blocks.size()); }
};

}  // namespace strata
