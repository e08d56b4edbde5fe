/* How large the samples and shortlists of a search for a standard are. */
#ifndef H2P_SOLVE_STANDARD_TUNING_H
#define H2P_SOLVE_STANDARD_TUNING_H

#include "problem/layout.h"

typedef struct {
    size_t fine_points;       /* that stand for zones of demand, in straight lines */
    double sites;             /* on the first shortlist, where stations may go anywhere */
    double sites_per_station; /* or more, for many stations */
    double clients_per_site;  /* that a site covers, in the search over the whole region */
    double search_pairs;      /* of a client and a site, in that search */
    double fine_pairs;        /* and in refining its answer */
    double offers;            /* in a table of costs */
    int zooms;                /* times that the step between nearby sites is halved */
    double centring_work;     /* in corners of the demand visited */
} h2p_standard_budget;

static inline h2p_standard_budget h2p_standard_budget_of(h2p_effort effort) {
    static const h2p_standard_budget budgets[H2P_EFFORTS] = {
        [H2P_QUICK] = {30000, 1000, 10, 100, 1e6, 4e6, 5e5, 3, 3e6},
        [H2P_NORMAL] = {100000, 2500, 20, 300, 3e6, 1.5e7, 2e6, 6, 3e7},
        [H2P_THOROUGH] = {400000, 6000, 50, 1000, 2e7, 4e7, 1e7, 9, 5e8},
    };
    return budgets[effort];
}

/* Past this many stations anywhere, a standard is too fine for its region to be planned so. */
#define H2P_MOST_STATIONS_ANYWHERE 20000.0

/* A share above the first is sought on the fine sample, and above the second no sample will do. */
#define H2P_NEARLY_EVERYONE 0.995
#define H2P_ALL_BUT_SLIVERS 0.998

/* With up to this many demand points, every spot where two of their circles cross is tried. */
#define H2P_MOST_CROSSED_POINTS 400
#define H2P_MOST_CROSSINGS 20000

/* A client's list of sites reaches far enough to hold about this many stations. */
#define H2P_STATIONS_IN_A_LIST 6.0

/* Under limits on loads lists reach this much further. The clients are as many as lists of the
   least length would allow, but enough for each station to have some to share out. */
#define H2P_LIMITED_LIST_GROWTH 1.7
#define H2P_LIMITED_LEAST_LIST 500.0
#define H2P_LIMITED_CLIENTS_PER_STATION 15.0

/* For them, the first witnesses come from this many random layouts, and the choice is mended for
   later ones this many times. */
#define H2P_WITNESS_PROBES 16
#define H2P_MOST_PROBE_STATIONS 60.0
#define H2P_ROUNDS_FOR_MAX 2
#define H2P_ROUNDS_FOR_FEWEST 12

#endif
