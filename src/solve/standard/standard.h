/* Layouts that meet a goal on a map, by any metric, among candidates or anywhere. The searches work
   on samples and shortlists, and each answer is checked on the whole demand. */
#ifndef H2P_SOLVE_STANDARD_STANDARD_H
#define H2P_SOLVE_STANDARD_STANDARD_H

#include "solve/cover/curve.h"
#include "solve/sites/selector.h"

/* A figure for each site. Those of the candidates and the kept stations go in the order of the
   setup's layouts; where either is NULL, and for a station anywhere, it is `otherwise`. */
typedef struct {
    const double *candidates;
    const double *kept;
    double otherwise;
} h2p_site_figures;

/* All is borrowed. The setup's range of stations is not read. The goal's trips are in the travel
   metric's unit, and its weights, like the loads, in the demand's. */
typedef struct {
    const h2p_selector_setup *setup;
    bool has_candidates; /* though there may be none left to use */
    h2p_goal goal;
    const h2p_site_figures *site_costs; /* NULL unless the goal is cost */
    const h2p_site_figures *max_loads;  /* NULL without capacities */
} h2p_standard;

typedef struct {
    /* As the goal has them, but cover is a share of the demand. Without candidates there is no
       bound. With costs or capacities both figures are those of the demand points searched. */
    h2p_goal_result result;
    size_t demand_points;
    bool is_on_sample;     /* the bound is exact only for those points */
    h2p_cover_curve curve; /* empty unless the goal is cover */
} h2p_standard_findings;

/* Fills an empty `layout`, with the kept stations first. If a share to cover is out of reach, it
   stays empty, the result's value is infinite, and its bound is the most that can be covered. */
h2p_status h2p_meet_standard(const h2p_standard *standard, h2p_layout *layout,
                             h2p_standard_findings *findings, h2p_error *error);

/* Whether so many points are the demand itself, and not a sample of it. */
static inline bool h2p_is_whole_demand(const h2p_demand *demand, size_t points) {
    return demand->zone_count == 0 && points == demand->point_count;
}

/* The share of all the demand whose trip costs `within` or less. */
h2p_status h2p_covered_share(const h2p_metric *metric, const h2p_layout *layout, double within,
                             double *share, h2p_error *error);

#endif
