#include "core/document/given_places.h"

#include "core/document/measuring.h"
#include "core/graph/data/roles.h"
#include "core/hierarchy/coarsening.h"
#include "core/io/building/drawn_fields.h"
#include "core/layout/moving.h"
#include "core/layout/projection.h"

namespace strata {

Snapshot snapshotOfInput(const Dataset& dataset, const Progress& progress) {
    return fitSnapshot(hierarchyOf(dataset, progress), 0, *dataset.positions);
}

std::shared_ptr<const Pins> pinsOf(const Dataset& dataset) {
    const Attribute* attribute = columnWith(Role::Pin, dataset.attributes);
    if (attribute == nullptr || !dataset.positions) return nullptr;
    Pins pins(attribute->size());
    for (std::size_t v = 0; v < pins.size(); ++v) pins[v] = saysPinned(attribute->text(v)) ? 1 : 0;
    return sharedIfAny(std::move(pins));
}

Document atGivenPlaces(Document document, const Progress& progress) {
    document.snapshot = viewable(snapshotOfInput(document.dataset, progress), progress);
    document.request.dimension = document.dataset.positions->columns();
    document.request.pins = pinsOf(document.dataset);
    document.layoutOrigin =
        document.dataset.hierarchy ? LayoutOrigin::Unknown : LayoutOrigin::Input;
    document.beginLineage("");
    return document;
}

Document withLastVertexAt(Document document, std::span<const double> place,
                          const Progress& progress) {
    Snapshot& snapshot = document.snapshot;
    const Vertex last = document.dataset.graph->vertexCount() - 1;
    if (last == 0)
        snapshot = fitSnapshot(hierarchyOf(document.dataset, progress), 0,
                               Points(1, std::min<std::size_t>(document.request.dimension, 3)));
    if (!snapshot.isComplete()) return document;
    Points positions = snapshot.positions();
    std::ranges::copy(place.first(std::min(place.size(), positions.columns())),
                      positions[last].begin());
    Balls balls = snapshot.grownLevels > 0
                      ? Balls(*snapshot.levels[0])
                      : ballsAroundVertices(*document.dataset.graph, positions);
    balls.centres = std::move(positions);
    snapshot = withLevel(snapshot, 0, std::move(balls));
    return document;
}

void placeByColumns(Document& document, const std::string& x, const std::string& y,
                    const Progress& progress) {
    for (const std::string& name : {x, y}) provideColumn(document, name, progress);
    Dataset& dataset = document.dataset;
    std::vector<std::string> notes;
    dataset.positions =
        positionsFrom(*dataset.attribute(x), *dataset.attribute(y), *dataset.graph, notes);
    settleRoles(dataset);
    for (const std::string& note : notes) {
        if (std::ranges::count(dataset.notes, note) == 0) progress.note(note);
    }
}

}  // namespace strata
