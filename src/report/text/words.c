#include "report/text/words.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "base/station.h"

enum { MOST_DECIMALS = 12 };
#define LARGEST_IN_FULL 1e18

h2p_word h2p_word_of(const char *format, ...) {
    h2p_word word;
    va_list arguments;
    va_start(arguments, format);
    h2p_vformat(word.text, sizeof word.text, format, arguments);
    va_end(arguments);
    return word;
}

static h2p_word with_sign(double value, int decimals, char plus) {
    if (!isfinite(value)) {
        return h2p_word_of(H2P_MISSING);
    }
    if (fabs(value) >= LARGEST_IN_FULL) {
        return h2p_word_of("%.4g", value);
    }
    h2p_word digits = h2p_word_of("%.*f", decimals, fabs(value));
    h2p_word word = {{0}};
    size_t length = 0;
    if (strpbrk(digits.text, "123456789") && (value < 0 || plus != '\0')) {
        word.text[length++] = (char)(value < 0 ? '-' : plus);
    }
    size_t whole = strcspn(digits.text, ".");
    for (size_t i = 0; digits.text[i] != '\0'; i++) {
        if (i > 0 && i < whole && (whole - i) % 3 == 0) {
            word.text[length++] = ',';
        }
        word.text[length++] = digits.text[i];
    }
    return word;
}

h2p_word h2p_fixed(double value, int decimals) {
    return with_sign(value, decimals, '\0');
}

h2p_word h2p_signed(double value, int decimals) {
    return with_sign(value, decimals, '+');
}

static int decimals_for(double value, int digits) {
    if (!isfinite(value) || value == 0) {
        return 0;
    }
    return (int)fmax(0, fmin(MOST_DECIMALS, digits - 1 - floor(log10(fabs(value)) + 1e-9)));
}

h2p_word h2p_significant(double value, int digits) {
    return h2p_fixed(value, decimals_for(value, digits));
}

h2p_word h2p_plain(double value) {
    h2p_word word = h2p_significant(value, 6);
    if (strchr(word.text, '.') && !strchr(word.text, 'e')) {
        size_t length = strlen(word.text);
        while (word.text[length - 1] == '0') {
            length--;
        }
        word.text[word.text[length - 1] == '.' ? length - 1 : length] = '\0';
    }
    return word;
}

h2p_word h2p_counted(double count, const char *noun) {
    return h2p_word_of("%s %s%s", h2p_fixed(count, 0).text, noun, rint(count) == 1 ? "" : "s");
}

h2p_word h2p_percent(double fraction) {
    enum { FINEST_DECIMALS = 4 };
    double percent = fabs(100 * fraction);
    int decimals = decimals_for(percent, 2);
    return h2p_word_of(
        "%s%%", h2p_fixed(percent, decimals > FINEST_DECIMALS ? FINEST_DECIMALS : decimals).text);
}

h2p_word h2p_span(h2p_word low, h2p_word high) {
    return strcmp(low.text, high.text) == 0 ? low : h2p_word_of("%s to %s", low.text, high.text);
}

h2p_magnitude h2p_magnitude_of(double value) {
    static const h2p_magnitude magnitudes[] = {
        {1e12, "trillion "}, {1e9, "billion "}, {1e6, "million "}, {1e3, "thousand "}};
    for (size_t i = 0; i < H2P_COUNT_OF(magnitudes); i++) {
        if (fabs(value) >= magnitudes[i].size) {
            return magnitudes[i];
        }
    }
    return (h2p_magnitude){1, ""};
}

h2p_word h2p_money(double amount, const char *currency) {
    h2p_magnitude unit = h2p_magnitude_of(fabs(amount) >= 1e6 ? amount : 0);
    return h2p_word_of("%s %s%s", h2p_significant(amount / unit.size, 4).text, unit.name, currency);
}

double h2p_round_step(double rough) {
    double power = pow(10, floor(log10(rough)));
    double leading = rough / power - 1e-9;
    return power * (leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10);
}

int h2p_step_decimals(double step) {
    return decimals_for(step, 1);
}

/* Less than this reads as 0.00% in the tables. */
#define NO_CHANGE 5e-5

h2p_word h2p_share_word(double share) {
    double tenths = floor(1000 * share + 1e-7);
    return h2p_word_of("%s%%", h2p_fixed(tenths / 10, tenths == 1000 ? 0 : 1).text);
}

h2p_word h2p_against(double relative_change) {
    if (fabs(relative_change) < NO_CHANGE) {
        return h2p_word_of("level with");
    }
    return h2p_word_of("%s %s", h2p_percent(relative_change).text,
                       relative_change > 0 ? "above" : "below");
}

void h2p_add_counts(h2p_text *text, const json_t *counts) {
    size_t kinds = 0;
    double total = 0;
    for (h2p_station_type type = 0; type < H2P_STATION_TYPES; type++) {
        kinds += h2p_json_get(counts, h2p_station_type_name(type)) > 0;
        total += h2p_json_get(counts, h2p_station_type_name(type));
    }
    for (h2p_station_type type = 0; type < H2P_STATION_TYPES; type++) {
        double count = h2p_json_get(counts, h2p_station_type_name(type));
        if (count > 0) {
            kinds--;
            h2p_text_add(text, "%s %s%s", h2p_fixed(count, 0).text, h2p_station_type_name(type),
                         kinds > 1    ? ", "
                         : kinds == 1 ? " and "
                                      : " ");
        }
    }
    h2p_text_add(text, "%s", total == 1 ? "station" : total > 0 ? "stations" : "no stations");
}
