/* The smallest circle around some points. GEOS has it too, but wants a geometry for each call. */
#ifndef H2P_GEOMETRY_ENCLOSING_H
#define H2P_GEOMETRY_ENCLOSING_H

#include "geometry/point.h"

/* `count` is at least 1, and the points are shuffled. Takes O(count) on average. */
h2p_point h2p_enclosing_centre(h2p_point *points, size_t count);

#endif
