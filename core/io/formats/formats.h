#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/io/building/dataset_builder.h"

namespace strata {

/// One entry in the registry of readers.
struct Format {
    std::string name;
    std::vector<std::string> extensions;
    void (*read)(const Input&, DatasetBuilder&);
    /// Whether the start of a text is unmistakably of this format. Null if nothing marks it.
    bool (*recognises)(std::string_view head) = nullptr;
    bool isByLines = true;  ///< If not, the whole text may be one line.
};

std::span<const Format> formats();

/// By the option, by the content, by the extension, or else a table of some kind.
const Format& formatOf(const Input& input);

// The readers. Each throws an InputError with the line at fault, or an Error to which the builder
// adds the line.
void readMatrixMarket(const Input& input, DatasetBuilder& builder);
void readMetis(const Input& input, DatasetBuilder& builder);
void readDimacs(const Input& input, DatasetBuilder& builder);
void readGraphMl(const Input& input, DatasetBuilder& builder);
void readGexf(const Input& input, DatasetBuilder& builder);
void readGml(const Input& input, DatasetBuilder& builder);
void readPajek(const Input& input, DatasetBuilder& builder);
void readDot(const Input& input, DatasetBuilder& builder);
void readJson(const Input& input, DatasetBuilder& builder);
void readSif(const Input& input, DatasetBuilder& builder);
void readLgl(const Input& input, DatasetBuilder& builder);
void readUcinet(const Input& input, DatasetBuilder& builder);
void readGdf(const Input& input, DatasetBuilder& builder);
void readTgf(const Input& input, DatasetBuilder& builder);
void readXgmml(const Input& input, DatasetBuilder& builder);
void readNewick(const Input& input, DatasetBuilder& builder);
void readRutherfordBoeing(const Input& input, DatasetBuilder& builder);
void readObj(const Input& input, DatasetBuilder& builder);
void readOff(const Input& input, DatasetBuilder& builder);
void readPly(const Input& input, DatasetBuilder& builder);
void readNpy(const Input& input, DatasetBuilder& builder);
void readWord2Vec(const Input& input, DatasetBuilder& builder);
/// A path on each line, as find and du print them.
void readPaths(const Input& input, DatasetBuilder& builder);
/// Of the kind that the options name, or else that the table seems to be.
void readTable(const Input& input, DatasetBuilder& builder);

/// Whether a text that nothing else marks starts like a list of paths.
bool looksLikePaths(std::string_view head);

/// Whether a text that nothing else marks has just the lines and numbers that METIS's header
/// promises.
bool fitsMetisHeader(const Source& source);

}  // namespace strata
