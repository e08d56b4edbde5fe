#include "io/read/matrix_columns.h"

#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "io/table/table_layer.h"
#include "io/text/cell_number.h"

/* A shapefile cuts ArcGIS's DestinationID to ten letters. */
static const char origin_names[] =
    "origin|origin_id|from|from_id|source|source_id|input_id|start|start_id|出発地|起点|origin_oid|"
    "start_vid|start_pid|from_index|in_fid|src|src_id|orig|orig_id|origin_name";
static const char destination_names[] =
    "destination|destination_id|dest|dest_id|to|to_id|target|target_id|end|end_id|目的地|到着地|"
    "終点|destination_oid|end_vid|end_pid|to_index|near_fid|dst|dst_id|destination_name|destinatio";
static const char cost_names[] =
    "agg_cost|cost|total_cost|distance|distance_km|distance_m|dist|total_length|length|travel_time|"
    "travel_time_p50|total_time|duration|time|minutes|費用|距離|時間|total_travel_time|"
    "total_minutes|total_trav|travel_time_p050|durations|distances|near_dist|所要時間|移動時間|"
    "道路距離";
static const char weight_names[] = "weight|demand|population|vehicles|重み|需要|人口";
static const char bookkeeping_names[] =
    "objectid|oid|fid|seq|path_seq|node|destination_rank|destination_name|shape_length|shape|wkt";

static size_t find(const h2p_table *table, const char *names) {
    return h2p_find_column(h2p_table_header(table), h2p_table_width(table), names);
}

size_t h2p_find_destination_column(const char *const *cells, size_t count) {
    return h2p_find_column(cells, count, destination_names);
}

bool h2p_names_matrix_ends(const char *const *cells, size_t count) {
    return h2p_find_column(cells, count, origin_names) != H2P_NO_COLUMN &&
           h2p_find_destination_column(cells, count) != H2P_NO_COLUMN;
}

/* By its whole name, or else by the start of it, as in Total_Miles, DURATION_H or DIST_KM. */
static size_t find_cost(const h2p_table *table) {
    static const char *const openings[] = {"total_", "travel_time", "duration", "time_", "dist"};
    size_t found = find(table, cost_names);
    for (size_t k = 0; k < H2P_COUNT_OF(openings); k++) {
        for (size_t i = 0; found == H2P_NO_COLUMN && i < h2p_table_width(table); i++) {
            const char *name = h2p_table_header(table)[i];
            bool is_cost = strncasecmp(name, openings[k], strlen(openings[k])) == 0 &&
                           !strcasestr(name, "district") && !strcasestr(name, "pop");
            found = is_cost ? i : found;
        }
    }
    return found;
}

static void warn_of_unused(const h2p_matrix_reader *reader, const h2p_table *table,
                           const h2p_matrix_columns *columns) {
    const char *const *header = h2p_table_header(table);
    for (size_t i = 0; i < h2p_table_width(table); i++) {
        if (header[i][0] && i != columns->origin && i != columns->destination &&
            i != columns->cost && i != columns->weight && i != columns->origin_name &&
            i != columns->edge && h2p_find_column(&header[i], 1, bookkeeping_names) != 0) {
            h2p_warn(reader->warnings,
                     "%s: the column '%s' is not used. Costs are taken from '%s'; --matrix-columns "
                     "names another column of costs, and --weight one of weights.",
                     reader->label.text, H2P_VALUE(header[i]), H2P_VALUE(header[columns->cost]));
        }
    }
}

static h2p_status find_weight(const h2p_matrix_reader *reader, const h2p_table *table,
                              h2p_matrix_columns *columns, h2p_error *error) {
    const h2p_matrix_files *files = reader->files;
    if (files->counts.path || !files->weight_field) {
        size_t weight = files->counts.path ? H2P_NO_COLUMN : find(table, weight_names);
        bool is_taken =
            weight == columns->cost || weight == columns->origin || weight == columns->destination;
        columns->weight = is_taken ? H2P_NO_COLUMN : weight;
        return H2P_OK;
    }
    columns->weight = h2p_find_named_column(h2p_table_header(table), h2p_table_width(table),
                                            files->weight_field, 0);
    if (columns->weight == H2P_NO_COLUMN) {
        return H2P_REFUSE(error,
                          "%s has no column '%s' for --weight. If the weights are in another "
                          "table, give it as --counts. Its columns are %s.",
                          reader->label.text, H2P_VALUE(files->weight_field),
                          h2p_list_columns(table).text);
    }
    return H2P_OK;
}

