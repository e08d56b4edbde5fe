#include "solve/rollout/counts.h"

#include <math.h>

#include "base/memory.h"
#include "base/text.h"
#include "solve/program/program.h"
#include "solve/rollout/quotas.h"
#include "solve/rollout/tuning.h"

enum { STATES = H2P_SITE_STATES };

/* Can the first periods' rules be met? */
typedef struct {
    size_t period_count;
    bool ignores_budgets;
    /* Leaves out the last period's need for hydrogen, and seeks the most sites that can sell it. */
    bool seeks_most_hydrogen;
} question;

static size_t column_of(size_t period, size_t from, size_t to) {
    return (period * STATES + from) * STATES + to;
}

/* The sites in a state that may change, or those that may not. */
static double sites_before(const h2p_horizon *horizon, size_t state, bool are_frozen) {
    double count = 0;
    for (size_t site = 0; site < horizon->site_count; site++) {
        count += horizon->before[site] == state && h2p_site_is_frozen(horizon, site) == are_frozen;
    }
    return count;
}

static void add_changes(const h2p_horizon *horizon, question asked, size_t period,
                        h2p_program *program) {
    h2p_change_table changes = asked.ignores_budgets ? h2p_allowed_changes(horizon->problem)
                                                     : horizon->stages[period].changes;
    bool is_sought = asked.seeks_most_hydrogen && period + 1 == asked.period_count;
    for (size_t from = 0; from < STATES; from++) {
        double arrived = period ? 0 : sites_before(horizon, from, false);
        size_t row = h2p_program_add_row(program, arrived, arrived);
        for (h2p_site_state to = 0; to < (h2p_site_state)STATES; to++) {
            h2p_column column = {
                .cost = is_sought && h2p_state_sells(to, H2P_HYDROGEN_FUEL) ? -1 : 0,
                .upper = isfinite(changes.cost[from][to]) ? (double)horizon->site_count : 0,
                .is_integer = true};
            h2p_program_put(program, row, h2p_program_add_column(program, column), 1);
        }
        for (size_t earlier = 0; earlier < STATES && period > 0; earlier++) {
            h2p_program_put(program, row, column_of(period - 1, earlier, from), -1);
        }
    }
}

static void add_quota(const h2p_horizon *horizon, const h2p_quota *quota, h2p_program *program) {
    double most = quota->most;
    for (size_t state = 0; state < STATES; state++) {
        most -= quota->use[state][state] * sites_before(horizon, state, true);
    }
    /* In larger numbers, a budget that is just too small does not pass within Cbc's tolerance. */
    size_t row = h2p_program_add_row(program, -INFINITY, ROLLOUT_COUNT_ROW_SCALE * most);
    for (size_t from = 0; from < STATES; from++) {
        for (size_t to = 0; to < STATES; to++) {
            if (quota->use[from][to] != 0) {
                h2p_program_put(program, row, column_of(quota->period, from, to),
                                ROLLOUT_COUNT_ROW_SCALE * quota->use[from][to]);
            }
        }
    }
}

static h2p_status answer(const h2p_horizon *horizon, question asked,
                         h2p_program_solution *solution) {
    H2P_AUTO(h2p_program_clear) h2p_program program = {0};
    for (size_t period = 0; period < asked.period_count; period++) {
        add_changes(horizon, asked, period, &program);
        h2p_quota quotas[H2P_MOST_BUDGET_QUOTAS + H2P_FUELS];
        size_t count = asked.ignores_budgets ? 0 : h2p_budget_quotas(horizon, period, quotas);
        bool is_sought = asked.seeks_most_hydrogen && period + 1 == asked.period_count;
        for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
            if (!is_sought || fuel != H2P_HYDROGEN_FUEL) {
                quotas[count++] = h2p_seller_quota(period * H2P_FUELS + fuel, -1,
                                                   -horizon->stages[period].least[fuel]);
            }
        }
        for (size_t q = 0; q < count; q++) {
            add_quota(horizon, &quotas[q], &program);
        }
    }
    return h2p_solve_integer(&program, (h2p_branching){.most_nodes = ROLLOUT_COUNT_NODES},
                             solution);
}

static void hand_out_changes(const h2p_horizon *horizon, double *counts, h2p_site_state *plan) {
    for (size_t period = 0; period < horizon->period_count; period++) {
        for (size_t site = 0; site < horizon->site_count; site++) {
            h2p_site_state from = h2p_state_before(horizon, plan, period, site);
            h2p_site_state to = from;
            if (!h2p_site_is_frozen(horizon, site)) {
                for (to = STATES - 1; to > 0 && counts[column_of(period, from, to)] < 1;) {
                    to--;
                }
                counts[column_of(period, from, to)]--;
            }
            plan[period * horizon->site_count + site] = to;
        }
    }
}

