#include "io/demand/raster.h"

#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "base/memory.h"
#include "io/demand/raster_grid.h"

/* Adding up more than this would take longer than the run that it is reported in. */
static const double most_pixels_added = 2e8;

typedef struct {
    const h2p_raster *raster;
    h2p_gdal_scope *gdal;
    GDALRasterBandH band;
    h2p_window window;
    double *counts; /* of one row of the window; NaN where there is no data */
    unsigned char *mask;
} row_reader;

static void close_reader(row_reader *reader) {
    free(reader->counts);
    free(reader->mask);
}

static h2p_status open_reader(row_reader *reader, const h2p_raster *raster, h2p_gdal_scope *gdal,
                              GDALDatasetH dataset, h2p_window window) {
    *reader = (row_reader){raster,
                           gdal,
                           GDALGetRasterBand(dataset, raster->band),
                           window,
                           H2P_NEW(double, (size_t)window.columns),
                           H2P_NEW(unsigned char, (size_t)window.columns)};
    return reader->counts && reader->mask ? H2P_OK : H2P_NO_MEMORY;
}

static h2p_status read_row(row_reader *reader, int row, h2p_error *error) {
    int columns = reader->window.columns;
    int first = reader->window.column;
    if (GDALRasterIO(reader->band, GF_Read, first, row, columns, 1, reader->counts, columns, 1,
                     GDT_Float64, 0, 0) != CE_None ||
        GDALRasterIO(GDALGetMaskBand(reader->band), GF_Read, first, row, columns, 1, reader->mask,
                     columns, 1, GDT_Byte, 0, 0) != CE_None) {
        return H2P_GDAL_REFUSE(reader->gdal, reader->raster->label.text, error);
    }
    double scale = GDALGetRasterScale(reader->band, NULL);
    double offset = GDALGetRasterOffset(reader->band, NULL);
    for (int i = 0; i < columns; i++) {
        double count = reader->mask[i] ? reader->counts[i] * scale + offset : (double)NAN;
        if (count < 0 || count > H2P_MAX_COUNT) {
            return H2P_REFUSE(error,
                              "%s: the pixel in column %d, row %d holds %g, but a count cannot be "
                              "%s; if that marks missing data, declare it (gdal_edit.py -a_nodata)",
                              reader->raster->label.text, first + i, row, count,
                              count < 0 ? "negative" : "so large");
        }
        reader->counts[i] = count;
    }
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
    H2P_AUTO(close_reader) row_reader reader = {0};
    H2P_TRY(open_reader(&reader, raster, &catalogue->gdal, catalogue->dataset, whole));
    for (int row = 0; row < whole.rows; row++) {
        H2P_TRY(read_row(&reader, row, error));
        for (int i = 0; i < whole.columns; i++) {
            raster->total += isnan(reader.counts[i]) ? 0 : reader.counts[i];
        }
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

static h2p_status pour_row(const row_reader *reader, const h2p_raster_grid *grid, int row,
                           h2p_demand_sink *sink, h2p_error *error) {
    H2P_AUTO(h2p_shape_clear) h2p_shape pixel = {0};
    for (int i = 0; i < reader->window.columns; i++) {
        if (reader->counts[i] == 0) {
            continue;
        }
        H2P_TRY(h2p_raster_grid_pixel(grid, reader->window.column + i, row, &pixel));
        if (pixel.part_count > 0 &&
            h2p_boundary_may_meet(sink->boundary,
                                  h2p_box_around(pixel.points, pixel.point_count))) {
            H2P_TRY(h2p_demand_sink_add(sink, &pixel, 0, 1, reader->counts[i], error));
        }
    }
    return H2P_OK;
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
    if ((size_t)window.columns * (size_t)window.rows > H2P_MAX_ROWS) {
        return H2P_REFUSE(error,
                          "%s has more than the limit of %zu pixels around the region; add them up "
                          "into larger ones (gdalwarp -r sum)",
                          raster->label.text, H2P_MAX_ROWS);
    }
    H2P_AUTO(close_reader) row_reader reader = {0};
    H2P_TRY(open_reader(&reader, raster, &gdal, dataset, window));
    for (int row = window.row; window.columns > 0 && row < window.row + window.rows; row++) {
        H2P_TRY(read_row(&reader, row, error));
        H2P_TRY(pour_row(&reader, &grid, row, sink, error));
    }
    return H2P_OK;
}