bool h2p_is_destination_column(h2p_table *table, const h2p_matrix_columns *columns, size_t column) {
    const char *const *name = &h2p_table_header(table)[column];
    if (column == columns->origin || (column < columns->origin && !(*name)[0]) ||
        column == columns->origin_name || column == columns->weight ||
        h2p_find_column(name, 1, weight_names) == 0 || h2p_names_total(*name) ||
        h2p_table_is_text(table, column)) {
        return false;
    }
    /* Beside a column of ids, x and y are coordinates; beside an empty corner they are ids. */
    bool has_corner = h2p_table_header(table)[columns->origin][0] != '\0';
    return !has_corner ||
           h2p_find_column(name, 1, "x|y|lon|lng|lat|longitude|latitude|wkt|geometry") != 0;
}

static bool is_corner(const char *cell) {
    return !cell[0] || strpbrk(cell, "/\\") || h2p_find_column(&cell, 1, origin_names) == 0 ||
           h2p_find_column(&cell, 1, "id|name|zone|geoid|code|index|unnamed 0|origins|sources") ==
               0;
}

static bool starts_wide_table(const char *const *cells, size_t count) {
    return count > 1 && is_corner(cells[0]);
}

/* A first column of numbers under an unknown name might be the costs to a first destination. */
static size_t find_wide_origin(h2p_table *table) {
    const char *first = h2p_table_header(table)[0];
    if (h2p_table_width(table) < 2 || h2p_read_cell_number(first).form > H2P_NO_VALUE) {
        return H2P_NO_COLUMN;
    }
    const char *second = h2p_table_header(table)[1];
    if (!first[0] && !strpbrk(second, "/\\") && is_corner(second)) {
        return 1; /* after a data frame's own numbering of its rows */
    }
    if (is_corner(first) || !h2p_table_is_numeric(table, 0)) {
        return 0;
    }
    size_t named = find(table, origin_names);
    return named != H2P_NO_COLUMN ? named : find(table, "id|zone|geoid|name");
}

static h2p_status refuse_header(const h2p_matrix_reader *reader, const h2p_table *table,
                                h2p_error *error) {
    return H2P_REFUSE(error,
                      "%s needs the header origin,destination,cost and a row for each pair, or a "
                      "row for each origin and a column for each destination. Its columns are %s. "
                      "Name them with --matrix-columns ORIGIN,DESTINATION,COST.",
                      reader->label.text, h2p_list_columns(table).text);
}

/* Numbers after an unknown word may be destinations' ids, or the first origin's costs: in a table
   with no header, or whose header lacks its first cell, as R writes it, and passes for a title. */
static h2p_status check_header_is_no_row(const h2p_matrix_reader *reader, h2p_table *table,
                                         h2p_error *error) {
    const char *const *header = h2p_table_header(table);
    bool has_fractions = false;
    for (size_t i = 1; i < h2p_table_width(table); i++) {
        h2p_cell_number cell = h2p_read_cell_number(header[i]);
        if (cell.form == H2P_NOT_A_NUMBER) {
            return H2P_OK;
        }
        has_fractions |= cell.form > H2P_WHOLE;
    }
    bool found = false;
    h2p_table_rewind(table, true);
    H2P_TRY(h2p_table_next(table, &found, error));
    h2p_table_rewind(table, false);
    if (has_fractions || h2p_table_line(table) > 1) {
        return H2P_REFUSE(error,
                          "%s looks like a row of costs, with no whole header above it. Start the "
                          "header with a cell 'origin', before the destinations' ids. If this line "
                          "is the header, say so with --matrix-columns '%s'.",
                          h2p_table_place(table), H2P_VALUE(header[0]));
    }
    h2p_warn(reader->warnings,
             "%s was taken for the header, so its numbers are destinations' ids. If they are the "
             "costs from '%s', add a header above them.",
             h2p_table_place(table), H2P_VALUE(header[0]));
    return H2P_OK;
}

