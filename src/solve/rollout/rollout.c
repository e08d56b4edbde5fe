#include "solve/rollout/rollout.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "solve/rollout/search.h"
#include "solve/rollout/tuning.h"

static bool is_sold(const h2p_site_state *states, size_t site_count, h2p_fuel fuel) {
    for (size_t site = 0; site < site_count; site++) {
        if (h2p_state_sells(states[site], fuel)) {
            return true;
        }
    }
    return false;
}

/* Periods that were planned for another future may lack a fuel that this one uses. */
static h2p_status check_fixed_periods(const h2p_rollout_problem *problem, size_t fixed_periods,
                                      h2p_rollout_result *result, h2p_error *error) {
    size_t site_count = problem->costs->site_count;
    for (size_t period = 0; period < fixed_periods; period++) {
        for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
            if (problem->travel_weights[period].of[fuel] > 0 &&
                !is_sold(problem->start + period * site_count, site_count, fuel)) {
                result->outcome = H2P_ROLLOUT_IMPOSSIBLE;
                result->failed_period = period;
                return H2P_REFUSE(error,
                                  "No plan is possible in %d: %s vehicles need a station, but "
                                  "that year is already decided and has none.",
                                  problem->periods[period].year,
                                  fuel == H2P_GAS_FUEL ? "gasoline" : "hydrogen");
            }
        }
    }
    return H2P_OK;
}

/* Decides `period_count` periods together, given those before them in `plan`. */
static h2p_status plan_periods(const h2p_rollout_problem *problem, const h2p_mention *mentions,
                               size_t first_period, size_t period_count, h2p_site_state *plan,
                               double *gap, h2p_rollout_result *result, h2p_error *error) {
    static const double work_by_effort[H2P_EFFORTS] = ROLLOUT_WORK_BY_EFFORT;
    size_t offset = first_period * problem->costs->site_count;
    bool is_ahead = problem->policy != H2P_PLAN_EACH_PERIOD;
    h2p_search_request request = {.start =
                                      problem->start && is_ahead ? problem->start + offset : NULL,
                                  .most_work = work_by_effort[problem->effort] /
                                               (is_ahead ? 1 : (double)problem->period_count),
                                  .reports_progress = is_ahead};
    H2P_AUTO(h2p_horizon_clear) h2p_horizon horizon = {0};
    H2P_TRY(h2p_horizon_make(&horizon, problem, mentions, plan, first_period, period_count));
    return h2p_search_horizon(&horizon, request, plan + offset, gap, result, error);
}

h2p_status h2p_solve_rollout(const h2p_rollout_problem *problem, h2p_site_state *plan,
                             h2p_rollout_result *result, h2p_error *error) {
    *result = (h2p_rollout_result){H2P_ROLLOUT_FOUND, .present_cost = NAN, .lower_bound = NAN};
    size_t end = problem->period_count;
    size_t fixed_periods = problem->fixed_periods < end ? problem->fixed_periods : end;
    if (fixed_periods > 0) {
        H2P_TRY(check_fixed_periods(problem, fixed_periods, result, error));
        memmove(plan, problem->start, fixed_periods * problem->costs->site_count);
    }
    bool is_ahead = problem->policy != H2P_PLAN_EACH_PERIOD;
    size_t together = is_ahead ? end - fixed_periods : 1;
    H2P_AUTO_FREE h2p_mention *mentions = h2p_mentions_by_rank(problem->costs);
    H2P_NEED(mentions);
    double gap = 0;
    for (size_t period = fixed_periods; period < end; period += together) {
        size_t percent = is_ahead ? 0 : 100 * period / end;
        H2P_TRY(h2p_report_progress(&problem->workers, "Planning", percent, 100));
        H2P_TRY(plan_periods(problem, mentions, period, together, plan, &gap, result, error));
    }
    result->present_cost = h2p_cost_rollout(problem, plan, NULL);
    result->lower_bound = is_ahead ? result->present_cost - gap : NAN;
    return h2p_report_progress(&problem->workers, "Planning", 100, 100);
}
