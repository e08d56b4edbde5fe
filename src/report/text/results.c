#include "report/text/results.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"

json_t *h2p_at(const json_t *root, const char *path) {
    json_t *value = (json_t *)root;
    while (value && *path != '\0') {
        size_t length = strcspn(path, ".");
        char key[64];
        h2p_format(key, sizeof key, "%.*s", (int)length, path);
        bool is_index = json_is_array(value) && strspn(key, "0123456789") == length;
        value =
            is_index ? json_array_get(value, strtoul(key, NULL, 10)) : json_object_get(value, key);
        path += length + (path[length] == '.');
    }
    return json_is_null(value) ? NULL : value;
}

double h2p_number_at(const json_t *root, const char *path) {
    const json_t *value = h2p_at(root, path);
    return json_is_number(value) ? json_number_value(value) : (double)NAN;
}

const char *h2p_string_at(const json_t *root, const char *path) {
    const char *string = json_string_value(h2p_at(root, path));
    return string ? string : "";
}

bool h2p_string_is(const json_t *root, const char *path, const char *expected) {
    return strcmp(h2p_string_at(root, path), expected) == 0;
}

h2p_range h2p_range_with(h2p_range range, double value) {
    return (h2p_range){fmin(range.low, value), fmax(range.high, value)};
}

h2p_range h2p_range_of(const json_t *rows, const char *path) {
    h2p_range range = {NAN, NAN};
    for (size_t i = 0; i < json_array_size(rows); i++) {
        range = h2p_range_with(range, h2p_number_at(json_array_get(rows, i), path));
    }
    return range;
}

static int by_value(const void *a, const void *b) {
    double first = *(const double *)a;
    double second = *(const double *)b;
    return (first > second) - (first < second);
}

void h2p_sort_numbers(double *numbers, size_t count) {
    qsort(numbers, count, sizeof *numbers, by_value);
}

double h2p_assumed_kappa(const json_t *results) {
    return h2p_number_at(results, "parameters.kappa");
}

const char *h2p_currency(const json_t *results) {
    return h2p_string_at(results, "parameters.currency");
}
