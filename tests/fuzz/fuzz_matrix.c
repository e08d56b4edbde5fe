/* Any text as a matrix, in a table or a routing service's reply, and its origins joined to
   themselves. */
#include "fuzzing.h"
#include "io/read/matrix_parts.h"
#include "io/table/join.h"
#include "io/table/json_table.h"
#include "io/table/table_layer.h"

static h2p_status read_costs(h2p_matrix_reader *reader, const char *bytes, h2p_error *error) {
    if (bytes[0] == '{') {
        bool is_reply = false;
        return h2p_matrix_read_reply(reader, bytes, &is_reply, error);
    }
    H2P_AUTO(h2p_text_clear) h2p_text text = {0};
    h2p_text_add(&text, "%s", bytes);
    bool is_sheet = false;
    H2P_TRY(h2p_convert_json_table(&text, "fuzz", &is_sheet, error));
    H2P_AUTO(h2p_table_close) h2p_table *table = NULL;
    H2P_TRY(h2p_table_of_text(&text, "fuzz", is_sheet, h2p_names_matrix_ends, reader->warnings,
                              &table, error));
    return h2p_matrix_read_table(reader, table, error);
}

static void check_offers(const h2p_matrix *matrix) {
    for (size_t i = 0; i < matrix->origin_count; i++) {
        PROMISE(is_utf8(h2p_id_at(&matrix->origin_ids, i)));
        for (size_t k = 0; k < matrix->origins[i].count; k++) {
            h2p_offer offer = matrix->origins[i].offers[k];
            PROMISE(offer.site < matrix->destination_count);
            PROMISE(offer.cost >= 0 && offer.cost <= H2P_LARGEST_COST);
        }
    }
}

static void read_and_join(const char *text) {
    const h2p_matrix_files files = {.costs = {.path = "fuzz", .role = "matrix-"}};
    H2P_AUTO(h2p_warnings_clear) h2p_warnings warnings = {0};
    H2P_AUTO(h2p_matrix_clear) h2p_matrix matrix = {0};
    H2P_AUTO(h2p_matrix_reader_clear) h2p_matrix_reader reader = {0};
    h2p_error error = {{0}};
    PROMISE(h2p_matrix_reader_start(&reader, &files, &warnings, &matrix) == H2P_OK);
    if (!succeeded(read_costs(&reader, text, &error), &error) ||
        !succeeded(h2p_matrix_check(&reader, &error), &error)) {
        return;
    }
    check_offers(&matrix);
    H2P_AUTO(h2p_id_join_clear) h2p_id_join join = {0};
    if (succeeded(h2p_join_tables(&reader.origins, &reader.origins, "origin", &join, &error),
                  &error)) {
        for (size_t i = 0; i < matrix.origin_count; i++) {
            PROMISE(join.row_of[i] == i || join.row_of[i] == H2P_NO_ROW);
        }
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = text_of(data, size);
    read_and_join(text);
    free(text);
    return 0;
}
