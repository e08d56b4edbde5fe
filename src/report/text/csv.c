#include "report/text/csv.h"

#include <string.h>

#include "base/json_text.h"
#include "base/memory.h"
#include "report/text/printable.h"
#include "report/text/results.h"

static bool is_interval(const char *name) {
    const char *last_word = strrchr(name, '_');
    return last_word && strcmp(last_word, "_ci95") == 0;
}

/* What is about the run and not about the row, or is said twice. */
static bool is_left_out(const char *name) {
    static const char *const names[] = {
        "format_version",  "version",         "command",    "command_line",   "inputs",
        "parameters",      "boundary",        "conclusion", "analytic_model", "analytic_share",
        "simulated_model", "simulated_share", "units"};
    for (size_t i = 0; i < H2P_COUNT_OF(names); i++) {
        if (strcmp(names[i], name) == 0) {
            return true;
        }
    }
    return false;
}

static h2p_status flatten_member(json_t *record, const char *parent, const char *key,
                                 json_t *value) {
    char name[160];
    const char *joint = parent[0] != '\0' ? "_" : "";
    if (strlen(parent) + 1 + strlen(key) < sizeof name) {
        stpcpy(stpcpy(stpcpy(name, parent), joint), key); /* far quicker, and done for every cell */
    } else {
        h2p_format(name, sizeof name, "%s%s%s", parent, joint, key);
    }
    return is_left_out(name) ? H2P_OK : h2p_csv_flatten(record, name, value);
}

/* Of lists, only intervals and shares within a distance fit in a row. */
static h2p_status flatten_list(json_t *record, const char *name, json_t *list) {
    if (is_interval(name)) {
        H2P_TRY(flatten_member(record, name, "low", json_array_get(list, 0)));
        return flatten_member(record, name, "high", json_array_get(list, 1));
    }
    for (size_t i = 0; strcmp(name, "service_within") == 0 && i < json_array_size(list); i++) {
        char radius[48];
        h2p_format(radius, sizeof radius, "%.10g_km",
                   h2p_json_get(json_array_get(list, i), "distance_km"));
        H2P_TRY(flatten_member(record, name, radius,
                               json_object_get(json_array_get(list, i), "share")));
    }
    return H2P_OK;
}

/* These came after a release, whose columns keep their places for readers that count them. */
static h2p_status put_later_columns_last(json_t *record) {
    static const char *const later[] = {"goal", "stations_inside"};
    for (size_t i = 0; i < H2P_COUNT_OF(later); i++) {
        json_t *value = json_incref(json_object_get(record, later[i]));
        json_object_del(record, later[i]);
        H2P_TRY(value ? h2p_json_put(record, later[i], value) : H2P_OK);
    }
    return H2P_OK;
}

h2p_status h2p_csv_flatten(json_t *record, const char *name, json_t *value) {
    if (json_is_array(value) || is_interval(name)) {
        return flatten_list(record, name, value);
    }
    if (!json_is_object(value)) {
        return h2p_json_put(record, name, value ? json_incref(value) : json_null());
    }
    const char *key = NULL;
    json_t *member = NULL;
    json_object_foreach (value, key, member) {
        H2P_TRY(flatten_member(record, name, key, member));
    }
    return name[0] == '\0' ? put_later_columns_last(record) : H2P_OK;
}

h2p_status h2p_csv_add_records(json_t *records, json_t *lead, const json_t *rows) {
    for (size_t i = 0; i == 0 || i < json_array_size(rows); i++) {
        json_t *record = lead ? json_copy(lead) : json_object();
        H2P_TRY(h2p_json_append(records, record));
        H2P_TRY(json_array_size(rows) > 0 ? h2p_csv_flatten(record, "", json_array_get(rows, i))
                                          : H2P_OK);
    }
    return H2P_OK;
}

h2p_status h2p_csv_of_rows(const json_t *results, json_t *records) {
    return h2p_csv_add_records(records, NULL, h2p_at(results, "rows"));
}

