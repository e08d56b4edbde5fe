#include "io/crs/frame.h"

#include <math.h>
#include <proj.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/text.h"

struct h2p_frame {
    h2p_point centre;
    PJ_CONTEXT *context;
    PJ *projection; /* NULL in a local frame */
};

h2p_status h2p_frame_around(h2p_point centre_lonlat, h2p_frame **frame, h2p_error *error) {
    H2P_TRY(h2p_frame_local(frame));
    h2p_frame *made = *frame;
    made->centre = centre_lonlat;
    made->context = proj_context_create();
    if (made->context) {
        proj_log_level(made->context, PJ_LOG_NONE);
        /* A bare operation, unlike a CRS, needs nothing from PROJ's database. */
        char definition[128];
        h2p_format(definition, sizeof definition,
                   "+proj=laea +lon_0=%.17g +lat_0=%.17g +ellps=WGS84", centre_lonlat.x,
                   centre_lonlat.y);
        made->projection = proj_create(made->context, definition);
    }
    if (!made->projection) {
        h2p_frame_free(made);
        *frame = NULL;
        return H2P_FAIL(error, H2P_INTERNAL, "PROJ cannot make a projection around %g, %g",
                        centre_lonlat.x, centre_lonlat.y);
    }
    return H2P_OK;
}

h2p_status h2p_frame_local(h2p_frame **frame) {
    *frame = H2P_NEW(h2p_frame, 1);
    return *frame ? H2P_OK : H2P_NO_MEMORY;
}

h2p_status h2p_frame_copy(const h2p_frame *frame, h2p_frame **copy, h2p_error *error) {
    return frame->projection ? h2p_frame_around(frame->centre, copy, error) : h2p_frame_local(copy);
}

void h2p_frame_free(h2p_frame *frame) {
    if (frame && frame->context) {
        proj_destroy(frame->projection);
        proj_context_destroy(frame->context);
    }
    free(frame);
}

bool h2p_frame_is_local(const h2p_frame *frame) {
    return !frame->projection;
}

h2p_status h2p_frame_project(const h2p_frame *frame, h2p_point *points, size_t count,
                             h2p_error *error) {
    for (size_t i = 0; frame->projection && i < count; i++) {
        /* 180° and -180° must come to the very same point, or a cut along them would not close. */
        double lon = points[i].x - 360 * floor((points[i].x + 180) / 360);
        PJ_COORD lonlat = proj_coord(proj_torad(lon), proj_torad(points[i].y), 0, 0);
        PJ_XY metres = proj_trans(frame->projection, PJ_FWD, lonlat).xy;
        if (!isfinite(metres.x) || !isfinite(metres.y)) {
            return H2P_REFUSE(error,
                              "longitude %g, latitude %g cannot be put on one map with the region",
                              points[i].x, points[i].y);
        }
        points[i] = (h2p_point){metres.x, metres.y};
    }
    return H2P_OK;
}

h2p_status h2p_frame_unproject(const h2p_frame *frame, h2p_point *points, size_t count,
                               h2p_error *error) {
    for (size_t i = 0; frame->projection && i < count; i++) {
        PJ_COORD metres = proj_coord(points[i].x, points[i].y, 0, 0);
        PJ_LP lonlat = proj_trans(frame->projection, PJ_INV, metres).lp;
        if (!isfinite(lonlat.lam) || !isfinite(lonlat.phi)) {
            return H2P_FAIL(error, H2P_INTERNAL, "the point at %g m, %g m is not on the globe",
                            points[i].x, points[i].y);
        }
        points[i] = (h2p_point){proj_todeg(lonlat.lam), proj_todeg(lonlat.phi)};
    }
    return H2P_OK;
}

double h2p_frame_distortion(const h2p_frame *frame, h2p_point point) {
    if (!frame->projection) {
        return 0;
    }
    PJ_COORD lonlat = proj_trans(frame->projection, PJ_INV, proj_coord(point.x, point.y, 0, 0));
    return fmax(0, proj_factors(frame->projection, lonlat).tissot_semimajor - 1);
}
