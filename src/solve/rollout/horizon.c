#include "solve/rollout/horizon.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "solve/rollout/tuning.h"

h2p_change_table h2p_allowed_changes(const h2p_rollout_problem *problem) {
    h2p_change_table changes =
        h2p_cheapest_changes(&problem->change_costs, !problem->forbids_hybrids);
    if (problem->policy != H2P_PLAN_NO_CONVERSION) {
        return changes;
    }
    for (size_t from = H2P_SITE_GAS; from < H2P_SITE_STATES; from++) {
        for (size_t to = H2P_SITE_GAS; to < H2P_SITE_STATES; to++) {
            changes.cost[from][to] = from == to ? 0 : INFINITY;
        }
    }
    return changes;
}

static h2p_stage make_stage(const h2p_rollout_problem *problem, size_t period,
                            size_t outside_hydrogen_sites) {
    const h2p_rollout_period *given = &problem->periods[period];
    h2p_discount discount =
        h2p_period_discount(given, problem->periods[0].year, problem->discount_rate);
    h2p_stage stage = {.changes = h2p_allowed_changes(problem),
                       .once = discount.once,
                       .budget = given->budget * (1 + ROLLOUT_BUDGET_ROUNDING)};
    for (h2p_site_state to = 0; to < (h2p_site_state)H2P_SITE_STATES; to++) {
        if (to != H2P_SITE_EMPTY) {
            stage.running[to] = discount.yearly * problem->station_cost[h2p_type_of_state(to)];
        }
        for (size_t from = 0; from < H2P_SITE_STATES; from++) {
            if (stage.changes.cost[from][to] > stage.budget) {
                stage.changes.cost[from][to] = INFINITY;
            }
        }
    }
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        stage.travel[fuel] = discount.yearly * problem->travel_weights[period].of[fuel];
        stage.least[fuel] = problem->travel_weights[period].of[fuel] > 0;
    }
    if (given->min_hydrogen_sites > 0) {
        double asked = (double)given->min_hydrogen_sites + (double)outside_hydrogen_sites;
        stage.least[H2P_HYDROGEN_FUEL] = (int)fmin(asked, (double)problem->costs->site_count + 1);
    }
    return stage;
}

static double dearest_change(const h2p_rollout_problem *problem) {
    h2p_change_table changes = h2p_allowed_changes(problem);
    double dearest = 0;
    for (size_t from = 0; from < H2P_SITE_STATES; from++) {
        for (size_t to = 0; to < H2P_SITE_STATES; to++) {
            if (isfinite(changes.cost[from][to])) {
                dearest = fmax(dearest, changes.cost[from][to]);
            }
        }
    }
    return dearest > 0 ? dearest : 1;
}

h2p_mention *h2p_mentions_by_rank(const h2p_cost_table *costs) {
    H2P_AUTO_FREE size_t *places = H2P_NEW(size_t, costs->site_count + 1);
    h2p_mention *sorted =
        places ? H2P_NEW(h2p_mention, costs->first_mention[costs->site_count]) : NULL;
    for (size_t site = 0; sorted && site < costs->site_count; site++) {
        size_t first = costs->first_mention[site];
        size_t end = costs->first_mention[site + 1];
        memset(places, 0, (costs->site_count + 1) * sizeof *places);
        for (size_t m = first; m < end; m++) {
            places[costs->mentions[m].rank + 1]++;
        }
        for (size_t rank = 0; rank < costs->site_count; rank++) {
            places[rank + 1] += places[rank];
        }
        for (size_t m = first; m < end; m++) {
            sorted[first + places[costs->mentions[m].rank]++] = costs->mentions[m];
        }
    }
    return sorted;
}

h2p_status h2p_horizon_make(h2p_horizon *horizon, const h2p_rollout_problem *problem,
                            const h2p_mention *mentions, const h2p_site_state *plan,
                            size_t first_period, size_t period_count) {
    size_t site_count = problem->costs->site_count;
    *horizon = (h2p_horizon){.problem = problem,
                             .costs = problem->costs,
                             .mentions = mentions,
                             .first_period = first_period,
                             .period_count = period_count,
                             .site_count = site_count,
                             .market_count = period_count * H2P_FUELS,
                             .stages = H2P_NEW(h2p_stage, period_count),
                             .before = H2P_NEW(h2p_site_state, site_count),
                             .dearest_change = dearest_change(problem)};
    H2P_NEED(horizon->stages && horizon->before);
    size_t outside_hydrogen_sites = 0;
    for (size_t site = 0; site < site_count; site++) {
        const h2p_rollout_site *given = &problem->sites[site];
        horizon->before[site] =
            first_period ? plan[(first_period - 1) * site_count + site] : given->today;
        outside_hydrogen_sites +=
            given->is_outside && h2p_state_sells(given->today, H2P_HYDROGEN_FUEL);
    }
    for (size_t period = 0; period < period_count; period++) {
        h2p_stage stage = make_stage(problem, first_period + period, outside_hydrogen_sites);
        horizon->stages[period] = stage;
        horizon->has_quotas |= isfinite(stage.budget) || stage.least[H2P_HYDROGEN_FUEL] > 1;
    }
    return H2P_OK;
}

void h2p_horizon_clear(h2p_horizon *horizon) {
    free(horizon->stages);
    free(horizon->before);
    *horizon = (h2p_horizon){0};
}
