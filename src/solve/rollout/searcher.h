/* What the parts of one search share: the best plan so far, the tools, and the count of work. */
#ifndef H2P_SOLVE_ROLLOUT_SEARCHER_H
#define H2P_SOLVE_ROLLOUT_SEARCHER_H

#include "base/random.h"
#include "solve/rollout/ascent.h"
#include "solve/rollout/moves.h"

typedef struct {
    const h2p_horizon *horizon;
    h2p_mover mover;
    h2p_pricing pricing;
    h2p_ascent ascent;
    h2p_random random;
    h2p_site_state *trial;
    h2p_site_state *best;
    double best_cost; /* INFINITY until a plan meets the rules */
    double most_work;
    bool reports_progress;
    size_t reported_percent;
} h2p_searcher;

static inline size_t h2p_plan_size(const h2p_horizon *horizon) {
    return horizon->period_count * horizon->site_count;
}

static inline double h2p_searcher_work(const h2p_searcher *searcher) {
    return searcher->mover.draft.work + searcher->pricing.work;
}

/* A branch whose bound reaches this holds no better plan. */
double h2p_searcher_cutoff(const h2p_searcher *searcher);
/* Whether work is left, and the gap down to `bound` is still worth it. */
bool h2p_searcher_goes_on(const h2p_searcher *searcher, double bound);
h2p_status h2p_searcher_report(h2p_searcher *searcher);

/* Searches locally from `plan`, which need not meet the rules, and keeps the best. */
void h2p_searcher_start_from(h2p_searcher *searcher, const h2p_site_state *plan);

/* The same, from what the sites picked in the last climb. */
void h2p_searcher_try_picks(h2p_searcher *searcher);

/* Kicks the best plan once for each site that it uses, or until the search should stop. */
h2p_status h2p_searcher_kick(h2p_searcher *searcher, double bound);

/* Returns the share of the branch's gap that the steps closed. */
double h2p_searcher_climb(h2p_searcher *searcher, h2p_branch *branch, int steps);

#endif
