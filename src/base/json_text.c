#include "base/json_text.h"

#include <stdint.h>

#include "base/number.h"

__extension__ typedef unsigned __int128 wide_integer;

/* A number is digits / scale. */
typedef struct {
    uint64_t digits;
    uint64_t scale; /* a power of ten */
    size_t places;  /* its exponent */
} decimal;

/* Exact, with ties going to the even digit. False for a number that may need an exponent. */
static bool round_to_15_digits(double number, decimal *rounded) {
    *rounded = (decimal){0, 1, 0};
    double size = fabs(number);
    if (!(size >= 1e-4 && size < 1e14)) {
        return size == 0;
    }
    int exponent = 0;
    wide_integer scaled = (uint64_t)(frexp(size, &exponent) * 0x1p53);
    unsigned shift = (unsigned)(53 - exponent);
    wide_integer least = (wide_integer)UINT64_C(100000000000000) << shift;
    for (; scaled < least; scaled *= 10) {
        rounded->scale *= 10;
        rounded->places++;
    }
    wide_integer is_odd = (scaled >> shift) & 1U;
    wide_integer half = (wide_integer)1 << (shift - 1);
    rounded->digits = (uint64_t)((scaled + half - 1 + is_odd) >> shift);
    return true;
}

/* With no zeros at the end of a fraction. */
static void add_decimal(h2p_text *text, bool is_negative, decimal number) {
    for (; number.places > 0 && number.digits % 10 == 0; number.places--) {
        number.digits /= 10;
    }
    char buffer[32];
    char *start = buffer + sizeof buffer;
    for (size_t written = 0; number.digits > 0 || written <= number.places; written++) {
        if (written > 0 && written == number.places) {
            *--start = '.';
        }
        *--start = (char)('0' + number.digits % 10);
        number.digits /= 10;
    }
    if (is_negative) {
        *--start = '-';
    }
    h2p_text_add_bytes(text, start, (size_t)(buffer + sizeof buffer - start));
}

void h2p_text_add_15_digits(h2p_text *text, double number) {
    decimal rounded;
    if (round_to_15_digits(number, &rounded)) {
        add_decimal(text, signbit(number) != 0, rounded);
    } else {
        h2p_text_add(text, "%.15g", number);
    }
}

void h2p_add_bare_cell(h2p_text *text, const json_t *value) {
    if (json_is_integer(value)) {
        h2p_text_add(text, "%" JSON_INTEGER_FORMAT, json_integer_value(value));
    } else if (json_is_real(value)) {
        h2p_text_add_15_digits(text, json_real_value(value));
    } else if (json_is_boolean(value)) {
        h2p_text_add(text, "%s", json_is_true(value) ? "true" : "false");
    }
}

static int add_dumped(const char *bytes, size_t length, void *text) {
    h2p_text_add_bytes(text, bytes, length);
    return h2p_text_status(text) == H2P_OK ? 0 : -1;
}

static void add_by_library(h2p_text *text, const json_t *value) {
    size_t flags = JSON_ENCODE_ANY | JSON_REAL_PRECISION(15);
    text->failed |= json_dump_callback(value, add_dumped, text, flags) != 0;
}

static void add_real(h2p_text *text, const json_t *value) {
    double number = json_real_value(value);
    decimal rounded;
    if (!round_to_15_digits(number, &rounded)) {
        add_by_library(text, value);
        return;
    }
    add_decimal(text, signbit(number) != 0, rounded);
    h2p_text_add_bytes(text, ".0", rounded.digits % rounded.scale == 0 ? 2 : 0);
}

static void add_key(h2p_text *text, const char *key) {
    const char *end = key;
    while (*end >= ' ' && *end <= '~' && *end != '"' && *end != '\\') {
        end++;
    }
    if (*end != '\0') {
        json_auto_t *string = json_string(key);
        add_by_library(text, string);
        return;
    }
    h2p_text_add_bytes(text, "\"", 1);
    h2p_text_add_bytes(text, key, (size_t)(end - key));
    h2p_text_add_bytes(text, "\"", 1);
}

