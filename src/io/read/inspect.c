#include "io/read/inspect.h"

#include "base/memory.h"
#include "io/demand/raster_grid.h"
#include "io/features/feature_reader.h"
#include "io/features/field_survey.h"
#include "io/read/boundary_file.h"

/* Merging a whole country takes minutes, and nobody wants that of a first look. */
static const size_t most_vertices_merged = 2000000;

static json_t *json_of_box(h2p_box box) {
    return box.low.x > box.high.x
               ? json_null()
               : json_pack("[f, f, f, f]", box.low.x, box.low.y, box.high.x, box.high.y);
}

static h2p_status inspect_raster(h2p_catalogue *catalogue, json_t *report, h2p_error *error) {
    H2P_AUTO(h2p_raster_grid_close) h2p_raster_grid grid = {0};
    H2P_TRY(h2p_raster_grid_open(&grid, catalogue->dataset, catalogue->source, catalogue->warnings,
                                 error));
    return h2p_json_merge(report, json_pack("{s:s, s:o}", "crs", h2p_crs_name(grid.crs), "bounds",
                                            json_of_box(grid.bounds)));
}

static h2p_status measure_polygons(h2p_catalogue *catalogue, const h2p_layer *layer, json_t *report,
                                   h2p_error *error) {
    H2P_AUTO(h2p_features_close) h2p_features *features = NULL;
    H2P_TRY(h2p_features_of_layer(catalogue, layer, H2P_POLYGONS, &features, error));
    /* Nearly every extract cuts some neighbour's outline. Only one that was asked for matters. */
    features->leaves_out_incomplete = !features->filter;
    h2p_boundary_file *file = NULL;
    H2P_TRY(h2p_boundary_file_of(features, NULL, NULL, &file, error));
    H2P_AUTO(h2p_boundary_clear) h2p_boundary boundary = {0};
    h2p_status status = h2p_boundary_make(file, 0, catalogue->warnings, &boundary, error);
    h2p_boundary_file_free(file);
    H2P_TRY(status);
    H2P_TRY(h2p_json_put(report, "area_km2", json_real(boundary.region.area_m2 / H2P_M2_PER_KM2)));
    json_object_del(boundary.description, "projection");
    return json_object_update_missing(report, boundary.description) == 0 ? H2P_OK : H2P_NO_MEMORY;
}

static h2p_status scan_shapes(h2p_features *features, json_t *report, h2p_error *error) {
    h2p_box bounds = h2p_empty_box();
    const h2p_shape *shape = NULL;
    h2p_status status = H2P_OK;
    features->records->rewind(features->records);
    while ((status = h2p_features_next(features, &shape, error)) == H2P_OK && shape) {
        bounds = h2p_box_union(bounds, h2p_box_around(shape->points, shape->point_count));
    }
    bool has_crs = status == H2P_OK || !h2p_crs_is_assumed(features->crs);
    H2P_TRY(h2p_json_merge(report,
                           json_pack("{s:s, s:s?, s:o}", "geometry",
                                     h2p_shape_kinds_name(features->kinds_seen), "crs",
                                     has_crs ? h2p_crs_name(features->crs) : NULL, "bounds",
                                     json_of_box(status == H2P_OK ? bounds : h2p_empty_box()))));
    return status;
}

/* Sets `is_readable` once the layer's fields are known, so that the report is of some use. */
static h2p_status inspect_features(h2p_catalogue *catalogue, const h2p_layer *layer, json_t *report,
                                   bool *is_readable, h2p_error *error) {
    H2P_AUTO(h2p_features_close) h2p_features *features = NULL;
    H2P_TRY(h2p_features_of_layer(catalogue, layer, H2P_ANY_SHAPE, &features, error));
    h2p_records *records = features->records;
    json_auto_t *fields = json_array();
    H2P_NEED(fields);
    size_t rows = 0;
    H2P_TRY(h2p_survey_fields(records, features->filter, fields, &rows, error));
    H2P_TRY(h2p_json_merge(report, json_pack("{s:s, s:s, s:I, s:n, s:s, s:n, s:O}", "format",
                                             records->format, "geometry", "none", "features",
                                             (json_int_t)rows, "crs", "encoding", records->encoding,
                                             "bounds", "fields", fields)));
    *is_readable = rows > 0 || !features->filter;
    if (*is_readable && (rows == 0 || records->kinds == 0)) {
        return H2P_OK;
    }
    H2P_TRY(scan_shapes(features, report, error));
    if (!(features->kinds_seen & H2P_POLYGONS)) {
        return H2P_OK;
    }
    if (features->vertices > most_vertices_merged && !features->filter) {
        h2p_warn(catalogue->warnings,
                 "%s has %zu vertices, so its area and repairs are shown only with --where",
                 features->label.text, features->vertices);
        return H2P_OK;
    }
    h2p_features_close(&features);
    return measure_polygons(catalogue, layer, report, error);
}

static h2p_status inspect_layer(h2p_catalogue *catalogue, const h2p_layer *layer, json_t *report,
                                bool *is_readable, h2p_error *error) {
    if (h2p_class_of(layer->format) != H2P_RASTER_DATA) {
        return inspect_features(catalogue, layer, report, is_readable, error);
    }
    H2P_TRY(h2p_catalogue_visit(catalogue, layer, error));
    GDALDatasetH dataset = catalogue->dataset;
    *is_readable = true;
    H2P_TRY(h2p_json_merge(
        report, json_pack("{s:s, s:s, s:i, s:i, s:i}", "format",
                          layer->format == H2P_GEOTIFF ? "GeoTIFF" : "ASCII grid", "geometry",
                          "raster", "columns", GDALGetRasterXSize(dataset), "rows",
                          GDALGetRasterYSize(dataset), "bands", GDALGetRasterCount(dataset))));
    return inspect_raster(catalogue, report, error);
}

h2p_status h2p_inspect(const h2p_source *source, h2p_warnings *warnings, json_t *results,
                       h2p_error *error) {
    H2P_AUTO(h2p_catalogue_close) h2p_catalogue *catalogue = NULL;
    H2P_TRY(h2p_catalogue_open(source, false, warnings, &catalogue, error));
    const h2p_layer *layers = catalogue->layers;
    size_t count = source->layer ? 1 : catalogue->layer_count;
    if (source->layer) {
        H2P_TRY(h2p_catalogue_choose(catalogue, NULL, NULL, "", &layers, error));
    }
    H2P_TRY(h2p_json_merge(results, json_pack("{s:s, s:[]}", "file", H2P_FILE(source), "layers")));
    for (size_t i = 0; i < count; i++) {
        json_t *report = json_pack("{s:s}", "name", layers[i].name);
        H2P_TRY(h2p_json_append(json_object_get(results, "layers"), report));
        h2p_error problem = {{0}};
        bool is_readable = false;
        h2p_status status = inspect_layer(catalogue, &layers[i], report, &is_readable, &problem);
        if (status == H2P_BAD_INPUT && (is_readable || count > 1)) {
            H2P_TRY(h2p_json_put(report, "problem", json_string(problem.message)));
        } else if (status != H2P_OK) {
            return H2P_FAIL(error, status, "%s", problem.message);
        }
    }
    return H2P_OK;
}
