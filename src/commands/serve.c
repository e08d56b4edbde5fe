#include "commands/serve.h"

#include <stdlib.h>

#include "base/memory.h"
#include "distance/evaluate.h"

double h2p_fuel_cost_per_mean_km(const h2p_settings *settings) {
    double share = settings->share_count > 0 ? settings->shares[0] : 1;
    return h2p_problem_make(&settings->scenario, H2P_MODEL_SEPARATE, share)
        .cost_per_mean_km[H2P_HYDROGEN_FUEL];
}

double h2p_yearly_trip_price(const h2p_study_area *area, const h2p_settings *settings) {
    return h2p_fuel_cost_per_mean_km(settings) *
           h2p_costed_km(area->travel, &settings->scenario, 1) / area->demand->total;
}

h2p_served_layout h2p_served_start(const h2p_study_area *area, const h2p_settings *settings,
                                   h2p_layout *layout) {
    h2p_served_layout served = {.layout = *layout,
                                .has_demand = !area->demand->is_uniform,
                                .by_road = area->travel->graph != NULL,
                                .in_minutes = area->travel->unit == H2P_SECONDS,
                                .vehicles = settings->scenario.vehicles,
                                .capacity = settings->capacity};
    *layout = (h2p_layout){0};
    h2p_layout_number(&served.layout, area->last_id);
    return served;
}

typedef struct {
    const h2p_layout *layout;
    h2p_fuel fuel;
} fuel_sellers;

static double distance_if_selling(const void *context, size_t item, h2p_point point) {
    const fuel_sellers *sellers = context;
    const h2p_station *station = &sellers->layout->stations[item];
    return h2p_sells(station->type, sellers->fuel) ? h2p_distance_squared(station->at, point)
                                                   : HUGE_VAL;
}

/* Only a station that serves nothing can be a repeat, which saves a search for all the others. */
static h2p_status share_loads(const h2p_layout *layout, h2p_fuel fuel, double vehicles_per_demand,
                              h2p_service *service, size_t *repeats) {
    H2P_AUTO(h2p_box_tree_clear) h2p_box_tree tree = {0};
    H2P_AUTO_FREE size_t *first = H2P_NEW(size_t, layout->count);
    H2P_AUTO_FREE size_t *sharers = H2P_NEW(size_t, layout->count);
    H2P_NEED(first && sharers);
    H2P_TRY(h2p_layout_index(layout, &tree));
    *repeats = 0;
    for (size_t i = 0; i < layout->count; i++) {
        h2p_neighbour earliest = {i, 0};
        if (service->cells[i].demand == 0 && h2p_sells(layout->stations[i].type, fuel)) {
            h2p_box_tree_nearest(&tree, layout->stations[i].at, distance_if_selling,
                                 &(fuel_sellers){layout, fuel}, 1, &earliest);
        }
        first[i] = earliest.item;
        sharers[first[i]]++;
        *repeats += first[i] != i;
    }
    for (size_t i = 0; i < layout->count; i++) {
        service->vehicles[i] =
            vehicles_per_demand * service->cells[first[i]].demand / (double)sharers[first[i]];
        service->cells[i].mean_cost = service->cells[first[i]].mean_cost;
        service->cells[i].max_cost = service->cells[first[i]].max_cost;
    }
    return H2P_OK;
}

h2p_status h2p_serve_fuel(h2p_served_layout *served, const h2p_study_area *area, h2p_fuel fuel,
                          double vehicles, h2p_score *score, size_t *repeats, h2p_error *error) {
    h2p_service *service = &served->service[fuel];
    service->cells = H2P_NEW(h2p_cell, served->layout.count);
    service->vehicles = H2P_NEW(double, served->layout.count);
    H2P_NEED(service->cells && service->vehicles);
    H2P_TRY(h2p_assign_demand(area->travel, &served->layout, fuel, score, service->cells, error));
    size_t unwanted = 0;
    return share_loads(&served->layout, fuel, vehicles / area->demand->total, service,
                       repeats ? repeats : &unwanted);
}

h2p_status h2p_outline_catchments(h2p_served_layout *served, const h2p_study_area *area,
                                  h2p_fuel fuel, h2p_error *error) {
    h2p_service *service = &served->service[fuel];
    h2p_polygons *catchments = &service->catchments;
    H2P_TRY(h2p_fuel_catchments(area->travel, &served->layout, fuel, catchments, error));
    service->area_km2 = H2P_NEW(double, served->layout.count);
    H2P_NEED(service->area_km2);
    for (size_t i = 0; i < catchments->ring_count; i++) {
        service->area_km2[catchments->rings[i].owner] +=
            h2p_polygons_area(catchments, i, i + 1) / H2P_M2_PER_KM2;
    }
    return H2P_OK;
}

json_t *h2p_shares_json(const h2p_metric *metric, const double *radii, const double *shares,
                        size_t count) {
    json_auto_t *list = json_array();
    for (size_t i = 0; i < count; i++) {
        json_t *entry =
            json_pack("{s:o, s:o}", h2p_cost_key(metric, "").text,
                      h2p_figure_json(metric, radii[i]), "share", h2p_json_number(shares[i]));
        if (h2p_json_append(list, entry) != H2P_OK) {
            return NULL;
        }
    }
    return json_incref(list);
}

void h2p_service_clear(h2p_service *service) {
    free(service->cells);
    free(service->area_km2);
    free(service->vehicles);
    h2p_polygons_clear(&service->catchments);
    *service = (h2p_service){0};
}

void h2p_served_clear(h2p_served_layout *served) {
    h2p_layout_clear(&served->layout);
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        h2p_service_clear(&served->service[fuel]);
    }
    h2p_service_clear(&served->network);
    *served = (h2p_served_layout){0};
}

void h2p_outcome_clear(h2p_outcome *outcome) {
    for (size_t i = 0; i < outcome->served_count; i++) {
        h2p_served_clear(&outcome->served[i]);
    }
    free(outcome->served);
    if (outcome->product) {
        outcome->free_product(outcome->product);
    }
    json_decref(outcome->results);
    h2p_warnings_clear(&outcome->warnings);
    *outcome = (h2p_outcome){0};
}
