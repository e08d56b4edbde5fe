#include <math.h>

#include "base/limits.h"
#include "fuzzing.h"
#include "request/lists.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = text_of(data, size);
    H2P_AUTO(h2p_numbers_clear) h2p_numbers numbers = {0};
    h2p_error error = {{0}};
    if (succeeded(h2p_parse_numbers(text, &numbers, &error), &error)) {
        PROMISE(numbers.count > 0 && numbers.count <= H2P_MAX_LIST_ITEMS);
        for (size_t i = 0; i < numbers.count; i++) {
            PROMISE(isfinite(numbers.items[i]));
            PROMISE(i == 0 || numbers.items[i] != numbers.items[i - 1]);
        }
    }
    H2P_AUTO(h2p_numbers_clear) h2p_numbers shares = {0};
    if (succeeded(h2p_parse_shares(text, &shares, &error), &error)) {
        PROMISE(shares.count > 0 && shares.count <= H2P_MAX_LIST_ITEMS);
    }
    h2p_numbers measures = {0};
    h2p_measure measure;
    if (succeeded(h2p_parse_measures(text, &measures, &measure, &error), &error)) {
        PROMISE(measures.count > 0 && measures.count <= H2P_MAX_LIST_ITEMS);
    }
    h2p_numbers_clear(&measures);
    free(text);
    return 0;
}
