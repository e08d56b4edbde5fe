#include "commands/serve.h"

#include <stdlib.h>

#include "base/memory.h"

/* The stations of a layout that sell one fuel. */
typedef struct {
    const h2p_metric *metric;
    h2p_point *sites;
    size_t *stations;
    size_t count;
} fuel_network;

static void fuel_network_clear(fuel_network *network) {
    free(network->sites);
    free(network->stations);
}

static h2p_status find_network(const h2p_served_layout *served, const h2p_study_area *area,
                               h2p_fuel fuel, fuel_network *network) {
    network->metric = area->road ? area->road : area->straight;
    network->sites = H2P_NEW(h2p_point, served->layout.count);
    network->stations = H2P_NEW(size_t, served->layout.count);
    H2P_NEED(network->sites && network->stations);
    network->count = h2p_layout_sites(&served->layout, fuel, network->sites, network->stations);
    return H2P_OK;
}

h2p_served_layout h2p_served_start(const h2p_study_area *area, const h2p_settings *settings,
                                   h2p_layout *layout) {
    h2p_served_layout served = {.layout = *layout,
                                .has_demand = !area->demand->is_uniform,
                                .by_road = area->road != NULL,
                                .vehicles = settings->scenario.vehicles,
                                .capacity = settings->capacity};
    *layout = (h2p_layout){0};
    return served;
}

/* Only a station that serves nothing can be a repeat, which saves a search for all the others. */
static h2p_status share_loads(const fuel_network *network, const h2p_cell *cells,
                              double vehicles_per_demand, double *vehicles, size_t *repeats) {
    H2P_AUTO(h2p_box_tree_clear) h2p_box_tree tree = {0};
    H2P_AUTO_FREE size_t *first = H2P_NEW(size_t, network->count);
    H2P_AUTO_FREE size_t *sharers = H2P_NEW(size_t, network->count);
    H2P_NEED(first && sharers);
    H2P_TRY(h2p_box_tree_of_points(&tree, network->sites, network->count));
    *repeats = 0;
    for (size_t i = 0; i < network->count; i++) {
        h2p_neighbour earliest = {i, 0};
        if (cells[i].demand == 0) {
            h2p_box_tree_nearest(&tree, network->sites[i], NULL, NULL, 1, &earliest);
        }
        first[i] = earliest.item;
        sharers[first[i]]++;
        *repeats += first[i] != i;
    }
    for (size_t i = 0; i < network->count; i++) {
        vehicles[network->stations[i]] =
            vehicles_per_demand * cells[first[i]].demand / (double)sharers[first[i]];
    }
    return H2P_OK;
}

h2p_status h2p_serve_fuel(h2p_served_layout *served, const h2p_study_area *area, h2p_fuel fuel,
                          double vehicles, h2p_score *score, size_t *repeats, h2p_error *error) {
    H2P_AUTO(fuel_network_clear) fuel_network network = {0};
    H2P_TRY(find_network(served, area, fuel, &network));
    H2P_AUTO_FREE h2p_cell *cells = H2P_NEW(h2p_cell, network.count);
    H2P_NEED(cells);
    H2P_TRY(network.metric->methods->score(network.metric, network.sites, network.count, score,
                                           cells, error));
    h2p_service *service = &served->service[fuel];
    service->cells = H2P_NEW(h2p_cell, served->layout.count);
    service->vehicles = H2P_NEW(double, served->layout.count);
    H2P_NEED(service->cells && service->vehicles);
    for (size_t i = 0; i < served->layout.count; i++) {
        service->cells[i] = (h2p_cell){0, NAN, NAN};
    }
    for (size_t i = 0; i < network.count; i++) {
        service->cells[network.stations[i]] = cells[i];
    }
    size_t unwanted = 0;
    return share_loads(&network, cells, vehicles / area->demand->total, service->vehicles,
                       repeats ? repeats : &unwanted);
}

h2p_status h2p_outline_catchments(h2p_served_layout *served, const h2p_study_area *area,
                                  h2p_fuel fuel, h2p_error *error) {
    H2P_AUTO(fuel_network_clear) fuel_network network = {0};
    H2P_TRY(find_network(served, area, fuel, &network));
    h2p_service *service = &served->service[fuel];
    h2p_polygons *catchments = &service->catchments;
    H2P_TRY(network.metric->methods->catchments(network.metric, network.sites, network.count,
                                                catchments, error));
    service->area_km2 = H2P_NEW(double, served->layout.count);
    H2P_NEED(service->area_km2);
    for (size_t i = 0; i < catchments->ring_count; i++) {
        size_t station = network.stations[catchments->rings[i].owner];
        catchments->rings[i].owner = station;
        service->area_km2[station] += h2p_polygons_area(catchments, i, i + 1) / H2P_M2_PER_KM2;
    }
    return H2P_OK;
}

void h2p_served_clear(h2p_served_layout *served) {
    h2p_layout_clear(&served->layout);
    for (h2p_service *service = served->service; service < served->service + H2P_FUELS; service++) {
        free(service->cells);
        free(service->area_km2);
        free(service->vehicles);
        h2p_polygons_clear(&service->catchments);
    }
    *served = (h2p_served_layout){0};
}

void h2p_outcome_clear(h2p_outcome *outcome) {
    for (size_t i = 0; i < outcome->served_count; i++) {
        h2p_served_clear(&outcome->served[i]);
    }
    free(outcome->served);
    json_decref(outcome->results);
    h2p_warnings_clear(&outcome->warnings);
    *outcome = (h2p_outcome){0};
}
