#include "tests/helpers/qhull.h"

#include <cstdio>
#include <memory>
#include <string>

#include <libqhull_r/libqhull_r.h>
#include <libqhull_r/qset_r.h>

#include "core/graph/edge_list.h"
#include "core/support/error.h"
#include "core/support/space/geometry.h"

namespace strata::test {
namespace {

void freeQhull(qhT* hull) {
    int blocks = 0;
    int bytes = 0;
    qh_freeqhull(hull, 0);
    qh_memfreeshort(hull, &blocks, &bytes);
}

void addQhullTriangles(Points points, EdgeList& list) {
    centre(points);
    const double spread = spreadOf(points);
    Random random(defaultSeed);
    for (double& x : points.values()) x = (spread > 0 ? x / spread : 0) + 1e-7 * random.normal();

    qhT state;
    qh_zero(&state, stderr);
    const std::unique_ptr<qhT, decltype(&freeQhull)> hull(&state, freeQhull);
    // Triangles only, with a point at infinity for nearly cocircular input, and no warnings.
    std::string command = "qhull d Qt Qbb Qz Q12 Pp";
    if (qh_new_qhull(hull.get(), 2, static_cast<int>(points.rows()), points.values().data(), 0,
                     command.data(), nullptr, stderr) != 0)
        throw Error("the layout cannot be triangulated");
    for (const facetT* facet = hull->facet_list; facet->next != nullptr; facet = facet->next) {
        if (facet->upperdelaunay) continue;
        const auto corner = [&](int i) {
            const auto* vertex = static_cast<const vertexT*>(SETelem_(facet->vertices, i % 3));
            return static_cast<Vertex>(qh_pointid(hull.get(), vertex->point));
        };
        for (int i = 0; i < 3; ++i) {
            if (std::max(corner(i), corner(i + 1)) < list.vertexCount)
                list.edges.push_back({corner(i), corner(i + 1)});
        }
    }
}

}  // namespace

Graph qhullDelaunayGraph(const Points& points) {
    EdgeList list{static_cast<Vertex>(points.rows())};
    if (list.vertexCount > 3) {
        addQhullTriangles(points, list);
    } else {
        for (Vertex v = 0; v < list.vertexCount; ++v)
            list.edges.push_back({v, (v + 1) % list.vertexCount});
    }
    return buildGraph(list);
}

}  // namespace strata::test