h2p_status h2p_csv_of_results(const json_t *results, json_t *records) {
    json_t *record = json_object();
    H2P_TRY(h2p_json_append(records, record));
    return h2p_csv_flatten(record, "", (json_t *)results);
}

/* A spreadsheet runs text that starts like a formula, even in quotes, unless an apostrophe leads.
   One that splits on semicolons would start a cell after each, so those are quoted too. */
static void add_string(h2p_text *text, const char *string) {
    H2P_AUTO(h2p_text_clear) h2p_text clean = {0};
    h2p_add_printable(&clean, string);
    text->failed |= clean.failed;
    string = h2p_text_string(&clean);
    static const char *const starts[] = {"=", "+", "-", "@", "＝", "＋", "－", "＠"};
    bool is_formula = false;
    for (size_t i = 0; i < H2P_COUNT_OF(starts); i++) {
        is_formula |= strncmp(string + strspn(string, " "), starts[i], strlen(starts[i])) == 0;
    }
    const char *quote = is_formula || strpbrk(string, ",\";") ? "\"" : "";
    h2p_text_add(text, "%s%s", quote, is_formula ? "'" : "");
    for (; *string != '\0'; string++) {
        h2p_text_add_bytes(text, *string == '"' ? "\"\"" : string, *string == '"' ? 2 : 1);
    }
    h2p_text_add(text, "%s", quote);
}

static void add_cell(h2p_text *text, const json_t *value) {
    if (json_is_string(value)) {
        add_string(text, json_string_value(value));
    } else {
        h2p_add_bare_cell(text, value);
    }
}

/* With no `record`, the names themselves. */
static void add_line(h2p_text *text, json_t *columns, const json_t *record) {
    const char *separator = "";
    for (void *at = json_object_iter(columns); at; at = json_object_iter_next(columns, at)) {
        h2p_text_add_bytes(text, separator, strlen(separator));
        if (record) {
            add_cell(text, json_object_get(record, json_object_iter_key(at)));
        } else {
            add_string(text, json_object_iter_key(at));
        }
        separator = ",";
    }
    h2p_text_add(text, "\n");
}

static bool is_ascii(const h2p_text *text) {
    for (size_t i = 0; i < text->length; i++) {
        if ((unsigned char)text->bytes[i] >= 0x80U) {
            return false;
        }
    }
    return true;
}

h2p_status h2p_csv_add_lines(h2p_csv_head *head, const json_t *records, h2p_text *text) {
    head->columns = head->columns ? head->columns : json_object();
    H2P_NEED(head->columns);
    for (size_t i = 0; i < json_array_size(records); i++) {
        H2P_NEED(json_object_update_missing(head->columns, json_array_get(records, i)) == 0);
    }
    for (size_t i = 0; i < json_array_size(records); i++) {
        add_line(text, head->columns, json_array_get(records, i));
    }
    head->needs_mark |= !is_ascii(text);
    return h2p_text_status(text);
}

h2p_status h2p_csv_add_head(const h2p_csv_head *head, h2p_text *text) {
    H2P_AUTO(h2p_text_clear) h2p_text names = {0};
    add_line(&names, head->columns, NULL);
    H2P_TRY(h2p_text_status(&names));
    /* Without the mark, Excel reads names in the system's old encoding. */
    h2p_text_add(text, "%s%s", head->needs_mark || !is_ascii(&names) ? "\uFEFF" : "", names.bytes);
    return h2p_text_status(text);
}

void h2p_csv_head_clear(h2p_csv_head *head) {
    json_decref(head->columns);
}

h2p_status h2p_csv_text(const json_t *records, h2p_text *text) {
    H2P_AUTO(h2p_csv_head_clear) h2p_csv_head head = {0};
    H2P_AUTO(h2p_text_clear) h2p_text lines = {0};
    H2P_TRY(h2p_csv_add_lines(&head, records, &lines));
    H2P_TRY(h2p_csv_add_head(&head, text));
    h2p_text_add_bytes(text, lines.bytes, lines.length);
    return h2p_text_status(text);
}
