/* Where a layout's files stand in the output folder. */
#ifndef H2P_IO_WRITE_LAYOUT_FILES_H
#define H2P_IO_WRITE_LAYOUT_FILES_H

#include "base/json.h"
#include "problem/served_layout.h"

/* `label` tells a run's layouts apart. It is NULL for a run that has only one. */
void h2p_name_layout_files(h2p_served_layout *served, const char *label);

/* Adds those names to the results that describe the layout. */
h2p_status h2p_put_layout_files(const h2p_served_layout *served, json_t *results);

#endif
