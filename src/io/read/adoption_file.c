#include "io/read/adoption_file.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/limits.h"
#include "base/memory.h"
#include "io/table/table.h"
#include "io/text/cell_number.h"
#include "io/text/date.h"
#include "io/text/utf8.h"

enum { LAST_YEAR = 9999, YEAR_BEFORE_REIWA = 2018 };
enum { YEAR, SHARE, VEHICLES, BUDGET, MIN_HYDROGEN_SITES, ROLES };

static const char *const column_names[ROLES] = {
    "year|fiscal_year|fy|start_year|年|年度|西暦|年次|西暦年",
    ("share|share%|fcv_share|fcev_share|hydrogen_share|h2_share|adoption|adoption_rate|penetration|"
     "普及率|普及率%|fcv普及率|シェア|fcvシェア|割合|fcv割合|比率|fcv比率"),
    "vehicles|total_vehicles|fleet|台数|車両数|車両台数|保有台数|総台数|自動車台数",
    "budget|予算|予算額",
    "min_hydrogen_sites|min_hydrogen_stations|最低水素ステーション数|水素ステーション最低数"};

typedef struct {
    h2p_rollout_period period;
    size_t line;
} adoption_row;

typedef struct {
    h2p_table *table;
    size_t column[ROLES];
    adoption_row rows[H2P_MAX_PERIODS];
    size_t count;
} adoption_reader;

static void reader_clear(adoption_reader *reader) {
    h2p_table_close(&reader->table);
}

typedef struct {
    char text[96];
} plain_text;

/* With full-width digits and signs in ASCII, and no spaces at its end. */
static plain_text plain(const char *cell) {
    plain_text made = {0};
    size_t length = 0;
    while (*cell && length + 1 < sizeof made.text) {
        made.text[length++] = h2p_next_plain_character(&cell);
    }
    while (length > 0 && made.text[length - 1] == ' ') {
        made.text[--length] = '\0';
    }
    return made;
}

static bool cut_ending(char *text, const char *ending) {
    size_t length = strlen(text);
    size_t cut = strlen(ending);
    bool found = length >= cut && strcmp(text + length - cut, ending) == 0;
    if (found) {
        text[length - cut] = '\0';
    }
    return found;
}

static bool cut_start(const char **text, const char *start) {
    bool found = strncasecmp(*text, start, strlen(start)) == 0;
    *text += found ? strlen(start) : 0;
    return found;
}

static const char *cell_of(const adoption_reader *reader, int role) {
    return h2p_table_cell(reader->table, reader->column[role]);
}

static const char *heading_of(const adoption_reader *reader, int role) {
    return h2p_table_header(reader->table)[reader->column[role]];
}

static bool names_year_and_share(const char *const *cells, size_t count) {
    return h2p_find_column(cells, count, column_names[YEAR]) != H2P_NO_COLUMN &&
           h2p_find_column(cells, count, column_names[SHARE]) != H2P_NO_COLUMN;
}

static h2p_status refuse_header(adoption_reader *reader, h2p_error *error) {
    const char *const *header = h2p_table_header(reader->table);
    H2P_AUTO(h2p_text_clear) h2p_text found = {0};
    for (size_t i = 0; i < h2p_table_width(reader->table) && i < 6; i++) {
        h2p_text_add(&found, "%s'%s'", i ? ", " : "", H2P_VALUE(header[i]));
    }
    bool has_row = false;
    h2p_table_rewind(reader->table, true);
    H2P_TRY(h2p_table_next(reader->table, &has_row, error));
    return H2P_REFUSE(error,
                      "%s: there is no column named %s, only %s. An adoption table has the header "
                      "year,share and then rows such as 2030,5%%.",
                      h2p_table_place(reader->table),
                      reader->column[YEAR] == H2P_NO_COLUMN ? "year" : "share",
                      h2p_text_string(&found));
}

/* A heading such as "budget (million yen)" would otherwise be read as plain yen. */
static h2p_status refuse_scaled_heading(const char *path, const char *heading, h2p_error *error) {
    static const char *const scales[] = {"thousand", "million", "billion", "000", "mn)",
                                         "bn)",      "千",      "万",      "億"};
    for (size_t i = 0; i < H2P_COUNT_OF(scales); i++) {
        if (strcasestr(heading, scales[i])) {
            return H2P_REFUSE(error,
                              "%s: the column '%s' is in a multiple of the unit. Write its numbers "
                              "in full, as in 2000000000 or 2e9, and drop that from its name.",
                              path, H2P_VALUE(heading));
        }
    }
    return H2P_OK;
}

