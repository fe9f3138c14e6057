#pragma once

#include "core/graph/data/attribute.h"
#include "core/support/matrix.h"

/// What a file says about how its graph was drawn: positions, colours and sizes.
namespace strata {

/// The name under which a reader stores a field of the format's own, such as "x" or "size", apart
/// from any column of the data.
std::string ownField(std::string_view name);

/// For a value of the attribute `pin`.
bool saysPinned(std::string_view value);

/// Whether columns called x, y, r, g or b are a person's data, or only the format's way to draw.
enum class DrawnColumns { Kept, Taken };

/// The positions in the own fields x, y and z, in attributes of those names in any case, or in a
/// longitude and a latitude, if a vertex is pinned or at least half of them have one. The rest are
/// put among their neighbours. One place for all counts only if a table gives it, and it is not the
/// origin. `lines` tells the notes where each vertex's values stand.
std::shared_ptr<const Points> takePositions(std::vector<Attribute>& attributes,
                                            const GraphView& graph, DrawnColumns columns,
                                            std::vector<std::string>& notes,
                                            std::span<const std::size_t> lines = {});

/// Puts the vertices whose position is NaN near their neighbours, with a note.
void placeTheRest(const GraphView& graph, Points& positions, std::vector<std::string>& notes);

/// Joins the attributes r, g and b, as Gephi writes them, into "color", unless that is another.
void joinColourChannels(std::vector<Attribute>& attributes, DrawnColumns columns);

/// Gives the own fields their plain names, or drawnName() where another column has that.
void nameOwnFields(std::vector<Attribute>& attributes);

/// Positions from any two columns. Longitudes and latitudes are projected. Throws UsageError.
std::shared_ptr<const Points> positionsFrom(const Attribute& x, const Attribute& y,
                                            const GraphView& graph, std::vector<std::string>& notes,
                                            std::span<const std::size_t> lines = {});

}  // namespace strata
