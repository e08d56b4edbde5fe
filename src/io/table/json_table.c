#include "io/table/json_table.h"

#include <string.h>

#include "base/json_text.h"
#include "base/limits.h"
#include "base/memory.h"
#include "io/table/table_layer.h"

static bool starts_list_of_rows(const char *text) {
    static const char spaces[] = " \t\r\n";
    text += strspn(text, spaces);
    const char *second = text[0] == '[' ? text + 1 + strspn(text + 1, spaces) : "";
    return second[0] == '[' || second[0] == '{' ||
           (text[0] == '{' && text[1 + strspn(text + 1, spaces)] == '"');
}

static void add_value(h2p_text *text, const json_t *value, bool is_first) {
    h2p_text_add_bytes(text, "\t", !is_first);
    if (json_is_string(value)) {
        h2p_add_quoted_cell(text, json_string_value(value));
    } else {
        h2p_add_bare_cell(text, value);
    }
}

static void add_lists(h2p_text *text, const json_t *rows) {
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const json_t *row = json_array_get(rows, i);
        for (size_t k = 0; k < json_array_size(row); k++) {
            add_value(text, json_array_get(row, k), k == 0);
        }
        h2p_text_add_bytes(text, "\n", 1);
    }
}

/* With a NULL `row` it adds the header. */
static void add_object(h2p_text *text, json_t *names, const json_t *row) {
    bool is_first = true;
    for (void *at = json_object_iter(names); at; at = json_object_iter_next(names, at)) {
        add_value(text, row ? json_object_get(row, json_object_iter_key(at)) : NULL, is_first);
        if (!row) {
            h2p_add_quoted_cell(text, json_object_iter_key(at));
        }
        is_first = false;
    }
    h2p_text_add_bytes(text, "\n", 1);
}

static h2p_status add_objects(h2p_text *text, const json_t *rows, const char *label,
                              h2p_error *error) {
    json_auto_t *names = json_object();
    H2P_NEED(names);
    for (size_t i = 0; i < json_array_size(rows); i++) {
        json_t *row = json_array_get(rows, i);
        H2P_NEED(!json_is_object(row) || json_object_update_missing(names, row) == 0);
    }
    if (json_object_size(names) > H2P_MAX_COLUMNS) {
        return H2P_REFUSE(error, "%s has more than the limit of %zu columns", label,
                          H2P_MAX_COLUMNS);
    }
    add_object(text, names, NULL);
    for (size_t i = 0; i < json_array_size(rows); i++) {
        add_object(text, names, json_array_get(rows, i));
        H2P_TRY(h2p_check_unpacked_size(label, text->length, error));
    }
    return H2P_OK;
}

/* Counts the lists of objects in `value` that are in no other list, and gives the last. */
static size_t find_lists(json_t *value, json_t **list) {
    if (json_is_object(json_array_get(value, 0))) {
        *list = value;
        return 1;
    }
    size_t count = 0;
    for (void *at = json_object_iter(value); at; at = json_object_iter_next(value, at)) {
        count += find_lists(json_object_iter_value(at), list);
    }
    return count;
}

h2p_status h2p_convert_json_table(h2p_text *text, const char *label, bool *is_converted,
                                  h2p_error *error) {
    if (!starts_list_of_rows(h2p_text_string(text))) {
        return H2P_OK;
    }
    json_error_t problem;
    json_auto_t *document = json_loads(text->bytes, 0, &problem);
    json_t *rows = document;
    if (!rows) {
        return H2P_REFUSE(error, "%s, line %d: the JSON is cut off or mistyped (%s); get it again",
                          label, problem.line, H2P_VALUE(problem.text));
    }
    if (json_is_object(document) && find_lists(document, &rows) != 1) {
        return H2P_REFUSE(error,
                          "%s is JSON, but neither GeoJSON nor one list of records; save its "
                          "places as GeoJSON, or as CSV with lon and lat columns",
                          label);
    }
    *is_converted = true;
    h2p_text_clear(text);
    h2p_text_add(text, "%s", "");
    if (json_is_array(json_array_get(rows, 0))) {
        add_lists(text, rows);
    } else {
        H2P_TRY(add_objects(text, rows, label, error));
    }
    return h2p_text_status(text);
}
