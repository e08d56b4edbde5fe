/* How a roll-out under --by is shown. */
#include "commands/regions/show.h"
#include "commands/rollout/show.h"

static double total_of(const json_t *regions, const char *path) {
    double total = 0;
    for (size_t i = 0; i < json_array_size(regions); i++) {
        total += fmax(0, h2p_number_at(json_array_get(regions, i), path));
    }
    return total;
}

/* Empty unless there are several. */
static const char *first_future(const json_t *regions) {
    for (size_t i = 0; i < json_array_size(regions); i++) {
        if (h2p_at(json_array_get(regions, i), "futures.0")) {
            return h2p_string_at(json_array_get(regions, i), "futures.0.adoption");
        }
    }
    return "";
}

static h2p_status conclude(const json_t *results, h2p_text *text) {
    const json_t *regions = h2p_at(results, "regions");
    double done = h2p_regions_done(regions);
    if (done > 0) {
        h2p_text_add(
            text,
            "In %.0f, convert %s, build %s and close %s in %s, for %s. The present cost of "
            "changes, running and travel over all the years is %s. Each region is planned on its "
            "own, as if the stations listed outside it stayed as they are today. ",
            h2p_range_of(regions, "periods.0.year").low,
            h2p_counted(total_of(regions, "periods.0.converted"), "station").text,
            h2p_fixed(total_of(regions, "periods.0.built"), 0).text,
            h2p_fixed(total_of(regions, "periods.0.closed"), 0).text,
            h2p_counted(done, "region").text,
            h2p_money(total_of(regions, "periods.0.change_cost"), h2p_currency(results)).text,
            h2p_money(total_of(regions, "present_cost"), h2p_currency(results)).text);
    }
    if (done > 1 && total_of(regions, "today.outside") > 0) {
        h2p_text_add(text, "So a region may count on a station that its neighbour's plan closes, "
                           "and the total may be too low. For one plan that fits together, leave "
                           "out --by. ");
    }
    if (first_future(regions)[0] != '\0') {
        h2p_text_add(text, "These are the plans for %s; results.json has the other futures. ",
                     first_future(regions));
    }
    h2p_add_failed_regions(regions, text);
    return H2P_OK;
}

static h2p_status add_tables(h2p_document *document, const json_t *results) {
    static const h2p_column columns[] = {
        {NULL, "region", "name", H2P_AS_TEXT, 0},
        {NULL, "stations\ntoday", "today.stations", H2P_AS_FIXED, 0},
        {"in the first period", "build", "periods.0.built", H2P_AS_FIXED, 0},
        {"in the first period", "convert", "periods.0.converted", H2P_AS_FIXED, 0},
        {"in the first period", "close", "periods.0.closed", H2P_AS_FIXED, 0},
        {"in the last period", "gas", "last.gas", H2P_AS_FIXED, 0},
        {"in the last period", "hybrid", "last.hybrid", H2P_AS_FIXED, 0},
        {"in the last period", "hydrogen", "last.hydrogen", H2P_AS_FIXED, 0},
        {NULL, "present\ncost", "present_cost", H2P_AS_MONEY, 0},
        {NULL, "most that another\nplan could save", "gap", H2P_AS_PERCENT, 2},
    };
    const json_t *regions = h2p_at(results, "regions");
    json_auto_t *rows = json_array();
    for (size_t i = 0; i < json_array_size(regions); i++) {
        json_t *row = json_copy(json_array_get(regions, i));
        H2P_TRY(h2p_json_append(rows, row));
        json_t *last = (json_t *)h2p_last_period(row);
        H2P_TRY(last ? h2p_json_put(row, "last", json_incref(last)) : H2P_OK);
    }
    h2p_choose_money(document, results, rows, "present_cost");
    h2p_document_heading(document, "Regions by %s (costs in %s%s)", h2p_string_at(results, "by"),
                         document->money.name, h2p_currency(results));
    h2p_document_table(document, H2P_COLUMNS(columns, NULL), rows);
    return h2p_add_region_notes(document, results, regions, "");
}

static h2p_status collect_csv(const json_t *results, json_t *records) {
    const json_t *regions = h2p_at(results, "regions");
    for (size_t i = 0; i < json_array_size(regions); i++) {
        const json_t *region = json_array_get(regions, i);
        json_auto_t *lead = json_pack("{s:I, s:O?, s:O?}", "number", (json_int_t)i + 1, "name",
                                      h2p_at(region, "name"), "error", h2p_at(region, "error"));
        H2P_NEED(lead);
        H2P_TRY(h2p_add_period_records(records, lead, region));
    }
    return H2P_OK;
}

static h2p_status abridge(const json_t *region, json_t *abridged) {
    json_t *future = h2p_at(region, "futures.0.adoption");
    H2P_TRY(future ? h2p_json_put(abridged, "futures", json_pack("[{sO}]", "adoption", future))
                   : H2P_OK);
    return h2p_json_merge(abridged,
                          json_pack("{s:[O*O*], s:O*, s:O*, s:O*}", "periods",
                                    h2p_at(region, "periods.0"), h2p_last_period(region), "today",
                                    h2p_at(region, "today"), "present_cost",
                                    h2p_at(region, "present_cost"), "gap", h2p_at(region, "gap")));
}

const h2p_presenter h2p_rollout_regions_presenter = {
    .title = "Roll-outs, region by region",
    .details = "every region",
    .conclusion = conclude,
    .tables = add_tables,
    .csv = collect_csv,
    .abridge = abridge,
};
