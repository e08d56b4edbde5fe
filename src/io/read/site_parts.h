/* The inside of a list of sites, for the files that read, join and place it. */
#ifndef H2P_IO_READ_SITE_PARTS_H
#define H2P_IO_READ_SITE_PARTS_H

#include "io/features/field_store.h"
#include "io/read/axis_order.h"
#include "io/read/site_list.h"
#include "io/text/utf8.h"

typedef struct {
    h2p_shown label;
    h2p_shown role;
    const char *counted_in; /* what a row's number counts */
    bool is_local;
    size_t first_row;
    size_t end_row;
    h2p_field_store fields;
    h2p_axis_order swap;
} h2p_site_file;

/* In metres from the earth's centre, or on the local plane. Distances between these need no
   projection, and are right to half a percent up to some thousand kilometres. */
typedef struct {
    double x, y, z;
} h2p_position;

typedef struct {
    h2p_point at;
    h2p_position position;
    h2p_station_type type;
    size_t file;
    size_t fields;
    size_t number;
    size_t twin; /* the next row of the same site, or 0 */
} h2p_site_row;

typedef struct {
    size_t row; /* the first, which gives its place */
    h2p_station_type type;
} h2p_site;

struct h2p_site_list {
    h2p_site_file *files;
    size_t file_count;
    size_t file_capacity;
    h2p_site_row *rows;
    size_t row_count;
    size_t row_capacity;
    h2p_site *sites;
    size_t count;
    size_t capacity;
};

h2p_position h2p_position_of(h2p_point at, bool is_local);

static inline double h2p_chord_m(h2p_position a, h2p_position b) {
    return sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y) + (a.z - b.z) * (a.z - b.z));
}

/* These two add to the last of the list's files. */
h2p_status h2p_site_row_add(h2p_site_list *list, h2p_site_row row);
h2p_status h2p_site_rows_read(h2p_site_list *list, const h2p_source *source, h2p_station_type type,
                              h2p_warnings *warnings, h2p_error *error);

#endif
