#include "distance/evaluate.h"

#include <stdlib.h>

#include "base/memory.h"

/* The stations of a layout that sell one fuel. */
typedef struct {
    h2p_point *sites;
    size_t *stations;
    size_t count;
} sellers;

static void sellers_clear(sellers *found) {
    free(found->sites);
    free(found->stations);
}

static h2p_status find_sellers(const h2p_layout *layout, h2p_fuel fuel, sellers *found) {
    found->sites = H2P_NEW(h2p_point, layout->count);
    found->stations = H2P_NEW(size_t, layout->count);
    H2P_NEED(found->sites && found->stations);
    found->count = h2p_layout_sites(layout, fuel, found->sites, found->stations);
    return H2P_OK;
}

h2p_status h2p_assign_reachable(const h2p_metric *metric, const h2p_layout *layout, h2p_fuel fuel,
                                h2p_score *score, h2p_cell *cells, h2p_error *error) {
    H2P_AUTO(sellers_clear) sellers found = {0};
    H2P_TRY(find_sellers(layout, fuel, &found));
    H2P_TRY(metric->methods->score(metric, found.sites, found.count, score, cells, error));
    /* Spread from the back, so that no cell is written over before it has moved. */
    size_t left = found.count;
    for (size_t i = layout->count; cells && i-- > 0;) {
        bool sells = left > 0 && found.stations[left - 1] == i;
        cells[i] = sells ? cells[--left] : (h2p_cell){0, NAN, NAN};
    }
    return H2P_OK;
}

h2p_status h2p_assign_demand(const h2p_metric *metric, const h2p_layout *layout, h2p_fuel fuel,
                             h2p_score *score, h2p_cell *cells, h2p_error *error) {
    H2P_TRY(h2p_assign_reachable(metric, layout, fuel, score, cells, error));
    if (isnan(score->mean_cost)) {
        return H2P_REFUSE(error, "No demand can reach a station: the roads near the stations do "
                                 "not join those near the demand. Check that the file given to "
                                 "--roads covers the way between them.");
    }
    return H2P_OK;
}

h2p_status h2p_distribute_fuel(const h2p_metric *metric, const h2p_layout *layout, h2p_fuel fuel,
                               const h2p_distribution *distribution, h2p_error *error) {
    H2P_AUTO(sellers_clear) sellers found = {0};
    H2P_TRY(find_sellers(layout, fuel, &found));
    return metric->methods->distribution(metric, found.sites, found.count, distribution, error);
}

h2p_status h2p_fuel_catchments(const h2p_metric *metric, const h2p_layout *layout, h2p_fuel fuel,
                               h2p_polygons *catchments, h2p_error *error) {
    H2P_AUTO(sellers_clear) sellers found = {0};
    H2P_TRY(find_sellers(layout, fuel, &found));
    H2P_TRY(metric->methods->catchments(metric, found.sites, found.count, catchments, error));
    for (size_t i = 0; i < catchments->ring_count; i++) {
        catchments->rings[i].owner = found.stations[catchments->rings[i].owner];
    }
    return H2P_OK;
}

h2p_status h2p_trips_to_fuel(const h2p_distance_index *distance_index, const h2p_layout *layout,
                             h2p_fuel fuel, h2p_trip *trips) {
    H2P_AUTO(sellers_clear) sellers found = {0};
    H2P_TRY(find_sellers(layout, fuel, &found));
    H2P_TRY(h2p_distance_index_nearest(distance_index, found.sites, found.count, trips));
    for (h2p_trip *trip = trips; trip < trips + distance_index->points->count; trip++) {
        trip->site = trip->site == H2P_NOWHERE ? H2P_NOWHERE : (uint32_t)found.stations[trip->site];
    }
    return H2P_OK;
}
