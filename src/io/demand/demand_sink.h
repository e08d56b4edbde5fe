/* Where the readers of demand put what they find: repaired, clipped and added up. */
#ifndef H2P_IO_DEMAND_DEMAND_SINK_H
#define H2P_IO_DEMAND_DEMAND_SINK_H

#include "demand/demand.h"
#include "geometry/overlay.h"
#include "geometry/repair.h"
#include "io/features/shape.h"
#include "io/read/boundary.h"

/* Starts as all zeros, and must not move while it is open. */
typedef struct {
    const h2p_boundary *boundary;
    h2p_demand *demand;
    h2p_overlay overlay;
    h2p_repairs repairs;
    size_t without_area; /* polygons with a count but no area to spread it on */
    h2p_polygons drawn;
    h2p_polygons valid;
    h2p_polygons inside;
} h2p_demand_sink;

h2p_status h2p_demand_sink_open(h2p_demand_sink *sink, const h2p_boundary *boundary,
                                h2p_demand *demand);
void h2p_demand_sink_close(h2p_demand_sink *sink);

/* Spreads a count, NaN if it is missing, evenly over the parts from `first` up to `end`: over their
   polygons, or else over their points. */
h2p_status h2p_demand_sink_add(h2p_demand_sink *sink, const h2p_shape *shape, size_t first,
                               size_t end, double count, h2p_error *error);

#endif
