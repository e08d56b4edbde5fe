/* The sites that one step of a search chooses among, and the tables that it chooses by. */
#ifndef H2P_SOLVE_STANDARD_SHORTLIST_H
#define H2P_SOLVE_STANDARD_SHORTLIST_H

#include "solve/standard/search.h"

/* It holds the stations of the search's layout, which are open. Starts as all zeros. */
typedef struct {
    const h2p_standard_search *search;
    h2p_layout stations; /* by site: the station that it would be. The kept ones come first */
    h2p_sample sites;
    bool *is_kept;
    uint8_t *is_open;
    bool *is_listed; /* by place in the pool */
} h2p_shortlist;

void h2p_shortlist_clear(h2p_shortlist *list);

/* Every candidate, or else sites all over the region. Unless `reach` is 0, it sees to it that all
   demand which can be brought within that trip has a site there. */
h2p_status h2p_shortlist_region(h2p_shortlist *list, h2p_standard_search *search, double reach);

/* Refuses a goal's number of stations if the list is shorter, as on a few short roads. */
h2p_status h2p_check_room(const h2p_shortlist *list, h2p_error *error);

/* Sites around each new station, at the first shortlist's spacing halved `zoom` times. */
h2p_status h2p_shortlist_nearby(h2p_shortlist *list, const h2p_standard_search *search, int zoom);

/* Whether the plane's best sites are among those where two demand points' circles cross. */
bool h2p_has_few_points(const h2p_standard_search *search);

/* Replaces `layout` with the stations that `is_open` chooses. */
h2p_status h2p_shortlist_layout(const h2p_shortlist *list, const uint8_t *is_open,
                                h2p_layout *layout);

static inline h2p_status h2p_take_choice(const h2p_shortlist *list, h2p_standard_search *search) {
    return h2p_shortlist_layout(list, list->is_open, &search->layout);
}

/* The cover of the demand within the search's standard: of all its points if `is_fine` and there is
   room, and else of as many as suit a search over the region. Gives how many it used. */
h2p_status h2p_shortlist_cover(const h2p_shortlist *list, bool is_fine, h2p_cover *cover,
                               size_t *points, h2p_error *error);

/* A table of about `offers` offers, for a choice of about so many stations. */
h2p_status h2p_shortlist_costs(const h2p_shortlist *list, double stations, double offers,
                               h2p_cost_table *costs, h2p_error *error);

/* The same, with `witnesses` as further clients of next to no weight. */
h2p_status h2p_shortlist_costs_with(const h2p_shortlist *list, const h2p_sample *witnesses,
                                    double stations, double offers, h2p_cost_table *costs,
                                    h2p_error *error);

/* The problem of the search's goal on such a table. */
h2p_site_problem h2p_shortlist_problem(const h2p_shortlist *list, const h2p_cost_table *costs);

#endif
