#include "commands/place/results.h"

#include "base/memory.h"
#include "commands/place/show.h"

json_t *h2p_curve_json(const h2p_cover_curve *curve, size_t uncounted) {
    json_auto_t *points = json_array();
    for (size_t i = 0; i < curve->count; i++) {
        json_t *point =
            json_pack("{s:I, s:f}", "stations", (json_int_t)(curve->stations[i] - uncounted),
                      "covered_share", curve->share[i]);
        if (h2p_json_append(points, point) != H2P_OK) {
            return NULL;
        }
    }
    return json_incref(points);
}

static void release_rows(void *rows) {
    json_decref(rows);
}

h2p_status h2p_put_added(h2p_outcome *outcome, json_t *rows) {
    outcome->product = rows;
    outcome->free_product = release_rows;
    return h2p_json_put(outcome->results, "added", json_incref(rows));
}

void h2p_warn_of_unranked(h2p_warnings *warnings) {
    h2p_warn(warnings,
             "The new stations are not ranked by usefulness, since there are more than %d.",
             H2P_MOST_RANKED);
}

void h2p_warn_of_unlimited_ranks(h2p_warnings *warnings) {
    h2p_warn(warnings,
             "The order of the new stations, and the trips before and after each, are for "
             "the nearest station. They ignore the limits on loads, which may not be met until all "
             "the new stations are built.");
}

h2p_status h2p_refuse_share(double wanted, double most, const char *sites, h2p_error *error) {
    return H2P_REFUSE(
        error,
        "%s%% of the demand cannot be brought within the reach that --within sets. Even with %s, "
        "only %s is covered. Ask for less with --cover, or allow a longer trip "
        "with --within.",
        h2p_plain(100 * wanted).text, sites, h2p_share_word(most).text);
}
