#include "io/table/id_table.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "io/features/feature_reader.h"

/* The US Census Bureau's API gives an area's GEOID in pieces, in columns of these names. */
static const char *const geoid_pieces[] = {"state", "county", "tract", "block group|block"};

h2p_status h2p_id_table_add_column(h2p_id_table *table, const char *name, size_t field) {
    H2P_NEED(H2P_RESERVE(table->columns, table->column_capacity, table->column_count + 1));
    h2p_id_column *column = &table->columns[table->column_count++];
    *column = (h2p_id_column){.name = strdup(name), .field = field};
    return column->name ? H2P_OK : H2P_NO_MEMORY;
}

void h2p_id_column_add(h2p_id_column *column, const char *id) {
    h2p_text_add_bytes(&column->ids, id, strlen(id) + 1);
}

void h2p_id_table_clear(h2p_id_table *table) {
    for (size_t i = 0; i < table->column_count; i++) {
        free(table->columns[i].name);
        h2p_text_clear(&table->columns[i].ids);
    }
    free(table->columns);
    *table = (h2p_id_table){0};
}

static bool looks_like_id(const char *name) {
    static const char *const words[] = {"id",   "code", "key",    "geo", "fips",
                                        "join", "name", "コード", "名"};
    for (size_t i = 0; i < H2P_COUNT_OF(words); i++) {
        if (strcasestr(name, words[i])) {
            return true;
        }
    }
    return false;
}

static size_t find_piece(const h2p_features *features, size_t piece) {
    return h2p_find_column(features->records->names, features->records->field_count,
                           geoid_pieces[piece]);
}

h2p_status h2p_id_table_start(h2p_id_table *table, h2p_features *features, size_t count_field,
                              const char *join) {
    enum { FEW_FIELDS = 32, LEADING_FIELDS = 8 };
    const h2p_records *records = features->records;
    table->label = features->label;
    for (size_t i = 0; i < records->field_count; i++) {
        const char *name = records->names[i];
        bool is_likely = records->field_count <= FEW_FIELDS || i < LEADING_FIELDS ||
                         (looks_like_id(name) && table->column_count < FEW_FIELDS);
        if (i != count_field && name[0] && (is_likely || (join && strcasestr(join, name)))) {
            H2P_TRY(h2p_id_table_add_column(table, name, i));
        }
    }
    if (find_piece(features, 0) != H2P_NO_COLUMN && find_piece(features, 1) != H2P_NO_COLUMN) {
        H2P_TRY(h2p_id_table_add_column(table, "state, county and so on", H2P_NO_COLUMN));
    }
    return H2P_OK;
}

static void add_geoid(h2p_id_column *column, h2p_features *features) {
    /* A spreadsheet drops the zeros that each piece starts with. */
    static const size_t digits[] = {2, 3, 6, 1};
    for (size_t piece = 0; piece < H2P_COUNT_OF(geoid_pieces); piece++) {
        size_t field = find_piece(features, piece);
        const char *text = field == H2P_NO_COLUMN ? "" : h2p_features_text(features, field);
        for (size_t length = strlen(text); text[0] && length < digits[piece]; length++) {
            h2p_text_add_bytes(&column->ids, "0", 1);
        }
        h2p_text_add_bytes(&column->ids, text, strlen(text));
    }
    h2p_id_column_add(column, "");
}

h2p_status h2p_id_table_add_row(h2p_id_table *table, h2p_features *features) {
    for (size_t i = 0; i < table->column_count; i++) {
        h2p_id_column *column = &table->columns[i];
        if (column->field == H2P_NO_COLUMN) {
            add_geoid(column, features);
        } else {
            h2p_id_column_add(column, h2p_features_text(features, column->field));
        }
        H2P_TRY(h2p_text_status(&column->ids));
    }
    table->row_count++;
    return H2P_OK;
}

const char *h2p_id_in_row(const h2p_id_column *column, size_t row) {
    const char *id = h2p_text_string(&column->ids);
    for (; row > 0; row--) {
        id += strlen(id) + 1;
    }
    return id;
}

void h2p_add_plain_id(h2p_text *text, const char *id) {
    size_t start = text->length;
    bool owes_space = false;
    while (*id) {
        char byte = h2p_next_plain_character(&id);
        if (byte != ' ') {
            h2p_text_add_bytes(text, " ", owes_space && text->length > start);
            h2p_text_add_bytes(text, &byte, 1);
        }
        owes_space = byte == ' ';
    }
}
