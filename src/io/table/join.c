#include "io/table/join.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "io/table/id_keys.h"

/* One of the two tables, with the columns of it that are tried. */
typedef struct {
    const h2p_id_table *table;
    size_t named;                         /* the one column to try, or H2P_NO_COLUMN */
    h2p_id_keys (*keys)[H2P_ID_READINGS]; /* by column */
} join_side;

/* How well two columns agree. */
typedef struct {
    size_t own;
    size_t counts;
    h2p_id_reading reading;
    size_t shared_ids;
    size_t own_rows;     /* that have a row of counts */
    size_t repeated_ids; /* shared, but on several rows of counts */
    size_t repeated_row;
} pairing;

typedef struct {
    join_side own;
    join_side counts;
    pairing *pairings;
    size_t count;
} join_search;

static void side_clear(join_side *side) {
    for (size_t i = 0; side->keys && i < side->table->column_count; i++) {
        free(side->keys[i][H2P_AS_SPELLED].keys);
        free(side->keys[i][H2P_AS_MEANT].keys);
    }
    free(side->keys);
}

static void search_clear(join_search *search) {
    side_clear(&search->own);
    side_clear(&search->counts);
    free(search->pairings);
}

static size_t find_named(const h2p_id_table *table, const char *name, size_t length) {
    for (size_t i = 0; i < table->column_count; i++) {
        const char *own = table->columns[i].name;
        if (strlen(own) == length && strncasecmp(own, name, length) == 0) {
            return i;
        }
    }
    return H2P_NO_COLUMN;
}

/* Each column with its first id, since a name alone seldom shows what a column holds. */
static void list_columns(const join_side *side, h2p_text *list) {
    enum { MOST_LISTED = 12 };
    h2p_text_add(list, "\n  %s has", side->table->label.text);
    for (size_t i = 0, listed = 0; i < side->table->column_count && listed < MOST_LISTED; i++) {
        const h2p_id_column *column = &side->table->columns[i];
        if (side->named == H2P_NO_COLUMN || side->named == i) {
            h2p_text_add(list, "%s %s ('%s')", listed++ ? "," : "", H2P_VALUE(column->name),
                         h2p_show(h2p_id_in_row(column, 0), 24).text);
        }
    }
    h2p_text_add(list, "%s", side->table->column_count > 0 ? "" : " no field of ids");
}

static h2p_status explain_columns(const join_search *search, h2p_error *error) {
    H2P_AUTO(h2p_text_clear) h2p_text list = {0};
    list_columns(&search->own, &list);
    list_columns(&search->counts, &list);
    return H2P_REFUSE(error, "%s%s", error ? error->message : "", h2p_text_string(&list));
}

static h2p_status narrow_to_named(join_search *search, const char *named, h2p_error *error) {
    size_t length = strcspn(named, "=");
    const char *second = named[length] ? named + length + 1 : named;
    size_t own = find_named(search->own.table, named, length);
    size_t counts = find_named(search->counts.table, second, strlen(second));
    if (named[length] && (own == H2P_NO_COLUMN || counts == H2P_NO_COLUMN)) {
        own = find_named(search->own.table, second, strlen(second));
        counts = find_named(search->counts.table, named, length);
    }
    int found = (own != H2P_NO_COLUMN) + (counts != H2P_NO_COLUMN);
    if (found < (named[length] ? 2 : 1)) {
        h2p_error_set(error, "--join %s names a field that is not there.", H2P_VALUE(named));
        return explain_columns(search, error);
    }
    search->own.named = own;
    search->counts.named = counts;
    return H2P_OK;
}

static h2p_status make_keys(join_side *side) {
    const h2p_id_table *table = side->table;
    side->keys = h2p_allocate(table->column_count, sizeof *side->keys);
    H2P_NEED(side->keys);
    for (size_t i = 0; i < table->column_count; i++) {
        bool is_tried = side->named == H2P_NO_COLUMN || side->named == i;
        for (h2p_id_reading reading = 0; is_tried && reading < H2P_ID_READINGS; reading++) {
            H2P_TRY(h2p_id_keys_make(&table->columns[i], table->row_count, reading,
                                     &side->keys[i][reading]));
        }
    }
    return H2P_OK;
}

/* `row_of` may be NULL. */
static pairing match(const join_search *search, pairing pair, size_t *row_of) {
    const h2p_id_keys *own = &search->own.keys[pair.own][pair.reading];
    const h2p_id_keys *counts = &search->counts.keys[pair.counts][pair.reading];
    for (size_t row = 0; row_of && row < search->own.table->row_count; row++) {
        row_of[row] = H2P_NO_ROW;
    }
    for (size_t i = 0, k = 0; i < own->count; i++) {
        uint64_t hash = own->keys[i].hash;
        while (k < counts->count && counts->keys[k].hash < hash) {
            k++;
        }
        if (k == counts->count || counts->keys[k].hash != hash) {
            continue;
        }
        bool is_new = i == 0 || own->keys[i - 1].hash != hash;
        pair.own_rows++;
        pair.shared_ids += is_new;
        if (is_new && k + 1 < counts->count && counts->keys[k + 1].hash == hash) {
            pair.repeated_ids++;
            pair.repeated_row = counts->keys[k].row;
        }
        if (row_of) {
            row_of[own->keys[i].row] = counts->keys[k].row;
        }
    }
    return pair;
}

