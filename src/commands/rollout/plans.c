/* A search keeps to about one thread, so searches run side by side. */
#include "commands/rollout/plans.h"

#include <string.h>

#include "base/memory.h"
#include "commands/rollout/by_formula.h"
#include "commands/rollout/refine.h"

typedef struct {
    const h2p_planner *planner;
    h2p_plans *plans;
    const h2p_site_state *draft;
    size_t came;                     /* the future that is being planned for again */
    h2p_plan tried[H2P_MAX_FUTURES]; /* by rival, or by the future that was started on */
} searches;

static void searches_clear(searches *work) {
    for (size_t i = 0; i < H2P_MAX_FUTURES; i++) {
        h2p_plan_clear(&work->tried[i]);
    }
}

/* That a restricted request has no plan is a finding, and then its present cost is NaN. */
static h2p_status try_plan(const h2p_planner *planner, h2p_plan_request request, h2p_plan *plan,
                           h2p_error *failure, h2p_error *error) {
    h2p_status status = h2p_make_plan(planner, request, plan, failure);
    if (status == H2P_BAD_INPUT && plan->searched.outcome != H2P_ROLLOUT_FOUND) {
        plan->present_cost = NAN;
        return H2P_OK;
    }
    return status == H2P_OK ? H2P_OK : H2P_FAIL(error, status, "%s", failure->message);
}

/* Each future's plan, and then the rivals. */
static h2p_status search(void *context, size_t index, h2p_error *error) {
    static const h2p_rollout_policy policies[H2P_RIVALS] = {
        [H2P_EACH_PERIOD] = H2P_PLAN_EACH_PERIOD, [H2P_NO_CONVERSION] = H2P_PLAN_NO_CONVERSION};
    searches *work = context;
    const h2p_futures *futures = work->planner->futures;
    h2p_plan_request request = {.effort = work->planner->settings->effort};
    if (index < futures->count) {
        request.future = index;
        request.start = index == 0 ? work->draft : NULL;
        return h2p_name_the_future(
            h2p_make_plan(work->planner, request, &work->plans->of[index], error), futures, index,
            error);
    }
    size_t rival = index - futures->count;
    request.policy = policies[rival];
    return try_plan(work->planner, request, &work->tried[rival],
                    &work->plans->rivals[rival].failure, error);
}

static bool converts(const h2p_plan *plan, size_t periods) {
    for (size_t t = 0; t < periods; t++) {
        if (plan->accounts[t].converted > 0) {
            return true;
        }
    }
    return false;
}

static h2p_status plan_and_compare(const h2p_planner *planner, const h2p_site_state *draft,
                                   h2p_plans *plans, h2p_error *error) {
    H2P_AUTO(searches_clear) searches work = {.planner = planner, .plans = plans, .draft = draft};
    size_t rivals = planner->settings->skips_comparison ? 0 : H2P_RIVALS;
    H2P_TRY(h2p_parallel_for(&planner->settings->workers, NULL, planner->futures->count + rivals,
                             search, &work, error));
    for (size_t rival = 0; rival < rivals; rival++) {
        plans->rivals[rival].present_cost = work.tried[rival].present_cost;
        h2p_take_if_cheaper(plans->of, &work.tried[rival]);
    }
    if (!converts(plans->of, planner->futures->tables[0].count)) {
        plans->rivals[H2P_NO_CONVERSION].present_cost = plans->of[0].present_cost;
    }
    return H2P_OK;
}

static h2p_status replan(void *context, size_t started, h2p_error *error) {
    searches *work = context;
    const h2p_planner *planner = work->planner;
    const h2p_plan *own = &work->plans->of[work->came];
    const h2p_site_state *first = work->plans->of[started].states;
    size_t sites = planner->sites.layout.count;
    size_t periods = planner->futures->tables[work->came].count;
    if (memcmp(first, own->states, sites) == 0) {
        work->tried[started].present_cost = own->present_cost;
        return H2P_OK;
    }
    H2P_AUTO_FREE h2p_site_state *start = H2P_NEW(h2p_site_state, periods * sites);
    H2P_NEED(start);
    memcpy(start, own->states, periods * sites);
    memcpy(start, first, sites);
    h2p_plan_request request = {.future = work->came,
                                .effort = planner->settings->effort,
                                .start = start,
                                .fixed_periods = 1};
    h2p_error failure = {0};
    return try_plan(planner, request, &work->tried[started], &failure, error);
}

/* Fixed periods are excused from their rules, but a future's own plan is not. */
static bool breaks_first_rules(const h2p_planner *planner, const h2p_plan *plan, size_t future) {
    const h2p_period_account *first = plan->accounts;
    return h2p_breaks_rules(planner->futures->tables[future].periods, first->change_cost,
                            (double)h2p_counts_selling(first->stations, H2P_HYDROGEN_FUEL));
}

/* Fills the column of the future that `came` true. If one of the new plans beats that future's own,
   it takes its place, and with its start come that start's earlier regrets. */
static h2p_status weigh_starts(const h2p_planner *planner, h2p_plans *plans, size_t came,
                               h2p_error *error) {
    double(*cost)[H2P_MAX_FUTURES] = plans->replanning.cost;
    H2P_AUTO(searches_clear) searches work = {.planner = planner, .plans = plans, .came = came};
    H2P_TRY(h2p_parallel_for(&planner->settings->workers, NULL, planner->futures->count, replan,
                             &work, error));
    for (size_t started = 0; started < planner->futures->count; started++) {
        cost[started][came] = work.tried[started].present_cost;
        if (!breaks_first_rules(planner, &plans->of[started], came) &&
            h2p_take_if_cheaper(&plans->of[came], &work.tried[started])) {
            memcpy(cost[came], cost[started], came * sizeof **cost);
        }
    }
    cost[came][came] = plans->of[came].present_cost;
    return H2P_OK;
}

h2p_status h2p_make_plans(h2p_planner *planner, h2p_plans *plans, h2p_error *error) {
    const h2p_futures *futures = planner->futures;
    H2P_AUTO_FREE h2p_site_state *draft = NULL;
    if (planner->sites.is_anywhere && !planner->area->travel->graph) {
        H2P_TRY(h2p_name_the_future(h2p_refine_sites(planner, &draft, error), futures, 0, error));
    }
    H2P_TRY(plan_and_compare(planner, draft, plans, error));
    for (size_t came = 0; came < futures->count; came++) {
        H2P_TRY(weigh_starts(planner, plans, came, error));
    }
    for (size_t started = 0; started < futures->count; started++) {
        for (size_t came = 0; came < futures->count; came++) {
            plans->replanning.breaks_rules[started][came] =
                breaks_first_rules(planner, &plans->of[started], came);
        }
    }
    return H2P_OK;
}

void h2p_plans_clear(h2p_plans *plans) {
    for (size_t i = 0; i < H2P_MAX_FUTURES; i++) {
        h2p_plan_clear(&plans->of[i]);
    }
}
