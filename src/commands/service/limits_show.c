/* What limits on loads do to the trips, in words and in a table. */
#include "commands/service/show.h"
#include "report/text/travel.h"

static size_t count_full(const json_t *results) {
    const json_t *loads = h2p_at(results, "loads");
    size_t full = 0;
    for (size_t i = 0; i < json_array_size(loads); i++) {
        full += json_is_true(h2p_at(json_array_get(loads, i), "is_full"));
    }
    return full;
}

bool h2p_add_diverted_sentence(const json_t *results, h2p_text *text) {
    double share = h2p_json_get(results, "diverted_share");
    double full = (double)count_full(results);
    if (share == 0) {
        h2p_text_add(text, "Everyone finds room at the nearest station. ");
    } else if (share > 0) {
        h2p_text_add(text, "%s %s full, so %s of the demand goes past its nearest station. ",
                     full > 0 ? h2p_counted(full, "station").text : "Some stations",
                     full == 1 ? "is" : "are", h2p_percent(share).text);
    }
    return share > 0;
}

void h2p_add_diversion_sentences(const json_t *results, h2p_text *text) {
    const json_t *diversion = h2p_at(results, "diversion");
    if (h2p_add_diverted_sentence(results, text)) {
        h2p_text_add(text, "Each of those trips is %s longer on average. ",
                     h2p_trip_at(results, diversion, "extra_trip").text);
        h2p_text_add(
            text, "That raises the mean of all trips to %s, and the cost of travel by %s a year. ",
            h2p_trip_at(results, results, "mean").text,
            h2p_money(h2p_json_get(diversion, "travel_cost"), h2p_currency(results)).text);
    }
}

void h2p_add_diversion_facts(const h2p_document *document, const json_t *results) {
    static const h2p_column facts[] = {
        {"of demand", "Sent past the nearest station", "diverted_share", H2P_AS_PERCENT, 2},
        {"vehicles", "That is", "diversion.vehicles", H2P_AS_FIXED, 0},
        {"km", "Added to each of their trips", "diversion.extra_trip_km", H2P_AS_SIGNIFICANT, 4},
        {"km", "Mean trip without limits", "diversion.nearest_mean_km", H2P_AS_SIGNIFICANT, 4},
        {"km", "Longest trip without limits", "diversion.nearest_max_km", H2P_AS_SIGNIFICANT, 4},
        {"minutes", "Added to each of their trips", "diversion.extra_trip_minutes",
         H2P_AS_SIGNIFICANT, 4},
        {"minutes", "Mean trip without limits", "diversion.nearest_mean_minutes",
         H2P_AS_SIGNIFICANT, 4},
        {"minutes", "Longest trip without limits", "diversion.nearest_max_minutes",
         H2P_AS_SIGNIFICANT, 4},
        {"a year", "Cost of the extra travel", "diversion.travel_cost", H2P_AS_FIXED, 0},
        {NULL, "Travel cost that this adds", "diversion.extra_cost", H2P_AS_PLAIN, 0},
        {NULL, "Mean cost without limits", "diversion.nearest_mean_cost", H2P_AS_SIGNIFICANT, 4},
        {NULL, "Points that stand for the demand", "diversion.demand_points", H2P_AS_FIXED, 0},
    };
    if (h2p_at(results, "diversion")) {
        h2p_document_heading(document, "Limits on loads");
        h2p_document_facts(document, H2P_COLUMNS(facts, NULL), results);
    }
}
