#pragma once

#include "core/document/document.h"

/// The edits that collapse groups and open them again.
namespace strata {

/// A collapse that lists the members of the communities that it names in `dataset`, since those
/// could be others when it runs again. Own groups that a person has renamed are listed too. Any
/// other step is returned as it is. Throws UsageError for a name that nothing has.
Step withMembersListed(Step step, const Dataset& dataset, const Style& style,
                       const Progress& progress);

/// With each of these aggregates of a level of its snapshot as one vertex.
Document withCollapsed(const Document& document, std::size_t level,
                       std::span<const Vertex> aggregates, const Progress& progress);

/// With the collapsed groups among these vertices open. Throws UsageError if there is none.
Document withOpened(const Document& document, std::span<const std::string> ids,
                    const Progress& progress);
Document withAllOpened(const Document& document, const Progress& progress);

}  // namespace strata
