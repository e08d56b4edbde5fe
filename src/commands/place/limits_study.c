/* `place` on a map with limits on loads. The search works on merged demand, so each of its answers
   is shared out again on the whole demand, and the results are those of that. */
#include "base/memory.h"
#include "commands/place/placement.h"
#include "report/text/words.h"

enum { MOST_ATTEMPTS = 8 };

h2p_status h2p_share_covered(const h2p_placement *plan, double *share, h2p_error *error) {
    H2P_TRY(h2p_covered_share(plan->area->travel, &plan->layout, plan->goal.within, share, error));
    h2p_distribution asked = {
        .radius_count = 1, .radii = &plan->goal.within, .share_within = share};
    return h2p_limit_distribution(&plan->limited, plan->area->demand->total, &asked);
}

h2p_status h2p_serve_placement(h2p_placement *plan, h2p_error *error) {
    return h2p_serve_within_limits(plan->area, plan->settings, &plan->layout, plan->goal,
                                   &plan->limited, error);
}

/* Asks the search for more than the standard: a greater share, or at last a shorter trip. */
static void tighten(const h2p_placement *plan, double covered, h2p_goal *asked) {
    const double least_rise = 0.002;
    const double least_cut = 0.02;
    const double most_cut = 0.15;
    if (asked->share < 1) {
        asked->share = fmin(1, asked->share + least_rise + 1.5 * (plan->goal.share - covered));
    } else {
        double excess = plan->limited.nearest.max_cost / plan->goal.within - 1;
        asked->within *= 1 - fmin(most_cut, least_cut + fmax(0, excess));
    }
}

static bool is_share_met(const h2p_placement *plan, double covered) {
    return covered >= plan->goal.share - 1e-9;
}

/* Merged demand can make a share seem out of reach. So before that is said, the search without
   limits is asked, which sees the whole demand; its answer stands if it meets the share with them.
 */
h2p_status h2p_place_within_limits(h2p_placement *plan, h2p_standard standard,
                                   h2p_standard_findings *findings, h2p_error *error) {
    h2p_status first = h2p_meet_standard(&standard, &plan->layout, findings, error);
    if (first != H2P_BAD_INPUT || !h2p_goal_seeks_fewest(&plan->goal)) {
        return first;
    }
    h2p_error unwanted = {0};
    standard.max_loads = NULL;
    h2p_status status = h2p_meet_standard(&standard, &plan->layout, findings, &unwanted);
    findings->curve = (h2p_cover_curve){0};
    if (status == H2P_OK && plan->layout.count == 0) {
        return H2P_OK;
    }
    double covered = 0;
    status = status == H2P_OK ? h2p_serve_placement(plan, &unwanted) : status;
    status = status == H2P_OK ? h2p_share_covered(plan, &covered, &unwanted) : status;
    H2P_TRY(status == H2P_BAD_INPUT ? H2P_OK : status);
    return is_share_met(plan, covered) ? H2P_OK : first;
}

/* A stricter search may overshoot. The numbers that it skipped are tried for their most cover. */
static h2p_status try_skipped_counts(h2p_placement *plan, h2p_standard standard, size_t too_few,
                                     h2p_error *error) {
    standard.goal = plan->goal;
    standard.goal.share = 0;
    while (plan->layout.count > too_few + 1) {
        H2P_AUTO(h2p_layout_clear) h2p_layout enough = plan->layout;
        plan->layout = (h2p_layout){0};
        standard.goal.stations = enough.count - 1;
        h2p_standard_findings unwanted;
        double covered = 0;
        h2p_status status = h2p_meet_standard(&standard, &plan->layout, &unwanted, error);
        status = status == H2P_OK ? h2p_serve_placement(plan, error) : status;
        status = status == H2P_OK ? h2p_share_covered(plan, &covered, error) : status;
        H2P_TRY(status == H2P_BAD_INPUT ? H2P_OK : status); /* so few have too little room */
        if (!is_share_met(plan, covered)) {
            plan->layout.count = 0;
            H2P_TRY(h2p_layout_append(&plan->layout, &enough));
            return h2p_serve_placement(plan, error);
        }
    }
    return H2P_OK;
}

static h2p_status meet_share(h2p_placement *plan, h2p_standard standard, h2p_error *error) {
    double most = 0;
    size_t too_few = 0;
    for (int attempt = 1; plan->layout.count > 0; attempt++) {
        double covered = 0;
        H2P_TRY(h2p_share_covered(plan, &covered, error));
        if (is_share_met(plan, covered)) {
            return attempt > 1 && plan->goal.share < 1
                       ? try_skipped_counts(plan, standard, too_few, error)
                       : H2P_OK;
        }
        too_few = plan->layout.count;
        most = fmax(most, covered);
        tighten(plan, covered, &standard.goal);
        plan->layout.count = 0;
        h2p_standard_findings unwanted;
        h2p_status status = attempt < MOST_ATTEMPTS
                                ? h2p_meet_standard(&standard, &plan->layout, &unwanted, error)
                                : H2P_OK;
        H2P_TRY(status == H2P_BAD_INPUT ? H2P_OK : status); /* the stricter one cannot be met */
        H2P_TRY(plan->layout.count > 0 ? h2p_serve_placement(plan, error) : H2P_OK);
    }
    return H2P_REFUSE(
        error,
        "The search found no stations that reach the share of --cover and keep to their limits on "
        "loads. The best that it tried cover %s%% of the demand. Lower --cover, raise "
        "--within or the limits, or give more sites.",
        h2p_plain(floor(1e4 * most) / 100).text);
}

/* The search's gap is kept where it is a sum over the demand, and its bound where it is not. */
static h2p_status restate(const h2p_placement *plan, h2p_goal_result *result, h2p_error *error) {
    double gap = h2p_goal_gap(*result);
    if (h2p_goal_seeks_fewest(&plan->goal)) {
        result->value = (double)plan->layout.count;
    } else if (plan->goal.kind == H2P_GOAL_COVER) {
        H2P_TRY(h2p_share_covered(plan, &result->value, error));
        result->bound = gap < 1 ? h2p_min(1, result->value / (1 - gap)) : isnan(gap) ? NAN : 1;
        return H2P_OK;
    } else if (plan->goal.kind == H2P_GOAL_MAX) {
        result->value = plan->limited.score.max_cost;
    } else if (plan->goal.kind == H2P_GOAL_MEAN) {
        result->value = plan->limited.score.mean_cost;
        result->bound = result->value * (1 - gap);
    }
    result->bound = result->bound > result->value ? result->value : result->bound;
    return H2P_OK;
}

h2p_status h2p_check_limited_placement(h2p_placement *plan, const h2p_standard *standard,
                                       h2p_goal_result *result, h2p_error *error) {
    H2P_TRY(h2p_serve_placement(plan, error));
    if (h2p_goal_seeks_fewest(&plan->goal)) {
        H2P_TRY(meet_share(plan, *standard, error));
    }
    return restate(plan, result, error);
}
