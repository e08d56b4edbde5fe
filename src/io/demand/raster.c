#include "io/demand/raster.h"

#include <cpl_vsi.h>
#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "base/memory.h"
#include "io/demand/raster_tiles.h"

/* Adding up more than this would take longer than the run that it is reported in. */
static const double most_pixels_added = 2e8;

/* A mark for missing data that nobody declared stands far above every real count. */
static h2p_status check_greatest(const h2p_raster *raster, GDALRasterBandH band,
                                 const double *greatest, h2p_warnings *warnings, h2p_error *error) {
    static const double marks[] = {255, 999, 9999, 32767, 65535, 99999, 999999, 9999999};
    double value = (greatest[0] - GDALGetRasterOffset(band, NULL)) / GDALGetRasterScale(band, NULL);
    bool is_mark = false;
    for (size_t i = 0; i < H2P_COUNT_OF(marks); i++) {
        is_mark |= fabs(value - marks[i]) < 1e-6 && greatest[0] > 2 * greatest[1];
    }
    if (!is_mark) {
        return H2P_OK;
    }
    char message[sizeof(h2p_shown) + 256];
    h2p_format(message, sizeof message,
               "%s has pixels of %.0f, far above all others, which looks like a mark for missing "
               "data; if it is, declare it as nodata (gdal_edit.py -a_nodata %.0f)",
               raster->label.text, value, value);
    int has_nodata = 0;
    GDALGetRasterNoDataValue(band, &has_nodata);
    GDALDataType type = GDALGetRasterDataType(band);
    if (!has_nodata && ((type == GDT_UInt16 && round(value) == UINT16_MAX) ||
                        (type == GDT_Int16 && round(value) == INT16_MAX))) {
        return H2P_REFUSE(error, "%s", message);
    }
    h2p_warn(warnings, "%s", message);
    return H2P_OK;
}

static h2p_status add_up(h2p_raster *raster, h2p_catalogue *catalogue, h2p_window whole,
                         h2p_error *error) {
    if ((double)whole.columns * whole.rows > most_pixels_added) {
        raster->total = NAN;
        h2p_warn(
            catalogue->warnings,
            "%s is large and is read only around the region, so demand outside it is not known",
            raster->label.text);
        return H2P_OK;
    }
    H2P_AUTO(h2p_raster_rows_close) h2p_raster_rows rows = {0};
    H2P_TRY(h2p_raster_rows_open(&rows, raster, &catalogue->gdal, catalogue->dataset, whole));
    double greatest[2] = {0}; /* the two greatest that differ */
    for (int row = 0; row < whole.rows; row += H2P_MESH_SIDE) {
        H2P_TRY(h2p_raster_rows_read(&rows, row, error));
        double sum = 0;
        for (size_t i = 0; i < (size_t)rows.strip.rows * (size_t)whole.columns; i++) {
            double count = isnan(rows.counts[i]) ? 0 : rows.counts[i];
            sum += count;
            if (count > greatest[1] && count != greatest[0]) {
                greatest[1] = h2p_min(count, greatest[0]);
                greatest[0] = h2p_max(count, greatest[0]);
            }
        }
        raster->total += sum;
    }
    return check_greatest(raster, rows.band, greatest, catalogue->warnings, error);
}

static h2p_status check_mask(const h2p_raster *raster, GDALDatasetH dataset, h2p_error *error) {
    /* GDAL would open the file that this item names as soon as it looked for a mask. */
    if (GDALGetMetadataItem(dataset, "OVERVIEW_FILE", "OVERVIEWS")) {
        return H2P_REFUSE(error,
                          "%s names another file for its overviews, which h2plan does not follow; "
                          "remove the item OVERVIEW_FILE from its metadata or its .aux.xml",
                          raster->label.text);
    }
    /* It passes over a mask that it cannot use, and says nothing. */
    char path[sizeof raster->gdal_view.path + 8];
    h2p_format(path, sizeof path, "%s.msk", GDALGetDescription(dataset));
    VSIStatBufL info;
    GDALRasterBandH band = GDALGetRasterBand(dataset, raster->band);
    GDALRasterBandH mask = GDALGetMaskBand(band);
    if (VSIStatL(path, &info) == 0 &&
        (((unsigned)GDALGetMaskFlags(band) & (GMF_ALL_VALID | GMF_NODATA)) ||
         GDALGetRasterBandXSize(mask) != GDALGetRasterXSize(dataset) ||
         GDALGetRasterBandYSize(mask) != GDALGetRasterYSize(dataset))) {
        return H2P_REFUSE(error,
                          "%s has a .msk file beside it that cannot be used as its mask; get both "
                          "again, or move the .msk away",
                          raster->label.text);
    }
    return H2P_OK;
}

