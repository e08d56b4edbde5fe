#include "commands/rollout/sites.h"

#include "base/memory.h"
#include "commands/rollout/by_formula.h"
#include "commands/rollout/tuning.h"
#include "solve/lattice/pattern.h"
#include "solve/sites/pool.h"

enum { MOST_STATIONS = 50000 };

h2p_status h2p_check_rollout_size(double stations, h2p_error *error) {
    if (stations > MOST_STATIONS) {
        return H2P_REFUSE(error,
                          "The plan would have about %.0f stations, and the limit on a map is %d. "
                          "Check the vehicles and the costs, split the region with --by, or leave "
                          "out the boundary to use the formula alone.",
                          stations, MOST_STATIONS);
    }
    return H2P_OK;
}

/* Around the kept stations, as well as can be for the vehicles of the first period. */
static h2p_status lay_out(const h2p_study_area *area, const h2p_settings *settings,
                          const h2p_formula_problem *formula, h2p_counts more, h2p_layout *layout,
                          h2p_error *error) {
    h2p_layout_request request = {.kind = settings->layout_count > 0 ? settings->layouts[0]
                                                                     : H2P_OPTIMAL,
                                  .effort = H2P_QUICK,
                                  .seed = settings->seed,
                                  .counts = h2p_layout_counts_inside(&area->kept),
                                  .kept = &area->kept,
                                  .workers = settings->workers};
    for (h2p_station_type type = 0; type < H2P_STATION_TYPES; type++) {
        request.counts.of[type] += more.of[type];
    }
    size_t total = h2p_counts_total(request.counts);
    size_t fewest = total;
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        const double least_share =
            0.01; /* so that a fuel that nobody uses yet is still spread out */
        double share = formula->adoption->periods[0].share;
        size_t selling = h2p_counts_selling(request.counts, fuel);
        if (h2p_counts_selling(more, fuel) > 0) {
            request.fuel_weight[fuel] = fmax(least_share, fuel == H2P_GAS_FUEL ? 1 - share : share);
            fewest = selling < fewest ? selling : fewest;
        }
    }
    h2p_study_area anywhere = *area;
    anywhere.candidates = (h2p_layout){0};
    h2p_settings quickly = *settings;
    quickly.effort = H2P_QUICK;
    H2P_AUTO(h2p_layout_solver_clear) h2p_layout_solver solver = {0};
    H2P_TRY(h2p_study_area_solver(&anywhere, &quickly, &area->kept, NULL, &solver));
    H2P_TRY(h2p_layout_solver_check(&solver, total, error));
    if (request.kind == H2P_OPTIMAL && h2p_counts_total(more) > 0) {
        H2P_TRY(h2p_layout_solver_prepare(&solver, fewest, total, error));
    }
    H2P_TRY(h2p_solve_layout(&solver, &request, layout, NULL, error));
    h2p_settle_layout(area->region, layout);
    return H2P_OK;
}

/* Kept stations count towards today's. */
static h2p_status lay_out_today(const h2p_study_area *area, const h2p_settings *settings,
                                h2p_formula_problem *formula, h2p_rollout_sites *sites,
                                h2p_error *error) {
    h2p_counts whole = {0};
    if (!h2p_scenario_gives_today(formula->scenario)) {
        h2p_rollout_period before = {.vehicles = formula->adoption->periods[0].vehicles};
        h2p_problem model = h2p_period_problem(formula->scenario, formula->kind, &before);
        H2P_TRY(h2p_solve_whole(&model, (h2p_counts){{0}}, &whole, error));
    }
    h2p_counts more = {0};
    for (h2p_station_type type = 0; type < H2P_STATION_TYPES; type++) {
        double wanted = fmax((double)whole.of[type], formula->scenario->stations_today[type]);
        more.of[type] = (size_t)fmax(0, wanted - formula->kept[type]);
        formula->today[type] = fmax(0, formula->today[type] - formula->kept[type]);
    }
    sites->laid_out = h2p_counts_total(more);
    H2P_TRY(h2p_check_rollout_size((double)sites->laid_out, error));
    return lay_out(area, settings, formula, more, &sites->layout, error);
}

static h2p_status take_lists(const h2p_study_area *area, h2p_formula_problem *formula,
                             h2p_warnings *warnings, h2p_rollout_sites *sites) {
    H2P_TRY(h2p_layout_append(&sites->layout, &area->kept));
    H2P_TRY(h2p_layout_append(&sites->layout, &area->existing));
    h2p_counts existing = h2p_layout_counts_inside(&area->existing);
    for (h2p_station_type type = 0; type < H2P_STATION_TYPES; type++) {
        formula->today[type] = (double)existing.of[type];
    }
    if (h2p_scenario_gives_today(formula->scenario)) {
        h2p_warn(warnings, "gas_stations_today, hybrid_stations_today and hydrogen_stations_today "
                           "have no effect, since --existing lists today's stations.");
    }
    const h2p_rollout_period *first = formula->adoption->periods;
    if (first->share < 1 &&
        h2p_counts_selling(h2p_layout_counts(&sites->layout), H2P_GAS_FUEL) == 0) {
        h2p_warn(warnings,
                 "None of today's stations sells gas, so the plan pays to build them all in %d. If "
                 "some stand already, list them with --existing gas=FILE.",
                 first->year);
    }
    return H2P_OK;
}