static h2p_status find_wide(const h2p_matrix_reader *reader, h2p_table *table,
                            h2p_matrix_columns *columns, h2p_error *error) {
    if (columns->origin == H2P_NO_COLUMN) {
        H2P_TRY(h2p_table_find_header(table, (h2p_header_sign){starts_wide_table, NULL}, error));
        columns->origin = find_wide_origin(table);
        if (columns->origin == 0 && !is_corner(h2p_table_header(table)[0])) {
            H2P_TRY(check_header_is_no_row(reader, table, error));
        }
    }
    size_t name = find(table, "name|origin_name");
    columns->origin_name = name != columns->origin ? name : H2P_NO_COLUMN;
    H2P_TRY(find_weight(reader, table, columns, error));
    /* A column that is called a cost or a destination shows a long table with unusual names. */
    bool is_wide = columns->origin != H2P_NO_COLUMN && find(table, cost_names) == H2P_NO_COLUMN &&
                   find(table, destination_names) == H2P_NO_COLUMN;
    for (size_t i = 0; is_wide && i < h2p_table_width(table); i++) {
        if (h2p_is_destination_column(table, columns, i)) {
            return H2P_OK;
        }
    }
    return refuse_header(reader, table, error);
}

/* One name is a long table's cost, or a wide table's origin. */
static h2p_status take_named(const h2p_matrix_reader *reader, const h2p_table *table,
                             h2p_matrix_columns *columns, h2p_error *error) {
    const h2p_source *source = &reader->files->costs;
    size_t count = h2p_count_named_columns(source->columns);
    if (count != 1 && count != 3) {
        return H2P_REFUSE(error, "--matrix-columns takes ORIGIN,DESTINATION,COST, or COST alone.");
    }
    size_t named[3] = {0};
    H2P_TRY(h2p_table_named_columns(table, source, named, error));
    if (count == 3) {
        columns->destination = named[1];
    }
    bool is_long = columns->destination != H2P_NO_COLUMN;
    columns->origin = count == 3 || !is_long ? named[0] : columns->origin;
    columns->cost = is_long ? named[count - 1] : H2P_NO_COLUMN;
    return H2P_OK;
}

h2p_status h2p_find_matrix_columns(h2p_matrix_reader *reader, h2p_table *table,
                                   h2p_matrix_columns *columns, h2p_error *error) {
    *columns = (h2p_matrix_columns){H2P_NO_COLUMN, H2P_NO_COLUMN, H2P_NO_COLUMN,
                                    H2P_NO_COLUMN, H2P_NO_COLUMN, H2P_NO_COLUMN};
    if (h2p_names_matrix_ends(h2p_table_header(table), h2p_table_width(table))) {
        columns->origin = find(table, origin_names);
        columns->destination = find(table, destination_names);
        columns->cost = find_cost(table);
    }
    bool is_named = reader->files->costs.columns != NULL;
    H2P_TRY(is_named ? take_named(reader, table, columns, error) : H2P_OK);
    if (columns->destination == H2P_NO_COLUMN) {
        return find_wide(reader, table, columns, error);
    }
    if (columns->cost == H2P_NO_COLUMN) {
        return refuse_header(reader, table, error);
    }
    columns->origin_name = find(table, "origin_name|name");
    bool has_paths =
        columns->cost == find(table, "agg_cost") && find(table, "node") != H2P_NO_COLUMN;
    columns->edge = has_paths ? find(table, "edge") : H2P_NO_COLUMN;
    reader->ids_are_places = columns->origin == find(table, "start_vid|start_pid");
    H2P_TRY(find_weight(reader, table, columns, error));
    if (!is_named && !has_paths) {
        warn_of_unused(reader, table, columns);
    }
    return H2P_OK;
}
