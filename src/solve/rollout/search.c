#include "solve/rollout/search.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/random.h"
#include "solve/rollout/ascent.h"
#include "solve/rollout/counts.h"
#include "solve/rollout/history.h"
#include "solve/rollout/moves.h"
#include "solve/rollout/tuning.h"

typedef struct {
    const h2p_horizon *horizon;
    h2p_search_request request;
    h2p_mover mover;
    h2p_pricing relaxation;
    h2p_ascent ascent;
    h2p_random random;
    h2p_site_state *trial;
    h2p_site_state *best;
    double best_cost;
    size_t reported_percent;
} plan_search;

static void clear_search(plan_search *search) {
    h2p_mover_clear(&search->mover);
    h2p_pricing_clear(&search->relaxation);
    h2p_ascent_clear(&search->ascent);
    free(search->trial);
    free(search->best);
}

static size_t plan_size(const plan_search *search) {
    return search->horizon->period_count * search->horizon->site_count;
}

static double work_done(const plan_search *search) {
    return search->mover.draft.work + search->relaxation.work;
}

static bool has_work_left(const plan_search *search) {
    return work_done(search) < search->request.most_work;
}

static double cutoff(const plan_search *search) {
    return search->best_cost - ROLLOUT_PROOF_GAP * fabs(search->best_cost);
}

static h2p_status report_progress(plan_search *search) {
    size_t percent = (size_t)fmin(99, 100 * work_done(search) / search->request.most_work);
    if (!search->request.reports_progress || percent == search->reported_percent) {
        return H2P_OK;
    }
    search->reported_percent = percent;
    return h2p_report_progress(&search->horizon->problem->workers, "Planning", percent, 100);
}

static void keep_if_best(plan_search *search) {
    h2p_draft *draft = &search->mover.draft;
    if (draft->cost < search->best_cost && h2p_draft_meets_rules(draft)) {
        /* Loading adds the cost up afresh, without the rounding of many moves. */
        h2p_draft_load(draft, draft->plan);
        if (draft->cost < search->best_cost) {
            search->best_cost = draft->cost;
            memcpy(search->best, draft->plan, plan_size(search));
        }
    }
}

static void start_from(plan_search *search, const h2p_site_state *plan) {
    h2p_draft_load(&search->mover.draft, plan);
    if (isfinite(search->mover.draft.cost)) {
        keep_if_best(search);
        h2p_improve_draft(&search->mover);
        keep_if_best(search);
    }
}

/* Leaves the best plan so far in the draft. */
static h2p_status find_first_plan(plan_search *search, h2p_rollout_result *result,
                                  h2p_error *error) {
    const h2p_horizon *horizon = search->horizon;
    const h2p_site_state *start = search->request.start;
    for (size_t at = 0; at < plan_size(search); at++) {
        size_t site = at % horizon->site_count;
        bool is_given = start && !h2p_site_is_frozen(horizon, site);
        search->trial[at] = is_given ? start[at] : horizon->before[site];
    }
    start_from(search, search->trial);
    if (!isfinite(search->best_cost)) {
        H2P_TRY(h2p_plan_by_counts(horizon, search->trial, result, error));
        start_from(search, search->trial);
    }
    if (!isfinite(search->best_cost)) {
        result->outcome = H2P_ROLLOUT_NONE_FOUND;
        result->failed_period = horizon->first_period;
        return H2P_REFUSE(error, "No plan was found, because a budget falls short of the changes "
                                 "that are needed by a rounding error. Raise it a little.");
    }
    h2p_draft_load(&search->mover.draft, search->best);
    return H2P_OK;
}

