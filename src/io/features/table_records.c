#include <math.h>
#include <ogr_srs_api.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "io/features/records.h"
#include "io/table/location_columns.h"
#include "io/table/table_layer.h"
#include "io/text/cell_number.h"

typedef struct {
    h2p_records base;
    h2p_table *table;
    h2p_location_columns location;
    h2p_warnings *warnings;
    char **labels;
    size_t label_line;
    size_t last_line; /* of the last row that had a place */
    size_t notes;
} table_records;

static bool has_place(const table_records *self) {
    return self->location.kind == H2P_NO_LOCATION ||
           h2p_table_cell(self->table, self->location.columns[0])[0] ||
           h2p_table_cell(self->table, self->location.columns[1])[0];
}

/* A total or a footnote has no place, and is set apart from the rows by its words or by a gap. */
static bool is_note(const table_records *self) {
    static const char *const openings[] = {"#",    "*",      "※",    "注",     "出典",
                                           "資料", "合計",   "総計", "計",     "total",
                                           "sum",  "source", "note", "end of", "©"};
    const h2p_row *row = h2p_table_row(self->table);
    for (size_t i = 0; i < H2P_COUNT_OF(openings); i++) {
        size_t length = strlen(openings[i]);
        if (strncasecmp(row->cells[0], openings[i], length) == 0 &&
            (length == 1 || (unsigned char)openings[i][0] >= 0x80U ||
             strchr("s :", row->cells[0][length]))) {
            return true;
        }
    }
    return row->count == 1 && self->last_line > 0 && row->line > self->last_line + 1;
}

/* In a table that starts with its coordinates, a note stands where a number should. */
static bool is_lone_text(const table_records *self) {
    const h2p_row *row = h2p_table_row(self->table);
    return row->count == 1 && self->location.columns[1] != H2P_NO_COLUMN &&
           h2p_read_cell_number(row->cells[0]).form == H2P_NOT_A_NUMBER;
}

/* Tables that were joined end to end bring their labels along. */
static bool repeats_labels(const table_records *self) {
    bool is_same = self->labels != NULL;
    for (size_t i = 0; is_same && i < self->base.field_count; i++) {
        is_same = strcmp(h2p_table_cell(self->table, i), self->labels[i]) == 0;
    }
    return is_same;
}

static h2p_status next_row(h2p_records *records, bool *found, h2p_error *error) {
    table_records *self = (table_records *)records;
    for (;;) {
        H2P_TRY(h2p_table_next(self->table, found, error));
        size_t line = h2p_table_line(self->table);
        records->id = (long long)line;
        if (*found && (line == self->label_line || repeats_labels(self))) {
            continue;
        }
        if (!*found || (has_place(self) && !is_lone_text(self)) || !is_note(self)) {
            self->last_line = line;
            return H2P_OK;
        }
        enum { MOST_NOTES_NAMED = 5 };
        if (self->notes++ < MOST_NOTES_NAMED) {
            h2p_warn(self->warnings, "%s (\"%s\") has no coordinates and was taken for a note",
                     h2p_table_place(self->table), H2P_VALUE(h2p_table_cell(self->table, 0)));
        }
    }
}

static void rewind_rows(h2p_records *records) {
    table_records *self = (table_records *)records;
    h2p_table_rewind(self->table, false);
    self->last_line = self->notes = 0;
}

static void close_table(h2p_records *records) {
    table_records *self = (table_records *)records;
    for (size_t i = 0; self->labels && i < records->field_count; i++) {
        free(self->labels[i]);
    }
    free(self->labels);
    OSRDestroySpatialReference(records->declared_crs);
    h2p_table_close(&self->table);
    free(self);
}

static bool is_numeric(h2p_records *records, size_t field) {
    return h2p_table_is_numeric(((table_records *)records)->table, field);
}

static const char *cell_text(h2p_records *records, size_t field) {
    return h2p_table_cell(((table_records *)records)->table, field);
}

static h2p_status cell_number(h2p_records *records, size_t field, double *number,
                              h2p_error *error) {
    table_records *self = (table_records *)records;
    if (self->location.kind == H2P_LONLAT_COLUMNS &&
        (field == records->location[0] || field == records->location[1])) {
        *number = h2p_read_cell_number(cell_text(records, field)).value;
        return H2P_OK;
    }
    return h2p_table_number(self->table, field, number, error);
}

static h2p_status row_shape(h2p_records *records, unsigned wanted, h2p_shape *shape, unsigned *seen,
                            h2p_error *error) {
    table_records *self = (table_records *)records;
    return h2p_read_location(self->table, self->location, wanted, shape, seen, error);
}

static const char *row_place(h2p_records *records) {
    return h2p_table_place(((table_records *)records)->table);
}

/* In a table without places, labels show as words above numbers. One such cell could be a bad
   count, so it takes two, or a label for the ids too. */