/* The frozen sites that sell hydrogen and count towards min_hydrogen_sites. */
static double kept_hydrogen_sites(const h2p_horizon *horizon) {
    double count = 0;
    for (size_t site = 0; site < horizon->site_count; site++) {
        const h2p_rollout_site *given = &horizon->problem->sites[site];
        count += given->is_kept && !given->is_outside &&
                 h2p_state_sells(given->today, H2P_HYDROGEN_FUEL);
    }
    return count;
}

static void describe_need(const h2p_horizon *horizon, size_t period, bool is_for_gas,
                          h2p_text *text) {
    const h2p_rollout_period *given = &horizon->problem->periods[horizon->first_period + period];
    if (is_for_gas) {
        h2p_text_add(text, "gasoline vehicles need a station");
    } else if (given->min_hydrogen_sites > 0) {
        h2p_text_add(text, "min_hydrogen_sites is %zu", given->min_hydrogen_sites);
    } else {
        h2p_text_add(text, "hydrogen vehicles need a station");
    }
}

static void describe_cause(const h2p_horizon *horizon, size_t period, bool is_for_money,
                           const h2p_program_solution *most, h2p_text *text) {
    bool is_for_gas = most->outcome == H2P_PROGRAM_INFEASIBLE;
    double count = is_for_gas ? 0 : kept_hydrogen_sites(horizon) - most->objective;
    char sites[64] = "no site";
    if (most->outcome == H2P_PROGRAM_STOPPED) {
        h2p_format(sites, sizeof sites, "only a smaller number");
    } else if (count > 0) {
        h2p_format(sites, sizeof sites, "only %.0f site%s", count, count == 1 ? "" : "s");
    }
    const char *fuel = is_for_gas ? "gasoline" : "hydrogen";
    if (is_for_money) {
        h2p_text_add(text, "%s %s sell %s. Raise %s",
                     period ? "the budgets up to that year let" : "that year's budget lets", sites,
                     fuel, period ? "a budget in or before that year" : "the budget");
    } else {
        h2p_text_add(text, "%s can sell %s by then, whatever the budget", sites, fuel);
        if (horizon->problem->forbids_hybrids) {
            h2p_text_add(text, ", without hybrid stations");
        }
        h2p_text_add(text, ". Offer more sites that may change");
    }
    h2p_text_add(text, "%s.", count > 0 ? ", or ask for fewer" : "");
}

/* The rules can be met up to `period`, and not in it. */
static h2p_status explain(const h2p_horizon *horizon, size_t period, h2p_error *error) {
    H2P_AUTO(h2p_program_solution_clear) h2p_program_solution unlimited = {0};
    H2P_AUTO(h2p_program_solution_clear) h2p_program_solution most = {0};
    H2P_TRY(answer(horizon, (question){period + 1, .ignores_budgets = true}, &unlimited));
    bool is_for_money = unlimited.outcome != H2P_PROGRAM_INFEASIBLE;
    H2P_TRY(answer(horizon, (question){period + 1, !is_for_money, true}, &most));
    H2P_AUTO(h2p_text_clear) h2p_text text = {0};
    describe_need(horizon, period, most.outcome == H2P_PROGRAM_INFEASIBLE, &text);
    h2p_text_add(&text, ", but ");
    describe_cause(horizon, period, is_for_money, &most, &text);
    H2P_TRY(h2p_text_status(&text));
    return H2P_REFUSE(error, "No plan is possible in %d: %s",
                      horizon->problem->periods[horizon->first_period + period].year,
                      h2p_text_string(&text));
}

h2p_status h2p_plan_by_counts(const h2p_horizon *horizon, h2p_site_state *plan,
                              h2p_rollout_result *result, h2p_error *error) {
    H2P_AUTO(h2p_program_solution_clear) h2p_program_solution solution = {0};
    H2P_TRY(answer(horizon, (question){.period_count = horizon->period_count}, &solution));
    if (solution.values) {
        hand_out_changes(horizon, solution.values, plan);
        return H2P_OK;
    }
    bool is_proved = solution.outcome == H2P_PROGRAM_INFEASIBLE;
    size_t met = 0;
    for (size_t unmet = horizon->period_count; met + 1 < unmet;) {
        size_t middle = (met + unmet) / 2;
        H2P_TRY(answer(horizon, (question){.period_count = middle}, &solution));
        if (solution.values) {
            met = middle;
        } else {
            unmet = middle;
            is_proved = solution.outcome == H2P_PROGRAM_INFEASIBLE;
        }
    }
    result->failed_period = horizon->first_period + met;
    result->outcome = is_proved ? H2P_ROLLOUT_IMPOSSIBLE : H2P_ROLLOUT_NONE_FOUND;
    if (is_proved) {
        return explain(horizon, met, error);
    }
    return H2P_REFUSE(error,
                      "No plan was found that meets the budgets and min_hydrogen_sites up to %d, "
                      "though there may be one. Raise a budget, or ask for fewer sites.",
                      horizon->problem->periods[result->failed_period].year);
}
