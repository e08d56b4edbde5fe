#include "io/demand/count_table.h"

#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "base/memory.h"
#include "io/demand/weight_field.h"
#include "io/features/feature_reader.h"

static bool is_total(h2p_features *features, const h2p_id_table *ids) {
    return ids->column_count > 0 && ids->columns[0].field != H2P_NO_COLUMN &&
           h2p_names_total(h2p_features_text(features, ids->columns[0].field));
}

static h2p_status add_row(h2p_count_table *table, h2p_features *features, size_t field) {
    H2P_NEED(H2P_RESERVE(table->rows, table->row_capacity, table->ids.row_count + 1));
    h2p_count_row *row = &table->rows[table->ids.row_count];
    *row = (h2p_count_row){.is_total = is_total(features, &table->ids)};
    H2P_TRY(h2p_id_table_add_row(&table->ids, features));
    h2p_error fault;
    h2p_status status = h2p_read_count(features, field, &row->count, &fault);
    if (status == H2P_BAD_INPUT) {
        row->count = NAN;
        row->fault = strdup(fault.message);
        return row->fault ? H2P_OK : H2P_NO_MEMORY;
    }
    return status;
}

static h2p_status read_rows(h2p_count_table *table, h2p_features *features, size_t field,
                            h2p_error *error) {
    h2p_records *records = features->records;
    for (bool found = true; found;) {
        H2P_TRY(records->next(records, &found, error));
        if (table->ids.row_count > H2P_MAX_ROWS) {
            return H2P_REFUSE(error, "%s has more than the limit of %zu rows", features->label.text,
                              H2P_MAX_ROWS);
        }
        if (found && (!features->filter || h2p_filter_passes(features->filter))) {
            H2P_TRY(add_row(table, features, field));
        }
    }
    if (table->ids.row_count == 0) {
        return H2P_REFUSE(error, "%s has no rows%s", features->label.text,
                          features->filter ? " that match --counts-where" : " below its header");
    }
    return H2P_OK;
}

static bool may_hold_counts(h2p_catalogue *catalogue, const h2p_layer *layer, const void *wish) {
    (void)wish;
    /* data.census.gov packs two files of notes with each table. */
    const char *file = catalogue->input->members[layer->member].name;
    return h2p_class_of(layer->format) != H2P_RASTER_DATA && !strcasestr(file, "metadata") &&
           !strcasestr(file, "notes") && !strcasestr(file, "readme") &&
           !strcasestr(file, "codebook");
}

h2p_status h2p_count_table_read(const h2p_source *source, const char *weight_field,
                                const char *join, h2p_warnings *warnings, h2p_count_table *table,
                                h2p_error *error) {
    /* No coordinates are read, so whatever the file says of its CRS does not matter. */
    h2p_source plain = *source;
    plain.crs = "local";
    H2P_AUTO(h2p_catalogue_close) h2p_catalogue *catalogue = NULL;
    H2P_TRY(h2p_catalogue_open(&plain, false, warnings, &catalogue, error));
    const h2p_layer *layer = NULL;
    H2P_TRY(h2p_catalogue_choose(catalogue, may_hold_counts, NULL, "counts", &layer, error));
    if (h2p_class_of(layer->format) == H2P_RASTER_DATA) {
        return H2P_REFUSE(error, "%s is a raster, which has no ids; give it as --demand",
                          H2P_FILE(source));
    }
    H2P_AUTO(h2p_features_close) h2p_features *features = NULL;
    H2P_TRY(h2p_features_of_layer(catalogue, layer, 0, &features, error));
    size_t field = H2P_NO_COLUMN;
    H2P_TRY(h2p_choose_joined_weight_field(features, weight_field, join, &field, error));
    table->join = join;
    H2P_TRY(h2p_id_table_start(&table->ids, features, field, join));
    return read_rows(table, features, field, error);
}

void h2p_count_table_clear(h2p_count_table *table) {
    for (size_t i = 0; i < table->ids.row_count; i++) {
        free(table->rows[i].fault);
    }
    free(table->rows);
    h2p_id_table_clear(&table->ids);
    *table = (h2p_count_table){0};
}

h2p_status h2p_count_table_join(const h2p_count_table *table, const h2p_id_table *own,
                                h2p_warnings *warnings, h2p_id_join *join, h2p_error *error) {
    H2P_TRY(h2p_join_tables(own, &table->ids, table->join, join, error));
    for (size_t i = 0; i < own->row_count; i++) {
        if (join->row_of[i] != H2P_NO_ROW && table->rows[join->row_of[i]].fault) {
            return H2P_REFUSE(error, "%s", table->rows[join->row_of[i]].fault);
        }
    }
    if (!table->join) {
        h2p_warn(warnings, "%s: its field %s was joined to %s of %s; --join names other fields",
                 table->ids.label.text, H2P_VALUE(join->counts_column->name),
                 H2P_VALUE(join->own_column->name), own->label.text);
    }
    return H2P_OK;
}
