/* Each station in turn tries places near it, in shrinking steps. A move is judged as if it kept all
   its customers, which understates the gain, so every move that is taken is a true one. */
#include <stdlib.h>

#include "base/memory.h"
#include "base/random.h"
#include "solve/sites/selector_parts.h"

typedef struct {
    size_t customers; /* over its fuels */
    double farthest;
    double weight;
    double weighted_cost;
} station_reach;

typedef struct {
    const h2p_site_selector *selector;
    const h2p_layout_request *request;
    h2p_layout *layout;
    h2p_trip *trips[H2P_FUELS]; /* NULL for a fuel that does not count */
    station_reach *reaches;
    bool *is_taken; /* by place */
    h2p_round_trips scratch;

    /* The try in hand. */
    uint32_t station;
    h2p_offer *seen; /* demand points, in `site`, and their distances */
    size_t seen_count;
} polisher;

static void polisher_clear(polisher *work) {
    free(work->trips[H2P_GAS_FUEL]);
    free(work->trips[H2P_HYDROGEN_FUEL]);
    free(work->reaches);
    free(work->is_taken);
    free(work->seen);
    h2p_round_trips_clear(&work->scratch);
}

static h2p_status polisher_make(polisher *work) {
    const h2p_site_selector *selector = work->selector;
    size_t points = selector->demand.points->count;
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        if (h2p_request_counts_fuel(work->request, fuel)) {
            work->trips[fuel] = H2P_NEW(h2p_trip, points);
            H2P_NEED(work->trips[fuel]);
        }
    }
    work->reaches = H2P_NEW(station_reach, work->layout->count);
    work->is_taken = H2P_NEW(bool, selector->pool.places.count);
    work->seen = H2P_NEW(h2p_offer, points);
    H2P_NEED(work->reaches && work->is_taken && work->seen);
    for (size_t i = work->request->kept->count; i < work->layout->count; i++) {
        work->is_taken[work->layout->stations[i].row] = true;
    }
    return h2p_distance_index_scratch(&selector->demand, &work->scratch);
}

static h2p_status assign_customers(polisher *work) {
    const h2p_sample *demand = work->selector->demand.points;
    for (size_t i = 0; i < work->layout->count; i++) {
        work->reaches[i] = (station_reach){0};
    }
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        h2p_trip *trips = work->trips[fuel];
        H2P_TRY(trips ? h2p_trips_to_fuel(&work->selector->demand, work->layout, fuel, trips)
                      : H2P_OK);
        for (size_t i = 0; trips && i < demand->count; i++) {
            if (trips[i].site == H2P_NOWHERE) {
                trips[i].cost = h2p_unreachable_cost(work->selector->setup.travel);
                continue;
            }
            station_reach *reach = &work->reaches[trips[i].site];
            reach->customers++;
            reach->farthest = h2p_max(reach->farthest, trips[i].cost);
            reach->weight += demand->points[i].weight;
            reach->weighted_cost += demand->points[i].weight * trips[i].cost;
        }
    }
    return H2P_OK;
}

static void note_seen(void *context, uint32_t point, double cost) {
    polisher *work = context;
    work->seen[work->seen_count++] = (h2p_offer){cost, point};
}

static h2p_trip *trips_served(const polisher *work, h2p_fuel fuel) {
    return h2p_sells(work->layout->stations[work->station].type, fuel) ? work->trips[fuel] : NULL;
}

static bool try_is_better(const polisher *work) {
    const h2p_sample_point *points = work->selector->demand.points->points;
    size_t kept_customers = 0;
    double change = 0;
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        const h2p_trip *trips = trips_served(work, fuel);
        for (size_t i = 0; trips && i < work->seen_count; i++) {
            h2p_offer seen = work->seen[i];
            double longer = seen.cost - trips[seen.site].cost;
            bool is_own = trips[seen.site].site == work->station;
            kept_customers += is_own;
            change += work->request->fuel_weight[fuel] * points[seen.site].weight *
                      (is_own ? longer : h2p_min(0, longer));
        }
    }
    return change < 0 && kept_customers == work->reaches[work->station].customers;
}

