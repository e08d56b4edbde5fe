#include "io/table/sheet_text.h"

#include <ogr_api.h>

#include "base/memory.h"
#include "io/table/table_layer.h"
#include "io/table/workbook_dates.h"

static void add_row(h2p_text *text, OGRFeatureH row, h2p_workbook_dates *dates) {
    for (int i = 0; i < OGR_F_GetFieldCount(row); i++) {
        h2p_text_add_bytes(text, "\t", i > 0);
        h2p_add_quoted_cell(text, h2p_true_date(dates, OGR_F_GetFieldAsString(row, i)));
    }
    h2p_text_add_bytes(text, "\n", 1);
}

h2p_status h2p_sheet_text(h2p_catalogue *catalogue, const h2p_layer *layer, h2p_text *text,
                          h2p_error *error) {
    H2P_TRY(h2p_catalogue_visit(catalogue, layer, error));
    OGRLayerH sheet = GDALDatasetGetLayer(catalogue->dataset, layer->index);
    H2P_AUTO(h2p_workbook_dates_clear)
    h2p_workbook_dates dates = {
        .path = layer->format == H2P_XLSX ? catalogue->gdal_view[layer->member].path : NULL};
    OGR_L_ResetReading(sheet);
    GIntBig line = 1;
    for (OGRFeatureH row = NULL; (row = OGR_L_GetNextFeature(sheet)); line++) {
        for (; line < OGR_F_GetFID(row); line++) {
            h2p_text_add_bytes(text, "\n", 1);
        }
        add_row(text, row, &dates);
        OGR_F_Destroy(row);
        H2P_TRY(h2p_check_unpacked_size(catalogue->source->path, text->length, error));
    }
    if (catalogue->gdal.problem[0]) {
        return H2P_GDAL_REFUSE(&catalogue->gdal, H2P_FILE(catalogue->source), error);
    }
    return dates.has_failed ? H2P_NO_MEMORY : h2p_text_status(text);
}
