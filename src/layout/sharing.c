#include "layout/sharing.h"

#include <stdlib.h>

#include "base/memory.h"
#include "layout/lattice.h"

enum {
    PROBES_PER_STATION = 12,
    MOST_NEAR_PROBES = 256,
    RIVALS = 10,
    NEIGHBOURS = 7,
    MOST_PASSES = 8
};

/* A trade is judged on a fine lattice of probes around it. */
typedef struct {
    h2p_layout *layout;
    h2p_fuel fuel;
    double reach_m;
    h2p_point *probes;
    h2p_box_tree probe_tree;
    h2p_box_tree station_tree;
    bool *is_settled;
    size_t near_count;
    h2p_point near[MOST_NEAR_PROBES];
    double rival_squared[MOST_NEAR_PROBES]; /* from each to the nearest other station */
} spreader;

static void spreader_clear(spreader *job) {
    free(job->probes);
    free(job->is_settled);
    h2p_box_tree_clear(&job->probe_tree);
    h2p_box_tree_clear(&job->station_tree);
}

static void gather_probe(void *context, size_t item) {
    spreader *job = context;
    if (job->near_count < MOST_NEAR_PROBES) {
        job->rival_squared[job->near_count] = HUGE_VAL;
        job->near[job->near_count++] = job->probes[item];
    }
}

static double distance_if_rival(const void *context, size_t item, h2p_point point) {
    const spreader *job = context;
    const h2p_station *station = &job->layout->stations[item];
    return h2p_sells(station->type, job->fuel) ? h2p_distance_squared(station->at, point)
                                               : HUGE_VAL;
}

static double distance_served_from(const spreader *job, h2p_point site) {
    double total_m = 0;
    for (size_t i = 0; i < job->near_count; i++) {
        total_m += sqrt(h2p_min(job->rival_squared[i], h2p_distance_squared(job->near[i], site)));
    }
    return total_m;
}

/* Finds the probes around a hybrid, and how well the others would serve them without it. */
static size_t survey(spreader *job, size_t hybrid, h2p_neighbour *rivals) {
    h2p_point at = job->layout->stations[hybrid].at;
    h2p_point reach = {job->reach_m, job->reach_m};
    job->near_count = 0;
    h2p_box_tree_search(&job->probe_tree, (h2p_box){h2p_minus(at, reach), h2p_plus(at, reach)},
                        gather_probe, job);
    size_t count =
        h2p_box_tree_nearest(&job->station_tree, at, distance_if_rival, job, RIVALS + 1, rivals);
    for (size_t r = 0; r < count; r++) {
        h2p_point rival = job->layout->stations[rivals[r].item].at;
        for (size_t i = 0; rivals[r].item != hybrid && i < job->near_count; i++) {
            job->rival_squared[i] =
                h2p_min(job->rival_squared[i], h2p_distance_squared(job->near[i], rival));
        }
    }
    return count;
}

static size_t find_partners(const spreader *job, size_t hybrid, size_t *partners) {
    const h2p_station *stations = job->layout->stations;
    h2p_neighbour near[NEIGHBOURS];
    size_t found =
        h2p_box_tree_nearest(&job->station_tree, stations[hybrid].at, NULL, NULL, NEIGHBOURS, near);
    size_t count = 0;
    for (size_t i = 0; i < found; i++) {
        const h2p_station *other = &stations[near[i].item];
        if (other->origin == H2P_PLACED && !h2p_sells(other->type, job->fuel)) {
            partners[count++] = near[i].item;
        }
    }
    return count;
}

static bool trade_places(spreader *job, size_t hybrid) {
    h2p_station *stations = job->layout->stations;
    size_t partners[NEIGHBOURS];
    size_t partner_count = find_partners(job, hybrid, partners);
    if (partner_count == 0) {
        return false;
    }
    h2p_neighbour rivals[RIVALS + 1];
    size_t rival_count = survey(job, hybrid, rivals);
    size_t best = hybrid;
    double least_m = distance_served_from(job, stations[hybrid].at);
    for (size_t i = 0; i < partner_count; i++) {
        double total_m = distance_served_from(job, stations[partners[i]].at);
        best = total_m < least_m ? partners[i] : best;
        least_m = h2p_min(least_m, total_m);
    }
    if (best == hybrid) {
        return false;
    }
    stations[hybrid].type = stations[best].type;
    stations[best].type = H2P_HYBRID;
    job->is_settled[best] = false;
    for (size_t r = 0; r < rival_count; r++) {
        job->is_settled[rivals[r].item] = false;
    }
    return true;
}

h2p_status h2p_spread_hybrids(const h2p_region *region, h2p_fuel fuel, uint64_t seed,
                              h2p_layout *layout) {
    size_t selling = h2p_counts_selling(h2p_layout_counts(layout), fuel);
    size_t probe_count = PROBES_PER_STATION * selling;
    H2P_AUTO(spreader_clear)
    spreader job = {.layout = layout,
                    .fuel = fuel,
                    .reach_m = 0.8 * sqrt(region->area_m2 / (double)selling) +
                               0.7 * sqrt(region->area_m2 / (double)layout->count)};
    job.probes = H2P_NEW(h2p_point, probe_count);
    job.is_settled = H2P_NEW(bool, layout->count);
    H2P_NEED(job.probes && job.is_settled);
    H2P_TRY(h2p_draw_pattern(region, H2P_HEX, probe_count, seed, job.probes));
    H2P_TRY(h2p_box_tree_of_points(&job.probe_tree, job.probes, probe_count));
    H2P_TRY(h2p_layout_index(layout, &job.station_tree));
    bool traded = true;
    for (int pass = 0; traded && pass < MOST_PASSES; pass++) {
        traded = false;
        for (size_t i = 0; i < layout->count; i++) {
            const h2p_station *station = &layout->stations[i];
            if (station->type == H2P_HYBRID && station->origin == H2P_PLACED &&
                !job.is_settled[i]) {
                job.is_settled[i] = true;
                traded = trade_places(&job, i) || traded;
            }
        }
    }
    return H2P_OK;
}