/* Of two that share as many ids, a name that several areas have takes in more rows than a code. */
static bool is_better(const pairing *a, const pairing *b) {
    if (a->shared_ids != b->shared_ids) {
        return a->shared_ids > b->shared_ids;
    }
    return a->repeated_ids != b->repeated_ids ? a->repeated_ids < b->repeated_ids
                                              : a->own_rows < b->own_rows;
}

static h2p_status try_pairs(join_search *search) {
    size_t own_count = search->own.table->column_count;
    size_t counts_count = search->counts.table->column_count;
    search->pairings = H2P_NEW(pairing, own_count * counts_count);
    H2P_NEED(search->pairings);
    for (size_t i = 0; i < own_count; i++) {
        for (size_t k = 0; k < counts_count; k++) {
            pairing spelled = match(search, (pairing){i, k, .reading = H2P_AS_SPELLED}, NULL);
            pairing meant = match(search, (pairing){i, k, .reading = H2P_AS_MEANT}, NULL);
            search->pairings[search->count] = meant.own_rows > spelled.own_rows ? meant : spelled;
            search->count += meant.own_rows > 0;
        }
    }
    return H2P_OK;
}

/* Either file may cover more ground than the other, but most of one must be in the other. */
static bool fits(const join_search *search, const pairing *pair) {
    return 2 * pair->own_rows >= search->own.table->row_count ||
           2 * pair->shared_ids >= search->counts.table->row_count;
}

static const pairing *best_pairing(const join_search *search) {
    bool is_named = search->own.named != H2P_NO_COLUMN && search->counts.named != H2P_NO_COLUMN;
    const pairing *best = NULL;
    for (const pairing *pair = search->pairings; pair < search->pairings + search->count; pair++) {
        best = (is_named || fits(search, pair)) && (!best || is_better(pair, best)) ? pair : best;
    }
    return best;
}

static h2p_status check_rivals(const join_search *search, const pairing *best,
                               const h2p_id_join *join, h2p_error *error) {
    const h2p_id_table *own = search->own.table;
    const h2p_id_table *counts = search->counts.table;
    H2P_AUTO_FREE size_t *row_of = H2P_NEW(size_t, own->row_count);
    H2P_NEED(row_of);
    for (const pairing *pair = search->pairings; pair < search->pairings + search->count; pair++) {
        if (pair->repeated_ids > 0 || 2 * pair->shared_ids <= best->shared_ids ||
            !fits(search, pair)) {
            continue;
        }
        match(search, *pair, row_of);
        for (size_t row = 0; row < own->row_count; row++) {
            if (row_of[row] != H2P_NO_ROW && join->row_of[row] != H2P_NO_ROW &&
                row_of[row] != join->row_of[row]) {
                return H2P_REFUSE(
                    error,
                    "%s and %s can be joined in two ways that disagree. Choose with "
                    "--join %s=%s or --join %s=%s.",
                    own->label.text, counts->label.text, H2P_VALUE(join->own_column->name),
                    H2P_VALUE(join->counts_column->name), H2P_VALUE(own->columns[pair->own].name),
                    H2P_VALUE(counts->columns[pair->counts].name));
            }
        }
    }
    return H2P_OK;
}

h2p_status h2p_join_tables(const h2p_id_table *own, const h2p_id_table *counts, const char *named,
                           h2p_id_join *join, h2p_error *error) {
    H2P_AUTO(search_clear)
    join_search search = {.own = {own, H2P_NO_COLUMN, NULL},
                          .counts = {counts, H2P_NO_COLUMN, NULL}};
    H2P_TRY(named ? narrow_to_named(&search, named, error) : H2P_OK);
    H2P_TRY(make_keys(&search.own));
    H2P_TRY(make_keys(&search.counts));
    H2P_TRY(try_pairs(&search));
    const pairing *best = best_pairing(&search);
    if (!best) {
        h2p_error_set(error,
                      "%s and %s have %s ids in common. Check that they are of the same areas and "
                      "year, and name their fields of ids with --join FIELD=FIELD.",
                      own->label.text, counts->label.text, search.count > 0 ? "too few" : "no");
        return explain_columns(&search, error);
    }
    *join = (h2p_id_join){&own->columns[best->own], &counts->columns[best->counts],
                          H2P_NEW(size_t, own->row_count)};
    H2P_NEED(join->row_of);
    if (best->repeated_ids > 0) {
        return H2P_REFUSE(error,
                          "%s has '%s' in %s on more than one row. Choose one row for each id "
                          "(one year, say, or the total of both sexes) with --counts-where.",
                          counts->label.text,
                          H2P_VALUE(h2p_id_in_row(join->counts_column, best->repeated_row)),
                          H2P_VALUE(join->counts_column->name));
    }
    match(&search, *best, join->row_of);
    return check_rivals(&search, best, join, error);
}

void h2p_id_join_clear(h2p_id_join *join) {
    free(join->row_of);
    *join = (h2p_id_join){0};
}
