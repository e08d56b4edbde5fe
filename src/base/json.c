#include "base/json.h"

#include "base/json_text.h"

void h2p_add_bare_cell(h2p_text *text, const json_t *value) {
    if (json_is_integer(value)) {
        h2p_text_add(text, "%" JSON_INTEGER_FORMAT, json_integer_value(value));
    } else if (json_is_real(value)) {
        h2p_text_add_15_digits(text, json_real_value(value));
    } else if (json_is_boolean(value)) {
        h2p_text_add(text, "%s", json_is_true(value) ? "true" : "false");
    }
}
