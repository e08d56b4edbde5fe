/* Boundaries: a file is read once, and then each of its regions is repaired and projected. */
#ifndef H2P_IO_READ_BOUNDARY_H
#define H2P_IO_READ_BOUNDARY_H

#include "base/json.h"
#include "base/text.h"
#include "geometry/region.h"
#include "io/crs/frame.h"
#include "io/source/source.h"

typedef struct h2p_boundary_file h2p_boundary_file;

/* With `by_field` each of its values is a region, in byte order; with NULL all features are one.
   `number_field` may be NULL. */
h2p_status h2p_boundary_file_read(const h2p_source *source, const char *by_field,
                                  const char *number_field, h2p_warnings *warnings,
                                  h2p_boundary_file **file, h2p_error *error);
void h2p_boundary_file_free(h2p_boundary_file *file);

size_t h2p_boundary_file_count(const h2p_boundary_file *file);
/* The region's value of `by_field`; "" where it is empty or there is no such field. */
const char *h2p_boundary_file_name(const h2p_boundary_file *file, size_t index);
/* The region's value of `number_field`. */
h2p_status h2p_boundary_file_number(const h2p_boundary_file *file, size_t index,
                                    h2p_warnings *warnings, double *number, h2p_error *error);

typedef struct {
    h2p_region region;
    h2p_frame *frame;
    json_t *description; /* crs, features, pieces, holes, vertices, projection, repairs */
    /* In the coordinates that inputs are read in. Its longitudes may pass ±180. */
    h2p_box extent;
} h2p_boundary;

/* Threads may call this at once. The caller clears `boundary`, on failure too. */
h2p_status h2p_boundary_make(const h2p_boundary_file *file, size_t index, h2p_warnings *warnings,
                             h2p_boundary *boundary, h2p_error *error);
void h2p_boundary_clear(h2p_boundary *boundary);

/* Refuses a file in plain metres beside a boundary on the globe, and the other way round. */
h2p_status h2p_boundary_check_plane(const h2p_boundary *boundary, bool is_local,
                                    const char *file_name, h2p_error *error);

/* A quick test, before projecting, that is false only for a box that misses the region. */
bool h2p_boundary_may_meet(const h2p_boundary *boundary, h2p_box lonlat);

#endif
