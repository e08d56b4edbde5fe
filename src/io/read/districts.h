/* The named parts of a boundary, such as a city's wards, by which a reader finds their way on a
 * map. */
#ifndef H2P_IO_READ_DISTRICTS_H
#define H2P_IO_READ_DISTRICTS_H

#include "io/read/boundary.h"

/* Starts as all zeros. */
typedef struct {
    h2p_polygons outlines; /* in metres, owned by their places in `names` */
    json_t *names;
    h2p_point *centres; /* a point well inside each */
} h2p_districts;

/* Features with one name are one district. The name is the field that best tells the features apart
   in words; with no such field there are no districts. The caller clears them, on failure too. */
h2p_status h2p_districts_find(const h2p_boundary_file *file, const h2p_frame *frame,
                              h2p_districts *districts, h2p_error *error);
/* Only names and centres, for regions that are drawn already. `named` has an object with a `name`
   for each owner of rings. The caller clears them, on failure too. */
h2p_status h2p_districts_name(const h2p_polygons *regions, const json_t *named,
                              h2p_districts *districts);
void h2p_districts_clear(h2p_districts *districts);

#endif
