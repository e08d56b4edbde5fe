#include "solve/rollout/searcher.h"

#include <math.h>
#include <string.h>

#include "solve/rollout/kicks.h"
#include "solve/rollout/tuning.h"

double h2p_searcher_cutoff(const h2p_searcher *searcher) {
    return searcher->best_cost - ROLLOUT_PROOF_GAP * fabs(searcher->best_cost);
}

bool h2p_searcher_goes_on(const h2p_searcher *searcher, double bound) {
    static const double fair_gaps[H2P_EFFORTS] = ROLLOUT_FAIR_GAP_BY_EFFORT;
    double used = h2p_searcher_work(searcher) / searcher->most_work;
    const h2p_rollout_problem *problem = searcher->horizon->problem;
    double enough_gap =
        fmax(problem->enough_gap, used < ROLLOUT_PROOF_SHARE ? 0 : fair_gaps[problem->effort]);
    return bound < h2p_searcher_cutoff(searcher) && used < 1 &&
           searcher->best_cost - bound > enough_gap * searcher->best_cost;
}

h2p_status h2p_searcher_report(h2p_searcher *searcher) {
    size_t percent = (size_t)fmin(99, 100 * h2p_searcher_work(searcher) / searcher->most_work);
    if (percent == searcher->reported_percent || !searcher->reports_progress) {
        return H2P_OK;
    }
    searcher->reported_percent = percent;
    return h2p_report_progress(&searcher->horizon->problem->workers, "Planning", percent, 100);
}

static void keep_if_best(h2p_searcher *searcher) {
    h2p_draft *draft = &searcher->mover.draft;
    if (draft->cost < searcher->best_cost && h2p_draft_meets_rules(draft)) {
        /* Loading adds the cost up afresh, without the rounding of many moves. */
        h2p_draft_load(draft, draft->plan);
        if (draft->cost < searcher->best_cost) {
            searcher->best_cost = draft->cost;
            memcpy(searcher->best, draft->plan, h2p_plan_size(searcher->horizon));
        }
    }
}

void h2p_searcher_start_from(h2p_searcher *searcher, const h2p_site_state *plan) {
    h2p_draft_load(&searcher->mover.draft, plan);
    if (isfinite(searcher->mover.draft.cost)) {
        keep_if_best(searcher);
        h2p_improve_draft(&searcher->mover,
                          h2p_random_unit(&searcher->random) < ROLLOUT_LOCAL_REPAIRS);
        keep_if_best(searcher);
    }
}

void h2p_searcher_try_picks(h2p_searcher *searcher) {
    const h2p_horizon *horizon = searcher->horizon;
    if (h2p_random_unit(&searcher->random) < ROLLOUT_RAW_PICKS) {
        h2p_searcher_start_from(searcher, searcher->pricing.plan);
        return;
    }
    double threshold = 0.5 + ROLLOUT_THRESHOLD_SPREAD * (h2p_random_unit(&searcher->random) - 0.5);
    for (size_t site = 0; site < horizon->site_count; site++) {
        h2p_site_state history[H2P_MAX_PERIODS];
        h2p_round_history(horizon, searcher->ascent.selling, site, threshold, history);
        for (size_t period = 0; period < horizon->period_count; period++) {
            searcher->trial[period * horizon->site_count + site] = history[period];
        }
    }
    h2p_searcher_start_from(searcher, searcher->trial);
}

h2p_status h2p_searcher_kick(h2p_searcher *searcher, double bound) {
    const h2p_horizon *horizon = searcher->horizon;
    h2p_draft *draft = &searcher->mover.draft;
    memcpy(searcher->trial, searcher->best, h2p_plan_size(horizon));
    h2p_draft_load(draft, searcher->trial);
    for (size_t site = 0; site < horizon->site_count && horizon->costs->client_count > 0; site++) {
        if (h2p_draft_uses_site(draft, site) && h2p_searcher_goes_on(searcher, bound)) {
            h2p_kick(&searcher->mover, searcher->ascent.selling, &searcher->random,
                     searcher->trial);
            H2P_TRY(h2p_searcher_report(searcher));
        }
    }
    keep_if_best(searcher);
    return H2P_OK;
}

double h2p_searcher_climb(h2p_searcher *searcher, h2p_branch *branch, int steps) {
    double before = branch->bound;
    h2p_climb(&searcher->ascent, &searcher->pricing, branch, steps, h2p_searcher_cutoff(searcher));
    return isfinite(before) ? (branch->bound - before) / (searcher->best_cost - before) : 1;
}
