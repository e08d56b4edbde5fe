#include "io/table/table_layer.h"

#include <string.h>

#include "base/memory.h"
#include "io/features/records.h"
#include "io/table/json_table.h"
#include "io/table/sheet_text.h"
#include "io/text/encoding.h"

/* On one line, so that lines keep counting as the sheet's rows do. */
void h2p_add_quoted_cell(h2p_text *text, const char *cell) {
    const h2p_decoder utf8 = {0};
    h2p_text_add_bytes(text, "\"", 1);
    while (*cell) {
        size_t length = strcspn(cell, "\"\r\n");
        h2p_decode(&utf8, cell, length, text);
        cell += length;
        if (*cell) {
            const char *written = *cell++ == '"' ? "\"\"" : " ";
            h2p_text_add_bytes(text, written, strlen(written));
        }
    }
    h2p_text_add_bytes(text, "\"", 1);
}

/* The fields of a layer, such as the lines of ArcGIS's cost matrix, become delimited text. */
static h2p_status read_fields(h2p_catalogue *catalogue, const h2p_layer *layer, h2p_text *text,
                              h2p_error *error) {
    H2P_AUTO(h2p_records_close) h2p_records *records = NULL;
    H2P_TRY(h2p_is_osm(layer->format) ? h2p_osm_records(catalogue, layer, &records, error)
                                      : h2p_vector_records(catalogue, layer, &records, error));
    for (bool found = true, is_header = true; found; is_header = false) {
        for (size_t i = 0; i < records->field_count; i++) {
            h2p_text_add_bytes(text, "\t", i > 0);
            h2p_add_quoted_cell(text, is_header ? records->names[i] : records->text(records, i));
        }
        h2p_text_add_bytes(text, "\n", 1);
        H2P_TRY(h2p_check_unpacked_size(catalogue->source->path, text->length, error));
        H2P_TRY(records->next(records, &found, error));
    }
    return h2p_text_status(text);
}

h2p_status h2p_table_of_layer(h2p_catalogue *catalogue, const h2p_layer *layer,
                              h2p_header_test is_header, h2p_table **table, h2p_error *error) {
    const h2p_source *source = catalogue->source;
    H2P_AUTO(h2p_text_clear) h2p_text text = {0};
    h2p_decoder decoder = {.name = "UTF-8"};
    bool is_sheet = layer->format != H2P_DELIMITED;
    if (layer->format == H2P_DELIMITED) {
        h2p_bytes bytes;
        H2P_TRY(h2p_input_load(catalogue->input, &catalogue->input->members[layer->member], NULL,
                               &bytes, error));
        H2P_TRY(h2p_check_unpacked_size(source->path, bytes.length, error));
        H2P_TRY(h2p_decode_file(source, NULL, bytes.data, bytes.length, catalogue->warnings,
                                &decoder, &text, error));
        H2P_TRY(h2p_convert_json_table(&text, H2P_FILE(source), &is_sheet, error));
    } else if (layer->format == H2P_XLSX || layer->format == H2P_XLS || layer->format == H2P_ODS) {
        H2P_TRY(h2p_sheet_text(catalogue, layer, &text, error));
    } else {
        H2P_TRY(read_fields(catalogue, layer, &text, error));
    }
    H2P_TRY(h2p_table_of_text(&text, h2p_catalogue_label(catalogue, layer).text, is_sheet,
                              is_header, catalogue->warnings, table, error));
    h2p_table_set_encoding(*table, decoder.name);
    h2p_header_sign named = {.columns = source->columns};
    return named.columns ? h2p_table_find_header(*table, named, error) : H2P_OK;
}

static bool has_header(h2p_catalogue *catalogue, const h2p_layer *layer, const void *wish) {
    h2p_header_sign sign = {*(const h2p_header_test *)wish, catalogue->source->columns};
    H2P_AUTO(h2p_table_close) h2p_table *table = NULL;
    return h2p_class_of(layer->format) != H2P_RASTER_DATA &&
           h2p_table_of_layer(catalogue, layer, sign.is_header, &table, NULL) == H2P_OK &&
           ((!sign.is_header && !sign.columns) ||
            h2p_fits_header_sign(sign, h2p_table_header(table), h2p_table_width(table)));
}

h2p_status h2p_table_of_catalogue(h2p_catalogue *catalogue, h2p_header_test is_header,
                                  h2p_table **table, h2p_error *error) {
    *table = NULL;
    const h2p_layer *layer = NULL;
    H2P_TRY(h2p_catalogue_choose(catalogue, has_header, &is_header, "the columns that are needed",
                                 &layer, error));
    if (h2p_class_of(layer->format) == H2P_RASTER_DATA) {
        return H2P_REFUSE(error, "%s is not a table; give CSV, TSV or xlsx",
                          H2P_FILE(catalogue->source));
    }
    h2p_status status = h2p_table_of_layer(catalogue, layer, is_header, table, error);
    if (status != H2P_OK) {
        h2p_table_close(table);
    }
    return status;
}

h2p_status h2p_table_open(const h2p_source *source, h2p_header_test is_header,
                          h2p_warnings *warnings, h2p_table **table, h2p_error *error) {
    *table = NULL;
    H2P_AUTO(h2p_catalogue_close) h2p_catalogue *catalogue = NULL;
    H2P_TRY(h2p_catalogue_open(source, false, warnings, &catalogue, error));
    return h2p_table_of_catalogue(catalogue, is_header, table, error);
}
