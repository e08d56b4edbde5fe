#include "io/demand/raster_rows.h"

#include <stdlib.h>

#include "base/limits.h"
#include "base/memory.h"
#include "io/demand/weight_field.h"

h2p_status h2p_raster_rows_open(h2p_raster_rows *rows, const h2p_raster *raster,
                                h2p_gdal_scope *gdal, GDALDatasetH dataset, h2p_window window) {
    size_t height = (size_t)(window.rows < H2P_MESH_SIDE ? window.rows : H2P_MESH_SIDE);
    *rows = (h2p_raster_rows){.raster = raster,
                              .gdal = gdal,
                              .band = GDALGetRasterBand(dataset, raster->band),
                              .window = window,
                              .strip = window,
                              .counts = H2P_NEW(double, (size_t)window.columns *height),
                              .mask = H2P_NEW(unsigned char, (size_t)window.columns *height)};
    return rows->counts && rows->mask ? H2P_OK : H2P_NO_MEMORY;
}

void h2p_raster_rows_close(h2p_raster_rows *rows) {
    free(rows->counts);
    free(rows->mask);
}

static bool read_strip(GDALRasterBandH band, h2p_window strip, void *values, GDALDataType type) {
    return GDALRasterIO(band, GF_Read, strip.column, strip.row, strip.columns, strip.rows, values,
                        strip.columns, strip.rows, type, 0, 0) == CE_None;
}

/* GDAL would keep every block that it has read, up to a twentieth of the machine's memory. */
static void forget_blocks_above(const h2p_raster_rows *rows, int first_row) {
    int width = 0;
    int height = 0;
    GDALGetBlockSize(rows->band, &width, &height);
    if (height > 0 && first_row / height != rows->strip.row / height) {
        GDALFlushCache(GDALGetBandDataset(rows->band));
        GDALFlushRasterCache(GDALGetMaskBand(rows->band));
    }
}

static h2p_status refuse_pixel(const h2p_raster_rows *rows, size_t index, double count,
                               h2p_error *error) {
    size_t columns = (size_t)rows->strip.columns;
    return H2P_REFUSE(error,
                      "%s: the pixel in column %zu, row %zu holds %.10g, but a count cannot be %s; "
                      "if that marks missing data, declare it (gdal_edit.py -a_nodata %.10g)",
                      rows->raster->label.text, (size_t)rows->strip.column + index % columns,
                      (size_t)rows->strip.row + index / columns, count,
                      count < 0 ? "negative" : "so large", rows->counts[index]);
}

h2p_status h2p_raster_rows_read(h2p_raster_rows *rows, int first_row, h2p_error *error) {
    forget_blocks_above(rows, first_row);
    int left = rows->window.row + rows->window.rows - first_row;
    rows->strip.row = first_row;
    rows->strip.rows = left < H2P_MESH_SIDE ? left : H2P_MESH_SIDE;
    if (!read_strip(rows->band, rows->strip, rows->counts, GDT_Float64) ||
        !read_strip(GDALGetMaskBand(rows->band), rows->strip, rows->mask, GDT_Byte)) {
        return H2P_GDAL_REFUSE(rows->gdal, rows->raster->label.text, error);
    }
    /* Where there is a mask as well, GDAL leaves the nodata value out of it. */
    int has_nodata = 0;
    double nodata = GDALGetRasterNoDataValue(rows->band, &has_nodata);
    double scale = GDALGetRasterScale(rows->band, NULL);
    double offset = GDALGetRasterOffset(rows->band, NULL);
    for (size_t i = 0; i < (size_t)rows->strip.columns * (size_t)rows->strip.rows; i++) {
        double value = rows->counts[i];
        bool has_data = rows->mask[i] && !(has_nodata && value == nodata);
        double count = has_data ? value * scale + offset : (double)NAN;
        if (count < 0 || count > H2P_MAX_COUNT || (has_data && h2p_is_largest_integer(value))) {
            return refuse_pixel(rows, i, count, error);
        }
        rows->counts[i] = count;
    }
    return H2P_OK;
}
