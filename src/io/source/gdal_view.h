/* GDAL never sees a user's path. A data file and its known sidecars are checked and then shown to
   it in a folder in memory, so that it can neither find other files there nor write beside them. */
#ifndef H2P_IO_SOURCE_GDAL_VIEW_H
#define H2P_IO_SOURCE_GDAL_VIEW_H

#include "io/source/input.h"

/* What every staged file is called, and so what GDAL calls a layer that has no name of its own. */
#define H2P_VIEW_STEM "h2plan_input"

typedef struct {
    char path[128]; /* empty until it is staged */
    char encoding[40];
    bool lacks_index; /* a shapefile with no usable .shx */
    char *disk_path;  /* in place of `path`, for a driver that reads only from the disk */
} h2p_gdal_view;

/* The files last until the input is closed. */
h2p_status h2p_gdal_view_make(h2p_input *input, const h2p_member *member, h2p_warnings *warnings,
                              h2p_gdal_view *gdal_view, h2p_error *error);

void h2p_gdal_view_clear(h2p_gdal_view *gdal_view);

/* Turns `data`, which is JSON or XML, into UTF-8 that the input holds, and notes its encoding. */
h2p_status h2p_decode_document(h2p_input *input, h2p_bytes *data, h2p_warnings *warnings,
                               h2p_gdal_view *gdal_view, h2p_error *error);

#endif
