#include "report/text/units.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/units.h"
#include "report/text/results.h"

bool h2p_wants_miles(const json_t *results) {
    return h2p_string_is(results, "units", "mi");
}

h2p_word h2p_length_word(const json_t *results, double km) {
    return h2p_wants_miles(results)
               ? h2p_word_of("%s mi", h2p_significant(km / H2P_KM_PER_MILE, 3).text)
               : h2p_word_of("%s km", h2p_significant(km, 3).text);
}

h2p_word h2p_area_word(const json_t *results, double km2) {
    return h2p_wants_miles(results)
               ? h2p_word_of("%s mi²", h2p_significant(km2 / pow(H2P_KM_PER_MILE, 2), 4).text)
               : h2p_word_of("%s km²", h2p_significant(km2, 4).text);
}

h2p_word h2p_speed_word(const json_t *results, double kph) {
    return h2p_wants_miles(results)
               ? h2p_word_of("%s mph", h2p_significant(kph / H2P_KM_PER_MILE, 3).text)
               : h2p_word_of("%s km/h", h2p_plain(kph).text);
}

double h2p_label_in_miles(char *label) {
    for (char *at = strstr(label, "km"); at; at = strstr(at + 1, "km")) {
        bool is_area = strncmp(at + 2, "²", strlen("²")) == 0;
        if ((at == label || strchr(" (\n", at[-1])) && (is_area || strchr(" ),\n", at[2]))) {
            at[0] = 'm';
            at[1] = 'i';
            return pow(H2P_KM_PER_MILE, is_area ? -2 : -1);
        }
    }
    return 1;
}

/* The readers of files know no --units. Only these ways in which they give a measure are changed,
   so that a name such as "5 km grid.csv" is not. */
static const char *next_measure(const char *sentence, const char **unit) {
    static const char *const endings[] = {" km of road ", " km from ", " km across,", " km² ("};
    for (*unit = strstr(sentence, " km"); *unit; *unit = strstr(*unit + 1, " km")) {
        const char *number = *unit;
        while (number > sentence && strchr("0123456789.e+", number[-1])) {
            number--;
        }
        bool is_number = number > sentence && number[-1] == ' ' && *number >= '0' && *number <= '9';
        for (size_t i = 0; is_number && i < H2P_COUNT_OF(endings); i++) {
            if (strncmp(*unit, endings[i], strlen(endings[i])) == 0) {
                return number;
            }
        }
    }
    return NULL;
}

void h2p_warnings_to_miles(h2p_warnings *warnings) {
    h2p_warnings changed = {.failed = warnings->failed};
    for (size_t i = 0; i < warnings->count; i++) {
        H2P_AUTO(h2p_text_clear) h2p_text text = {0};
        const char *rest = warnings->items[i];
        const char *unit = NULL;
        for (const char *number; (number = next_measure(rest, &unit));) {
            bool is_area = unit[strlen(" km")] != ' ';
            double miles = strtod(number, NULL) / pow(H2P_KM_PER_MILE, is_area ? 2 : 1);
            h2p_text_add(&text, "%.*s%s mi", (int)(number - rest), rest,
                         h2p_significant(miles, 3).text);
            rest = unit + strlen(" km");
        }
        h2p_warn(&changed, "%s%s", h2p_text_string(&text), rest);
        changed.failed |= text.failed;
    }
    h2p_warnings_clear(warnings);
    *warnings = changed;
}
