/* The plane that a region is measured in: a local equal-area projection, or plain metres. */
#ifndef H2P_IO_CRS_FRAME_H
#define H2P_IO_CRS_FRAME_H

#include "base/status.h"

/* For one thread at a time. A copy serves another. */
typedef struct h2p_frame h2p_frame;

h2p_status h2p_frame_around(h2p_point centre_lonlat, h2p_frame **frame, h2p_error *error);
h2p_status h2p_frame_local(h2p_frame **frame);
h2p_status h2p_frame_copy(const h2p_frame *frame, h2p_frame **copy, h2p_error *error);
void h2p_frame_free(h2p_frame *frame);

bool h2p_frame_is_local(const h2p_frame *frame);

/* Convert in place between WGS 84 lon/lat and metres. A local frame changes nothing. */
h2p_status h2p_frame_project(const h2p_frame *frame, h2p_point *points, size_t count,
                             h2p_error *error);
h2p_status h2p_frame_unproject(const h2p_frame *frame, h2p_point *points, size_t count,
                               h2p_error *error);

/* The greatest relative error of a short distance at a point given in metres. */
double h2p_frame_distortion(const h2p_frame *frame, h2p_point point);

#endif