static h2p_status has_words_above_numbers(table_records *self, bool *are_labels) {
    size_t width = self->base.field_count;
    H2P_AUTO_FREE bool *is_word = H2P_NEW(bool, width);
    H2P_NEED(is_word);
    const char *first = h2p_table_cell(self->table, 0);
    size_t signs = !first[0] || h2p_find_column(&first, 1, "geography|id|geo id|label|code") == 0;
    *are_labels = false;
    for (size_t i = 0; i < width; i++) {
        const char *cell = h2p_table_cell(self->table, i);
        h2p_number_form form = h2p_read_cell_number(cell).form;
        if (form > H2P_NO_VALUE) {
            return H2P_OK;
        }
        is_word[i] = form == H2P_NOT_A_NUMBER && !strchr("<>0123456789", cell[0]);
    }
    /* The first counts may be withheld, so several rows are looked at. */
    enum { ROWS_BELOW = 20 };
    bool found = true;
    for (size_t row = 0; row < ROWS_BELOW; row++) {
        if (h2p_table_next(self->table, &found, NULL) != H2P_OK || !found) {
            break;
        }
        for (size_t i = 0; i < width; i++) {
            if (is_word[i] &&
                h2p_read_cell_number(h2p_table_cell(self->table, i)).form > H2P_NO_VALUE) {
                is_word[i] = false;
                signs++;
            }
        }
    }
    *are_labels = signs >= 2;
    h2p_table_rewind(self->table, false);
    return h2p_table_next(self->table, &found, NULL);
}

/* e-Stat labels its columns in a second row, and others give units or a translation there. */
static bool is_label_row(const table_records *self) {
    const h2p_row *row = h2p_table_row(self->table);
    if (h2p_names_location(row->cells, row->count)) {
        return true;
    }
    if (self->location.kind == H2P_GRID_COLUMN) {
        const char *code = h2p_table_cell(self->table, self->location.columns[0]);
        return !strpbrk(code, "0123456789");
    }
    bool has_units = self->location.columns[1] != H2P_NO_COLUMN;
    for (size_t i = 0; has_units && i < 2; i++) {
        const char *cell = h2p_table_cell(self->table, self->location.columns[i]);
        has_units = h2p_find_column(&cell, 1,
                                    "deg|degree|degrees|decimal degrees|degrees east|degrees "
                                    "north|°|°e|°n|度|m|metres|meters|wgs84") == 0;
    }
    return has_units;
}

static h2p_status take_labels(table_records *self, h2p_error *error) {
    bool found = false;
    H2P_TRY(h2p_table_next(self->table, &found, error));
    bool has_labels = found && is_label_row(self);
    if (found && !has_labels && self->location.kind == H2P_NO_LOCATION) {
        H2P_TRY(has_words_above_numbers(self, &has_labels));
    }
    if (has_labels) {
        self->label_line = h2p_table_line(self->table);
        self->labels = H2P_NEW(char *, self->base.field_count);
        H2P_NEED(self->labels);
        for (size_t i = 0; i < self->base.field_count; i++) {
            self->labels[i] = strdup(h2p_table_cell(self->table, i));
            H2P_NEED(self->labels[i]);
        }
        self->base.labels = (const char *const *)self->labels;
    }
    h2p_table_set_data_rows(self->table, self->location.columns[0], self->label_line);
    h2p_table_rewind(self->table, false);
    return H2P_OK;
}

static unsigned kinds_of(h2p_location_kind kind) {
    if (kind == H2P_NO_LOCATION || kind == H2P_WKT_COLUMN) {
        return kind == H2P_WKT_COLUMN ? H2P_ANY_SHAPE : 0;
    }
    return kind == H2P_GRID_COLUMN ? H2P_POLYGONS : H2P_POINTS;
}

static h2p_status declare_grid(table_records *self, const h2p_source *source, h2p_error *error) {
    int epsg = self->location.inspire_epsg;
    if (self->location.has_tenths) {
        h2p_warn(self->warnings, "%s: its codes of ten digits were read as squares of 100 m",
                 H2P_FILE(source));
    }
    if (epsg == 0) {
        return H2P_OK;
    }
    self->base.is_lonlat = false;
    self->base.declared_crs = OSRNewSpatialReference(NULL);
    H2P_NEED(self->base.declared_crs);
    if (OSRImportFromEPSG(self->base.declared_crs, epsg) != OGRERR_NONE && !source->crs) {
        return H2P_REFUSE(error, "%s has squares in CRS %d, which PROJ does not know; give --%scrs",
                          H2P_FILE(source), epsg, source->role);
    }
    OSRSetAxisMappingStrategy(self->base.declared_crs, OAMS_TRADITIONAL_GIS_ORDER);
    return H2P_OK;
}

h2p_status h2p_table_records(h2p_catalogue *catalogue, const h2p_layer *layer,
                             h2p_records **records, h2p_error *error) {
    table_records *self = H2P_NEW(table_records, 1);
    H2P_NEED(self);
    self->base = (h2p_records){next_row,    rewind_rows, close_table, is_numeric,     cell_text,
                               cell_number, row_shape,   row_place,   .format = "CSV"};
    h2p_records *made = *records = &self->base;
    self->warnings = catalogue->warnings;
    H2P_TRY(h2p_table_of_layer(catalogue, layer, h2p_names_location, &self->table, error));
    made->field_count = h2p_table_width(self->table);
    made->names = h2p_table_header(self->table);
    made->encoding = h2p_table_encoding(self->table);
    if (layer->format != H2P_DELIMITED) {
        made->format = h2p_format_extension(layer->format);
    }
    H2P_TRY(h2p_choose_location(self->table, catalogue->source, &self->location, error));
    h2p_location_kind kind = self->location.kind;
    memcpy(made->location, self->location.columns, sizeof made->location);
    made->is_lonlat = kind != H2P_XY_COLUMNS && kind != H2P_WKT_COLUMN;
    made->is_grid = kind == H2P_GRID_COLUMN;
    made->kinds = kinds_of(kind);
    H2P_TRY(made->is_grid ? declare_grid(self, catalogue->source, error) : H2P_OK);
    return take_labels(self, error);
}
