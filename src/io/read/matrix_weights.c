/* The weights of a matrix's origins, from a second table. */
#include <string.h>

#include "base/memory.h"
#include "io/demand/count_table.h"
#include "io/read/matrix_parts.h"

static h2p_status take_weights(h2p_matrix_reader *reader, const h2p_count_table *counts,
                               const h2p_id_join *join, bool *is_used, h2p_error *error) {
    h2p_matrix *matrix = reader->matrix;
    size_t missing = 0;
    for (size_t i = 0; i < matrix->origin_count; i++) {
        size_t row = join->row_of[i];
        if (row == H2P_NO_ROW) {
            return H2P_REFUSE(error,
                              "%s has no row for the origin '%s' of %s. Add one, with 0 if it has "
                              "no demand.",
                              counts->ids.label.text, H2P_VALUE(h2p_id_in_row(join->own_column, i)),
                              reader->label.text);
        }
        if (is_used[row]) {
            return H2P_REFUSE(error,
                              "%s has two origins that are both '%s' in %s, which would count it "
                              "twice. Give each origin its own id.",
                              reader->label.text,
                              H2P_VALUE(h2p_id_in_row(join->counts_column, row)),
                              counts->ids.label.text);
        }
        is_used[row] = true;
        missing += isnan(counts->rows[row].count) ? 1U : 0U;
        matrix->origins[i].weight = isnan(counts->rows[row].count) ? 0 : counts->rows[row].count;
    }
    if (missing > 0) {
        h2p_warn(reader->warnings,
                 "%s: counts are missing for %zu of the origins, which were taken as empty.",
                 counts->ids.label.text, missing);
    }
    return H2P_OK;
}

/* Tools write no row at all for an origin that has no route, so only the counts show it. */
static h2p_status add_absent_origin(h2p_matrix_reader *reader, const char *id, double weight) {
    h2p_matrix *matrix = reader->matrix;
    size_t same = reader->ids_are_places ? h2p_id_number(&matrix->destination_ids, id) : SIZE_MAX;
    H2P_NEED(H2P_RESERVE(matrix->origins, matrix->origin_capacity, matrix->origin_count + 1));
    H2P_TRY(h2p_json_append(matrix->origin_ids.list, json_string(id)));
    h2p_matrix_origin *origin = &matrix->origins[matrix->origin_count++];
    *origin = (h2p_matrix_origin){.weight = weight};
    return same == SIZE_MAX ? H2P_OK : h2p_matrix_add_cost(origin, same, 0);
}

static h2p_status account_for_unused(h2p_matrix_reader *reader, const h2p_count_table *counts,
                                     const h2p_id_join *join, const bool *is_used) {
    bool are_cut_off = reader->files->allows_unreachable;
    size_t unused = 0;
    double weight = 0;
    const char *example = NULL;
    const char *id = h2p_id_in_row(join->counts_column, 0);
    for (size_t i = 0; i < counts->ids.row_count; i++, id += strlen(id) + 1) {
        const h2p_count_row *row = &counts->rows[i];
        if (!is_used[i] && row->count > 0 && id[0] && !row->is_total) {
            example = unused++ == 0 ? id : example;
            weight += row->count;
            H2P_TRY(are_cut_off ? add_absent_origin(reader, id, row->count) : H2P_OK);
        }
    }
    if (example) {
        h2p_warn(reader->warnings,
                 "%s has ids that are not origins in %s, such as '%s': %zu in all, with a demand "
                 "of %.10g. %s",
                 counts->ids.label.text, reader->label.text, H2P_VALUE(example), unused, weight,
                 are_cut_off ? "They are taken to have no route. If they lie outside the study, "
                               "leave them out with --counts-where."
                             : "They are left out. If they have no route, --allow-unreachable "
                               "counts them as cut off.");
    }
    return H2P_OK;
}

h2p_status h2p_matrix_join_weights(h2p_matrix_reader *reader, h2p_error *error) {
    const h2p_matrix_files *files = reader->files;
    H2P_AUTO(h2p_count_table_clear) h2p_count_table counts = {0};
    H2P_TRY(h2p_count_table_read(&files->counts, files->weight_field, files->join, reader->warnings,
                                 &counts, error));
    H2P_AUTO(h2p_id_join_clear) h2p_id_join join = {0};
    H2P_TRY(h2p_count_table_join(&counts, &reader->origins, reader->warnings, &join, error));
    H2P_AUTO_FREE bool *is_used = H2P_NEW(bool, counts.ids.row_count);
    H2P_NEED(is_used);
    H2P_TRY(take_weights(reader, &counts, &join, is_used, error));
    return account_for_unused(reader, &counts, &join, is_used);
}
