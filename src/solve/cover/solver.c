#include "solve/cover/solver.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "solve/cover/everyone.h"
#include "solve/cover/most.h"
#include "solve/cover/ties.h"
#include "solve/cover/tuning.h"

static h2p_witnesses witnesses_of(const h2p_site_problem *problem) {
    return (h2p_witnesses){.check = h2p_check_table,
                           .context = (void *)problem->costs,
                           .is_kept = problem->is_kept,
                           .effort = problem->effort,
                           .workers = problem->workers,
                           .random = {problem->seed},
                           .costs.site_count = problem->costs->site_count};
}

static h2p_status cover_most(const h2p_site_problem *problem, const h2p_cover *cover,
                             uint8_t *is_open, h2p_goal_result *result, h2p_error *error) {
    h2p_cover_job job = {cover, problem->effort, problem->seed, problem->workers};
    H2P_TRY(h2p_cover_most(&job, problem->goal.stations, is_open, result, error));
    H2P_TRY(h2p_break_ties(problem, cover, h2p_cover_slack(cover, result->value), is_open, error));
    /* Where the best is not proved, the search among ties may happen on more. */
    double covered = cover->kept_weight + cover->open_weight - h2p_cover_missed(cover, is_open);
    *result = (h2p_goal_result){
        covered, result->bound == result->value ? covered : fmax(covered, result->bound)};
    return H2P_OK;
}

static h2p_status cover_fewest(const h2p_site_problem *problem, const h2p_cover *cover,
                               uint8_t *is_open, h2p_goal_result *result, h2p_error *error) {
    double weight = problem->goal.share * h2p_cover_total(cover);
    bool needs_all = problem->goal.share == 1;
    if (needs_all ? cover->beyond_weight > 0
                  : cover->kept_weight + cover->open_weight < weight * (1 - H2P_COVER_ROUNDING)) {
        memset(is_open, 1, problem->costs->site_count);
        *result = (h2p_goal_result){HUGE_VAL, HUGE_VAL};
        return H2P_OK;
    }
    if (needs_all) {
        H2P_AUTO(h2p_witnesses_clear) h2p_witnesses witnesses = witnesses_of(problem);
        H2P_TRY(h2p_fewest_for_everyone(&witnesses, problem->goal.within, is_open, result, error));
    } else {
        h2p_cover_job job = {cover, problem->effort, problem->seed, problem->workers};
        H2P_TRY(h2p_cover_fewest(&job, weight, is_open, result, error));
    }
    return h2p_break_ties(problem, cover, needs_all ? 0 : h2p_cover_slack(cover, weight), is_open,
                          error);
}

h2p_status h2p_solve_cover(const h2p_site_problem *problem, uint8_t *is_open,
                           h2p_goal_result *result, h2p_error *error) {
    H2P_AUTO(h2p_cover_clear) h2p_cover cover = {0};
    H2P_TRY(
        h2p_cover_of_table(&cover, problem->costs, problem->is_kept, problem->goal.within, false));
    memset(is_open, 0, problem->costs->site_count);
    return h2p_goal_seeks_fewest(&problem->goal)
               ? cover_fewest(problem, &cover, is_open, result, error)
               : cover_most(problem, &cover, is_open, result, error);
}

h2p_status h2p_solve_max(const h2p_site_problem *problem, uint8_t *is_open, h2p_goal_result *result,
                         h2p_error *error) {
    H2P_AUTO(h2p_witnesses_clear) h2p_witnesses witnesses = witnesses_of(problem);
    H2P_AUTO(h2p_cover_clear) h2p_cover cover = {0};
    memset(is_open, 0, problem->costs->site_count);
    H2P_TRY(h2p_least_greatest(&witnesses, problem->goal.stations, is_open, result, error));
    bool serves_all = isfinite(result->value);
    H2P_TRY(h2p_cover_of_table(&cover, problem->costs, problem->is_kept,
                               serves_all ? result->value : DBL_MAX, serves_all));
    if (!serves_all) {
        h2p_goal_result reached;
        return cover_most(problem, &cover, is_open, &reached, error);
    }
    H2P_TRY(h2p_break_ties(problem, &cover, 0, is_open, error));
    return h2p_check_table(witnesses.context, is_open, HUGE_VAL, &witnesses, &result->value, error);
}