static h2p_status choose_band(h2p_raster *raster, GDALDatasetH dataset, const char *name,
                              h2p_error *error) {
    H2P_AUTO(h2p_text_clear) h2p_text list = {0};
    int bands = GDALGetRasterCount(dataset);
    raster->band = bands == 1 ? 1 : 0;
    for (int i = 1; i <= bands; i++) {
        const char *description = GDALGetDescription(GDALGetRasterBand(dataset, i));
        char number[16];
        h2p_format(number, sizeof number, "%d", i);
        if (name && (strcmp(name, number) == 0 || strcasecmp(name, description) == 0)) {
            raster->band = i;
        }
        h2p_text_add(&list, description[0] ? "%s%d (%s)" : "%s%d", i > 1 ? ", " : "", i,
                     H2P_VALUE(description));
    }
    if (raster->band == 0) {
        return H2P_REFUSE(error, "%s has %d bands; name the one with the counts by --weight: %s",
                          raster->label.text, bands, h2p_text_string(&list));
    }
    return H2P_OK;
}

h2p_status h2p_raster_open(h2p_raster *raster, h2p_catalogue *catalogue, const h2p_layer *layer,
                           const char *band_name, h2p_error *error) {
    const h2p_source *source = catalogue->source;
    *raster = (h2p_raster){.format = layer->format,
                           .label = h2p_catalogue_label(catalogue, layer),
                           .crs = source->crs ? strdup(source->crs) : NULL,
                           .role = strdup(source->role)};
    H2P_NEED(raster->role && (raster->crs || !source->crs));
    if (source->where) {
        return H2P_REFUSE(error, "%s is a raster, which has no fields for --%swhere to test",
                          raster->label.text, source->role);
    }
    H2P_TRY(h2p_catalogue_visit(catalogue, layer, error));
    H2P_TRY(choose_band(raster, catalogue->dataset, band_name, error));
    H2P_TRY(check_mask(raster, catalogue->dataset, error));
    H2P_AUTO(h2p_raster_grid_close) h2p_raster_grid grid = {0};
    H2P_TRY(h2p_raster_grid_open(&grid, catalogue->dataset, source, catalogue->warnings, error));
    H2P_TRY(add_up(raster, catalogue, (h2p_window){0, 0, grid.columns, grid.rows}, error));
    raster->gdal_view = catalogue->gdal_view[layer->member];
    raster->input = catalogue->input;
    catalogue->input = NULL;
    return H2P_OK;
}

void h2p_raster_clear(h2p_raster *raster) {
    if (raster->input) {
        H2P_AUTO(h2p_gdal_leave) h2p_gdal_scope gdal;
        h2p_gdal_enter(&gdal);
        h2p_input_close(&raster->input);
    }
    free(raster->crs);
    free(raster->role);
    *raster = (h2p_raster){0};
}

h2p_status h2p_raster_pour(const h2p_raster *raster, h2p_demand_sink *sink, h2p_error *error) {
    H2P_AUTO(h2p_gdal_leave) h2p_gdal_scope gdal;
    h2p_gdal_enter(&gdal);
    H2P_AUTO(h2p_gdal_close)
    GDALDatasetH dataset = h2p_gdal_open(raster->gdal_view.path, raster->format, NULL);
    if (!dataset) {
        return H2P_GDAL_REFUSE(&gdal, raster->label.text, error);
    }
    h2p_source source = {.path = raster->label.text, .role = raster->role, .crs = raster->crs};
    H2P_AUTO(h2p_raster_grid_close) h2p_raster_grid grid = {0};
    H2P_TRY(h2p_raster_grid_open(&grid, dataset, &source, NULL, error));
    H2P_TRY(
        h2p_boundary_check_plane(sink->boundary, h2p_crs_is_local(grid.crs), source.path, error));
    h2p_window window = h2p_raster_grid_window(&grid, sink->boundary->extent);
    if ((size_t)window.columns * (size_t)window.rows > H2P_MAX_PIXELS_AROUND) {
        return H2P_REFUSE(error,
                          "%s has more than the limit of %zu pixels around the region; add them up "
                          "into larger ones (gdalwarp -r sum)",
                          raster->label.text, H2P_MAX_PIXELS_AROUND);
    }
    H2P_AUTO(h2p_raster_rows_close) h2p_raster_rows rows = {0};
    H2P_TRY(h2p_raster_rows_open(&rows, raster, &gdal, dataset, window));
    for (int row = window.row; window.columns > 0 && row < window.row + window.rows;
         row += H2P_MESH_SIDE) {
        H2P_TRY(h2p_raster_rows_read(&rows, row, error));
        H2P_TRY(h2p_pour_strip(&rows, &grid, sink, error));
    }
    return H2P_OK;
}