static h2p_status find_columns(adoption_reader *reader, const char *path, h2p_warnings *warnings,
                               h2p_error *error) {
    const char *const *header = h2p_table_header(reader->table);
    size_t width = h2p_table_width(reader->table);
    for (int role = 0; role < ROLES; role++) {
        reader->column[role] = h2p_find_column(header, width, column_names[role]);
    }
    if (!names_year_and_share(header, width)) {
        return refuse_header(reader, error);
    }
    for (size_t i = 0; i < width; i++) {
        bool is_used = false;
        for (int role = 0; role < ROLES; role++) {
            is_used |= reader->column[role] == i;
        }
        if (is_used) {
            H2P_TRY(refuse_scaled_heading(path, header[i], error));
        } else if (header[i][0]) {
            h2p_warn(warnings,
                     "%s: the column '%s' is not used. Those that are read are year, share, "
                     "vehicles, budget and min_hydrogen_sites.",
                     path, H2P_VALUE(header[i]));
        }
    }
    return H2P_OK;
}

/* As in 2030, FY2030, 2030年度 or 令和12年. */
static h2p_status read_year(adoption_reader *reader, int *year, h2p_error *error) {
    /* Spreadsheets and data frames write a year as its first day. */
    h2p_date date;
    bool is_new_year =
        h2p_read_date(cell_of(reader, YEAR), H2P_YEAR_FIRST | H2P_DAY_FIRST, &date) &&
        strncmp(date.text + H2P_YEAR_LENGTH, "-01-01", strlen("-01-01")) == 0;
    date.text[H2P_YEAR_LENGTH] = '\0';
    plain_text cell = plain(is_new_year ? date.text : cell_of(reader, YEAR));
    cut_ending(cell.text, "度");
    cut_ending(cell.text, "年");
    const char *digits = cell.text;
    cut_start(&digits, "FY");
    bool is_reiwa = cut_start(&digits, "令和") || cut_start(&digits, "R");
    h2p_cell_number number = h2p_read_cell_number(digits);
    double value = number.if_grouped + (is_reiwa ? YEAR_BEFORE_REIWA : 0);
    if (!(value >= 0 && value <= LAST_YEAR && value == floor(value))) {
        return H2P_REFUSE(error,
                          "%s: \"%s\" is not a year. Give the year in which the period starts, as "
                          "in 2030.",
                          h2p_table_place(reader->table), H2P_VALUE(cell_of(reader, YEAR)));
    }
    *year = (int)value;
    return H2P_OK;
}

/* No share has thousands, so a lone point or comma is always the decimal mark. */
static h2p_status read_share(adoption_reader *reader, double *share, h2p_error *error) {
    plain_text cell = plain(cell_of(reader, SHARE));
    bool is_percent = cut_ending(cell.text, "%");
    is_percent |= strchr(plain(heading_of(reader, SHARE)).text, '%') != NULL ||
                  strcasestr(heading_of(reader, SHARE), "percent") != NULL;
    double number = h2p_read_cell_number(cell.text).value;
    *share = is_percent ? number / 100 : number;
    if (*share >= 0 && *share <= 1) {
        return H2P_OK;
    }
    if (!is_percent && number > 1 && number <= 100) {
        return H2P_REFUSE(error, "%s: the share %g is more than 1. Write it as %g%% or as %g.",
                          h2p_table_place(reader->table), number, number, number / 100);
    }
    return H2P_REFUSE(error,
                      "%s: \"%s\" is not a share. Give the share of vehicles that use hydrogen, "
                      "from 0 to 1 or from 0%% to 100%%.",
                      h2p_table_place(reader->table), H2P_VALUE(cell_of(reader, SHARE)));
}

