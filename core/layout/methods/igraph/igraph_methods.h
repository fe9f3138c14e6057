#pragma once

#include "core/layout/method.h"

/// igraph's layouts, as methods and as bases, in two or three dimensions. They run on one thread.
/// Their convergence value is how far a step moved the vertices, relative to the layout's size.
namespace strata {

/// Martin, Brown, Klavans and Boyack's DrL, also known as OpenOrd (2011).
Method drlMethod();
/// Fruchterman and Reingold, 1991.
Method fruchtermanReingoldMethod();
/// Kamada and Kawai, 1989.
Method kamadaKawaiMethod();

}  // namespace strata
