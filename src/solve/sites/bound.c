/* The lower bound for a layout. The search's own holds for its shortlist and all its clients. Any
   prices give a bound, so the same ones serve for all candidates, or for the clients that have a
   road to a station. */
#include <stdlib.h>

#include "base/memory.h"
#include "solve/median/relaxation.h"
#include "solve/sites/selector_parts.h"

typedef struct {
    double *profit; /* by place */
    double price;
    double weight;
} earnings;

static void earn(void *context, uint32_t place, double cost) {
    earnings *paid = context;
    paid->profit[place] += paid->weight * (paid->price - cost);
}

static h2p_status add_up_profits(const h2p_site_selector *selector, const double *prices,
                                 const h2p_trip *trips, double *profit) {
    bool lists_all = selector->shortlist_count == selector->pool.places.count;
    H2P_AUTO(h2p_distance_index_clear) h2p_distance_index pool = {0};
    H2P_AUTO(h2p_round_trips_clear) h2p_round_trips scratch = {0};
    if (!lists_all) {
        H2P_TRY(h2p_distance_index_make(&pool, selector->setup.travel, &selector->pool.places,
                                        &selector->setup.workers));
        H2P_TRY(h2p_distance_index_scratch(&pool, &scratch));
    }
    for (size_t i = 0; i < selector->clients.count; i++) {
        earnings paid = {profit, prices[i], selector->clients.points[i].weight};
        if (trips[i].site == H2P_NOWHERE) {
            continue;
        }
        if (!lists_all) {
            h2p_distance_index_within(&pool, &scratch, selector->clients.points[i].at, paid.price,
                                      earn, &paid);
            continue;
        }
        for (const h2p_offer *offer = selector->costs.clients[i].offers; offer->cost < paid.price;
             offer++) {
            earn(&paid, (uint32_t)selector->place_of[offer->site], offer->cost);
        }
    }
    return H2P_OK;
}

static h2p_status bound_at_prices(const h2p_site_selector *selector, const double *prices,
                                  const h2p_trip *trips, size_t stations, double *bound) {
    size_t places = selector->pool.places.count;
    H2P_AUTO_FREE double *profit = H2P_NEW(double, places);
    H2P_NEED(profit);
    H2P_TRY(add_up_profits(selector, prices, trips, profit));
    h2p_select_greatest(profit, places, stations - 1);
    *bound = 0;
    for (size_t i = 0; i < selector->clients.count; i++) {
        *bound += trips[i].site == H2P_NOWHERE ? 0 : selector->clients.points[i].weight * prices[i];
    }
    for (size_t i = 0; i < stations; i++) {
        *bound -= profit[i];
    }
    return H2P_OK;
}

h2p_status h2p_selector_bound(const h2p_site_selector *selector, const h2p_median_problem *problem,
                              const h2p_median_result *result, const h2p_layout *layout,
                              h2p_bound *bound, h2p_error *error) {
    const h2p_sample *clients = &selector->clients;
    h2p_fuel fuel =
        h2p_sells(layout->stations[0].type, H2P_HYDROGEN_FUEL) ? H2P_HYDROGEN_FUEL : H2P_GAS_FUEL;
    h2p_score score;
    H2P_TRY(h2p_score_fuel(selector->setup.travel, layout, fuel, &score, error));
    *bound = (h2p_bound){score.mean_cost, NAN, clients->count};
    if (isnan(result->lower_bound) || !h2p_selector_has_candidates(selector)) {
        return H2P_OK;
    }
    H2P_AUTO(h2p_distance_index_clear) h2p_distance_index distance_index = {0};
    H2P_AUTO_FREE h2p_trip *trips = H2P_NEW(h2p_trip, clients->count);
    H2P_NEED(trips);
    H2P_TRY(h2p_distance_index_make(&distance_index, selector->setup.travel, clients,
                                    &problem->workers));
    H2P_TRY(h2p_trips_to_fuel(&distance_index, layout, fuel, trips));
    double weight = 0;
    double cost = 0;
    bool reaches_all = true;
    for (size_t i = 0; i < clients->count; i++) {
        bool is_reached = trips[i].site != H2P_NOWHERE;
        weight += is_reached ? clients->points[i].weight : 0;
        cost += is_reached ? clients->points[i].weight * trips[i].cost : 0;
        reaches_all &= is_reached;
    }
    size_t stations = h2p_counts_total(problem->counts);
    double least = stations ? result->lower_bound / problem->fuel_weight[fuel] : cost;
    if (stations && (!reaches_all || selector->shortlist_count < selector->pool.places.count)) {
        H2P_TRY(bound_at_prices(selector, result->prices, trips, stations, &least));
    }
    /* The clients tell what could be gained much better than they tell the distance itself. */
    double gain = least > cost * (1 - 1e-9) ? 0 : (cost - least) / weight;
    bound->lower_bound = h2p_max(0, bound->mean_cost - gain);
    return H2P_OK;
}
