/* Lists of stations or candidate sites, from one file or several, with the fields that came with
   them. */
#ifndef H2P_IO_READ_SITE_LIST_H
#define H2P_IO_READ_SITE_LIST_H

#include "io/read/boundary.h"
#include "problem/layout.h"

/* Read-only once its files are read, so threads may share it. */
typedef struct h2p_site_list h2p_site_list;

/* The lists that stations came from, by origin; NULL where there is none. */
typedef struct {
    const h2p_site_list *of[H2P_ORIGINS];
} h2p_site_lists;

/* Adds a file to `*list`, which starts as NULL and which the caller frees, on failure too. Its rows
   get `type`, or with H2P_UNTYPED that of their own `type` field if all have one. A row within
   H2P_SAME_SITE_M of an earlier file's site joins that site. */
h2p_status h2p_site_list_read(const h2p_source *source, h2p_station_type type,
                              h2p_warnings *warnings, h2p_site_list **list, h2p_error *error);
/* A list of bare points, in lon/lat unless `is_local`. Messages call it `label`. */
h2p_status h2p_site_list_of_points(const h2p_point *points, size_t count, bool is_local,
                                   const char *label, h2p_site_list **list);
void h2p_site_list_free(h2p_site_list *list);

size_t h2p_site_list_count(const h2p_site_list *list);

/* These two give a new value, or NULL when memory ran out. `row` is a station's. */
/* The site's fields, in the file's order. */
json_t *h2p_site_list_fields(const h2p_site_list *list, size_t row);
/* What a planner would call the site: its name, brand, address or id, or else its line. */
json_t *h2p_site_list_name(const h2p_site_list *list, size_t row);

/* The same, but `*name` is NULL where there is no more than an id or a line. */
h2p_status h2p_site_list_own_name(const h2p_site_list *list, size_t row, json_t **name);

/* Adds every site to `layout`, in metres. Refuses swapped coordinates, and a file whose sites are
   all far from the region. */
h2p_status h2p_site_list_place(const h2p_site_list *list, const h2p_boundary *boundary,
                               h2p_origin origin, h2p_warnings *warnings, h2p_layout *layout,
                               h2p_error *error);
/* For a list that covers many regions: adds the sites in this one, and, unless they are candidates,
   those outside that are near enough to serve it perhaps. */
h2p_status h2p_site_list_place_nearby(const h2p_site_list *list, const h2p_boundary *boundary,
                                      h2p_origin origin, bool by_road, h2p_warnings *warnings,
                                      h2p_layout *layout, h2p_error *error);

#endif
