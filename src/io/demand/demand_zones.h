/* The inside of h2p_demand_file. */
#ifndef H2P_IO_DEMAND_DEMAND_ZONES_H
#define H2P_IO_DEMAND_DEMAND_ZONES_H

#include <stdint.h>

#include "io/demand/demand_file.h"
#include "io/demand/raster.h"
#include "io/read/axis_order.h"

typedef struct {
    h2p_box box;
    size_t first_part;
    size_t end_part; /* the same as the first where another zone has taken this one over */
    double count;    /* NaN if it is missing */
} h2p_file_zone;

/* Hashes of a grid square's place, and of all that its row says. */
typedef struct {
    uint64_t place;
    uint64_t row;
} h2p_square_marks;

struct h2p_demand_file {
    h2p_shown label;
    h2p_raster raster; /* where its `input` is set, the rest is empty */
    bool is_local;
    bool has_points;
    bool has_japanese_squares;
    double total;
    h2p_shape shapes;
    h2p_file_zone *zones;
    size_t zone_count;
    size_t zone_capacity;
    h2p_axis_order swap;
    h2p_square_marks *squares; /* by zone; NULL unless it is a table of grid squares */
    size_t square_capacity;
};

/* Gives the zones, whose ids are in `ids`, their counts. Zones of one id become one. */
h2p_status h2p_join_zones(h2p_demand_file *file, const h2p_id_table *ids,
                          const h2p_count_table *counts, bool *is_used, h2p_warnings *warnings,
                          h2p_error *error);

#endif
