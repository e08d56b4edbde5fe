#include "solve/layout_solver.h"

#include "base/limits.h"
#include "base/memory.h"
#include "solve/continuous/optimiser.h"
#include "solve/lattice/pattern.h"

typedef struct {
    const h2p_layout *all;
    size_t item;
    double margin_m;
    bool has_earlier;
} repeat_search;

static void note_earlier(void *context, size_t item) {
    repeat_search *search = context;
    const h2p_station *other = &search->all->stations[item];
    double apart_m = h2p_distance(other->at, search->all->stations[search->item].at);
    search->has_earlier |=
        item < search->item &&
        apart_m <= (other->origin == H2P_KEPT || other->origin == H2P_EXISTING ? H2P_SAME_SITE_M
                                                                               : search->margin_m);
}

static h2p_status sift_candidates(const h2p_layout_solver *solver, const h2p_layout *given,
                                  h2p_warnings *warnings, h2p_layout *usable) {
    const h2p_region *region = solver->setup.straight->region;
    H2P_AUTO(h2p_layout_clear) h2p_layout all = {0};
    H2P_AUTO(h2p_box_tree_clear) h2p_box_tree tree = {0};
    H2P_TRY(h2p_layout_append(&all, solver->setup.kept));
    H2P_TRY(h2p_layout_append(&all, given));
    H2P_TRY(h2p_layout_index(&all, &tree));
    size_t outside = 0;
    size_t repeated = 0;
    for (size_t i = solver->setup.kept->count; i < all.count; i++) {
        h2p_point at = all.stations[i].at;
        repeat_search search = {&all, i, h2p_region_margin_m(region), false};
        h2p_box_tree_search(&tree, h2p_box_reaching(at, H2P_SAME_SITE_M), note_earlier, &search);
        if (search.has_earlier) {
            repeated++;
        } else if (!h2p_region_covers(region, at)) {
            outside++;
        } else {
            H2P_TRY(h2p_layout_add(usable, all.stations[i]));
        }
    }
    if (outside > 0) {
        h2p_warn(warnings, "Candidates outside the region are not used: %zu of %zu.", outside,
                 given->count);
    }
    if (repeated > 0) {
        h2p_warn(warnings,
                 "Candidates at the spot of a kept station or of another candidate are not used: "
                 "%zu of %zu.",
                 repeated, given->count);
    }
    return H2P_OK;
}

h2p_status h2p_layout_solver_make(h2p_layout_solver *solver, const h2p_selector_setup *setup,
                                  h2p_warnings *warnings) {
    *solver = (h2p_layout_solver){.setup = *setup, .has_candidates = setup->candidates->count > 0};
    solver->setup.candidates = &solver->candidates;
    return solver->has_candidates
               ? sift_candidates(solver, setup->candidates, warnings, &solver->candidates)
               : H2P_OK;
}

/* With no candidates, stations stand on the roads that trips follow, or else anywhere. */
static bool may_stand_anywhere(const h2p_layout_solver *solver) {
    return !solver->has_candidates && !solver->setup.travel->graph;
}

/* Stations that serve a few points each mostly stand on one of them, and swaps among those find a
   better layout than moving stations does. So that is where the free search starts. */
static h2p_status prepare_demand_sites(h2p_layout_solver *solver, h2p_error *error) {
    const h2p_demand *demand = solver->setup.straight->demand;
    H2P_AUTO(h2p_layout_clear) h2p_layout points = {0};
    for (size_t i = 0; demand->zone_count == 0 && i < demand->point_count; i++) {
        if (i == 0 || !h2p_same_point(demand->points[i], demand->points[i - 1])) {
            H2P_TRY(h2p_layout_add(&points, (h2p_station){.at = demand->points[i]}));
        }
    }
    H2P_TRY(points.count > 0 ? sift_candidates(solver, &points, NULL, &solver->demand_sites)
                             : H2P_OK);
    h2p_selector_setup setup = solver->setup;
    setup.candidates = &solver->demand_sites;
    return solver->demand_sites.count > 0 ? h2p_selector_new(&setup, &solver->selector, error)
                                          : H2P_OK;
}

h2p_status h2p_layout_solver_prepare(h2p_layout_solver *solver, size_t fewest_stations,
                                     size_t most_stations, h2p_error *error) {
    solver->setup.fewest_stations = fewest_stations;
    solver->setup.most_stations = most_stations > 0 ? most_stations : 1;
    if (may_stand_anywhere(solver)) {
        return prepare_demand_sites(solver, error);
    }
    bool chooses = !solver->has_candidates || solver->candidates.count > 0;
    return chooses ? h2p_selector_new(&solver->setup, &solver->selector, error) : H2P_OK;
}

