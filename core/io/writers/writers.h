#pragma once

#include <span>
#include <string>

#include "core/io/export_data.h"
#include "core/layout/layout.h"

/// The files that Strata writes, other than pictures. Each write is atomic, and throws Error.
namespace strata {

/// `id,x,y`, any further axes, and then the other fields: a row for each vertex.
void writeVertexCsv(const std::string& path, const Results& results, const Progress& progress);
/// word2vec's text format: `n d`, and then `id v1 ... vd` for each vertex.
void writeWord2Vec(const std::string& path, const Results& results, const Progress& progress);
void writeGraphMl(const std::string& path, const Results& results, const Progress& progress);
void writeGexf(const std::string& path, const Results& results, const Progress& progress);
void writeDot(const std::string& path, const Results& results, const Progress& progress);

/// `level,id,parent,size,x,y,radius`, and any further axes: a row for each vertex of each level.
void writeLevelsCsv(const std::string& path, const Dataset& dataset, const Snapshot& snapshot,
                    const Progress& progress = {});

/// `level,phase,iteration,value`.
void writeTraceCsv(const std::string& path, std::span<const TracePoint> trace);

/// `source,target`, and then the direction, the weight, any `route` and the attributes: a row for
/// each edge.
void writeEdgeCsv(const std::string& path, const Dataset& dataset, const Progress& progress = {},
                  const BendsOf& bendsOf = {});

/// An entry for each edge. The matrix is symmetric unless any is directed.
void writeMatrixMarket(const std::string& path, const Dataset& dataset,
                       const Progress& progress = {});

/// The graph alone, as a symmetric Matrix Market file.
void writeMatrixMarket(const std::string& path, const GraphView& graph,
                       const Progress& progress = {});

}  // namespace strata
