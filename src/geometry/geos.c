#include "geometry/geos.h"

#include <string.h>

#include "base/memory.h"
#include "base/text.h"

static void keep_problem(const char *message, void *user) {
    h2p_geos *geos = user;
    h2p_format(geos->problem, sizeof geos->problem, "%s", message);
}

h2p_status h2p_geos_open(h2p_geos *geos) {
    *geos = (h2p_geos){.handle = GEOS_init_r()};
    H2P_NEED(geos->handle);
    GEOSContext_setErrorMessageHandler_r(geos->handle, keep_problem, geos);
    return H2P_OK;
}

void h2p_geos_close(h2p_geos *geos) {
    if (geos->handle) {
        GEOS_finish_r(geos->handle);
    }
    geos->handle = NULL;
}

void h2p_geos_explain(const h2p_geos *geos, const char *doing, h2p_error *error) {
    h2p_error_set(error, "GEOS failed while %s: %s", doing, geos->problem);
}

static GEOSGeometry *make_ring(const h2p_geos *geos, const h2p_polygons *polygons, size_t index) {
    h2p_ring ring = polygons->rings[index];
    H2P_AUTO_FREE h2p_point *closed = H2P_NEW(h2p_point, ring.count + 1);
    if (!closed) {
        return NULL;
    }
    memcpy(closed, polygons->points + ring.first, ring.count * sizeof *closed);
    closed[ring.count] = closed[0];
    GEOSCoordSequence *sequence = GEOSCoordSeq_copyFromBuffer_r(
        geos->handle, (const double *)closed, (unsigned)ring.count + 1, 0, 0);
    return sequence ? GEOSGeom_createLinearRing_r(geos->handle, sequence) : NULL;
}

static GEOSGeometry *discard(const h2p_geos *geos, GEOSGeometry **parts, size_t count) {
    for (size_t i = 0; i < count; i++) {
        GEOSGeom_destroy_r(geos->handle, parts[i]);
    }
    return NULL;
}

/* `scratch` has room for the shell and its holes. */
static GEOSGeometry *make_polygon(const h2p_geos *geos, const h2p_polygons *polygons, size_t shell,
                                  size_t end_ring, GEOSGeometry **scratch) {
    for (size_t i = 0; i < end_ring - shell; i++) {
        scratch[i] = make_ring(geos, polygons, shell + i);
        if (!scratch[i]) {
            return discard(geos, scratch, i);
        }
    }
    return GEOSGeom_createPolygon_r(geos->handle, scratch[0], scratch + 1,
                                    (unsigned)(end_ring - shell - 1));
}

GEOSGeometry *h2p_geos_from_polygons(const h2p_geos *geos, const h2p_polygons *polygons,
                                     size_t first_ring, size_t end_ring) {
    H2P_AUTO_FREE GEOSGeometry **parts = H2P_NEW(GEOSGeometry *, end_ring - first_ring);
    if (!parts) {
        return NULL;
    }
    size_t count = 0;
    for (size_t shell = first_ring; shell < end_ring; count++) {
        size_t next_shell = shell + 1;
        while (next_shell < end_ring && polygons->rings[next_shell].is_hole) {
            next_shell++;
        }
        parts[count] = make_polygon(geos, polygons, shell, next_shell, parts + count);
        if (!parts[count]) {
            return discard(geos, parts, count);
        }
        shell = next_shell;
    }
    return GEOSGeom_createCollection_r(geos->handle, GEOS_MULTIPOLYGON, parts, (unsigned)count);
}

static h2p_status take_ring(const h2p_geos *geos, const GEOSGeometry *ring, size_t owner,
                            bool is_hole, h2p_polygons *polygons) {
    const GEOSCoordSequence *sequence = ring ? GEOSGeom_getCoordSeq_r(geos->handle, ring) : NULL;
    unsigned count = 0;
    H2P_NEED(sequence && GEOSCoordSeq_getSize_r(geos->handle, sequence, &count));
    H2P_AUTO_FREE h2p_point *points = H2P_NEW(h2p_point, count);
    H2P_NEED(points && GEOSCoordSeq_copyToBuffer_r(geos->handle, sequence, (double *)points, 0, 0));
    return h2p_polygons_add_ring(polygons, points, count, owner, is_hole);
}

static h2p_status take_polygon(const h2p_geos *geos, const GEOSGeometry *polygon, size_t owner,
                               h2p_polygons *polygons) {
    size_t rings_before = polygons->ring_count;
    H2P_TRY(take_ring(geos, GEOSGetExteriorRing_r(geos->handle, polygon), owner, false, polygons));
    bool has_shell = polygons->ring_count > rings_before;
    int holes = has_shell ? GEOSGetNumInteriorRings_r(geos->handle, polygon) : 0;
    for (int i = 0; i < holes; i++) {
        H2P_TRY(take_ring(geos, GEOSGetInteriorRingN_r(geos->handle, polygon, i), owner, true,
                          polygons));
    }
    return H2P_OK;
}

h2p_status h2p_geos_to_polygons(const h2p_geos *geos, const GEOSGeometry *geometry, size_t owner,
                                h2p_polygons *polygons) {
    int type = GEOSGeomTypeId_r(geos->handle, geometry);
    if (type == GEOS_POLYGON && !GEOSisEmpty_r(geos->handle, geometry)) {
        return take_polygon(geos, geometry, owner, polygons);
    }
    if (type == GEOS_MULTIPOLYGON || type == GEOS_GEOMETRYCOLLECTION) {
        int parts = GEOSGetNumGeometries_r(geos->handle, geometry);
        for (int i = 0; i < parts; i++) {
            H2P_TRY(h2p_geos_to_polygons(geos, GEOSGetGeometryN_r(geos->handle, geometry, i), owner,
                                         polygons));
        }
    }
    return H2P_OK;
}
