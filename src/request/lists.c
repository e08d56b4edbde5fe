#include "request/lists.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "base/units.h"

/* The part of a step that is put down to rounding. */
#define STEP_SLACK 1e-9

typedef struct {
    double first;
    double last;
    double step;
} range;

static h2p_status parse_range(char *item, range *parsed, h2p_error *error) {
    double parts[] = {0, 0, 1};
    size_t count = 0;
    for (char *part = strsep(&item, ":"); part; part = strsep(&item, ":")) {
        if (count == H2P_COUNT_OF(parts)) {
            return H2P_REFUSE(error, "a range has too many colons; write FIRST:LAST:STEP");
        }
        if (!h2p_parse_number(part, &parts[count++])) {
            return H2P_REFUSE(error,
                              "'%s' is not a number; write one number, a list such as 1,2,5, or a "
                              "range as FIRST:LAST:STEP",
                              part);
        }
    }
    *parsed = (range){parts[0], parts[count > 1], parts[2]};
    if (parsed->step <= 0 || parsed->last < parsed->first) {
        return H2P_REFUSE(error,
                          "the range from %g to %g in steps of %g does not rise; write "
                          "FIRST:LAST:STEP, with the least value first and a positive step",
                          parsed->first, parsed->last, parsed->step);
    }
    if (count == 2 && parsed->last - parsed->first < 1 && parsed->last != parsed->first) {
        return H2P_REFUSE(error, "the range from %g to %g needs a step; write FIRST:LAST:STEP",
                          parsed->first, parsed->last);
    }
    return H2P_OK;
}

static double value_at(range values, size_t index) {
    double value = values.first + (double)index * values.step;
    if (index == 0) {
        return value;
    }
    if (fabs(value) < STEP_SLACK * values.step) {
        return 0;
    }
    char typed[32];
    h2p_format(typed, sizeof typed, "%.14g", value);
    h2p_parse_number(typed, &value);
    return fmin(value, values.last);
}

static h2p_status add_once(h2p_numbers *numbers, double value) {
    for (size_t i = 0; i < numbers->count; i++) {
        if (numbers->items[i] == value) {
            return H2P_OK;
        }
    }
    H2P_NEED(H2P_RESERVE(numbers->items, numbers->capacity, numbers->count + 1));
    numbers->items[numbers->count++] = value;
    return H2P_OK;
}

h2p_status h2p_parse_numbers(const char *text, h2p_numbers *numbers, h2p_error *error) {
    H2P_AUTO(h2p_text_clear) h2p_text copy = {0};
    h2p_text_add_bytes(&copy, text, strlen(text));
    H2P_TRY(h2p_text_status(&copy));
    size_t room = H2P_MAX_LIST_ITEMS - numbers->count;
    char *rest = copy.bytes;
    for (char *item = strsep(&rest, ","); item; item = strsep(&rest, ",")) {
        range values;
        H2P_TRY(parse_range(item, &values, error));
        double count = floor((values.last - values.first) / values.step + STEP_SLACK) + 1;
        if (!(count <= (double)room)) {
            return H2P_REFUSE(error, "the list has more than %zu values; take a longer step",
                              H2P_MAX_LIST_ITEMS);
        }
        room -= (size_t)count;
        for (size_t i = 0; i < (size_t)count; i++) {
            H2P_TRY(add_once(numbers, value_at(values, i)));
        }
    }
    return H2P_OK;
}

typedef struct {
    const char *name;
    double size; /* in km or minutes */
    h2p_measure measure;
} unit;

/* Cuts the unit off the end of `item`. */
static unit take_unit(char *item) {
    static const unit units[] = {{"km", 1, H2P_LENGTHS},
                                 {"mi", H2P_KM_PER_MILE, H2P_LENGTHS},
                                 {"miles", H2P_KM_PER_MILE, H2P_LENGTHS},
                                 {"mile", H2P_KM_PER_MILE, H2P_LENGTHS},
                                 {"m", 1e-3, H2P_LENGTHS},
                                 {"min", 1, H2P_TIMES},
                                 {"minutes", 1, H2P_TIMES}};
    char *name = item + strcspn(item, "km");
    for (size_t i = 0; i < H2P_COUNT_OF(units); i++) {
        if (strcmp(name, units[i].name) == 0) {
            *name = '\0';
            return units[i];
        }
    }
    return (unit){"", 1, H2P_BARE_NUMBERS};
}

