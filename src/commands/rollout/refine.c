#include "commands/rollout/refine.h"

#include <string.h>

#include "base/memory.h"
#include "commands/rollout/tuning.h"

/* The terms of Weiszfeld's step towards a weighted geometric median. */
typedef struct {
    h2p_point sum;
    double weight;
} pull;

typedef struct {
    const h2p_planner *planner;
    const h2p_plan *draft;
    h2p_rollout_sites moved;
    h2p_distance_index demand;
    h2p_trip *trips;
    size_t *site_of;
    pull *pulls; /* by site */
} refinement;

static void refinement_clear(refinement *work) {
    h2p_layout_clear(&work->moved.layout);
    h2p_distance_index_clear(&work->demand);
    h2p_free_at(&work->trips);
    h2p_free_at(&work->site_of);
    h2p_free_at(&work->pulls);
}

static h2p_status add_pulls(refinement *work, size_t t, h2p_fuel fuel) {
    const h2p_planner *planner = work->planner;
    const h2p_rollout_period *periods = planner->futures->tables[0].periods;
    double price =
        h2p_travel_price(planner, &periods[t], fuel) *
        h2p_period_discount(&periods[t], periods[0].year, planner->settings->scenario.discount_rate)
            .yearly;
    if (price == 0) {
        return H2P_OK;
    }
    H2P_AUTO(h2p_layout_clear) h2p_layout stations = {0};
    H2P_TRY(h2p_stations_in(&work->moved, work->draft->states + t * work->moved.layout.count,
                            &stations, work->site_of));
    H2P_TRY(h2p_trips_to_fuel(&work->demand, &stations, fuel, work->trips));
    double nearest_m = h2p_region_margin_m(planner->area->region);
    for (size_t i = 0; i < planner->demand.count; i++) {
        const h2p_sample_point *point = &planner->demand.points[i];
        size_t station = work->trips[i].site;
        double distance_m = h2p_distance(point->at, stations.stations[station].at);
        /* A station starts on a point of the sample, which would hold it there for ever. */
        if (distance_m > nearest_m) {
            pull *on = &work->pulls[work->site_of[station]];
            double weight = price * point->weight / distance_m;
            *on = (pull){h2p_plus(on->sum, h2p_scaled(point->at, weight)), on->weight + weight};
        }
    }
    return H2P_OK;
}

static h2p_status move_once(refinement *work) {
    h2p_layout *layout = &work->moved.layout;
    memset(work->pulls, 0, layout->count * sizeof *work->pulls);
    for (size_t t = 0; t < work->planner->futures->tables[0].count; t++) {
        H2P_TRY(add_pulls(work, t, H2P_GAS_FUEL));
        H2P_TRY(add_pulls(work, t, H2P_HYDROGEN_FUEL));
    }
    for (size_t site = work->moved.today_count; site < layout->count; site++) {
        const pull *on = &work->pulls[site];
        if (on->weight > 0) {
            layout->stations[site].at = h2p_region_pull_inside(work->planner->area->region,
                                                               h2p_scaled(on->sum, 1 / on->weight));
        }
    }
    return H2P_OK;
}

static h2p_status move_sites(refinement *work) {
    const h2p_planner *planner = work->planner;
    size_t count = planner->sites.layout.count;
    work->trips = H2P_NEW(h2p_trip, planner->demand.count);
    work->site_of = H2P_NEW(size_t, count);
    work->pulls = H2P_NEW(pull, count);
    H2P_NEED(work->trips && work->site_of && work->pulls);
    H2P_TRY(h2p_distance_index_make(&work->demand, planner->area->travel, &planner->demand,
                                    &planner->settings->workers));
    for (int move = 0; move < h2p_rollout_tuning.moves; move++) {
        H2P_TRY(move_once(work));
    }
    return H2P_OK;
}

h2p_status h2p_refine_sites(h2p_planner *planner, h2p_site_state **start, h2p_error *error) {
    H2P_AUTO(h2p_plan_clear) h2p_plan draft = {0};
    H2P_TRY(h2p_make_plan(planner, (h2p_plan_request){.effort = H2P_QUICK}, &draft, error));
    H2P_AUTO(refinement_clear)
    refinement work = {planner, &draft, .moved.today_count = planner->sites.today_count};
    h2p_layout *layout = &planner->sites.layout;
    size_t periods = planner->futures->tables[0].count;
    size_t before = layout->count;
    size_t built = 0;
    for (size_t t = 0; t < periods; t++) {
        built += draft.accounts[t].built;
    }
    H2P_TRY(h2p_layout_append(&work.moved.layout, layout));
    H2P_TRY(built > 0 ? move_sites(&work) : H2P_OK);

    H2P_AUTO_FREE size_t *successors = H2P_NEW(size_t, before);
    H2P_NEED(successors);
    for (size_t site = 0; site < before; site++) {
        h2p_station moved = work.moved.layout.stations[site];
        moved.id = layout->stations[layout->count - 1].id + 1;
        bool stays = h2p_same_point(moved.at, layout->stations[site].at);
        successors[site] = stays ? site : layout->count;
        H2P_TRY(stays ? H2P_OK : h2p_layout_add(layout, moved));
    }
    *start = H2P_NEW(h2p_site_state, periods * layout->count);
    H2P_NEED(*start);
    for (size_t i = 0; i < periods * before; i++) {
        (*start)[i / before * layout->count + successors[i % before]] = draft.states[i];
    }
    return layout->count > before ? h2p_planner_tabulate(planner, error) : H2P_OK;
}
