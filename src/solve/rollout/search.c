#include "solve/rollout/search.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "solve/rollout/counts.h"
#include "solve/rollout/tree.h"
#include "solve/rollout/tuning.h"

static void clear_searcher(h2p_searcher *searcher) {
    h2p_mover_clear(&searcher->mover);
    h2p_pricing_clear(&searcher->pricing);
    h2p_ascent_clear(&searcher->ascent);
    free(searcher->trial);
    free(searcher->best);
}

/* Leaves the best plan so far in the draft. */
static h2p_status find_first_plan(h2p_searcher *searcher, const h2p_site_state *start,
                                  h2p_rollout_result *result, h2p_error *error) {
    const h2p_horizon *horizon = searcher->horizon;
    for (size_t at = 0; at < h2p_plan_size(horizon); at++) {
        size_t site = at % horizon->site_count;
        bool is_given = start && !h2p_site_is_frozen(horizon, site);
        searcher->trial[at] = is_given ? start[at] : horizon->before[site];
    }
    h2p_searcher_start_from(searcher, searcher->trial);
    if (!isfinite(searcher->best_cost)) {
        H2P_TRY(h2p_plan_by_counts(horizon, searcher->trial, result, error));
        h2p_searcher_start_from(searcher, searcher->trial);
    }
    if (!isfinite(searcher->best_cost)) {
        result->outcome = H2P_ROLLOUT_NONE_FOUND;
        result->failed_period = horizon->first_period;
        return H2P_REFUSE(error, "No plan was found, because a budget falls short of the changes "
                                 "that are needed by a rounding error. Raise it a little.");
    }
    h2p_draft_load(&searcher->mover.draft, searcher->best);
    return H2P_OK;
}

/* Takes at least one round, so that there is a bound however little work is allowed. */
static h2p_status climb_root(h2p_searcher *searcher, h2p_branch *root, double most_work) {
    int stalls = 0;
    do {
        double progress = h2p_searcher_climb(searcher, root, ROLLOUT_ROOT_STEPS);
        stalls = progress < ROLLOUT_ROOT_PROGRESS ? stalls + 1 : 0;
        if (root->bound < h2p_searcher_cutoff(searcher) &&
            searcher->mover.draft.work < ROLLOUT_ROOT_MOVES_SHARE * h2p_searcher_work(searcher)) {
            h2p_searcher_try_picks(searcher);
        }
        H2P_TRY(h2p_searcher_report(searcher));
    } while (stalls < ROLLOUT_ROOT_STALLS && h2p_searcher_work(searcher) < most_work &&
             h2p_searcher_goes_on(searcher, root->bound));
    return H2P_OK;
}

static h2p_status kick_best_plan(h2p_searcher *searcher, const h2p_branch *root) {
    if (h2p_searcher_goes_on(searcher, root->bound)) {
        h2p_searcher_try_picks(searcher);
    }
    int most_stalls = ROLLOUT_KICK_STALLS * (1 + (int)searcher->horizon->problem->effort);
    for (int stalls = 0; stalls < most_stalls && h2p_searcher_goes_on(searcher, root->bound);) {
        double before = searcher->best_cost;
        H2P_TRY(h2p_searcher_kick(searcher, root->bound));
        double progress = (before - searcher->best_cost) / (before - root->bound);
        stalls = progress < ROLLOUT_KICK_PROGRESS ? stalls + 1 : 0;
    }
    return H2P_OK;
}

static h2p_status close_gap(h2p_searcher *searcher, h2p_branch *root) {
    h2p_ascent_restart(&searcher->ascent, ROLLOUT_FIRST_STRIDE, ROLLOUT_FIRST_BLEND);
    H2P_TRY(climb_root(searcher, root, ROLLOUT_ROOT_SHARE * searcher->most_work));
    H2P_TRY(kick_best_plan(searcher, root));
    /* A better plan rules out more states, which may let the bound rise again. */
    if (h2p_searcher_goes_on(searcher, root->bound)) {
        H2P_TRY(climb_root(searcher, root, searcher->most_work));
    }
    return h2p_searcher_goes_on(searcher, root->bound) ? h2p_split_branches(searcher, root)
                                                       : H2P_OK;
}

h2p_status h2p_search_horizon(const h2p_horizon *horizon, h2p_search_request request,
                              h2p_site_state *plan, double *gap, h2p_rollout_result *result,
                              h2p_error *error) {
    H2P_AUTO(clear_searcher)
    h2p_searcher searcher = {
        .horizon = horizon,
        .random = {h2p_derive_seed(horizon->problem->seed, horizon->first_period)},
        .trial = H2P_NEW(h2p_site_state, h2p_plan_size(horizon)),
        .best = H2P_NEW(h2p_site_state, h2p_plan_size(horizon)),
        .best_cost = INFINITY,
        .most_work = request.most_work,
        .reports_progress = request.reports_progress};
    H2P_NEED(searcher.trial && searcher.best);
    H2P_TRY(h2p_mover_make(&searcher.mover, horizon));
    H2P_TRY(find_first_plan(&searcher, request.start, result, error));
    H2P_AUTO(h2p_branch_clear) h2p_branch root = {0};
    H2P_TRY(h2p_pricing_make(&searcher.pricing, &searcher.mover.draft, &root));
    H2P_TRY(h2p_ascent_make(&searcher.ascent, &searcher.pricing));
    H2P_TRY(close_gap(&searcher, &root));
    memcpy(plan, searcher.best, h2p_plan_size(horizon));
    *gap = root.bound < h2p_searcher_cutoff(&searcher) ? searcher.best_cost - root.bound : 0;
    return H2P_OK;
}
