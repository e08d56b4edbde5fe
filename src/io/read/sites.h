/* Lists of stations or candidate sites, with the fields that came with them. */
#ifndef H2P_IO_READ_SITES_H
#define H2P_IO_READ_SITES_H

#include "io/read/boundary.h"
#include "problem/layout.h"

/* Read-only once read, so threads may share it. */
typedef struct h2p_site_file h2p_site_file;

h2p_status h2p_site_file_read(const h2p_source *source, h2p_warnings *warnings,
                              h2p_site_file **file, h2p_error *error);
void h2p_site_file_free(h2p_site_file *file);

/* Whether a `type` field calls every site gas, hybrid or hydrogen. If not, all are hydrogen. */
bool h2p_site_file_has_types(const h2p_site_file *file);

/* A row's fields as a new object, in the file's order. NULL when memory ran out. */
json_t *h2p_site_file_fields(const h2p_site_file *file, size_t row);

/* Adds the sites to `layout`, in metres. Refuses swapped coordinates and sites that are all far
   from the region. With `only_inside`, for a file that covers many regions, those outside are left
   out instead, and there may be none. */
h2p_status h2p_site_file_place(const h2p_site_file *file, const h2p_boundary *boundary,
                               h2p_origin origin, bool only_inside, h2p_warnings *warnings,
                               h2p_layout *layout, h2p_error *error);

#endif
