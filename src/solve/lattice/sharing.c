#include "solve/lattice/sharing.h"

#include <stdlib.h>

#include "base/memory.h"
#include "geometry/lanes.h"
#include "solve/lattice/lattice.h"
#include "solve/lattice/tuning.h"

enum { MOST_NEAR_PROBES = 32 * H2P_LANES, MOST_PARTNERS = 16 };

/* A trade is judged on a fine lattice of probes around it. */
typedef struct {
    size_t count;
    double x[MOST_NEAR_PROBES];
    double y[MOST_NEAR_PROBES];
    double rival_squared[MOST_NEAR_PROBES]; /* to the nearest other station; 0 past the count */
} near_probes;

typedef struct {
    h2p_layout *layout;
    h2p_fuel fuel;
    double fuel_spacing_m;
    double site_spacing_m;
    h2p_point *probes;
    h2p_box_tree probe_tree;
    h2p_box_tree station_tree;
    bool *is_settled;

    h2p_instruction_set set;

    /* Around the hybrid in hand. */
    size_t hybrid;
    size_t partner_count;
    size_t partners[MOST_PARTNERS];
    near_probes near;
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
    near_probes *near = &job->near;
    if (near->count < MOST_NEAR_PROBES) {
        near->x[near->count] = job->probes[item].x;
        near->y[near->count] = job->probes[item].y;
        near->rival_squared[near->count++] = HUGE_VAL;
    }
}

static void gather_probes(spreader *job, h2p_box box) {
    job->near.count = 0;
    h2p_box_tree_search(&job->probe_tree, box, gather_probe, job);
    for (size_t i = job->near.count; i % H2P_LANES != 0; i++) {
        job->near.rival_squared[i] = 0;
    }
}

H2P_IN_LANES double nearest_squared(const near_probes *near, size_t i, h2p_point site) {
    return h2p_min(near->rival_squared[i],
                   h2p_distance_squared((h2p_point){near->x[i], near->y[i]}, site));
}

H2P_IN_LANES void add_rival(near_probes *near, h2p_point rival) {
    size_t count = near->count;
    for (size_t first = 0; first < count; first += H2P_LANES) {
#pragma GCC unroll 1
        for (size_t lane = 0; lane < H2P_LANES; lane++) {
            near->rival_squared[first + lane] = nearest_squared(near, first + lane, rival);
        }
    }
}
H2P_FOR_EACH_SET(add_rival, (near_probes * near, h2p_point rival), (near, rival));

static void note_rival(void *context, size_t item) {
    spreader *job = context;
    const h2p_station *rival = &job->layout->stations[item];
    if (item != job->hybrid && h2p_sells(rival->type, job->fuel)) {
        add_rival_for[job->set](&job->near, rival->at);
    }
}

static void unsettle(void *context, size_t item) {
    ((spreader *)context)->is_settled[item] = false;
}

H2P_IN_LANES void add_distances(const near_probes *restrict near, h2p_point site,
                                double *restrict lanes) {
    for (size_t first = 0; first < near->count; first += H2P_LANES) {
#pragma GCC unroll 1
        for (size_t lane = 0; lane < H2P_LANES; lane++) {
            lanes[lane] += sqrt(nearest_squared(near, first + lane, site));
        }
    }
}
H2P_FOR_EACH_SET(add_distances, (const near_probes *near, h2p_point site, double *lanes),
                 (near, site, lanes));

static double distance_served_from(const spreader *job, h2p_point site) {
    double lanes[H2P_LANES] = {0};
    add_distances_for[job->set](&job->near, site, lanes);
    return h2p_sum_of_lanes(lanes);
}

static bool trade_places(spreader *job, size_t hybrid) {
    h2p_station *stations = job->layout->stations;
    h2p_point at = stations[hybrid].at;
    job->hybrid = hybrid;
    job->partner_count = 0;
    h2p_box_tree_search(&job->station_tree,
                        h2p_box_reaching(at, H2P_PARTNER_REACH * job->site_spacing_m),
                        gather_partner, job);
    if (job->partner_count == 0) {
        return false;
    }
    double reach_m = H2P_PROBE_REACH_OF_FUEL * job->fuel_spacing_m +
                     H2P_PROBE_REACH_OF_SITES * job->site_spacing_m;
    gather_probes(job, h2p_box_reaching(at, reach_m));
    h2p_box_tree_search(&job->station_tree,
                        h2p_box_reaching(at, reach_m + H2P_RIVAL_REACH * job->fuel_spacing_m),
                        note_rival, job);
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
    size_t probe_count = H2P_PROBES_PER_STATION * selling;
    H2P_AUTO(spreader_clear)
    spreader job = {.layout = layout,
                    .fuel = fuel,
                    .set = h2p_widest_instruction_set(),
                    .fuel_spacing_m = sqrt(region->area_m2 / (double)selling),
                    .site_spacing_m = sqrt(region->area_m2 / (double)layout->count)};
    job.probes = H2P_NEW(h2p_point, probe_count);
    job.is_settled = H2P_NEW(bool, layout->count);
    H2P_NEED(job.probes && job.is_settled);
    H2P_TRY(h2p_draw_pattern(region, H2P_HEX, probe_count, seed, job.probes));
    H2P_TRY(h2p_box_tree_of_points(&job.probe_tree, job.probes, probe_count));
    H2P_TRY(h2p_layout_index(layout, &job.station_tree));
    bool traded = true;
    for (int pass = 0; traded && pass < H2P_MOST_TRADING_PASSES; pass++) {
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
