/* The inside of a search for a standard: the demand, the places, and the layout so far. */
#ifndef H2P_SOLVE_STANDARD_SEARCH_H
#define H2P_SOLVE_STANDARD_SEARCH_H

#include "distance/distance_index.h"
#include "solve/sites/pool.h"
#include "solve/standard/standard.h"
#include "solve/standard/tuning.h"

/* It must not move. */
typedef struct {
    const h2p_selector_setup *setup;
    const h2p_metric *metric;
    h2p_goal goal;
    h2p_standard_budget budget;
    bool has_candidates;
    double within; /* the goal's, less what rounding a new station's coordinates could add */

    h2p_sample points; /* all the demand by road, and a fine sample of zones by straight lines */
    h2p_distance_index demand;
    bool
        *is_waived; /* by point: it has no road to a station, and is left out of the longest trip */
    h2p_sample witnesses;
    h2p_pool pool;    /* empty where stations may stand anywhere on the plane */
    double spacing_m; /* between the sites of the first shortlist, roughly */

    h2p_layout layout; /* the kept stations, then new ones whose `row` is their place in the pool */
} h2p_standard_search;

h2p_status h2p_standard_search_make(h2p_standard_search *search, const h2p_standard *standard,
                                    h2p_error *error);
void h2p_standard_search_clear(h2p_standard_search *search);

static inline bool h2p_is_on_plane(const h2p_standard_search *search) {
    return !search->has_candidates && !search->metric->graph;
}

/* Whether the search's points are the very ones that the metric measures. */
static inline bool h2p_has_whole_demand(const h2p_standard_search *search) {
    return search->metric->graph || search->metric->demand->zone_count == 0;
}

/* About how many stations the goal will need. */
double h2p_expected_stations(const h2p_standard_search *search);

h2p_status h2p_copy_layout(h2p_layout *to, const h2p_layout *from);

typedef struct {
    double cost; /* 0 where there is no demand */
    h2p_point at;
} h2p_far_spot;

/* One for each station, and this many more for demand that has no road to any. */
enum { H2P_UNSERVED_SPOTS = 16 };

/* Finds each station's farthest demand, and the longest trip of all, on the whole demand. `spots`
   may be NULL. */
h2p_status h2p_find_farthest(const h2p_standard_search *search, const h2p_layout *layout,
                             h2p_far_spot *spots, double *greatest);

/* The steps of each goal, which leave their answer in the search's layout. */
typedef h2p_status h2p_goal_steps(h2p_standard_search *search, h2p_standard_findings *findings,
                                  h2p_error *error);
h2p_goal_steps h2p_plan_most_cover;
h2p_goal_steps h2p_plan_share;
h2p_goal_steps h2p_plan_everyone;
h2p_goal_steps h2p_plan_least_greatest;
h2p_goal_steps h2p_trace_coverage; /* only adds the curve around that layout */

/* Shortens the mean trip of the search's layout, and leaves nobody beyond `limit`. */
h2p_status h2p_ease_within(h2p_standard_search *search, double limit, h2p_error *error);

/* A quick search for so many stations whose longest trip is short. */
h2p_status h2p_spread_stations(h2p_standard_search *search, size_t stations, h2p_error *error);

/* On the plane: moves the new stations so as to shorten the longest trip, until it is `enough`. */
h2p_status h2p_centre_stations(h2p_standard_search *search, double enough, double *greatest,
                               h2p_error *error);

/* Finds the fewest stations that pass a test, from a first layout that may or may not. `attempt`
   leaves a layout of so many stations in the search, and gives the number that it suggests: no more
   than `stations` if it passes, and more if it fails. It is first called with the present number.
   Sets `stations` to 0 if not even `most` pass. */
typedef h2p_status h2p_count_attempt(h2p_standard_search *search, size_t stations,
                                     double *suggested, h2p_error *error);
h2p_status h2p_settle_count(h2p_standard_search *search, h2p_count_attempt *attempt, size_t most,
                            size_t *stations, h2p_error *error);

#endif