void h2p_layout_solver_clear(h2p_layout_solver *solver) {
    h2p_selector_free(solver->selector);
    h2p_layout_clear(&solver->candidates);
    h2p_layout_clear(&solver->demand_sites);
    *solver = (h2p_layout_solver){0};
}

size_t h2p_layout_solver_room(const h2p_layout_solver *solver) {
    return solver->has_candidates ? h2p_layout_inside(solver->setup.kept) + solver->candidates.count
                                  : H2P_MAX_STATIONS;
}

h2p_status h2p_layout_solver_check(const h2p_layout_solver *solver, size_t stations,
                                   h2p_error *error) {
    size_t kept = h2p_layout_inside(solver->setup.kept);
    if (stations < kept) {
        return H2P_REFUSE(error,
                          "--keep holds %zu stations, more than the %zu asked for; kept stations "
                          "count within --stations, so ask for %zu to add %zu",
                          kept, stations, kept + stations, stations);
    }
    if (stations > H2P_MAX_STATIONS) {
        return H2P_REFUSE(
            error, "%zu stations are past the limit of %zu; use a smaller region or fewer vehicles",
            stations, H2P_MAX_STATIONS);
    }
    if (stations > h2p_layout_solver_room(solver)) {
        return H2P_REFUSE(error,
                          "%zu new stations are needed, but --candidates has only %zu distinct "
                          "sites free in the region; give more candidates or plan fewer stations",
                          stations - kept, solver->candidates.count);
    }
    return H2P_OK;
}

/* The choice among the demand points gets the search that it would get with them as candidates. */
static h2p_status place_anywhere(const h2p_layout_solver *solver, const h2p_layout_request *request,
                                 bool is_only_layout, h2p_layout *layout, h2p_error *error) {
    const h2p_metric *straight = solver->setup.straight;
    size_t wanted = h2p_counts_total(request->counts) - request->kept->count;
    bool has_start = wanted <= solver->demand_sites.count;
    H2P_AUTO(h2p_layout_clear) h2p_layout start = {0};
    if (has_start) {
        h2p_bound unused;
        H2P_TRY(h2p_select_sites(solver->selector, request, NULL, &start,
                                 is_only_layout ? &unused : NULL, error));
    }
    return h2p_optimise(straight->region, straight->demand, request, has_start ? &start : NULL,
                        layout, error);
}

static h2p_status solve(const h2p_layout_solver *solver, const h2p_layout_request *request,
                        h2p_layout *layout, h2p_bound *bound, h2p_error *error) {
    const h2p_metric *straight = solver->setup.straight;
    if (h2p_counts_total(request->counts) == request->kept->count) {
        return h2p_layout_append(layout, request->kept);
    }
    if (request->kind != H2P_OPTIMAL) {
        H2P_TRY(h2p_lay_lattices(straight->region, request, layout));
        return solver->has_candidates ? h2p_snap_to_candidates(layout, &solver->candidates)
                                      : H2P_OK;
    }
    if (solver->has_candidates) {
        return h2p_select_sites(solver->selector, request, NULL, layout, bound, error);
    }
    if (may_stand_anywhere(solver)) {
        return place_anywhere(solver, request, bound != NULL, layout, error);
    }
    H2P_AUTO(h2p_layout_clear) h2p_layout lattice = {0};
    H2P_TRY(h2p_lay_lattices(straight->region, request, &lattice));
    return h2p_select_sites(solver->selector, request, &lattice, layout, bound, error);
}

h2p_status h2p_solve_layout(const h2p_layout_solver *solver, const h2p_layout_request *request,
                            h2p_layout *layout, h2p_bound *bound, h2p_error *error) {
    h2p_layout_request with_outside = *request;
    for (size_t i = 0; i < request->kept->count; i++) {
        const h2p_station *kept = &request->kept->stations[i];
        with_outside.counts.of[kept->type] += kept->is_outside;
    }
    return solve(solver, &with_outside, layout, bound, error);
}

void h2p_settle_layout(const h2p_region *region, h2p_layout *layout) {
    for (size_t i = 0; i < layout->count; i++) {
        if (layout->stations[i].origin == H2P_PLACED) {
            layout->stations[i].at = h2p_region_pull_inside(region, layout->stations[i].at);
        }
    }
}
