#include "report/text/units.h"

#include <string.h>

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
