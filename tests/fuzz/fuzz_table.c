/* Any bytes as a table: its format, encoding, delimiter, header, numbers and coordinates. */
#include "fuzzing.h"
#include "io/crs/crs_guard.h"
#include "io/source/json_guard.h"
#include "io/table/location_columns.h"
#include "io/table/table_layer.h"
#include "io/text/encoding.h"

static void read_row(h2p_table *table, h2p_location_columns location) {
    h2p_error error = {{0}};
    for (size_t i = 0; i < h2p_table_width(table); i++) {
        PROMISE(is_utf8(h2p_table_cell(table, i)));
        double number = 0;
        PROMISE(!succeeded(h2p_table_number(table, i, &number, &error), &error) || !isinf(number));
    }
    H2P_AUTO(h2p_shape_clear) h2p_shape shape = {0};
    unsigned seen = 0;
    if (location.kind != H2P_WKT_COLUMN) { /* GDAL parses that, and has its own fuzzers */
        succeeded(h2p_read_location(table, location, H2P_ANY_SHAPE, &shape, &seen, &error), &error);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const char *bytes = (const char *)data;
    const h2p_source source = {.path = "fuzz.csv", .role = ""};
    H2P_AUTO(h2p_warnings_clear) h2p_warnings warnings = {0};
    H2P_AUTO(h2p_text_clear) h2p_text text = {0};
    H2P_AUTO(h2p_table_close) h2p_table *table = NULL;
    h2p_error error = {{0}};
    h2p_decoder decoder;
    PROMISE(h2p_format_extension(h2p_sniff_format(bytes, size)));
    succeeded(h2p_check_crs_paths(&source, bytes, size, &error), &error);
    succeeded(h2p_check_json_positions(&source, bytes, size, &error), &error);
    if (!succeeded(h2p_decode_file(&source, NULL, bytes, size, &warnings, &decoder, &text, &error),
                   &error) ||
        !succeeded(h2p_table_of_text(&text, source.path, false, h2p_names_location, &warnings,
                                     &table, &error),
                   &error)) {
        return 0;
    }
    h2p_location_columns location;
    PROMISE(h2p_choose_location(table, &source, &location, &error) == H2P_OK);
    size_t line = 0;
    bool found = false;
    while (succeeded(h2p_table_next(table, &found, &error), &error) && found) {
        PROMISE(h2p_table_line(table) > line);
        line = h2p_table_line(table);
        read_row(table, location);
    }
    return 0;
}
