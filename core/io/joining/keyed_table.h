#pragma once

#include "core/io/joining/join_key.h"

namespace strata {

/// A table of vertices, read in the way that ties its rows to a graph. Throws InputError if there
/// is no such way.
class KeyedTable {
public:
    KeyedTable(const Source& text, const Dataset& dataset, VertexDirectories& directories,
               const ReadOptions& given, const Progress& progress);

    const Table& table() const { return *table_; }
    const JoinKey& key() const { return key_; }

private:
    void read(const Source& text, Separator separator, Answer header = Answer::Auto);
    void readNamesWithBlanks(const Source& text);

    const Dataset& dataset_;
    VertexDirectories& directories_;
    const Progress& progress_;

    ReadOptions options_;
    Source rewritten_;
    std::unique_ptr<Input> input_;
    std::unique_ptr<Table> table_;
    JoinKey key_;
};

}  // namespace strata