static h2p_status add_measures(const char *item, unit its_unit, h2p_numbers *numbers,
                               h2p_error *error) {
    H2P_AUTO(h2p_numbers_clear) h2p_numbers bare = {0};
    H2P_TRY(h2p_parse_numbers(item, &bare, error));
    if (numbers->count + bare.count > H2P_MAX_LIST_ITEMS) {
        return H2P_REFUSE(error, "the list has more than %zu values; take a longer step",
                          H2P_MAX_LIST_ITEMS);
    }
    for (size_t i = 0; i < bare.count; i++) {
        H2P_TRY(add_once(numbers, bare.items[i] * its_unit.size));
    }
    return H2P_OK;
}

h2p_status h2p_parse_measures(const char *text, h2p_numbers *numbers, h2p_measure *measure,
                              h2p_error *error) {
    H2P_AUTO(h2p_text_clear) h2p_text copy = {0};
    h2p_text_add_bytes(&copy, text, strlen(text));
    H2P_TRY(h2p_text_status(&copy));
    bool has_bare = false;
    bool has_scaled = false;
    *measure = H2P_BARE_NUMBERS;
    char *rest = copy.bytes;
    for (char *item = strsep(&rest, ","); item; item = strsep(&rest, ",")) {
        unit found = take_unit(item);
        if (found.measure != H2P_BARE_NUMBERS && *measure != H2P_BARE_NUMBERS &&
            found.measure != *measure) {
            return H2P_REFUSE(error, "the list has both lengths and times; give one kind");
        }
        *measure = found.measure == H2P_BARE_NUMBERS ? *measure : found.measure;
        has_bare |= found.measure == H2P_BARE_NUMBERS;
        has_scaled |= found.size != 1;
        H2P_TRY(add_measures(item, found, numbers, error));
    }
    return has_bare && has_scaled ? H2P_REFUSE(error, "give each value its unit, as in 1mi,2mi,5mi")
                                  : H2P_OK;
}

static bool take_percent_signs(char *item) {
    char *end = item;
    const char *at = item;
    for (; *at; at++) {
        bool ends_number = *at == '%' && (at[1] == ':' || at[1] == '\0');
        *end = *at;
        end += !ends_number;
    }
    *end = '\0';
    return end != at;
}

h2p_status h2p_parse_shares(const char *text, h2p_numbers *numbers, h2p_error *error) {
    if (!strchr(text, '%')) {
        return h2p_parse_numbers(text, numbers, error);
    }
    H2P_AUTO(h2p_text_clear) h2p_text copy = {0};
    H2P_AUTO(h2p_text_clear) h2p_text bare = {0};
    h2p_text_add_bytes(&copy, text, strlen(text));
    H2P_TRY(h2p_text_status(&copy));
    char *rest = copy.bytes;
    for (char *item = strsep(&rest, ","); item; item = strsep(&rest, ",")) {
        /* "1,5%" might be one share or two, and its 1 might be 1% or all. */
        if (!take_percent_signs(item)) {
            return H2P_REFUSE(
                error,
                "give each value its percent sign, and a point for decimals, as in 0.5%%,10%%");
        }
        h2p_text_add(&bare, "%s%s", item, rest ? "," : "");
    }
    H2P_TRY(h2p_text_status(&bare));
    size_t first = numbers->count;
    H2P_TRY(h2p_parse_numbers(h2p_text_string(&bare), numbers, error));
    for (size_t i = first; i < numbers->count; i++) {
        numbers->items[i] /= 100;
    }
    return H2P_OK;
}

void h2p_numbers_clear(h2p_numbers *numbers) {
    free(numbers->items);
    *numbers = (h2p_numbers){0};
}
