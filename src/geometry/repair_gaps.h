/* Finding hairline gaps. Buffering out and in again would too, but it costs many times as much,
   moves every vertex, and joins islands that merely come close at a point. */
#ifndef H2P_GEOMETRY_REPAIR_GAPS_H
#define H2P_GEOMETRY_REPAIR_GAPS_H

#include "geometry/polygons.h"

/* Adds quadrilaterals that cover wherever a valid outline faces itself, less than `width_m` away,
   for a stretch many times as long. They may leave specks uncovered at bends. */
h2p_status h2p_patch_gaps(const h2p_polygons *outline, double width_m, h2p_polygons *patches);

#endif
