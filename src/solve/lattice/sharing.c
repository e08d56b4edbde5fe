#include "solve/lattice/sharing.h"

#include <stdlib.h>

#include "base/memory.h"
#include "geometry/lanes.h"
#include "geometry/point_grid.h"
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
    h2p_point_grid probes;
    h2p_point_grid stations;
    uint32_t *slots; /* found in either grid */
    bool *is_settled;
    bool *sells; /* by station: the fuel */

    h2p_instruction_set set;

    /* Around the hybrid in hand. */
    size_t partner_count;
    size_t partners[MOST_PARTNERS];
    near_probes near;
} spreader;

static void spreader_clear(spreader *job) {
    h2p_point_grid_clear(&job->probes);
    h2p_point_grid_clear(&job->stations);
    free(job->slots);
    free(job->is_settled);
    free(job->sells);
}

static void gather_partners(spreader *job, h2p_box box) {
    size_t count = h2p_point_grid_within(&job->stations, box, job->slots);
    job->partner_count = 0;
    for (size_t i = 0; i < count && job->partner_count < MOST_PARTNERS; i++) {
        size_t item = job->stations.items[job->slots[i]];
        job->partners[job->partner_count] = item;
        job->partner_count +=
            job->layout->stations[item].origin == H2P_PLACED ? !job->sells[item] : 0;
    }
}

static void gather_probes(spreader *job, h2p_box box) {
    near_probes *near = &job->near;
    size_t count = h2p_point_grid_within(&job->probes, box, job->slots);
    near->count = count = count < MOST_NEAR_PROBES ? count : MOST_NEAR_PROBES;
    for (size_t i = 0; i < count; i++) {
        near->x[i] = job->probes.points[job->slots[i]].x;
        near->y[i] = job->probes.points[job->slots[i]].y;
        near->rival_squared[i] = HUGE_VAL;
    }
    for (size_t i = count; i % H2P_LANES != 0; i++) {
        near->rival_squared[i] = 0;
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

static void note_rivals(spreader *job, size_t hybrid, h2p_box box) {
    size_t count = h2p_point_grid_within(&job->stations, box, job->slots);
    size_t rivals = 0;
    for (size_t i = 0; i < count; i++) {
        size_t item = job->stations.items[job->slots[i]];
        job->slots[rivals] = job->slots[i];
        rivals += item != hybrid ? job->sells[item] : 0;
    }
    for (size_t i = 0; i < rivals; i++) {
        add_rival_for[job->set](&job->near, job->stations.points[job->slots[i]]);
    }
}

static void unsettle(spreader *job, h2p_box box) {
    size_t count = h2p_point_grid_within(&job->stations, box, job->slots);
    for (size_t i = 0; i < count; i++) {
        job->is_settled[job->stations.items[job->slots[i]]] = false;
    }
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
    gather_partners(job, h2p_box_reaching(at, H2P_PARTNER_REACH * job->site_spacing_m));
    if (job->partner_count == 0) {
        return false;
    }
    double reach_m = H2P_PROBE_REACH_OF_FUEL * job->fuel_spacing_m +
                     H2P_PROBE_REACH_OF_SITES * job->site_spacing_m;
    gather_probes(job, h2p_box_reaching(at, reach_m));
    note_rivals(job, hybrid, h2p_box_reaching(at, reach_m + H2P_RIVAL_REACH * job->fuel_spacing_m));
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
    job->sells[hybrid] = false;
    job->sells[best] = true;
    unsettle(job, h2p_box_reaching(at, reach_m));
    return true;
}

static h2p_status make_grids(spreader *job, const h2p_region *region, size_t probe_count,
                             uint64_t seed) {
    size_t count = job->layout->count;
    size_t most = probe_count > count ? probe_count : count;
    H2P_AUTO_FREE h2p_point *points = H2P_NEW(h2p_point, most);
    job->slots = H2P_NEW(uint32_t, most);
    H2P_NEED(points && job->slots);
    H2P_TRY(h2p_draw_pattern(region, H2P_HEX, probe_count, seed, points));
    H2P_TRY(h2p_point_grid_make(&job->probes, points, probe_count, job->fuel_spacing_m / 2));
    for (size_t i = 0; i < count; i++) {
        points[i] = job->layout->stations[i].at;
    }
    return h2p_point_grid_make(&job->stations, points, count, job->site_spacing_m);
}

h2p_status h2p_spread_hybrids(const h2p_region *region, h2p_fuel fuel, uint64_t seed,
                              h2p_layout *layout) {
    size_t selling = h2p_counts_selling(h2p_layout_counts(layout), fuel);
    H2P_AUTO(spreader_clear)
    spreader job = {.layout = layout,
                    .fuel = fuel,
                    .set = h2p_widest_instruction_set(),
                    .fuel_spacing_m = sqrt(region->area_m2 / (double)selling),
                    .site_spacing_m = sqrt(region->area_m2 / (double)layout->count)};
    job.is_settled = H2P_NEW(bool, layout->count);
    job.sells = H2P_NEW(bool, layout->count);
    H2P_NEED(job.is_settled && job.sells);
    for (size_t i = 0; i < layout->count; i++) {
        job.sells[i] = h2p_sells(layout->stations[i].type, fuel);
    }
    H2P_TRY(make_grids(&job, region, H2P_PROBES_PER_STATION * selling, seed));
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
