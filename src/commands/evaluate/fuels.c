#include "commands/evaluate/fuels.h"

#include <string.h>

#include "base/memory.h"
#include "commands/serve.h"

static h2p_status add_fuel(const h2p_study_area *area, h2p_fuel fuel, json_t *fuels,
                           h2p_error *error) {
    size_t inside = h2p_counts_selling(h2p_layout_counts_inside(&area->sites), fuel);
    size_t count =
        area->is_one_of_many ? inside : h2p_counts_selling(h2p_layout_counts(&area->sites), fuel);
    h2p_score score;
    H2P_TRY(h2p_score_fuel(area->straight, &area->sites, fuel, &score, error));
    double mean_km = score.mean_cost / H2P_M_PER_KM;
    // clang-format off
    json_t *entry = json_pack("{s:s, s:I, s:I, s:f, s:f, s:o}",
        "fuel", h2p_fuel_name(fuel),
        "stations", (json_int_t)count,
        "stations_inside", (json_int_t)inside,
        "mean_distance_km", mean_km,
        "max_distance_km", score.max_cost / H2P_M_PER_KM,
        "kappa", h2p_json_number(h2p_kappa_of(mean_km, area->region->area_m2, inside)));
    // clang-format on
    H2P_TRY(h2p_json_append(fuels, entry));
    if (!h2p_has_travel_figures(area)) {
        return H2P_OK;
    }
    H2P_TRY(h2p_assign_reachable(area->travel, &area->sites, fuel, &score, NULL, error));
    double unreachable = score.unreachable_demand / area->demand->total;
    // clang-format off
    return h2p_json_merge(entry, json_pack("{s:o, s:o*}",
        h2p_travel_key(area->travel, "mean").text, h2p_figure_json(area->travel, score.mean_cost),
        "unreachable_share", unreachable > 0 ? json_real(unreachable) : NULL));
    // clang-format on
}

/* With --share the vehicles are split between the fuels. Without it each fuel is given all. */
static h2p_status serve_fuel(const h2p_study_area *area, const h2p_settings *settings,
                             h2p_fuel fuel, h2p_served_layout *served, h2p_error *error) {
    bool has_share = settings->share_count > 0;
    double vehicles = has_share && fuel == H2P_GAS_FUEL
                          ? settings->scenario.vehicles - served->vehicles
                          : served->vehicles;
    h2p_service *service = &served->service[fuel];
    h2p_score score;
    h2p_status status = h2p_serve_fuel(served, area, fuel, vehicles, &score, NULL, error);
    if (status == H2P_BAD_INPUT) { /* no road leads to any station that sells it */
        h2p_service_clear(service);
        return H2P_OK;
    }
    H2P_TRY(status);
    size_t count = served->layout.count;
    bool is_network = has_share
                          ? fuel == H2P_HYDROGEN_FUEL
                          : h2p_counts_selling(h2p_layout_counts(&area->sites), fuel) == count;
    if (is_network) { /* whose loads may have been limited */
        memcpy(service->cells, served->network.cells, count * sizeof *service->cells);
        memcpy(service->vehicles, served->network.vehicles, count * sizeof *service->vehicles);
    }
    return h2p_outline_catchments(served, area, fuel, error);
}

static void restore_types(const h2p_layout *sites, h2p_served_layout *served) {
    for (size_t i = 0; i < sites->count; i++) {
        served->layout.stations[i].type = sites->stations[i].type;
    }
    served->has_types = served->shows_types = true;
    served->network = served->service[H2P_HYDROGEN_FUEL];
    served->service[H2P_HYDROGEN_FUEL] = (h2p_service){0};
}

h2p_status h2p_report_fuels(const h2p_study_area *area, const h2p_settings *settings,
                            h2p_outcome *outcome, h2p_error *error) {
    h2p_counts counts = h2p_layout_counts(&area->sites);
    json_auto_t *fuels = json_array();
    H2P_NEED(fuels);
    if (outcome->served_count > 0) {
        restore_types(&area->sites, outcome->served);
    }
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        size_t count = h2p_counts_selling(counts, fuel);
        if (count == 0) {
            continue;
        }
        H2P_TRY(add_fuel(area, fuel, fuels, error));
        if (outcome->served_count > 0) {
            H2P_TRY(serve_fuel(area, settings, fuel, outcome->served, error));
        }
        if (count < area->sites.count && settings->share_count == 0) {
            h2p_warn(&outcome->warnings,
                     "The stations sell different fuels. The main figures are for the nearest "
                     "station of any type; each fuel's own distance is given beside them.");
        }
    }
    return h2p_json_put(outcome->results, "fuels", json_incref(fuels));
}