static void take_try(polisher *work, size_t place) {
    station_reach *reach = &work->reaches[work->station];
    reach->farthest = 0;
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        h2p_trip *trips = trips_served(work, fuel);
        for (size_t i = 0; trips && i < work->seen_count; i++) {
            h2p_trip *trip = &trips[work->seen[i].site];
            if (trip->site != work->station && work->seen[i].cost >= trip->cost) {
                continue;
            }
            if (trip->site != H2P_NOWHERE) {
                work->reaches[trip->site].customers--;
            }
            *trip = (h2p_trip){work->seen[i].cost, work->station};
            reach->customers++;
            reach->farthest = h2p_max(reach->farthest, trip->cost);
        }
    }
    h2p_station *station = &work->layout->stations[work->station];
    work->is_taken[station->row] = false;
    work->is_taken[place] = true;
    station->row = place;
    station->at = work->selector->pool.places.points[place].at;
}

/* Steps are `step` times the station's mean distance, and every other one goes to a likely place.
 */
static void try_places_around(polisher *work, double step, int tries, h2p_random *random) {
    const h2p_pool *pool = &work->selector->pool;
    const h2p_metric *travel = work->selector->setup.travel;
    const station_reach *reach = &work->reaches[work->station];
    const h2p_station *station = &work->layout->stations[work->station];
    double first_angle = 2 * M_PI * h2p_random_unit(random);
    size_t last_likely = SIZE_MAX;
    for (int i = 0; i < tries && reach->weight > 0; i++) {
        double angle = first_angle + 2 * M_PI * i / tries;
        h2p_point way =
            h2p_scaled((h2p_point){cos(angle), sin(angle)},
                       step * reach->weighted_cost / reach->weight / travel->cost_per_m);
        size_t place = h2p_nearest_untaken(i % 2 ? &pool->likely_tree : &pool->tree, &pool->places,
                                           work->is_taken, h2p_plus(station->at, way));
        if (place == SIZE_MAX || place == last_likely) {
            continue;
        }
        last_likely = i % 2 ? place : last_likely;
        h2p_point at = pool->places.points[place].at;
        double moved_m = h2p_distance(at, station->at) * (travel->graph ? 1.5 : 1.001);
        work->seen_count = 0;
        h2p_distance_index_within(&work->selector->demand, &work->scratch, at,
                                  reach->farthest + moved_m * travel->cost_per_m, note_seen, work);
        if (try_is_better(work)) {
            take_try(work, place);
        }
    }
}

h2p_status h2p_selector_polish(const h2p_site_selector *selector, const h2p_layout_request *request,
                               h2p_layout *layout) {
    const double longest_step = h2p_selector_tuning.longest_step;
    const double shortest_step = h2p_selector_tuning.shortest_step;
    H2P_AUTO(polisher_clear) polisher work = {selector, request, layout, .station = 0};
    H2P_TRY(polisher_make(&work));
    h2p_selector_budget budget = h2p_selector_budgets[request->effort];
    h2p_random random = {h2p_derive_seed(request->seed, layout->count)};
    for (int round = 0; round < budget.polish_rounds; round++) {
        H2P_TRY(h2p_report_progress(&request->workers,
                                    budget.polish_rounds > 1 ? "Refining sites" : NULL,
                                    (size_t)round, (size_t)budget.polish_rounds));
        H2P_TRY(assign_customers(&work));
        double step =
            longest_step * pow(shortest_step / longest_step, (round + 0.5) / budget.polish_rounds);
        for (size_t i = request->kept->count; i < layout->count; i++) {
            work.station = (uint32_t)i;
            try_places_around(&work, step, budget.polish_tries, &random);
        }
    }
    return H2P_OK;
}
