#include "io/crs/crs.h"

#include <cpl_conv.h>
#include <math.h>
#include <ogr_srs_api.h>
#include <proj.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "io/crs/crs_guard.h"
#include "io/text/utf8.h"

static const double straight_length_m = 1500;
static const double metres_per_degree = 111e3;

struct h2p_crs {
    char name[160];
    bool is_local;
    bool is_assumed;
    bool is_in_degrees;
    bool has_modern_datum;
    double metres_per_unit;
    PJ_CONTEXT *context;
    PJ *to_lonlat; /* NULL where nothing needs to change */
};

bool h2p_fits_lonlat(h2p_point point) {
    return fabs(point.x) <= 360 && fabs(point.y) <= 90 + 1e-6;
}

/* PROJ shifts none of these, so its database need not be searched for a way to do so. */
static bool is_plain_lonlat(OGRSpatialReferenceH declared) {
    static const char *const datums[] = {"WGS_1984", "Japanese_Geodetic_Datum_2000",
                                         "Japanese_Geodetic_Datum_2011"};
    if (!OSRIsGeographic(declared) || OSRIsDerivedGeographic(declared) ||
        OSRGetPrimeMeridian(declared, NULL) != 0 ||
        fabs(OSRGetAngularUnits(declared, NULL) - M_PI / 180) > 1e-12) {
        return false;
    }
    const char *datum = OSRGetAttrValue(declared, "DATUM", 0);
    for (size_t i = 0; datum && i < H2P_COUNT_OF(datums); i++) {
        if (strcmp(datum, datums[i]) == 0) {
            return true;
        }
    }
    return false;
}

static void destroy_object(PJ **object) {
    proj_destroy(*object);
}

/* The part that says what x and y are, without a height or a bound shift. */
static PJ *horizontal_part(PJ_CONTEXT *context, const PJ *system) {
    PJ_TYPE type = proj_get_type(system);
    if (type != PJ_TYPE_BOUND_CRS && type != PJ_TYPE_COMPOUND_CRS) {
        return proj_clone(context, system);
    }
    H2P_AUTO(destroy_object)
    PJ *inner = type == PJ_TYPE_BOUND_CRS ? proj_get_source_crs(context, system)
                                          : proj_crs_get_sub_crs(context, system, 0);
    return inner ? horizontal_part(context, inner) : NULL;
}

static bool describe(h2p_crs *crs, const PJ *system) {
    H2P_AUTO(destroy_object) PJ *plane = horizontal_part(crs->context, system);
    PJ_TYPE type = plane ? proj_get_type(plane) : PJ_TYPE_UNKNOWN;
    bool is_geographic = type == PJ_TYPE_GEOGRAPHIC_2D_CRS || type == PJ_TYPE_GEOGRAPHIC_3D_CRS;
    if (!is_geographic && type != PJ_TYPE_PROJECTED_CRS) {
        return false;
    }
    H2P_AUTO(destroy_object) PJ *axes = proj_crs_get_coordinate_system(crs->context, plane);
    double unit = 1;
    proj_cs_get_axis_info(crs->context, axes, 0, NULL, NULL, NULL, &unit, NULL, NULL, NULL);
    crs->is_in_degrees = is_geographic && fabs(proj_todeg(unit) - 1) < 1e-9;
    crs->metres_per_unit = is_geographic ? proj_todeg(unit) * metres_per_degree : unit;

    H2P_AUTO(destroy_object) PJ *ellipsoid = proj_get_ellipsoid(crs->context, plane);
    double radius_m = 0;
    proj_ellipsoid_get_parameters(crs->context, ellipsoid, &radius_m, NULL, NULL, NULL);
    crs->has_modern_datum = radius_m == 6378137;

    const char *name = proj_get_name(plane);
    const char *code = proj_get_id_code(plane, 0);
    h2p_format(crs->name, sizeof crs->name, "%s", h2p_show(name ? name : "unnamed", 100).text);
    if (code) {
        h2p_format(crs->name + strlen(crs->name), sizeof crs->name - strlen(crs->name), " (%s:%s)",
                   H2P_VALUE(proj_get_id_auth_name(plane, 0)), H2P_VALUE(code));
    }
    return crs->metres_per_unit > 0;
}

/* PROJ would take a stray word for any CRS whose name holds it, so a name must match in full. */
static PJ *parse(PJ_CONTEXT *context, const char *definition) {
    H2P_AUTO(h2p_text_clear) h2p_text text = {0};
    definition += strspn(definition, " ");
    bool is_code = definition[strspn(definition, "0123456789")] == '\0';
    bool is_operation = !strpbrk(definition, "[{") && strchr(definition, '=');
    bool is_lonlat = strcasecmp(definition, "WGS84") == 0;
    h2p_text_add(&text, "%s%s%s", is_code ? "EPSG:" : "", is_lonlat ? "WGS 84" : definition,
                 is_operation ? " +type=crs" : "");
    PJ *system = proj_create(context, h2p_text_string(&text));
    const char *name = system ? proj_get_name(system) : NULL;
    if (name && !strpbrk(text.bytes, ":[{=") && strcasecmp(name, text.bytes) != 0) {
        return proj_destroy(system);
    }
    return system;
}