/* Gives each site the history that best agrees with how often it has lately sold each fuel. */
static void round_picks(plan_search *search, double threshold) {
    const h2p_horizon *horizon = search->horizon;
    size_t site_count = horizon->site_count;
    h2p_change_table steps[H2P_MAX_PERIODS];
    for (size_t period = 0; period < horizon->period_count; period++) {
        for (size_t from = 0; from < H2P_SITE_STATES; from++) {
            for (size_t to = 0; to < H2P_SITE_STATES; to++) {
                bool is_allowed = isfinite(horizon->stages[period].changes.cost[from][to]);
                steps[period].cost[from][to] = is_allowed ? 0 : INFINITY;
            }
        }
    }
    for (size_t site = 0; site < site_count; site++) {
        h2p_state_costs stays[H2P_MAX_PERIODS];
        h2p_site_state history[H2P_MAX_PERIODS];
        for (size_t period = 0; period < horizon->period_count; period++) {
            const double *selling = search->ascent.selling + period * H2P_FUELS * site_count + site;
            stays[period] = h2p_earning(selling[0] - threshold, selling[site_count] - threshold);
        }
        h2p_history_costs costs = {horizon->period_count, horizon->before[site], steps, stays};
        h2p_cheapest_history(&costs, history);
        for (size_t period = 0; period < horizon->period_count; period++) {
            search->trial[period * site_count + site] = history[period];
        }
    }
}

static void try_picks(plan_search *search) {
    if (h2p_random_unit(&search->random) < ROLLOUT_RAW_PICKS) {
        start_from(search, search->relaxation.plan);
    } else {
        round_picks(search, 0.25 + 0.4 * h2p_random_unit(&search->random));
        start_from(search, search->trial);
    }
}

static bool is_turn_for_moves(const plan_search *search) {
    return search->mover.draft.work < ROLLOUT_MOVES_SHARE * work_done(search);
}

/* Returns the share of the gap that the round closed. */
static double climb_round(plan_search *search, h2p_branch *branch, int steps) {
    double before = branch->bound;
    h2p_climb(&search->ascent, &search->relaxation, branch, steps, cutoff(search));
    return isfinite(before) ? (branch->bound - before) / (search->best_cost - before) : 1;
}

static h2p_status bound_root(plan_search *search, h2p_branch *root) {
    h2p_ascent_restart(&search->ascent, ROLLOUT_FIRST_STRIDE);
    int stalls = 0;
    do {
        double progress = climb_round(search, root, ROLLOUT_ROOT_STEPS);
        stalls = progress < ROLLOUT_ROOT_PROGRESS ? stalls + 1 : 0;
        if (root->bound < cutoff(search)) {
            try_picks(search);
        }
        H2P_TRY(report_progress(search));
    } while (root->bound < cutoff(search) && stalls < ROLLOUT_ROOT_STALLS && has_work_left(search));
    return H2P_OK;
}

/* Two branches: one in which a site sells in a market and one in which it does not; or, with no
   site, one in which more than `sellers` sites do and one in which no more do. */
typedef struct {
    size_t market;
    size_t site;
    double sellers;
    bool is_more_likely;
    double score;
} split;

static split choose_split(const plan_search *search, const h2p_branch *branch) {
    const h2p_horizon *horizon = search->horizon;
    size_t site_count = horizon->site_count;
    split best = {.score = -1};
    for (size_t market = 0; market < horizon->market_count; market++) {
        const uint8_t *allowed = branch->allowed + market / H2P_FUELS * site_count;
        const double *selling = search->ascent.selling + market * site_count;
        const double *income = search->relaxation.income + market * site_count;
        uint8_t states = h2p_selling_states(h2p_market_fuel(market));
        double sellers = 0;
        double top = 0;
        for (size_t site = 0; site < site_count; site++) {
            sellers += selling[site];
            if ((allowed[site] & states) && (allowed[site] & ~states)) {
                double doubt = fmin(selling[site], 1 - selling[site]);
                double score = (doubt + 1e-6) * (1 + income[site]);
                top = fmax(top, income[site]);
                if (score > best.score) {
                    best = (split){market, site, 0, selling[site] > 0.5, score};
                }
            }
        }
        double part = sellers - floor(sellers);
        double score = ROLLOUT_COUNT_SPLIT * (fmin(part, 1 - part) - 0.15) * top;
        if (top > 0 && score > 0 && score > best.score &&
            floor(sellers) < branch->most[2 * market + 1] &&
            -ceil(sellers) < branch->most[2 * market]) {
            best = (split){market, site_count, floor(sellers), part > 0.5, score};
        }
    }
    return best;
}

