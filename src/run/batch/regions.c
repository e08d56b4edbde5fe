#include "run/batch/regions.h"

#include <ctype.h>
#include <string.h>

#include "base/memory.h"

/* Letters of any script stay. These lead bytes of UTF-8 start controls, spaces and look-alikes of
   the slash and the dot. */
static bool is_safe_lead(unsigned char byte) {
    return byte < 0x80 ? isalnum(byte) || byte == '-'
                       : byte != 0xC2 && byte != 0xE2 && byte != 0xEF;
}

h2p_path h2p_region_folder(const char *name, size_t index, size_t region_count) {
    char shortened[64];
    h2p_format(shortened, sizeof shortened, "%s", name);
    char safe[sizeof shortened] = "";
    size_t length = 0;
    bool is_kept = true;
    for (const char *at = shortened; *at; at++) {
        bool is_lead = ((unsigned char)*at & 0xC0U) != 0x80U;
        is_kept = is_lead ? is_safe_lead((unsigned char)*at) : is_kept;
        if (is_kept) {
            safe[length++] = *at;
        } else if (is_lead) {
            safe[length++] = '_';
        }
    }
    int digits = snprintf(NULL, 0, "%zu", region_count);
    h2p_path folder;
    h2p_format(folder.text, sizeof folder.text, "regions/%0*zu-%s", digits, index + 1,
               length > 0 ? safe : "unnamed");
    return folder;
}

h2p_status h2p_region_visit_files(json_t *region, h2p_file_visitor *visit, const void *context,
                                  h2p_error *error) {
    const json_t *rows = json_object_get(region, "rows");
    rows = rows ? rows : json_object_get(region, "periods");
    for (size_t row = 0; row <= json_array_size(rows); row++) {
        json_t *holder = row == 0 ? region : json_array_get(rows, row - 1);
        for (void *at = json_object_iter(holder); at; at = json_object_iter_next(holder, at)) {
            const char *key = json_object_iter_key(at);
            const char *last_word = strrchr(key, '_');
            if (last_word && strcmp(last_word, "_file") == 0 &&
                json_is_string(json_object_iter_value(at))) {
                H2P_TRY(visit(context, holder, key, error));
            }
        }
    }
    return H2P_OK;
}

static const char *text_at(const json_t *object, const char *key) {
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

/* Every failure is told, but of the regions' warnings only the first few that differ. */
static h2p_status remark_on(const json_t *regions, h2p_warnings *remarks) {
    enum { MOST_SHOWN = 8 };
    json_auto_t *seen = json_object();
    H2P_NEED(seen);
    size_t left_out = 0;
    for (size_t i = 0; i < json_array_size(regions); i++) {
        const json_t *region = json_array_get(regions, i);
        const char *name = text_at(region, "name");
        if (json_object_get(region, "error")) {
            h2p_warn(remarks, "Region '%s' failed: %s", name, text_at(region, "error"));
        }
        const json_t *warnings = json_object_get(region, "warnings");
        for (size_t k = 0; k < json_array_size(warnings); k++) {
            const char *warning = json_string_value(json_array_get(warnings, k));
            if (!warning || json_object_get(seen, warning) ||
                json_object_size(seen) == MOST_SHOWN) {
                left_out++;
                continue;
            }
            H2P_TRY(h2p_json_put(seen, warning, json_true()));
            h2p_warn(remarks, "Region '%s': %s", name, warning);
        }
    }
    if (left_out > 0) {
        h2p_warn(remarks, "The regions have %zu more warnings; the JSON results have them all.",
                 left_out);
    }
    return H2P_OK;
}

static bool all_failed(const json_t *regions) {
    for (size_t i = 0; i < json_array_size(regions); i++) {
        if (!json_object_get(json_array_get(regions, i), "error")) {
            return false;
        }
    }
    return true;
}

h2p_status h2p_deliver_regions(h2p_run *run, h2p_error *error) {
    json_t *results = run->outcome.results;
    json_t *regions = json_array();
    H2P_TRY(h2p_json_put(results, "regions", regions));
    for (size_t i = 0; i < run->regions.count; i++) {
        H2P_NEED(json_array_append(regions, run->regions.regions[i].abridged) == 0);
    }
    /* A shard whose few regions all fail must still be there for the merge. */
    if (all_failed(regions) && !json_object_get(results, "shard")) {
        const json_t *first = json_array_get(regions, 0);
        return H2P_REFUSE(error, "every region failed. The first is '%s': %s",
                          text_at(first, "name"), text_at(first, "error"));
    }
    H2P_TRY(remark_on(regions, &run->remarks));
    return h2p_deliver(run, (h2p_report){0}, error);
}
