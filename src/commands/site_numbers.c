#include "commands/site_numbers.h"

#include <strings.h>

#include "base/memory.h"
#include "io/text/cell_number.h"

/* The field as it is spelt, or else in any case. NULL if there is none. */
static const json_t *field_of(json_t *fields, const char *name) {
    json_t *found = json_object_get(fields, name);
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach (fields, key, value) {
        found = !found && strcasecmp(key, name) == 0 ? value : found;
    }
    return found;
}

/* NaN where there is no value, and negative for one that is no number. */
static double number_in(const json_t *value) {
    if (!value || json_is_null(value)) {
        return NAN;
    }
    if (!json_is_string(value)) {
        return json_is_number(value) ? json_number_value(value) : -1;
    }
    h2p_cell_number cell = h2p_read_cell_number(json_string_value(value));
    if (cell.form == H2P_NOT_A_NUMBER) {
        return -1;
    }
    return cell.form == H2P_UNCLEAR_COMMA ? cell.if_grouped : cell.value;
}

static h2p_status refuse_site(const h2p_site_list *list, size_t row, json_t *fields,
                              h2p_site_field field, h2p_error *error) {
    const json_t *value = field_of(fields, field.field);
    json_auto_t *name = h2p_site_list_name(list, row);
    H2P_NEED(name);
    if (value) {
        return H2P_REFUSE(error,
                          "--%s: the site '%.100s' has %s in the field '%.100s'. Give it a number "
                          "of 0 or more, or leave the site out.",
                          field.option, json_string_value(name),
                          isnan(number_in(value)) ? "no value" : "a negative number or a word",
                          field.field);
    }
    H2P_AUTO(h2p_text_clear) h2p_text names = {0};
    const char *key = NULL;
    json_t *member = NULL;
    json_object_foreach (fields, key, member) {
        h2p_text_add(&names, "%s%s", names.length ? ", " : "", key);
    }
    return H2P_REFUSE(error,
                      "--%s: the site '%.100s' has no field '%.100s'. Its fields are: %.400s.",
                      field.option, json_string_value(name), field.field,
                      names.length ? h2p_text_string(&names) : "none");
}

h2p_status h2p_read_site_numbers(const h2p_study_area *area, const h2p_layout *layout,
                                 h2p_site_field field, double *numbers, size_t *given,
                                 h2p_error *error) {
    for (size_t i = 0; i < layout->count; i++) {
        const h2p_site_list *list = area->lists.of[layout->stations[i].origin];
        size_t row = layout->stations[i].row;
        numbers[i] = field.otherwise;
        if (!field.field || !list) {
            continue;
        }
        json_auto_t *fields = h2p_site_list_fields(list, row);
        H2P_NEED(fields);
        double number = number_in(field_of(fields, field.field));
        if (number < 0 || (isnan(number) && isnan(field.otherwise))) {
            return refuse_site(list, row, fields, field, error);
        }
        if (!isnan(number)) {
            numbers[i] = number;
            if (given) {
                ++*given;
            }
        }
    }
    return H2P_OK;
}
