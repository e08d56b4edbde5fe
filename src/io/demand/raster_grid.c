#include "io/demand/raster_grid.h"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <ogr_srs_api.h>

#include "base/memory.h"
#include "io/text/utf8.h"

static h2p_point apply(const double *transform, h2p_point point) {
    return (h2p_point){transform[0] + point.x * transform[1] + point.y * transform[2],
                       transform[3] + point.x * transform[4] + point.y * transform[5]};
}

/* The outer pixels of a global grid overhang the poles. */
static h2p_point corner_at(const h2p_raster_grid *grid, double column, double row) {
    h2p_point corner = apply(grid->from_pixels, (h2p_point){column, row});
    if (h2p_crs_is_in_degrees(grid->crs) && fabs(corner.y) < 91) {
        corner.y = h2p_max(-90, h2p_min(90, corner.y));
    }
    return corner;
}

/* GDAL reads the .prj beside an ASCII grid, but not the one beside a TIFF with a world file. */
static h2p_status open_crs(h2p_raster_grid *grid, GDALDatasetH dataset, const h2p_source *source,
                           h2p_error *error) {
    OGRSpatialReferenceH declared = GDALGetSpatialRef(dataset);
    const char *path = CPLResetExtension(GDALGetDescription(dataset), "prj");
    VSIStatBufL info;
    char **lines = !declared && VSIStatL(path, &info) == 0 ? CSLLoad(path) : NULL;
    OGRSpatialReferenceH beside = lines ? OSRNewSpatialReference(NULL) : NULL;
    if (beside && OSRImportFromESRI(beside, lines) == OGRERR_NONE) {
        OSRSetAxisMappingStrategy(beside, OAMS_TRADITIONAL_GIS_ORDER);
        declared = beside;
    }
    h2p_status status = h2p_crs_open(source, declared, &grid->crs, error);
    if (beside) {
        OSRRelease(beside);
    }
    CSLDestroy(lines);
    return status;
}

h2p_status h2p_raster_grid_open(h2p_raster_grid *grid, GDALDatasetH dataset,
                                const h2p_source *source, h2p_warnings *warnings,
                                h2p_error *error) {
    *grid = (h2p_raster_grid){.columns = GDALGetRasterXSize(dataset),
                              .rows = GDALGetRasterYSize(dataset),
                              .bounds = h2p_empty_box()};
    if (GDALGetGeoTransform(dataset, grid->from_pixels) != CE_None ||
        !GDALInvGeoTransform(grid->from_pixels, grid->to_pixels)) {
        return H2P_REFUSE(error, "%s does not say where its pixels lie; georeference it first",
                          H2P_FILE(source));
    }
    H2P_TRY(open_crs(grid, dataset, source, error));
    for (int i = 0; i < 4; i++) {
        h2p_point corner = corner_at(grid, i % 2 ? grid->columns : 0, i < 2 ? grid->rows : 0);
        if (h2p_crs_to_lonlat(grid->crs, &corner, 1) == 1) {
            grid->bounds = h2p_box_with(grid->bounds, corner);
        } else if (h2p_crs_is_assumed(grid->crs)) {
            return H2P_REFUSE(error,
                              "%s names no CRS, and %.10g, %.10g cannot be longitude and latitude; "
                              "give it, as in --%scrs EPSG:6677",
                              H2P_FILE(source), corner.x, corner.y, source->role);
        }
    }
    if (h2p_crs_is_assumed(grid->crs)) {
        h2p_crs_warn_of_assuming(source, warnings);
    } else if (warnings) {
        h2p_crs_warn_of_datum(grid->crs, source, warnings);
    }
    return H2P_OK;
}

void h2p_raster_grid_close(h2p_raster_grid *grid) {
    h2p_crs_close(&grid->crs);
}

static h2p_point pixel_of(const h2p_raster_grid *grid, h2p_point lonlat) {
    if (!h2p_crs_is_local(grid->crs)) {
        lonlat.y = h2p_max(-90, h2p_min(90, lonlat.y));
    }
    h2p_crs_from_lonlat(grid->crs, &lonlat, 1);
    if (h2p_crs_is_in_degrees(grid->crs)) {
        double middle = corner_at(grid, grid->columns / 2.0, grid->rows / 2.0).x;
        lonlat.x -= 360 * round((lonlat.x - middle) / 360);
    }
    return apply(grid->to_pixels, lonlat);
}

