/* The lower bound for a layout. The search's own holds for its shortlist and all its clients. Any
   prices give a bound, so the same ones serve for all candidates, or for the clients that have a
   road to a station. */
#include <stdlib.h>

#include "base/memory.h"
#include "discrete/relaxation.h"
#include "layout/chooser_parts.h"

typedef struct {
    double *profit; /* by place */
    double price;
    double weight;
} earnings;

static void earn(void *context, uint32_t place, double distance_m) {
    earnings *paid = context;
    paid->profit[place] += paid->weight * (paid->price - distance_m);
}

static h2p_status add_up_profits(const h2p_chooser *chooser, const double *prices,
                                 const h2p_trip *trips, double *profit) {
    bool lists_all = chooser->shortlist_count == chooser->pool.places.count;
    H2P_AUTO(h2p_gauge_clear) h2p_gauge pool = {0};
    H2P_AUTO(h2p_round_trips_clear) h2p_round_trips scratch = {0};
    if (!lists_all) {
        H2P_TRY(
            h2p_gauge_make(&pool, &chooser->pool.places, chooser->graph, &chooser->setup.workers));
        H2P_TRY(h2p_gauge_scratch(&pool, &scratch));
    }
    for (size_t i = 0; i < chooser->clients.count; i++) {
        earnings paid = {profit, prices[i], chooser->clients.points[i].weight};
        if (trips[i].site == H2P_NOWHERE) {
            continue;
        }
        if (!lists_all) {
            h2p_gauge_within(&pool, &scratch, chooser->clients.points[i].at, paid.price, earn,
                             &paid);
            continue;
        }
        for (const h2p_offer *offer = chooser->costs.clients[i].offers; offer->cost < paid.price;
             offer++) {
            earn(&paid, (uint32_t)chooser->place_of[offer->site], offer->cost);
        }
    }
    return H2P_OK;
}

static h2p_status bound_at_prices(const h2p_chooser *chooser, const double *prices,
                                  const h2p_trip *trips, size_t stations, double *bound) {
    size_t places = chooser->pool.places.count;
    H2P_AUTO_FREE double *profit = H2P_NEW(double, places);
    H2P_NEED(profit);
    H2P_TRY(add_up_profits(chooser, prices, trips, profit));
    h2p_select_greatest(profit, places, stations - 1);
    *bound = 0;
    for (size_t i = 0; i < chooser->clients.count; i++) {
        *bound += trips[i].site == H2P_NOWHERE ? 0 : chooser->clients.points[i].weight * prices[i];
    }
    for (size_t i = 0; i < stations; i++) {
        *bound -= profit[i];
    }
    return H2P_OK;
}

static h2p_status true_mean(const h2p_chooser *chooser, const h2p_layout *layout, h2p_fuel fuel,
                            double *mean_m, h2p_error *error) {
    const h2p_metric *metric = chooser->setup.road ? chooser->setup.road : chooser->setup.straight;
    H2P_AUTO_FREE h2p_point *sites = H2P_NEW(h2p_point, layout->count);
    H2P_NEED(sites);
    size_t count = h2p_layout_sites(layout, fuel, sites, NULL);
    h2p_score score;
    H2P_TRY(metric->methods->score(metric, sites, count, &score, NULL, error));
    *mean_m = score.mean_distance_m;
    return H2P_OK;
}

h2p_status h2p_chooser_bound(const h2p_chooser *chooser, const h2p_median_problem *problem,
                             const h2p_median_result *result, const h2p_layout *layout,
                             h2p_bound *bound, h2p_error *error) {
    const h2p_sample *clients = &chooser->clients;
    h2p_fuel fuel =
        h2p_sells(layout->stations[0].type, H2P_HYDROGEN_FUEL) ? H2P_HYDROGEN_FUEL : H2P_GAS_FUEL;
    *bound = (h2p_bound){.lower_bound_m = NAN, .demand_points = clients->count};
    H2P_TRY(true_mean(chooser, layout, fuel, &bound->mean_distance_m, error));
    if (isnan(result->lower_bound) || !h2p_chooser_has_candidates(chooser)) {
        return H2P_OK;
    }
    H2P_AUTO(h2p_gauge_clear) h2p_gauge gauge = {0};
    H2P_AUTO_FREE h2p_trip *trips = H2P_NEW(h2p_trip, clients->count);
    H2P_NEED(trips);
    H2P_TRY(h2p_gauge_make(&gauge, clients, chooser->graph, &problem->workers));
    H2P_TRY(h2p_trips_to_fuel(&gauge, layout, fuel, trips));
    double weight = 0;
    double cost = 0;
    bool reaches_all = true;
    for (size_t i = 0; i < clients->count; i++) {
        bool is_reached = trips[i].site != H2P_NOWHERE;
        weight += is_reached ? clients->points[i].weight : 0;
        cost += is_reached ? clients->points[i].weight * trips[i].distance_m : 0;
        reaches_all &= is_reached;
    }
    size_t stations = h2p_counts_total(problem->counts);
    double least = stations ? result->lower_bound / problem->fuel_weight[fuel] : cost;
    if (stations && (!reaches_all || chooser->shortlist_count < chooser->pool.places.count)) {
        H2P_TRY(bound_at_prices(chooser, result->prices, trips, stations, &least));
    }
    /* The clients tell what could be gained much better than they tell the distance itself. */
    double gain_m = least > cost * (1 - 1e-9) ? 0 : (cost - least) / weight;
    bound->lower_bound_m = h2p_max(0, bound->mean_distance_m - gain_m);
    return H2P_OK;
}
