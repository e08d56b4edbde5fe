/* The inside of h2p_boundary_file. */
#ifndef H2P_IO_READ_BOUNDARY_FILE_H
#define H2P_IO_READ_BOUNDARY_FILE_H

#include "io/features/field_store.h"
#include "io/read/boundary.h"
#include "io/text/utf8.h"

typedef struct {
    char *name;
    size_t first_part;
    size_t end_part;
    size_t unclosed_rings;
    size_t fields;
    char *bad_outline; /* why it has no rings, or NULL */
    double number;
    char *bad_number; /* why it has no usable number, or NULL */
} h2p_boundary_feature;

struct h2p_boundary_file {
    h2p_shown label;
    h2p_shown crs;
    h2p_shown number_field;
    bool is_local;
    h2p_shape rings;
    h2p_field_store fields;         /* which name its districts; empty with --by */
    h2p_boundary_feature *features; /* by name, and then as in the file */
    size_t feature_count;
    size_t feature_capacity;
    size_t *region_starts; /* each region's first feature, and then the end of the last */
    size_t region_count;
};

/* As h2p_boundary_file_read, from features that are already open. */
h2p_status h2p_boundary_file_of(h2p_features *features, const char *by_field,
                                const char *number_field, h2p_boundary_file **file,
                                h2p_error *error);

#endif
