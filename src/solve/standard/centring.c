/* The least greatest straight trip, with stations anywhere. Each new station moves to the centre of
   the smallest circle around its own demand, as Suzuki and Drezner do; when that stalls, the one
   that is least needed is sent to the worst spot. */
#include <stdlib.h>

#include "base/memory.h"
#include "base/random.h"
#include "distance/straight_corners.h"
#include "geometry/enclosing.h"
#include "solve/standard/minimax.h"
#include "solve/standard/search.h"

typedef struct {
    h2p_point *corners;
    size_t count;
    size_t capacity;
    double reach_squared;
    h2p_point farthest;
} cell;

typedef struct {
    const h2p_metric *metric;
    size_t kept;
    size_t count;
    h2p_point *sites;
    cell *cells;
    size_t worst; /* the cell with the longest trip */
    double work;
    bool is_out_of_memory;
} centring;

static void centring_clear(centring *state) {
    for (size_t i = 0; state->cells && i < state->count; i++) {
        free(state->cells[i].corners);
    }
    free(state->cells);
    free(state->sites);
}

static void note_corner(void *context, uint32_t site, h2p_point corner, h2p_point along) {
    (void)along;
    centring *state = context;
    cell *own = &state->cells[site];
    double squared = h2p_distance_squared(corner, state->sites[site]);
    if (squared > own->reach_squared) {
        own->reach_squared = squared;
        own->farthest = corner;
    }
    state->is_out_of_memory |= !H2P_RESERVE(own->corners, own->capacity, own->count + 1);
    if (!state->is_out_of_memory) {
        own->corners[own->count++] = corner;
    }
}

static h2p_status find_cells(centring *state, double *greatest) {
    enum { WORK_PER_CELL = 60, WORK_PER_DIAGRAM = 2000 };
    for (size_t i = 0; i < state->count; i++) {
        state->cells[i].count = 0;
        state->cells[i].reach_squared = 0;
    }
    H2P_TRY(h2p_visit_corners(state->metric, state->sites, state->count, note_corner, state));
    H2P_NEED(!state->is_out_of_memory);
    state->worst = 0;
    state->work += WORK_PER_DIAGRAM;
    for (size_t i = 0; i < state->count; i++) {
        state->work += (double)(WORK_PER_CELL + state->cells[i].count);
        if (state->cells[i].reach_squared > state->cells[state->worst].reach_squared) {
            state->worst = i;
        }
    }
    *greatest = state->metric->cost_per_m * sqrt(state->cells[state->worst].reach_squared);
    return H2P_OK;
}

/* A centre that lies outside the region is brought in, and taken only if it still helps. */
static void centre_site(const centring *state, size_t site) {
    const cell *own = &state->cells[site];
    if (own->count == 0) {
        state->sites[site] =
            h2p_region_pull_inside(state->metric->region, state->cells[state->worst].farthest);
        return;
    }
    h2p_point centre = h2p_enclosing_centre(own->corners, own->count);
    h2p_point inside = h2p_region_pull_inside(state->metric->region, centre);
    for (size_t k = 0; !h2p_same_point(inside, centre) && k < own->count; k++) {
        if (h2p_distance_squared(own->corners[k], inside) > own->reach_squared) {
            return;
        }
    }
    state->sites[site] = inside;
}

/* Centring soon stalls on zones, where moving a station also moves the corners of its cell, and
   linear programs take over. It ends when a share of `least_gain` is no longer to be had. */
static h2p_status settle(centring *state, double least_gain, double last_work, double *greatest) {
    enum { ROUNDS_PER_LOOK = 10 };
    H2P_TRY(find_cells(state, greatest));
    double stall = state->metric->demand->zone_count > 0 ? 0.01 : least_gain;
    for (double before = HUGE_VAL; *greatest < before * (1 - stall) && state->work < last_work;) {
        before = *greatest;
        for (int round = 0; round < ROUNDS_PER_LOOK; round++) {
            for (size_t site = state->kept; site < state->count; site++) {
                centre_site(state, site);
            }
            H2P_TRY(find_cells(state, greatest));
        }
    }
    if (state->metric->demand->zone_count == 0) {
        return H2P_OK;
    }
    h2p_minimax steps = {state->metric, state->sites, state->kept,
                         state->count,  least_gain,   last_work - state->work};
    H2P_TRY(h2p_step_to_minimax(&steps, &state->work));
    return find_cells(state, greatest);
}

/* Of a few stations drawn at random, the one with the shortest reach moves. */
static void relocate(centring *state, h2p_random *random) {
    size_t moved = SIZE_MAX;
    for (size_t draws = 1 + h2p_random_below(random, 4); draws > 0; draws--) {
        size_t site = state->kept + h2p_random_below(random, state->count - state->kept);
        if (moved == SIZE_MAX ||
            state->cells[site].reach_squared < state->cells[moved].reach_squared) {
            moved = site;
        }
    }
    state->sites[moved] =
        h2p_region_pull_inside(state->metric->region, state->cells[state->worst].farthest);
}

static void keep_if_shorter(const centring *state, double found, h2p_layout *layout,
                            double *greatest) {
    for (size_t site = state->kept; found < *greatest && site < state->count; site++) {
        layout->stations[site].at = state->sites[site];
    }
    *greatest = h2p_min(*greatest, found);
}

h2p_status h2p_centre_stations(h2p_standard_search *search, double enough, double *greatest,
                               h2p_error *error) {
    (void)error;
    enum { RELOCATIONS_PER_STATION = 8 };
    h2p_layout *layout = &search->layout;
    H2P_AUTO(centring_clear)
    centring state = {.metric = search->metric,
                      .kept = search->setup->kept->count,
                      .count = layout->count,
                      .sites = H2P_NEW(h2p_point, layout->count),
                      .cells = H2P_NEW(cell, layout->count)};
    H2P_NEED(state.sites && state.cells);
    h2p_random random = {search->setup->seed};
    double allowed = search->budget.centring_work;
    size_t tries = 1 + RELOCATIONS_PER_STATION * (state.count - state.kept);
    double found = 0;
    for (size_t i = 0; i < tries && state.work<allowed && * greatest> enough; i++) {
        h2p_layout_sites(layout, H2P_HYDROGEN_FUEL, state.sites, NULL);
        if (i > 0) {
            H2P_TRY(find_cells(&state, &found));
            relocate(&state, &random);
        }
        H2P_TRY(settle(&state, 1e-3, allowed, &found));
        keep_if_shorter(&state, found, layout, greatest);
        H2P_TRY(h2p_report_progress(&search->setup->workers, "Centring stations", i, tries));
    }
    h2p_layout_sites(layout, H2P_HYDROGEN_FUEL, state.sites, NULL);
    H2P_TRY(settle(&state, 1e-8, state.work + allowed / 3, &found));
    keep_if_shorter(&state, found, layout, greatest);
    return H2P_OK;
}