h2p_status h2p_find_todays_stations(const h2p_study_area *area, const h2p_settings *settings,
                                    h2p_formula_problem *formula, h2p_warnings *warnings,
                                    h2p_rollout_sites *sites, h2p_error *error) {
    h2p_counts kept = h2p_layout_counts_inside(&area->kept);
    for (h2p_station_type type = 0; type < H2P_STATION_TYPES; type++) {
        formula->kept[type] = (double)kept.of[type];
    }
    /* A few kept hydrogen stations are no list of the stations that sell gas today. */
    bool is_listed = area->lists.of[H2P_EXISTING] ||
                     (kept.of[H2P_GAS] > 0 && !h2p_scenario_gives_today(formula->scenario));
    H2P_TRY(is_listed ? take_lists(area, formula, warnings, sites)
                      : lay_out_today(area, settings, formula, sites, error));
    sites->today_count = sites->layout.count;
    return h2p_check_rollout_size((double)sites->today_count, error);
}

static h2p_status add_place(h2p_layout *places, h2p_point at) {
    return h2p_layout_add(places, (h2p_station){.at = at, .origin = H2P_PLACED});
}

/* `given` is NULL, or has a station for each place of the pool. */
static h2p_status shortlist(const h2p_pool *pool, const h2p_layout *given, const h2p_sample *demand,
                            size_t wanted, h2p_layout *places) {
    H2P_AUTO_FREE bool *is_listed = H2P_NEW(bool, pool->places.count);
    H2P_NEED(is_listed);
    H2P_TRY(h2p_pool_shortlist(pool, demand, wanted, wanted, is_listed));
    for (size_t i = 0; i < pool->places.count; i++) {
        if (is_listed[i]) {
            H2P_TRY(given ? h2p_layout_add(places, given->stations[i])
                          : add_place(places, pool->places.points[i].at));
        }
    }
    return H2P_OK;
}

/* On the demand, and on a lattice if the demand has too few points. */
static h2p_status spread_places(const h2p_study_area *area, const h2p_settings *settings,
                                const h2p_sample *demand, size_t wanted, h2p_layout *places) {
    H2P_AUTO(h2p_sample_clear) h2p_sample spots = {0};
    H2P_TRY(h2p_sample_thin(demand, wanted, true, &spots));
    if (spots.count < wanted) {
        h2p_layout_request request = {.kind = H2P_HEX,
                                      .seed = settings->seed,
                                      .counts.of[H2P_HYDROGEN] = wanted - spots.count,
                                      .kept = &(h2p_layout){0}};
        H2P_TRY(h2p_lay_lattices(area->region, &request, places));
    }
    for (size_t i = 0; i < spots.count; i++) {
        H2P_TRY(add_place(places, spots.points[i].at));
    }
    h2p_settle_layout(area->region, places);
    return H2P_OK;
}

h2p_status h2p_add_empty_sites(const h2p_study_area *area, const h2p_settings *settings,
                               const h2p_sample *demand, double stations, h2p_warnings *warnings,
                               h2p_rollout_sites *sites) {
    const h2p_rollout_sizes *sizes = &h2p_rollout_sizes_by_effort[settings->effort];
    size_t wanted =
        (size_t)(sizes->places_per_station * (stations + h2p_rollout_tuning.spare_stations));
    H2P_AUTO(h2p_pool_clear) h2p_pool pool = {0};
    H2P_AUTO(h2p_layout_clear) h2p_layout places = {0};
    h2p_study_area offered = *area;
    sites->is_anywhere = sites->omits_some = area->candidates.count == 0;
    if (sites->is_anywhere && area->travel->graph) {
        H2P_TRY(h2p_pool_of_roads(&pool, area->travel, wanted));
        H2P_TRY(pool.places.count > 0 ? shortlist(&pool, NULL, demand, wanted, &places) : H2P_OK);
        offered.candidates = places;
    } else if (sites->is_anywhere) {
        H2P_TRY(spread_places(area, settings, demand, wanted, &places));
        offered.candidates = places;
    }
    H2P_AUTO(h2p_layout_solver_clear) h2p_layout_solver sifted = {0};
    H2P_TRY(h2p_study_area_solver(&offered, settings, &sites->layout,
                                  sites->is_anywhere ? NULL : warnings, &sifted));
    size_t most = (size_t)fmax(sizes->most_candidates, 10 * stations);
    if (sites->is_anywhere || sifted.candidates.count <= most) {
        return h2p_layout_append(&sites->layout, &sifted.candidates);
    }
    H2P_TRY(h2p_pool_of_candidates(&pool, &sifted.candidates));
    H2P_TRY(shortlist(&pool, &sifted.candidates, demand, most, &sites->layout));
    sites->omits_some = sites->layout.count - sites->today_count < sifted.candidates.count;
    return H2P_OK;
}

h2p_rollout_site h2p_site_rules(const h2p_rollout_sites *sites, size_t site) {
    const h2p_station *station = &sites->layout.stations[site];
    if (site >= sites->today_count) {
        return (h2p_rollout_site){.today = H2P_SITE_EMPTY};
    }
    return (h2p_rollout_site){.today = h2p_state_of_type(station->type),
                              .is_kept = station->is_outside || station->origin == H2P_KEPT,
                              .is_outside = station->is_outside};
}

h2p_status h2p_stations_in(const h2p_rollout_sites *sites, const h2p_site_state *states,
                           h2p_layout *layout, size_t *site_of) {
    for (size_t site = 0; site < sites->layout.count; site++) {
        if (states[site] == H2P_SITE_EMPTY) {
            continue;
        }
        if (site_of) {
            site_of[layout->count] = site;
        }
        h2p_station station = sites->layout.stations[site];
        station.type = h2p_type_of_state(states[site]);
        H2P_TRY(h2p_layout_add(layout, station));
    }
    return H2P_OK;
}
