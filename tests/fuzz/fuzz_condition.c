/* Any text as a --where, over fields whose names overlap. */
#include "fuzzing.h"
#include "io/features/condition.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const names[] = {"a",   "a b",        "in",  "", "2020",
                                        "% a", "人口（計）", "o'k", "-"};
    h2p_records records = {.names = names, .field_count = H2P_COUNT_OF(names)};
    H2P_AUTO_FREE char *where = text_of(data, size);
    H2P_AUTO(h2p_condition_clear) h2p_condition condition = {0};
    h2p_error error = {{0}};
    if (succeeded(h2p_condition_read(where, &records, &condition, &error), &error)) {
        PROMISE(is_utf8(condition.sql.bytes));
        PROMISE(condition.mention_count > 0 || strstr(condition.sql.bytes, "FID"));
        for (size_t i = 0; i < condition.mention_count; i++) {
            PROMISE(condition.mentions[i].field < records.field_count);
        }
    }
    return 0;
}
