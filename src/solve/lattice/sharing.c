#include "solve/lattice/sharing.h"

#include <stdlib.h>

#include "base/memory.h"
#include "solve/lattice/lattice.h"

enum { PROBES_PER_STATION = 12, MOST_NEAR_PROBES = 256, MOST_PARTNERS = 16, MOST_PASSES = 8 };

/* A trade is judged on a fine lattice of probes around it. */
typedef struct {
    h2p_layout *layout;
    h2p_fuel fuel;
    double fuel_spacing_m;
    double site_spacing_m;
    h2p_point *probes;
    h2p_box_tree probe_tree;
    h2p_box_tree station_tree;
    bool *is_settled;

    /* Around the hybrid in hand. */
    size_t hybrid;
    size_t partner_count;
    size_t partners[MOST_PARTNERS];
    size_t near_count;
    h2p_point near[MOST_NEAR_PROBES];
    double rival_squared[MOST_NEAR_PROBES]; /* from each probe to the nearest other station */
} spreader;

static void spreader_clear(spreader *job) {
    free(job->probes);
    free(job->is_settled);
    h2p_box_tree_clear(&job->probe_tree);
    h2p_box_tree_clear(&job->station_tree);
}

static void gather_partner(void *context, size_t item) {
    spreader *job = context;
    const h2p_station *station = &job->layout->stations[item];
    if (job->partner_count < MOST_PARTNERS && station->origin == H2P_PLACED &&
        !h2p_sells(station->type, job->fuel)) {
        job->partners[job->partner_count++] = item;
    }
}

static void gather_probe(void *context, size_t item) {
    spreader *job = context;
    if (job->near_count < MOST_NEAR_PROBES) {
        job->rival_squared[job->near_count] = HUGE_VAL;
        job->near[job->near_count++] = job->probes[item];
    }
}

static void note_rival(void *context, size_t item) {
    spreader *job = context;
    h2p_station rival = job->layout->stations[item];
    if (item == job->hybrid || !h2p_sells(rival.type, job->fuel)) {
        return;
    }
    for (size_t i = 0; i < job->near_count; i++) {
        job->rival_squared[i] =
            h2p_min(job->rival_squared[i], h2p_distance_squared(job->near[i], rival.at));
    }
}

static void unsettle(void *context, size_t item) {
    ((spreader *)context)->is_settled[item] = false;
}

static double distance_served_from(const spreader *job, h2p_point site) {
    double total_m = 0;
    for (size_t i = 0; i < job->near_count; i++) {
        total_m += sqrt(h2p_min(job->rival_squared[i], h2p_distance_squared(job->near[i], site)));
    }
    return total_m;
}

static bool trade_places(spreader *job, size_t hybrid) {
    h2p_station *stations = job->layout->stations;
    h2p_point at = stations[hybrid].at;
    job->hybrid = hybrid;
    job->partner_count = job->near_count = 0;
    h2p_box_tree_search(&job->station_tree, h2p_box_reaching(at, 1.2 * job->site_spacing_m),
                        gather_partner, job);
    if (job->partner_count == 0) {
        return false;
    }
    double reach_m = 0.8 * job->fuel_spacing_m + 0.7 * job->site_spacing_m;
    h2p_box_tree_search(&job->probe_tree, h2p_box_reaching(at, reach_m), gather_probe, job);
    h2p_box_tree_search(&job->station_tree,
                        h2p_box_reaching(at, reach_m + 0.5 * job->fuel_spacing_m), note_rival, job);
    size_t best = hybrid;
    double least_m = distance_served_from(job, at);
    for (size_t i = 0; i < job->partner_count; i++) {
        double total_m = distance_served_from(job, stations[job->partners[i]].at);
        best = total_m < least_m ? job->partners[i] : best;
        least_m = h2p_min(least_m, total_m);
    }
    if (best == hybrid) {
        return false;
    }
    stations[hybrid].type = stations[best].type;
    stations[best].type = H2P_HYBRID;
    h2p_box_tree_search(&job->station_tree, h2p_box_reaching(at, reach_m), unsettle, job);
    return true;
}

h2p_status h2p_spread_hybrids(const h2p_region *region, h2p_fuel fuel, uint64_t seed,
                              h2p_layout *layout) {
    size_t selling = h2p_counts_selling(h2p_layout_counts(layout), fuel);
    size_t probe_count = PROBES_PER_STATION * selling;
    H2P_AUTO(spreader_clear)
    spreader job = {.layout = layout,
                    .fuel = fuel,
                    .fuel_spacing_m = sqrt(region->area_m2 / (double)selling),
                    .site_spacing_m = sqrt(region->area_m2 / (double)layout->count)};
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