/* NaN where there is no such column, or the cell is empty. */
static h2p_status read_optional(adoption_reader *reader, int role, double *value,
                                h2p_error *error) {
    static const struct {
        double least;
        double most;
        const char *words;
    } limits[ROLES] = {
        [VEHICLES] = {1, H2P_MAX_COUNT, "the number of all vehicles, at least 1"},
        [BUDGET] = {0, HUGE_VAL, "0 or more, or empty for no limit"},
        [MIN_HYDROGEN_SITES] = {0, (double)H2P_MAX_STATIONS, "a whole number of stations"}};
    *value = NAN;
    if (reader->column[role] == H2P_NO_COLUMN) {
        return H2P_OK;
    }
    H2P_TRY(h2p_table_number(reader->table, reader->column[role], value, error));
    if (*value < limits[role].least || *value > limits[role].most ||
        (role == MIN_HYDROGEN_SITES && *value > floor(*value))) {
        return H2P_REFUSE(error, "%s: %s must be %s, not %s.", h2p_table_place(reader->table),
                          H2P_VALUE(heading_of(reader, role)), limits[role].words,
                          H2P_VALUE(cell_of(reader, role)));
    }
    return H2P_OK;
}

static h2p_status read_period(adoption_reader *reader, h2p_rollout_period *period,
                              h2p_error *error) {
    double least_sites = NAN;
    H2P_TRY(read_year(reader, &period->year, error));
    H2P_TRY(read_share(reader, &period->share, error));
    H2P_TRY(read_optional(reader, VEHICLES, &period->vehicles, error));
    H2P_TRY(read_optional(reader, BUDGET, &period->budget, error));
    H2P_TRY(read_optional(reader, MIN_HYDROGEN_SITES, &least_sites, error));
    period->budget = isnan(period->budget) ? HUGE_VAL : period->budget;
    period->min_hydrogen_sites = isnan(least_sites) ? 0 : (size_t)least_sites;
    return H2P_OK;
}

static h2p_status add_row(adoption_reader *reader, h2p_error *error) {
    adoption_row row = {.line = h2p_table_line(reader->table)};
    H2P_TRY(read_period(reader, &row.period, error));
    for (size_t i = 0; i < reader->count; i++) {
        if (reader->rows[i].period.year == row.period.year) {
            return H2P_REFUSE(error,
                              "%s: the year %d is on line %zu too. Keep one row for each year, and "
                              "give each future a file of its own.",
                              h2p_table_place(reader->table), row.period.year,
                              reader->rows[i].line);
        }
    }
    if (reader->count == H2P_MAX_PERIODS) {
        return H2P_REFUSE(error,
                          "%s: a roll-out has at most %d periods. Leave out some of the years.",
                          h2p_table_place(reader->table), H2P_MAX_PERIODS);
    }
    reader->rows[reader->count++] = row;
    return H2P_OK;
}

static int by_year(const void *left, const void *right) {
    return ((const adoption_row *)left)->period.year - ((const adoption_row *)right)->period.year;
}

static void put_in_order(adoption_reader *reader, h2p_adoption *adoption) {
    qsort(reader->rows, reader->count, sizeof *reader->rows, by_year);
    adoption->count = reader->count;
    for (size_t i = 0; i < reader->count; i++) {
        h2p_rollout_period *period = &adoption->periods[i];
        *period = reader->rows[i].period;
        if (i > 0) {
            h2p_rollout_period *before = period - 1;
            before->years = period->year - before->year;
            period->vehicles = isnan(period->vehicles) ? before->vehicles : period->vehicles;
        }
    }
}

h2p_status h2p_adoption_read(const h2p_source *source, h2p_warnings *warnings,
                             h2p_adoption *adoption, h2p_error *error) {
    H2P_AUTO(reader_clear) adoption_reader reader = {0};
    H2P_TRY(h2p_table_open(source, names_year_and_share, warnings, &reader.table, error));
    H2P_TRY(find_columns(&reader, source->path, warnings, error));
    for (bool found = true; found;) {
        H2P_TRY(h2p_table_next(reader.table, &found, error));
        H2P_TRY(found ? add_row(&reader, error) : H2P_OK);
    }
    if (reader.count == 0) {
        return H2P_REFUSE(error, "%s has no rows. Add one for each period, as in 2030,5%%.",
                          source->path);
    }
    put_in_order(&reader, adoption);
    const h2p_rollout_period *first = &adoption->periods[0];
    if (isnan(first->vehicles) && !isnan(adoption->periods[adoption->count - 1].vehicles)) {
        h2p_warn(warnings,
                 "%s gives no vehicles for %d, so the scenario's are used until it gives some.",
                 source->path, first->year);
    }
    return H2P_OK;
}