static void narrow(const h2p_horizon *horizon, split at, bool is_more, h2p_branch *branch) {
    if (at.site < horizon->site_count) {
        uint8_t states = h2p_selling_states(h2p_market_fuel(at.market));
        branch->allowed[at.market / H2P_FUELS * horizon->site_count + at.site] &=
            is_more ? states : (uint8_t)~states;
    } else if (is_more) {
        branch->most[2 * at.market] = -(at.sellers + 1);
    } else {
        branch->most[2 * at.market + 1] = at.sellers;
    }
}

static void bound_branch(plan_search *search, h2p_branch *branch) {
    h2p_ascent_restart(&search->ascent, ROLLOUT_BRANCH_STRIDE);
    double progress = 1;
    for (int round = 0;
         branch->bound < cutoff(search) && (round < 2 || progress > ROLLOUT_BRANCH_PROGRESS);
         round++) {
        progress = climb_round(search, branch, ROLLOUT_BRANCH_STEPS);
    }
    if (branch->bound < cutoff(search) && is_turn_for_moves(search)) {
        try_picks(search);
    }
}

/* Raises the bound of a branch that has just been bounded, by splitting it. */
static h2p_status explore(plan_search *search, h2p_branch *branch, int depth) {
    H2P_TRY(report_progress(search));
    if (branch->bound >= cutoff(search) || depth == ROLLOUT_DEEPEST_BRANCH) {
        return H2P_OK;
    }
    split at = choose_split(search, branch);
    if (at.score < 0) {
        start_from(search, search->relaxation.plan);
        return H2P_OK;
    }
    double least = INFINITY;
    for (int side = 0; side < 2; side++) {
        if (!has_work_left(search)) {
            return H2P_OK;
        }
        H2P_AUTO(h2p_branch_clear) h2p_branch part = {0};
        H2P_TRY(h2p_branch_copy(&search->relaxation, branch, &part));
        narrow(search->horizon, at, at.is_more_likely == (side == 0), &part);
        bound_branch(search, &part);
        H2P_TRY(explore(search, &part, depth + 1));
        least = fmin(least, part.bound);
    }
    branch->bound = least;
    return H2P_OK;
}

h2p_status h2p_search_horizon(const h2p_horizon *horizon, h2p_search_request request,
                              h2p_site_state *plan, double *gap, h2p_rollout_result *result,
                              h2p_error *error) {
    H2P_AUTO(clear_search)
    plan_search search = {
        .horizon = horizon,
        .request = request,
        .random = {h2p_derive_seed(horizon->problem->seed, horizon->first_period)},
        .best_cost = INFINITY};
    search.trial = H2P_NEW(h2p_site_state, plan_size(&search));
    search.best = H2P_NEW(h2p_site_state, plan_size(&search));
    H2P_NEED(search.trial && search.best);
    H2P_TRY(h2p_mover_make(&search.mover, horizon));
    H2P_TRY(find_first_plan(&search, result, error));
    H2P_AUTO(h2p_branch_clear) h2p_branch root = {0};
    H2P_TRY(h2p_pricing_make(&search.relaxation, &search.mover.draft, &root));
    H2P_TRY(h2p_ascent_make(&search.ascent, &search.relaxation));
    H2P_TRY(bound_root(&search, &root));
    H2P_TRY(explore(&search, &root, 0));
    memcpy(plan, search.best, plan_size(&search));
    *gap = root.bound < cutoff(&search) ? search.best_cost - root.bound : 0;
    return H2P_OK;
}