static void start_line(h2p_text *text, bool indented, size_t depth) {
    h2p_text_add_bytes(text, "\n", indented);
    for (size_t level = 0; indented && level < depth; level++) {
        h2p_text_add_bytes(text, "  ", 2);
    }
}

static void add_value(h2p_text *text, const json_t *value, bool indented, size_t depth);

static void add_array(h2p_text *text, const json_t *array, bool indented, size_t depth) {
    h2p_text_add_bytes(text, "[", 1);
    for (size_t i = 0; i < json_array_size(array); i++) {
        h2p_text_add_bytes(text, ",", i > 0);
        start_line(text, indented, depth + 1);
        add_value(text, json_array_get(array, i), indented, depth + 1);
    }
    start_line(text, indented && json_array_size(array) > 0, depth);
    h2p_text_add_bytes(text, "]", 1);
}

static void add_object(h2p_text *text, json_t *object, bool indented, size_t depth) {
    h2p_text_add_bytes(text, "{", 1);
    void *first = json_object_iter(object);
    for (void *at = first; at; at = json_object_iter_next(object, at)) {
        h2p_text_add_bytes(text, ",", at != first);
        start_line(text, indented, depth + 1);
        add_key(text, json_object_iter_key(at));
        h2p_text_add_bytes(text, ": ", indented ? 2 : 1);
        add_value(text, json_object_iter_value(at), indented, depth + 1);
    }
    start_line(text, indented && first, depth);
    h2p_text_add_bytes(text, "}", 1);
}

static void add_value(h2p_text *text, const json_t *value, bool indented, size_t depth) {
    if (json_is_object(value)) {
        add_object(text, (json_t *)value, indented, depth);
    } else if (json_is_array(value)) {
        add_array(text, value, indented, depth);
    } else if (json_is_real(value)) {
        add_real(text, value);
    } else if (json_is_integer(value) && json_integer_value(value) >= 0) {
        add_decimal(text, false, (decimal){(uint64_t)json_integer_value(value), 1, 0});
    } else {
        add_by_library(text, value);
    }
}

void h2p_text_add_json(h2p_text *text, const json_t *value, bool indented) {
    add_value(text, value, indented, 0);
}

static json_t *real_as_written(double number) {
    decimal rounded;
    if (round_to_15_digits(number, &rounded)) {
        /* Doubles hold both exactly, so the quotient is rounded just once, as in reading. */
        return json_real(copysign((double)rounded.digits / (double)rounded.scale, number));
    }
    char text[32];
    h2p_format(text, sizeof text, "%.15g", number);
    return h2p_parse_number(text, &number) ? json_real(number) : NULL;
}

static json_t *array_as_written(const json_t *array) {
    json_auto_t *copy = json_array();
    for (size_t i = 0; i < json_array_size(array); i++) {
        if (h2p_json_append(copy, h2p_json_as_written(json_array_get(array, i))) != H2P_OK) {
            return NULL;
        }
    }
    return json_incref(copy);
}

static json_t *object_as_written(json_t *object) {
    json_auto_t *copy = json_object();
    for (void *at = json_object_iter(object); at; at = json_object_iter_next(object, at)) {
        json_t *member = h2p_json_as_written(json_object_iter_value(at));
        if (json_object_set_new_nocheck(copy, json_object_iter_key(at), member) != 0) {
            return NULL;
        }
    }
    return json_incref(copy);
}

json_t *h2p_json_as_written(const json_t *value) {
    if (json_is_object(value)) {
        return object_as_written((json_t *)value);
    }
    if (json_is_array(value)) {
        return array_as_written(value);
    }
    return json_is_real(value) ? real_as_written(json_real_value(value))
                               : json_incref((json_t *)value);
}