static h2p_status make_conversion(h2p_crs *crs, const h2p_source *source, const char *definition,
                                  h2p_error *error) {
    H2P_TRY(h2p_check_crs_paths(source, definition, strlen(definition), error));
    crs->context = proj_context_create();
    H2P_NEED(crs->context);
    proj_log_level(crs->context, PJ_LOG_NONE);
    proj_context_set_enable_network(crs->context, 0);
    H2P_AUTO(destroy_object) PJ *system = parse(crs->context, definition);
    if (system && proj_is_crs(system) && describe(crs, system)) {
        H2P_AUTO(destroy_object) PJ *lonlat = proj_create(crs->context, "EPSG:4326");
        H2P_AUTO(destroy_object)
        PJ *way = proj_create_crs_to_crs_from_pj(crs->context, system, lonlat, NULL, NULL);
        crs->to_lonlat = way ? proj_normalize_for_visualization(crs->context, way) : NULL;
    }
    if (!crs->to_lonlat) {
        return H2P_REFUSE(error,
                          "%s: \"%s\" is not a CRS that PROJ can put on the Earth; give a code, as "
                          "in --%scrs EPSG:6677, or --crs local for plain metres",
                          H2P_FILE(source), H2P_VALUE(definition), source->role);
    }
    return H2P_OK;
}

static bool is_usable(OGRSpatialReferenceH declared) {
    const char *name = declared ? OSRGetName(declared) : NULL;
    /* A GeoPackage must name some CRS, and so has two that mean none. */
    return name && strncasecmp(name, "Undefined", strlen("Undefined")) != 0 &&
           (OSRIsGeographic(declared) || OSRIsProjected(declared));
}

h2p_status h2p_crs_open(const h2p_source *source, void *declared, h2p_crs **crs, h2p_error *error) {
    h2p_crs *made = *crs = H2P_NEW(h2p_crs, 1);
    H2P_NEED(made);
    if (source->crs && strcasecmp(source->crs, "local") == 0) {
        *made = (h2p_crs){.name = "local", .is_local = true};
        return H2P_OK;
    }
    if (source->crs) {
        return make_conversion(made, source, source->crs, error);
    }
    *made = (h2p_crs){.name = "WGS 84 (assumed)",
                      .is_assumed = !is_usable(declared),
                      .is_in_degrees = true,
                      .metres_per_unit = metres_per_degree};
    if (made->is_assumed) {
        return H2P_OK;
    }
    if (is_plain_lonlat(declared)) {
        const char *code = OSRGetAuthorityCode(declared, NULL);
        h2p_format(made->name, sizeof made->name, code ? "%s (%s:%s)" : "%s",
                   H2P_VALUE(OSRGetName(declared)),
                   H2P_VALUE(code ? OSRGetAuthorityName(declared, NULL) : ""),
                   H2P_VALUE(code ? code : ""));
        return H2P_OK;
    }
    char *definition = NULL;
    OSRExportToWktEx(declared, &definition, (const char *const[]){"FORMAT=WKT2_2018", NULL});
    h2p_status status = make_conversion(made, source, definition ? definition : "unnamed", error);
    CPLFree(definition);
    return status;
}

void h2p_crs_close(h2p_crs **crs) {
    if (*crs && (*crs)->context) {
        proj_destroy((*crs)->to_lonlat);
        proj_context_destroy((*crs)->context);
    }
    free(*crs);
    *crs = NULL;
}

const char *h2p_crs_name(const h2p_crs *crs) {
    return crs->name;
}

bool h2p_crs_is_local(const h2p_crs *crs) {
    return crs->is_local;
}

bool h2p_crs_is_assumed(const h2p_crs *crs) {
    return crs->is_assumed;
}

bool h2p_crs_is_in_degrees(const h2p_crs *crs) {
    return crs->is_in_degrees;
}

double h2p_crs_straight_length(const h2p_crs *crs) {
    return crs->is_local ? HUGE_VAL : straight_length_m / crs->metres_per_unit;
}

static h2p_point convert(const h2p_crs *crs, PJ_DIRECTION direction, h2p_point point) {
    if (!crs->to_lonlat) {
        return point;
    }
    PJ_XY moved =
        proj_trans(crs->to_lonlat, direction, proj_coord(point.x, point.y, 0, HUGE_VAL)).xy;
    return (h2p_point){moved.x, moved.y};
}

size_t h2p_crs_to_lonlat(h2p_crs *crs, h2p_point *points, size_t count) {
    /* Far beyond any grid on Earth, and small enough for areas and their cubes. */
    const double farthest_m = 1e9;
    for (size_t i = 0; i < count; i++) {
        h2p_point point = points[i];
        if (crs->is_in_degrees ? !h2p_fits_lonlat(point)
                               : !(fabs(point.x) < farthest_m && fabs(point.y) < farthest_m)) {
            return i;
        }
        if (!crs->is_local) {
            point = convert(crs, PJ_FWD, point);
            if (!h2p_fits_lonlat(point)) {
                return i;
            }
            points[i] = (h2p_point){point.x, fmax(-90, fmin(90, point.y))};
        }
    }
    return count;
}

void h2p_crs_from_lonlat(h2p_crs *crs, h2p_point *points, size_t count) {
    for (size_t i = 0; i < count; i++) {
        points[i] = convert(crs, PJ_INV, points[i]);
    }
}

void h2p_crs_warn_of_datum(h2p_crs *crs, const h2p_source *source, h2p_warnings *warnings) {
    if (!crs->to_lonlat || crs->has_modern_datum) {
        return;
    }
    H2P_AUTO(destroy_object) PJ *used = proj_trans_get_last_used_operation(crs->to_lonlat);
    if (used && proj_coordoperation_has_ballpark_transformation(crs->context, used)) {
        h2p_warn(warnings,
                 "%s: PROJ knows no shift from the datum of %s to WGS 84 here, so positions may be "
                 "off by some hundreds of metres; if you know the CRS's code, give --%scrs",
                 H2P_FILE(source), crs->name, source->role);
    }
}

void h2p_crs_warn_of_assuming(const h2p_source *source, h2p_warnings *warnings) {
    h2p_warn(warnings,
             "%s names no CRS; its numbers fit longitude and latitude and were read as WGS 84 "
             "(give --%scrs if that is wrong)",
             H2P_FILE(source), source->role);
}