static int clamp(double position, int size) {
    return (int)h2p_max(0, h2p_min(size, position));
}

h2p_window h2p_raster_grid_window(const h2p_raster_grid *grid, h2p_box lonlat) {
    enum { STEPS = 32 };
    h2p_box box = h2p_empty_box();
    for (int i = 0; i <= STEPS; i++) {
        for (int j = 0; j <= STEPS; j++) {
            h2p_point pixel = pixel_of(
                grid, (h2p_point){h2p_between(lonlat.low, lonlat.high, (double)i / STEPS).x,
                                  h2p_between(lonlat.low, lonlat.high, (double)j / STEPS).y});
            box = isfinite(pixel.x + pixel.y) ? h2p_box_with(box, pixel) : box;
        }
    }
    if (box.low.x > box.high.x) {
        return (h2p_window){0};
    }
    /* The samples may miss an extreme by as much as they lie apart. */
    h2p_point margin = h2p_scaled(h2p_minus(box.high, box.low), 1.0 / STEPS);
    int column = clamp(box.low.x - margin.x - 1, grid->columns);
    int row = clamp(box.low.y - margin.y - 1, grid->rows);
    return (h2p_window){column, row, clamp(box.high.x + margin.x + 2, grid->columns) - column,
                        clamp(box.high.y + margin.y + 2, grid->rows) - row};
}

h2p_status h2p_raster_grid_pixel(const h2p_raster_grid *grid, int column, int row,
                                 h2p_shape *shape) {
    h2p_shape_reset(shape);
    h2p_point *corners = h2p_shape_add_part(shape, 4, H2P_POLYGONS, false);
    H2P_NEED(corners);
    corners[0] = corner_at(grid, column, row);
    corners[1] = corner_at(grid, column + 1, row);
    corners[2] = corner_at(grid, column + 1, row + 1);
    corners[3] = corner_at(grid, column, row + 1);
    H2P_TRY(h2p_shape_densify(shape, h2p_crs_straight_length(grid->crs),
                              h2p_crs_is_in_degrees(grid->crs)));
    if (h2p_crs_to_lonlat(grid->crs, shape->points, shape->point_count) < shape->point_count) {
        h2p_shape_reset(shape);
    }
    return H2P_OK;
}

static bool project_corner(const h2p_raster_grid *grid, double column, double row,
                           const h2p_frame *frame, h2p_point *point) {
    *point = apply(grid->from_pixels, (h2p_point){column, row});
    return h2p_crs_to_lonlat(grid->crs, point, 1) == 1 &&
           h2p_frame_project(frame, point, 1, NULL) == H2P_OK;
}

bool h2p_raster_grid_mesh(const h2p_raster_grid *grid, int column, int row, const h2p_frame *frame,
                          h2p_quad_mesh *mesh, h2p_mesh_corners *corners) {
    const double *step = grid->from_pixels;
    bool is_true = h2p_max(hypot(step[1], step[4]), hypot(step[2], step[5])) <=
                   h2p_crs_straight_length(grid->crs);
    for (size_t down = 0; down < H2P_MESH_KNOTS; down++) {
        for (size_t across = 0; is_true && across < H2P_MESH_KNOTS; across++) {
            is_true = project_corner(grid, (double)column + h2p_mesh_knot(across),
                                     (double)row + h2p_mesh_knot(down), frame,
                                     &mesh->knots[down][across]);
        }
    }
    if (!is_true) {
        return false;
    }
    h2p_mesh_find_corners(mesh, corners);
    /* A cubic strays most midway between its knots. */
    static const int probes[][2] = {{16, 16}, {16, 0}, {3, 16}, {29, 29}};
    const double tolerance_in_pixels = 1e-6;
    double pixel_m = h2p_distance(h2p_mesh_corner(corners, 0), h2p_mesh_corner(corners, 1));
    for (size_t i = 0; is_true && i < H2P_COUNT_OF(probes); i++) {
        h2p_point exact;
        size_t corner = (size_t)probes[i][1] * H2P_MESH_STRIDE + (size_t)probes[i][0];
        is_true =
            project_corner(grid, (double)column + probes[i][0], (double)row + probes[i][1], frame,
                           &exact) &&
            h2p_distance(exact, h2p_mesh_corner(corners, corner)) < tolerance_in_pixels * pixel_m;
    }
    return is_true;
}
