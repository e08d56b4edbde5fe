/* Putting the ways of a multipolygon or a boundary together into shells and holes. */
#ifndef H2P_IO_OSM_RINGS_H
#define H2P_IO_OSM_RINGS_H

#include "io/features/shape.h"

/* `lines` may come in any order and direction. Holes are told by which ring lies in which, since
   roles are often missing or wrong. Adds nothing unless all of them close into rings. */
h2p_status h2p_add_rings_of_lines(const h2p_shape *lines, h2p_shape *shape, bool *are_closed);

#endif
