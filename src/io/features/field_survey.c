#include "io/features/field_survey.h"

#include <string.h>

#include "base/memory.h"

enum { MOST_DISTINCT = 10000, SAMPLES = 8, MOST_LISTED_BYTES = 1200 };

static json_t *describe_field(h2p_records *records, size_t field, json_t *values, size_t missing) {
    json_t *samples = json_array();
    for (void *at = json_object_iter(values); at && json_array_size(samples) < SAMPLES;
         at = json_object_iter_next(values, at)) {
        json_array_append_new(samples, json_string(H2P_VALUE(json_object_iter_key(at))));
    }
    size_t distinct = json_object_size(values);
    const char *label =
        records->labels && records->labels[field][0] ? records->labels[field] : NULL;
    return json_pack("{s:s, s:s*, s:s, s:o, s:I, s:o}", "name", records->names[field], "label",
                     label, "type", records->is_numeric(records, field) ? "number" : "text",
                     "distinct",
                     distinct > MOST_DISTINCT ? json_null() : json_integer((json_int_t)distinct),
                     "missing", (json_int_t)missing, "samples", samples);
}

static h2p_status tally_row(h2p_records *records, json_t *values, size_t *missing) {
    for (size_t i = 0; i < records->field_count; i++) {
        const char *text = records->text(records, i);
        json_t *seen = json_array_get(values, i);
        missing[i] += text[0] == '\0';
        if (text[0] && json_object_size(seen) <= MOST_DISTINCT) {
            H2P_TRY(h2p_json_put(seen, text, json_null()));
        }
    }
    return H2P_OK;
}

h2p_status h2p_survey_fields(h2p_records *records, h2p_filter *filter, json_t *fields, size_t *rows,
                             h2p_error *error) {
    json_auto_t *values = json_array();
    H2P_AUTO_FREE size_t *missing = H2P_NEW(size_t, records->field_count);
    H2P_NEED(values && missing);
    for (size_t i = 0; i < records->field_count; i++) {
        H2P_TRY(h2p_json_append(values, json_object()));
    }
    records->rewind(records);
    *rows = 0;
    for (bool found = true; found;) {
        H2P_TRY(records->next(records, &found, error));
        if (found && (!filter || h2p_filter_passes(filter))) {
            H2P_TRY(tally_row(records, values, missing));
            *rows += 1;
        }
    }
    for (size_t i = 0; i < records->field_count; i++) {
        H2P_TRY(h2p_json_append(fields,
                                describe_field(records, i, json_array_get(values, i), missing[i])));
    }
    return H2P_OK;
}

static void add_samples(h2p_text *text, const json_t *field, size_t most) {
    const json_t *samples = json_object_get(field, "samples");
    const char *quote =
        strcmp(json_string_value(json_object_get(field, "type")), "text") ? "" : "'";
    h2p_text_add(text, "\n  %s:", H2P_VALUE(json_string_value(json_object_get(field, "name"))));
    size_t count = json_array_size(samples) < most ? json_array_size(samples) : most;
    for (size_t i = 0; i < count; i++) {
        h2p_text_add(text, "%s %s%s%s", i > 0 ? "," : "", quote,
                     json_string_value(json_array_get(samples, i)), quote);
    }
    bool is_all = h2p_json_get(field, "distinct") == (double)count;
    h2p_text_add(text, "%s", count == 0 ? " (empty)" : is_all ? "" : ", …");
}

void h2p_explain_fields(h2p_records *records, const char *where, h2p_error *error) {
    json_auto_t *fields = json_array();
    size_t rows = 0;
    if (!error || !fields || h2p_survey_fields(records, NULL, fields, &rows, NULL) != H2P_OK) {
        return;
    }
    H2P_AUTO(h2p_text_clear) h2p_text text = {0};
    for (int is_mentioned = 1; is_mentioned >= 0; is_mentioned--) {
        for (size_t i = 0; i < records->field_count && text.length < MOST_LISTED_BYTES; i++) {
            if ((strcasestr(where, records->names[i]) != NULL) == is_mentioned) {
                add_samples(&text, json_array_get(fields, i), is_mentioned ? SAMPLES : 3);
            }
        }
    }
    h2p_error_set(error, "%s. %s%s", error->message,
                  text.length > 0 ? "Its fields and some of their values (see `h2plan inspect`):"
                                  : "It has no fields",
                  h2p_text_string(&text));
}

void h2p_list_fields(h2p_records *records, bool only_numeric, h2p_text *list) {
    size_t start = list->length;
    for (size_t i = 0; i < records->field_count; i++) {
        if (only_numeric && !records->is_numeric(records, i)) {
            continue;
        }
        if (list->length > MOST_LISTED_BYTES) {
            h2p_text_add(list, ", …");
            break;
        }
        h2p_text_add(list, "%s%s", list->length > start ? ", " : "", H2P_VALUE(records->names[i]));
        if (records->labels && records->labels[i][0]) {
            h2p_text_add(list, " (%s)", H2P_VALUE(records->labels[i]));
        }
    }
    h2p_text_add(list, "%s", list->length > start ? "" : "none");
}
